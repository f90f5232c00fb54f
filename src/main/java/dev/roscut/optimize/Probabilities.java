package dev.roscut.optimize;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/**
 * A relaxed solution: a distribution over the k parts for each node.
 *
 * @param values {@code values[node * k + part]}
 */
public record Probabilities(int k, double[] values) {
    /** From a {@code [k, nodes]} tensor. Each node is renormalised, since float32 leaves its sum a little off. */
    static Probabilities ofTensor(int k, float[] tensor) {
        int nodes = tensor.length / k;
        double[] values = new double[tensor.length];
        for (int node = 0; node < nodes; node++) {
            double sum = 0;
            for (int part = 0; part < k; part++) {
                sum += tensor[part * nodes + node];
            }
            if (!(sum > 0)) {
                throw new IllegalStateException("the network gave node " + node + " no distribution");
            }
            for (int part = 0; part < k; part++) {
                values[node * k + part] = tensor[part * nodes + node] / sum;
            }
        }
        return new Probabilities(k, values);
    }

    /** Every part as likely as any other, but for the pins. */
    static Probabilities uniform(Problem problem) {
        int k = problem.k();
        double[] values = new double[problem.nodes() * k];
        Arrays.setAll(values, at -> problem.isFree(at / k) ? 1.0 / k : problem.pins()[at / k] == at % k ? 1 : 0);
        return new Probabilities(k, values);
    }

    public int nodes() {
        return values.length / k;
    }

    /** The mean cut of partitions drawn from these probabilities: the paper's Theorem 2. */
    public double expectedCut(Adjacency graph) {
        double[] cut = new double[1];
        graph.forEachEdge((u, v, weight) -> {
            double together = 0;
            for (int part = 0; part < k; part++) {
                together += values[u * k + part] * values[v * k + part];
            }
            cut[0] += weight * (1 - together);
        });
        return cut[0];
    }
}
