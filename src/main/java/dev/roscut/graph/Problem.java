package dev.roscut.graph;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Max-k-Cut on a graph with fields. A partition is an {@code int[]} of labels from 0 to k - 1, one for each node. Its
 * cost is what it gives away against every edge, every node's fields and every soft rule having their way.
 */
public record Problem(Adjacency graph, int k, Fields fields, Constraints constraints) {
    /** In a list of pins, or any partial partition: a node without a part. */
    public static final int FREE = -1;

    public Problem(Adjacency graph, int k, Fields fields) {
        this(graph, k, fields, Constraints.NONE);
    }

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

    public Problem with(Constraints other) {
        return new Problem(graph, k, fields, other);
    }

    public boolean isConstrained() {
        return constraints.bind();
    }

    public Sizes sizes() {
        return constraints.sizes();
    }

    public Rules rules() {
        return constraints.rules();
    }

    public Squares squares() {
        return constraints.squares();
    }

    public List<Range> ranges() {
        return constraints.ranges();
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
        return nodes() + entries() + 2L * rules().count() + rangeEntries();
    }

    public long rangeEntries() {
        return ranges().isEmpty()
                ? 0
                : ranges().stream().mapToLong(range -> 1 + range.nodes().length).sum();
    }

    /** A node's edges and fields. */
    public int degree(int node) {
        return graph.degree(node) + fields.to(node) - fields.from(node);
    }

    /** The sum of the absolute weights at a node. */
    public double strength(int node) {
        return graph.strength(node) + fields.strength(node);
    }

    /** The most that the weights and penalties at one node add up to. */
    public double strongest() {
        double[] penalties = rules().byNode(nodes(), rule -> rules().isHard(rule) ? 0 : rules().penalties()[rule]);
        double strongest = 0;
        for (int node = 0; node < nodes(); node++) {
            strongest = Math.max(strongest, strength(node) + (penalties.length > 0 ? penalties[node] : 0));
        }
        return strongest;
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

    /** The weights of the edges and of the fields, and the soft rules' penalties. */
    public double[][] weights() {
        return new double[][] {graph.weights(), fields.weights(), rules().softPenalties()};
    }

    public double largestWeight() {
        double largest = 0;
        for (double[] list : weights()) {
            for (double weight : list) {
                largest = Math.max(largest, Math.abs(weight));
            }
        }
        return largest;
    }

    /** The sum of all weights' sizes, with each edge's taken twice. */
    public double totalStrength() {
        double total = Arrays.stream(rules().softPenalties()).sum()
                + ranges().stream().mapToDouble(Range::stake).sum();
        for (int node = 0; node < nodes(); node++) {
            total += strength(node);
        }
        return total;
    }

    /** The smallest size of a weight that is not zero; infinite if there is none. */
    public double smallestWeight() {
        return Arrays.stream(weights())
                .mapToDouble(Adjacency::smallestSize)
                .min()
                .orElseThrow();
    }

    /** Whether every sum of the weights, each taken up to four times, is exact in doubles. */
    public boolean sumsExactly() {
        double grid = 8 * Math.ulp(Double.MIN_NORMAL + totalStrength());
        return !squares().exist()
                && ranges().stream().allMatch(Range::isHard)
                && Arrays.stream(weights())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(weight -> Math.rint(weight / grid) * grid == weight);
    }

    /** The most by which a cost near this one may have been rounded in adding it up. */
    public double roundingOf(double cost) {
        return sumsExactly() ? 0 : size() * Math.ulp(cost);
    }

    /** The same problem, with each weight and penalty changed. The squares and ranges stay as they are. */
    public Problem map(DoubleUnaryOperator change) {
        return new Problem(
                graph.with(Arrays.stream(graph.weights()).map(change).toArray()),
                k,
                new Fields(
                        fields.starts(),
                        fields.parts(),
                        Arrays.stream(fields.weights()).map(change).toArray()),
                constraints.with(rules().map(change)));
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
        return graph.cost(labels)
                + fields.cost(labels, k)
                + rules().penalty(labels)
                + squares().cost(labels, k)
                + constraints.rangePenalty(labels);
    }

    public Solution score(int[] labels) {
        return new Solution(labels, constraints.violations(labels), cost(labels));
    }
}
