package dev.roscut.bound.core;

import java.util.Arrays;

/**
 * A graph in whole numbers, without fields, so that all its parts are alike. A partition costs the {@link #offset}, the
 * positive weight that it leaves uncut, and the negative weight that it cuts. Nobody writes to the arrays.
 */
public final class Core {
    /** The weight of an edge that must be cut, and the cost of a partition that does not. Real costs are far below it. */
    public static final long FIRM = 1L << 60;

    public final int nodes;
    public final int k;
    public final long offset;
    public final int[] tails;
    public final int[] heads;
    public final long[] weights;
    /** Node u's entries run from {@code starts[u]} up to {@code starts[u + 1]}. Each names a neighbour and the edge. */
    public final int[] starts;

    public final int[] neighbours;
    public final int[] edgeAt;

    /** All costs leave this remainder when divided by the step. */
    private final long remainder;

    private final long step;

    /** No two edges have the same ends, and no weight is zero. Only above two parts may an edge be firm. */
    public Core(int nodes, int k, long offset, int[] tails, int[] heads, long[] weights) {
        this.nodes = nodes;
        this.k = k;
        this.offset = offset;
        this.tails = tails;
        this.heads = heads;
        this.weights = weights;
        starts = new int[nodes + 1];
        long[] sums = new long[nodes];
        long divisor = 0;
        long allInOne = offset;
        for (int edge = 0; edge < weights.length; edge++) {
            starts[tails[edge]]++;
            starts[heads[edge]]++;
            long weight = weights[edge] == FIRM ? 0 : weights[edge];
            sums[tails[edge]] += weight;
            sums[heads[edge]] += weight;
            divisor = gcd(divisor, weight);
            allInOne += Math.max(0, weight);
        }
        // With two parts, a cut is the sum of one part's degrees less twice the weight inside it.
        divisor = k == 2 ? Arrays.stream(sums).reduce(2 * divisor, Core::gcd) : divisor;
        step = Math.max(1, divisor);
        remainder = Math.floorMod(allInOne, step);
        for (int node = 0; node < nodes; node++) {
            starts[node + 1] += starts[node];
        }
        neighbours = new int[2 * weights.length];
        edgeAt = new int[neighbours.length];
        for (int edge = weights.length - 1; edge >= 0; edge--) {
            neighbours[--starts[tails[edge]]] = heads[edge];
            edgeAt[starts[tails[edge]]] = edge;
            neighbours[--starts[heads[edge]]] = tails[edge];
            edgeAt[starts[heads[edge]]] = edge;
        }
    }

    public int edges() {
        return weights.length;
    }

    public int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    public long cost(int[] labels) {
        long cost = offset;
        for (int edge = 0; edge < weights.length; edge++) {
            if ((labels[tails[edge]] == labels[heads[edge]]) == weights[edge] > 0) {
                if (weights[edge] == FIRM) {
                    return FIRM;
                }
                cost += Math.abs(weights[edge]);
            }
        }
        return cost;
    }

    /** The least cost that a partition could have, given that none is below the bound. */
    public long roundUp(long bound) {
        long least = Math.max(offset, Math.min(FIRM, bound));
        return least + Math.floorMod(remainder - least, step);
    }

    /** The least bound that rounds up to the goal or above. */
    public long enoughFor(long goal) {
        return roundUp(goal) - step + 1;
    }

    /** The mean size of a weight that is not firm. */
    public double meanWeight() {
        return Arrays.stream(weights)
                .filter(weight -> weight != FIRM)
                .mapToDouble(Math::abs)
                .average()
                .orElse(1);
    }

    private static long gcd(long one, long other) {
        long a = Math.abs(one);
        long b = Math.abs(other);
        while (a != 0) {
            long rest = b % a;
            b = a;
            a = rest;
        }
        return b;
    }
}
