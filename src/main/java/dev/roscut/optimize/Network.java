package dev.roscut.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The two-layer networks that are exported, and the parameters that each has. */
public enum Network {
    /** The paper's: width 100, and GraphNorm after both layers. */
    PAPER,
    /** The paper's without the neighbour term. */
    MLP,
    /** Narrow, without the second norm, and trained against an annealed entropy term. */
    TUNED;

    static final String EMBEDDING = "embedding";
    private static final int PAPER_WIDTH = 100;
    private static final int LEAST_TUNED_WIDTH = 4;
    private static final int MOST_TUNED_WIDTH = 16;

    /** How a parameter starts where no checkpoint sets it. */
    enum Start {
        XAVIER,
        FAN_IN,
        ZERO,
        ONE
    }

    /** A trainable matrix. Its dimensions are "1", "nodes", "width" or "k". */
    record Parameter(String name, String rows, String columns, Start start) {}

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    int width(int k) {
        return this == TUNED ? Math.max(LEAST_TUNED_WIDTH, Math.min(MOST_TUNED_WIDTH, k)) : PAPER_WIDTH;
    }

    int size(String dimension, int k, int nodes) {
        return switch (dimension) {
            case "nodes" -> nodes;
            case "width" -> width(k);
            case "k" -> k;
            default -> Integer.parseInt(dimension);
        };
    }

    /** The nodes' axis in the first layer. A wide layer gathers whole rows; a narrow one needs its long axis last. */
    int nodeAxis() {
        return this == TUNED ? 1 : 0;
    }

    /** What a step costs on a nominal core. */
    public double stepSeconds(long nodes, long entries, int k) {
        double perFeature = this == TUNED ? 14.0 * nodes + 4.5 * entries : 22.0 * nodes + 2.5 * entries;
        return 1e-9 * (2e5 + width(k) * perFeature + k * (14.0 * nodes + 6.5 * entries));
    }

    /** An estimate of the memory that fine-tuning takes. */
    public double bytes(long nodes, long entries, int k) {
        return 4.0 * (width(k) + k) * (24.0 * nodes + (this == TUNED ? 8.0 : 4.0) * entries);
    }

    List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(
                this == TUNED
                        ? new Parameter(EMBEDDING, "width", "nodes", Start.XAVIER)
                        : new Parameter(EMBEDDING, "nodes", "width", Start.XAVIER));
        addLayer(parameters, "layer1.", "width", nodeAxis(), true);
        addLayer(parameters, "layer2.", "k", 1, this != TUNED);
        return parameters;
    }

    private void addLayer(List<Parameter> parameters, String layer, String size, int nodeAxis, boolean normed) {
        String rows = nodeAxis == 0 ? "1" : size;
        String columns = nodeAxis == 0 ? size : "1";
        parameters.add(new Parameter(layer + "root", size, "width", Start.FAN_IN));
        if (this != MLP) {
            parameters.add(new Parameter(layer + "neighbour", size, "width", Start.FAN_IN));
        }
        parameters.add(new Parameter(layer + "bias", rows, columns, this == TUNED ? Start.ZERO : Start.FAN_IN));
        if (normed) {
            parameters.add(new Parameter(layer + "scale", rows, columns, Start.ONE));
            parameters.add(new Parameter(layer + "shift", rows, columns, Start.ZERO));
            parameters.add(new Parameter(layer + "meanFactor", rows, columns, Start.ONE));
        }
    }
}
