package dev.roscut.graph;

import java.util.Arrays;

/**
 * What nodes feel of the parts themselves. A field is like an edge to a node that is pinned in a part: the node leaves
 * its weight uncut by joining that part. Node u's entries run from {@link #from} up to {@link #to}, sorted by part.
 */
public record Fields(int[] starts, int[] parts, double[] weights) {
    public static final Fields NONE = new Fields(new int[0], new int[0], new double[0]);

    public int entries() {
        return parts.length;
    }

    public int from(int node) {
        return parts.length == 0 ? 0 : starts[node];
    }

    public int to(int node) {
        return from(node + 1);
    }

    public double towards(int node, int part) {
        int at = Arrays.binarySearch(parts, from(node), to(node), part);
        return at < 0 ? 0 : weights[at];
    }

    /** The node's field in the part that suits it best. */
    public double least(int node, int k) {
        double least = to(node) - from(node) < k ? 0 : Double.POSITIVE_INFINITY;
        for (int at = from(node); at < to(node); at++) {
            least = Math.min(least, weights[at]);
        }
        return least;
    }

    public double strength(int node) {
        double sum = 0;
        for (int at = from(node); at < to(node); at++) {
            sum += Math.abs(weights[at]);
        }
        return sum;
    }

    /** What the nodes leave uncut beyond what their best parts would. */
    double cost(int[] labels, int k) {
        double cost = 0;
        for (int node = 0; parts.length > 0 && node < labels.length; node++) {
            cost += towards(node, labels[node]) - least(node, k);
        }
        return cost;
    }
}
