package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Tensor;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.List;

/** The GNN that {@code ros} fine-tunes: narrow, without the second norm, and trained against an annealed entropy term. */
final class TunedNetwork extends RelaxingNetwork {
    private static final int LEAST_WIDTH = 4;
    private static final int MOST_WIDTH = 16;
    private static final double LOG_FLOOR = 1e-30;
    private static final double HOT = 1;
    private static final double COLD = 0.02;

    @Override
    public String label() {
        return "tuned";
    }

    @Override
    public List<Parameter> weights() {
        List<Parameter> weights = new ArrayList<>();
        weights.add(Layers.matrix(Layers.FIRST, "root"));
        weights.add(Layers.matrix(Layers.FIRST, "neighbour"));
        weights.addAll(Layers.normParameters(Layers.FIRST, nodeAxis(), Parameter.Start.ZERO));
        weights.add(Layers.matrix(Layers.SECOND, "root"));
        weights.add(Layers.matrix(Layers.SECOND, "neighbour"));
        weights.add(Layers.vector(Layers.SECOND, "bias", nodeAxis(), Parameter.Start.ZERO));
        return weights;
    }

    @Override
    Tensor scores(Layers layers) {
        return layers.secondConvolution(layers.activate(layers.firstConvolution()))
                .add(layers.get(Layers.SECOND + "bias"));
    }

    @Override
    Tensor loss(Tensor uncut, Tensor probabilities, Tensor temperature) {
        Tensor logs = probabilities.add(LOG_FLOOR).log();
        // The derivative's constant term is dropped, since the softmax cancels it.
        Tensor negativeEntropy = probabilities.mul(logs).total().asFunctionOf(probabilities, logs::mul);
        return uncut.add(negativeEntropy.mul(temperature));
    }

    @Override
    int width(int k) {
        return Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, k));
    }

    @Override
    int nodeAxis() {
        return 1;
    }

    /** The root mean square over the nodes of the length of their weight vectors, on which the temperatures are set. */
    @Override
    double unit(Problem problem) {
        double largest = problem.largestWeight();
        double squares = 0;
        for (int node = 0; largest > 0 && node < problem.nodes(); node++) {
            double length = problem.norm(node) / largest;
            squares += length * length;
        }
        return largest == 0 ? 1 : largest * Math.sqrt(squares / problem.nodes());
    }

    @Override
    Regimen regimen(int steps, int k) {
        // The uniform point loses stability at a temperature that falls as 1 / k.
        double scale = 2.0 / k;
        if (steps <= FineTuning.BRIEF_STEPS) {
            // So few steps must start cool to leave the uniform point at all. Steering was trained on these.
            return new Regimen(
                    0.05, 0.01, 0, Double.POSITIVE_INFINITY, scale * Math.max(COLD, steps / 300.0), scale * COLD);
        }
        // Decay keeps the embeddings within a few steps of zero, so that a node can still change its mind late on.
        return new Regimen(
                Math.max(0.012, 1.2 / steps), 0.12, 0.05, Double.POSITIVE_INFINITY, scale * HOT, scale * COLD);
    }

    @Override
    public double bytes(long nodes, long entries, int k) {
        return 4.0 * (width(k) + k) * (24.0 * nodes + 8.0 * entries);
    }
}
