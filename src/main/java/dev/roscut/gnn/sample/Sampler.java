package dev.roscut.gnn.sample;

import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.SplittableRandom;

/** Turns a relaxed solution into partitions. */
public final class Sampler {
    private Sampler() {}

    /** The paper's Algorithm 1: each node draws its part independently. */
    public static int[] draw(Probabilities probabilities, SplittableRandom random) {
        int k = probabilities.k();
        int[] labels = new int[probabilities.nodes()];
        for (int node = 0; node < labels.length; node++) {
            double rest = random.nextDouble();
            for (int part = 0; part < k && rest >= 0; part++) {
                double share = probabilities.values()[node * k + part];
                // Rounding may leave some rest at the end; it goes to the last part that is possible at all.
                labels[node] = share > 0 ? part : labels[node];
                rest -= share;
            }
        }
        return labels;
    }

    /**
     * Fixes each node in turn to its best part, given the others' probabilities. No step lowers the expected cut, so
     * this partition is never below the relaxed value.
     */
    public static int[] byConditionalExpectation(Problem problem, Probabilities probabilities) {
        Adjacency graph = problem.graph();
        int k = problem.k();
        int[] labels = new int[problem.nodes()];
        double[] uncut = new double[k];
        for (int node = 0; node < labels.length; node++) {
            for (int part = 0; part < k; part++) {
                uncut[part] = problem.fields().towards(node, part);
            }
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                int other = graph.neighbours()[at];
                if (other < node) {
                    uncut[labels[other]] += graph.weights()[at];
                    continue;
                }
                for (int part = 0; part < k; part++) {
                    uncut[part] += graph.weights()[at] * probabilities.values()[other * k + part];
                }
            }
            int best = 0;
            for (int part = 1; part < k; part++) {
                best = uncut[part] < uncut[best] ? part : best;
            }
            labels[node] = best;
        }
        return labels;
    }
}
