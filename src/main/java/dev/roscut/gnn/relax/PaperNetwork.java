package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Tensor;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.List;

/** The paper's GNN: width 100, and GraphNorm after both layers. It stops early instead of cooling. */
class PaperNetwork extends RelaxingNetwork {
    static final double RATE = 0.01;

    private static final int WIDTH = 100;
    private static final int PATIENCE = 100;

    @Override
    public String label() {
        return "paper";
    }

    @Override
    public List<Parameter> weights() {
        List<Parameter> weights = new ArrayList<>();
        for (String layer : List.of(Layers.FIRST, Layers.SECOND)) {
            weights.add(Layers.matrix(layer, "root"));
            weights.add(Layers.matrix(layer, "neighbour"));
            weights.addAll(Layers.normParameters(layer, nodeAxis(), Parameter.Start.FAN_IN));
        }
        return weights;
    }

    @Override
    Tensor scores(Layers layers) {
        return layers.norm(Layers.SECOND, layers.secondConvolution(layers.activate(layers.firstConvolution())));
    }

    @Override
    Tensor loss(Tensor uncut, Tensor probabilities, Tensor temperature) {
        return uncut;
    }

    @Override
    int width(int k) {
        return WIDTH;
    }

    @Override
    int nodeAxis() {
        return 0;
    }

    /** The mean size of a weight, so that unit weights stay as they are. */
    @Override
    double unit(Problem problem) {
        double sum = 0;
        for (int node = 0; node < problem.nodes(); node++) {
            sum += problem.strength(node);
        }
        return sum == 0 ? 1 : sum / problem.entries();
    }

    @Override
    Regimen regimen(int steps, int k) {
        return new Regimen(RATE, RATE, 0, PATIENCE, 0, 0);
    }

    @Override
    public double bytes(long nodes, long entries, int k) {
        return 4.0 * (WIDTH + k) * (24.0 * nodes + 4.0 * entries);
    }
}
