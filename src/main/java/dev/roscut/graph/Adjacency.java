package dev.roscut.graph;

/**
 * An undirected graph on the nodes 0 to n - 1, in compressed rows. Node u's edges are the entries from
 * {@code starts[u]} up to {@code starts[u + 1]}, sorted by neighbour, and each edge stands in both of its rows. The
 * arrays are shared for the sake of the hot loops; nobody writes to them.
 */
public record Adjacency(int[] starts, int[] neighbours, double[] weights) {
    /** Receives each edge once, with {@code u < v}. */
    public interface EdgeVisitor<E extends Exception> {
        void visit(int u, int v, double weight) throws E;
    }

    public int nodes() {
        return starts.length - 1;
    }

    public int edges() {
        return neighbours.length / 2;
    }

    /** Nodes plus entries: what one pass over the graph touches. */
    public long size() {
        return (long) nodes() + neighbours.length;
    }

    public int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    public <E extends Exception> void forEachEdge(EdgeVisitor<E> visitor) throws E {
        for (int u = 0; u < nodes(); u++) {
            for (int at = starts[u]; at < starts[u + 1]; at++) {
                if (neighbours[at] > u) {
                    visitor.visit(u, neighbours[at], weights[at]);
                }
            }
        }
    }

    public double totalWeight() {
        return sum((u, v, weight) -> weight);
    }

    /** The cut if every edge had its way, so a bound on every cut. */
    public double positiveWeight() {
        return sum((u, v, weight) -> Math.max(0, weight));
    }

    public double cut(int[] labels) {
        return sum((u, v, weight) -> labels[u] == labels[v] ? 0 : weight);
    }

    /** The positive weight left uncut plus the negative weight cut: how far the cut is from {@link #positiveWeight}. */
    public double cost(int[] labels) {
        double twice = 0;
        for (int u = 0; u < nodes(); u++) {
            int label = labels[u];
            for (int at = starts[u]; at < starts[u + 1]; at++) {
                // Branch-free: on a good partition, which edges cost is as good as random.
                int sign = 1 - 2 * Math.min(1, label ^ labels[neighbours[at]]);
                twice += Math.abs(weights[at]) + sign * weights[at];
            }
        }
        return twice / 4;
    }

    /** The same without the rounding of a long sum, for a result. */
    public double exactCost(int[] labels) {
        return sum((u, v, weight) -> Math.max(0, labels[u] == labels[v] ? weight : -weight));
    }

    /** The sum of the absolute weights at a node. */
    public double strength(int node) {
        double sum = 0;
        for (int at = starts[node]; at < starts[node + 1]; at++) {
            sum += Math.abs(weights[at]);
        }
        return sum;
    }

    public double largestWeight() {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, Math.abs(weight));
        }
        return largest;
    }

    /** The smallest size of a weight that is not zero; infinite if there is none. */
    public double smallestWeight() {
        return smallestSize(weights);
    }

    static double smallestSize(double[] weights) {
        double smallest = Double.POSITIVE_INFINITY;
        for (double weight : weights) {
            smallest = weight == 0 ? smallest : Math.min(smallest, Math.abs(weight));
        }
        return smallest;
    }

    /** The same edges with other weights. */
    public Adjacency with(double[] others) {
        return new Adjacency(starts, neighbours, others);
    }

    private double sum(EdgeTerm term) {
        Sum sum = new Sum();
        forEachEdge((u, v, weight) -> sum.add(term.of(u, v, weight)));
        return sum.total();
    }

    private interface EdgeTerm {
        double of(int u, int v, double weight);
    }
}
