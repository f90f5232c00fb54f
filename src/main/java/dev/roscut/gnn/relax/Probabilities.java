package dev.roscut.gnn.relax;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * A relaxed solution: a distribution over the k parts for each node.
 *
 * @param values {@code values[node * k + part]}
 */
public record Probabilities(int k, double[] values) {
    /** From a {@code [k, replicas * nodes]} tensor. Each node is renormalised, since float32 leaves its sum a little off. */
    static List<Probabilities> ofTensor(int k, int replicas, float[] tensor) {
        int columns = tensor.length / k;
        int nodes = columns / replicas;
        double[][] values = new double[replicas][nodes * k];
        for (int column = 0; column < columns; column++) {
            double sum = 0;
            for (int part = 0; part < k; part++) {
                sum += tensor[part * columns + column];
            }
            if (!(sum > 0)) {
                throw new IllegalStateException("the network gave node " + column % nodes + " no distribution");
            }
            for (int part = 0; part < k; part++) {
                values[column / nodes][column % nodes * k + part] = tensor[part * columns + column] / sum;
            }
        }
        return Arrays.stream(values).map(each -> new Probabilities(k, each)).toList();
    }

    /** Every part as likely as any other. */
    public static Probabilities uniform(Problem problem) {
        double[] values = new double[problem.nodes() * problem.k()];
        Arrays.fill(values, 1.0 / problem.k());
        return new Probabilities(problem.k(), values);
    }

    /** Certain of one partition. */
    public static Probabilities of(int k, int[] labels) {
        double[] values = new double[labels.length * k];
        for (int node = 0; node < labels.length; node++) {
            values[node * k + labels[node]] = 1;
        }
        return new Probabilities(k, values);
    }

    /** The weight that a partition of no cost would leave uncut. */
    static double leastUncut(Problem problem) {
        double least = problem.graph().totalWeight() - problem.graph().positiveWeight();
        for (int node = 0; node < problem.nodes(); node++) {
            least += problem.fields().least(node, problem.k());
        }
        return least;
    }

    public int nodes() {
        return values.length / k;
    }

    /** The mean cost of partitions drawn from these probabilities: the paper's Theorem 2. */
    public double expectedCost(Problem problem) {
        double[] uncut = new double[1];
        problem.forEachTerm((u, v, weight) -> {
            double together = v < nodes() ? 0 : values[u * k + v - nodes()];
            for (int part = 0; v < nodes() && part < k; part++) {
                together += values[u * k + part] * values[v * k + part];
            }
            uncut[0] += weight * together;
        });
        return uncut[0] - leastUncut(problem);
    }

    /** Writes the weight that a node expects to leave uncut in each part. */
    public void towards(Problem problem, int node, double[] uncut) {
        Adjacency graph = problem.graph();
        Arrays.setAll(uncut, part -> problem.fields().towards(node, part));
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            for (int part = 0; part < k; part++) {
                uncut[part] += graph.weights()[at] * values[graph.neighbours()[at] * k + part];
            }
        }
    }
}
