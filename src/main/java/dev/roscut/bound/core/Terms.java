package dev.roscut.bound.core;

import java.util.Arrays;

/** Collects a core's edges. Repeated ones add up, and what a partition then pays either way goes to the offset. */
final class Terms {
    private final int nodes;
    /** For each lower end, one more than its latest term, and for each term the one before. */
    private final int[] latest;

    private final int[] earlier;
    private final int[] highs;
    private final long[] given;
    private int size;

    Terms(int nodes, int capacity) {
        this.nodes = nodes;
        latest = new int[nodes];
        earlier = new int[capacity];
        highs = new int[capacity];
        given = new long[capacity];
    }

    void add(int u, int v, long weight) {
        highs[size] = Math.max(u, v);
        given[size] = weight;
        earlier[size] = latest[Math.min(u, v)];
        latest[Math.min(u, v)] = ++size;
    }

    Core finish(int k, long offset) {
        int[] tails = new int[size];
        int[] heads = new int[size];
        long[] weights = new long[size];
        long[] sums = new long[nodes];
        int edges = 0;
        long settled = offset;
        for (int low = 0; low < nodes; low++) {
            for (int term = latest[low] - 1; term >= 0; term = earlier[term] - 1) {
                long sum = sums[highs[term]];
                sums[highs[term]] = sum == Core.FIRM || given[term] == Core.FIRM ? Core.FIRM : sum + given[term];
                // Cutting them all costs the negative terms, which is the offset and the edge's own cost.
                settled -= Math.min(0, given[term]);
            }
            for (int term = latest[low] - 1; term >= 0; term = earlier[term] - 1) {
                long sum = sums[highs[term]];
                if (sum != 0) {
                    settled += Math.min(0, sum);
                    tails[edges] = low;
                    heads[edges] = highs[term];
                    weights[edges++] = sum;
                    sums[highs[term]] = 0;
                }
            }
        }
        return new Core(
                nodes,
                k,
                settled,
                Arrays.copyOf(tails, edges),
                Arrays.copyOf(heads, edges),
                Arrays.copyOf(weights, edges));
    }
}
