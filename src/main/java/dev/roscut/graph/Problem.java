package dev.roscut.graph;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Max-k-Cut on a graph with fields. A partition is an {@code int[]} of labels from 0 to k - 1, one for each node. Its
 * cost is what it gives away against every edge and every node's fields having their way.
 */
public record Problem(Adjacency graph, int k, Fields fields) {
    /** In a list of pins, or any partial partition: a node without a part. */
    public static final int FREE = -1;

    public static Problem of(Adjacency graph, int k) {
        return new Problem(graph, k, Fields.NONE);
    }

    public static int[] noPins(int nodes) {
        int[] pins = new int[nodes];
        Arrays.fill(pins, FREE);
        return pins;
    }

    /** The values of the chosen nodes, in their order. */
    public static int[] select(int[] values, int[] chosen) {
        int[] selected = new int[chosen.length];
        for (int at = 0; at < chosen.length; at++) {
            selected[at] = values[chosen[at]];
        }
        return selected;
    }

    public int nodes() {
        return graph.nodes();
    }

    /** The entries of edges and fields. */
    public long entries() {
        return (long) graph.neighbours().length + fields.entries();
    }

    /** What one pass over the problem touches. */
    public long size() {
        return nodes() + entries();
    }

    /** A node's edges and fields. */
    public int degree(int node) {
        return graph.degree(node) + fields.to(node) - fields.from(node);
    }

    /** The sum of the absolute weights at a node. */
    public double strength(int node) {
        return graph.strength(node) + fields.strength(node);
    }

    /** The length of the vector of a node's weights. */
    public double norm(int node) {
        double strength = strength(node);
        double squares = 0;
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            double share = graph.weights()[at] / strength;
            squares += share * share;
        }
        for (int at = fields.from(node); at < fields.to(node); at++) {
            double share = fields.weights()[at] / strength;
            squares += share * share;
        }
        return strength == 0 ? 0 : strength * Math.sqrt(squares);
    }

    public double largestWeight() {
        double largest = graph.largestWeight();
        for (double weight : fields.weights()) {
            largest = Math.max(largest, Math.abs(weight));
        }
        return largest;
    }

    /** The smallest size of a weight that is not zero; infinite if there is none. */
    public double smallestWeight() {
        return Math.min(Adjacency.smallestSize(graph.weights()), Adjacency.smallestSize(fields.weights()));
    }

    /** Whether every sum of the weights, each taken up to four times, is exact in doubles. */
    public boolean sumsExactly() {
        double total = Double.MIN_NORMAL;
        for (int node = 0; node < nodes(); node++) {
            total += strength(node);
        }
        double grid = 8 * Math.ulp(total);
        return Stream.of(graph.weights(), fields.weights())
                .flatMapToDouble(Arrays::stream)
                .allMatch(weight -> Math.rint(weight / grid) * grid == weight);
    }

    /** The same edges and fields, with each weight changed. */
    public Problem map(DoubleUnaryOperator change) {
        return new Problem(
                graph.with(Arrays.stream(graph.weights()).map(change).toArray()),
                k,
                new Fields(
                        fields.starts(),
                        fields.parts(),
                        Arrays.stream(fields.weights()).map(change).toArray()));
    }

    /** Visits each edge once, and each field as an edge to the node {@code nodes() + part}. */
    public void forEachTerm(Adjacency.EdgeVisitor<RuntimeException> visitor) {
        graph.forEachEdge(visitor);
        for (int node = 0; fields.entries() > 0 && node < nodes(); node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                visitor.visit(node, nodes() + fields.parts()[at], fields.weights()[at]);
            }
        }
    }

    public int[] randomLabels(SplittableRandom random) {
        int[] labels = new int[nodes()];
        for (int node = 0; node < labels.length; node++) {
            labels[node] = random.nextInt(k);
        }
        return labels;
    }

    /** The best of the partitions that put all nodes in one part. */
    public int[] allInOnePart() {
        double[] uncut = new double[k];
        for (int at = 0; at < fields.entries(); at++) {
            uncut[fields.parts()[at]] += fields.weights()[at];
        }
        int best = 0;
        for (int part = 1; part < k; part++) {
            best = uncut[part] < uncut[best] ? part : best;
        }
        int[] labels = new int[nodes()];
        Arrays.fill(labels, best);
        return labels;
    }

    /** A sum of terms that are never negative, so it is zero only where no term costs anything. */
    public double cost(int[] labels) {
        return graph.cost(labels) + fields.cost(labels, k);
    }

    public Solution score(int[] labels) {
        return new Solution(labels, cost(labels));
    }
}
