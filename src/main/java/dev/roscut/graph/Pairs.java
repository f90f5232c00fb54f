package dev.roscut.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An edge list sorted by node pair, so that repeats stand together and can be counted and merged. */
final class Pairs {
    /** Two nodes, by number. */
    record Pair(int low, int high) {}

    private final EdgeList edges;
    private final int nodes;
    /** Where each lower end's keys start. */
    private final int[] starts;
    /** The higher end in the upper half, and the position in the list in the lower half. */
    private final long[] keys;

    private int distinct;
    private int repeated;
    private int mirrored;
    private @Nullable Pair firstRepeat;
    private @Nullable Pair firstConflict;

    Pairs(EdgeList edges, int nodes) {
        this.edges = edges;
        this.nodes = nodes;
        starts = new int[nodes + 1];
        keys = new long[edges.size()];
        for (int edge = 0; edge < keys.length; edge++) {
            starts[Math.min(edges.tail(edge), edges.head(edge))]++;
        }
        for (int node = 0; node < nodes; node++) {
            starts[node + 1] += starts[node];
        }
        for (int edge = keys.length - 1; edge >= 0; edge--) {
            int tail = edges.tail(edge);
            int head = edges.head(edge);
            keys[--starts[Math.min(tail, head)]] = (long) Math.max(tail, head) << 32 | edge;
        }
        for (int node = 0; node < nodes; node++) {
            Arrays.sort(keys, starts[node], starts[node + 1]);
            countRepeats(node);
        }
    }

    int repeated() {
        return repeated;
    }

    /** Whether every pair is listed exactly once in each direction, with equal weights. */
    boolean allMirrored() {
        return mirrored == distinct;
    }

    @Nullable
    Pair firstRepeat() {
        return firstRepeat;
    }

    /** The first pair that is listed with two different weights. */
    @Nullable
    Pair firstConflict() {
        return firstConflict;
    }

    Adjacency merge(boolean once, boolean keepZeros) {
        int[] rows = new int[nodes + 1];
        for (int low = 0; low < nodes; low++) {
            for (int at = starts[low], end; at < starts[low + 1]; at = end) {
                end = endOfPair(low, at);
                if (keepZeros || weight(at, end, once) != 0) {
                    rows[low + 1]++;
                    rows[high(at) + 1]++;
                }
            }
        }
        for (int node = 0; node < nodes; node++) {
            rows[node + 1] += rows[node];
        }
        int[] next = Arrays.copyOf(rows, nodes);
        int[] neighbours = new int[rows[nodes]];
        double[] weights = new double[rows[nodes]];
        for (int low = 0; low < nodes; low++) {
            for (int at = starts[low], end; at < starts[low + 1]; at = end) {
                end = endOfPair(low, at);
                double weight = weight(at, end, once);
                if (keepZeros || weight != 0) {
                    int high = high(at);
                    neighbours[next[low]] = high;
                    weights[next[low]++] = weight;
                    neighbours[next[high]] = low;
                    weights[next[high]++] = weight;
                }
            }
        }
        return new Adjacency(rows, neighbours, weights);
    }

    /** The rounding errors of adding up the repeated pairs. */
    double lostInSums() {
        double lost = 0;
        for (int low = 0; repeated > 0 && low < nodes; low++) {
            double sum = 0;
            for (int at = starts[low]; at < starts[low + 1]; at++) {
                sum = at > starts[low] && high(at) == high(at - 1) ? sum : 0;
                lost += Rounding.ofSum(sum, edges.weight((int) keys[at]));
                sum += edges.weight((int) keys[at]);
            }
        }
        return lost;
    }

    private void countRepeats(int low) {
        for (int at = starts[low], end; at < starts[low + 1]; at = end) {
            end = endOfPair(low, at);
            distinct++;
            if (end - at == 1) {
                continue;
            }
            repeated++;
            boolean equal = true;
            for (int other = at + 1; other < end; other++) {
                equal &= edges.weight((int) keys[other]) == edges.weight((int) keys[at]);
            }
            if (equal && end - at == 2 && edges.tail((int) keys[at]) != edges.tail((int) keys[at + 1])) {
                mirrored++;
            }
            if (firstRepeat == null) {
                firstRepeat = new Pair(low, high(at));
            }
            if (!equal && firstConflict == null) {
                firstConflict = new Pair(low, high(at));
            }
        }
    }

    private double weight(int from, int to, boolean once) {
        double sum = edges.weight((int) keys[from]);
        for (int at = from + 1; !once && at < to; at++) {
            sum += edges.weight((int) keys[at]);
        }
        return sum;
    }

    private int endOfPair(int low, int at) {
        int end = at + 1;
        while (end < starts[low + 1] && high(end) == high(at)) {
            end++;
        }
        return end;
    }

    private int high(int at) {
        return (int) (keys[at] >>> 32);
    }
}
