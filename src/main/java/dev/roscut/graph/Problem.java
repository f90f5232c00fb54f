package dev.roscut.graph;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Max-k-Cut on a graph. A partition is an {@code int[]} of labels from 0 to k - 1, one for each node.
 *
 * @param pins each node's required label, or {@link #FREE}
 */
public record Problem(Adjacency graph, int k, int[] pins) {
    public static final int FREE = -1;

    public static Problem unpinned(Adjacency graph, int k) {
        return new Problem(graph, k, noPins(graph.nodes()));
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
        return pins.length;
    }

    public boolean isFree(int node) {
        return pins[node] == FREE;
    }

    public int[] randomLabels(SplittableRandom random) {
        int[] labels = new int[nodes()];
        for (int node = 0; node < labels.length; node++) {
            labels[node] = isFree(node) ? random.nextInt(k) : pins[node];
        }
        return labels;
    }

    public Solution score(int[] labels) {
        return new Solution(labels, graph.cost(labels));
    }
}
