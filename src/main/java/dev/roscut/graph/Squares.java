package dev.roscut.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sum whose square is a cost: each part costs the weight times the square of its nodes' values together. So every two nodes repel each
 * other by the product of their values, and no edge need say so.
 *
 * @param values none of them negative; empty if there is no such cost
 * @param pinned what each part holds beside the problem's own nodes; may be empty
 */
public record Squares(double[] values, double weight, double[] pinned) {
    public static final Squares NONE = new Squares(new double[0], 0, new double[0]);

    public boolean exist() {
        return weight > 0;
    }

    public double[] sums(int[] labels, int k) {
        double[] sums = Arrays.copyOf(pinned, k);
        for (int node = 0; node < values.length; node++) {
            sums[labels[node]] += values[node];
        }
        return sums;
    }

    public double cost(int[] labels, int k) {
        return exist()
                ? weight * Arrays.stream(sums(labels, k)).map(sum -> sum * sum).sum()
                : 0;
    }

    /** What two sums cost more in one part than in two. */
    public double together(double one, double other) {
        return 2 * weight * one * other;
    }

    public Squares times(double factor) {
        return new Squares(values, weight * factor, pinned);
    }

    /** For the nodes that are not pinned. */
    Squares without(int[] pins, int[] free, int k) {
        if (!exist()) {
            return NONE;
        }
        double[] held = Arrays.copyOf(pinned, k);
        IntStream.range(0, pins.length)
                .filter(node -> pins[node] != Problem.FREE)
                .forEach(node -> held[pins[node]] += values[node]);
        return new Squares(Arrays.stream(free).mapToDouble(node -> values[node]).toArray(), weight, held);
    }

    /** For a problem whose nodes are clusters of these. */
    Squares ofClusters(int[] clusterOf, int clusters) {
        return exist()
                ? new Squares(new Squares(values, weight, new double[0]).sums(clusterOf, clusters), weight, pinned)
                : NONE;
    }
}
