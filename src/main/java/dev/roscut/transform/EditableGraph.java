package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/**
 * A graph whose edges can be added and removed in constant time. Edge e has the halves 2e and 2e + 1, each linked into
 * its node's list; a weight of zero marks it removed, and lists drop such halves as they are read. A hash table finds
 * the edge of a pair. Fields are edges to the nodes after the problem's own, one for each part; at k = 2 all go to the
 * first of those.
 */
final class EditableGraph {
    private static final int NONE = -1;

    private final int[] firstHalf;
    private final int[] degrees;
    private int[] nextHalf;
    /** The node that each half points to. */
    private int[] targets;

    private double[] weights;
    private int edges;
    /** Open addressing over edge numbers; -1 is empty. */
    private int[] slots = new int[0];

    /** The edges of the node last {@link #read}. */
    int[] neighbours = new int[8];

    double[] neighbourWeights = new double[8];

    EditableGraph(Problem problem) {
        int mirrored = problem.k() == 2 ? problem.nodes() + 1 : NONE;
        firstHalf = new int[problem.nodes() + problem.k()];
        Arrays.fill(firstHalf, NONE);
        degrees = new int[firstHalf.length];
        nextHalf = new int[0];
        targets = new int[0];
        weights = new double[0];
        int terms = problem.graph().edges() + problem.fields().entries();
        reserve(terms + terms / 2 + 8);
        problem.forEachTerm((u, v, weight) -> add(u, v == mirrored ? v - 1 : v, v == mirrored ? -weight : weight));
    }

    double weight(int u, int v) {
        int edge = slots[slotOf(u, v)];
        return edge == NONE ? 0 : weights[edge];
    }

    /** Where a neighbour stands among the edges last {@link #read}. */
    int placeOf(int neighbour) {
        int at = 0;
        while (neighbours[at] != neighbour) {
            at++;
        }
        return at;
    }

    int degree(int node) {
        return degrees[node];
    }

    /** Adds to the pair's weight, which creates or removes the edge as needed. */
    void add(int u, int v, double weight) {
        if (weight == 0) {
            return;
        }
        if (edges == weights.length) {
            reserve(edges + edges / 2);
        }
        int slot = slotOf(u, v);
        int edge = slots[slot];
        if (edge != NONE && weights[edge] != 0) {
            weights[edge] += weight;
            if (weights[edge] == 0) {
                degrees[u]--;
                degrees[v]--;
            }
            return;
        }
        slots[slot] = edges;
        weights[edges] = weight;
        link(2 * edges, u, v);
        link(2 * edges + 1, v, u);
        edges++;
    }

    /** Fills {@link #neighbours} and {@link #neighbourWeights}, and returns the degree. */
    int read(int node) {
        if (degrees[node] > neighbours.length) {
            neighbours = new int[2 * degrees[node]];
            neighbourWeights = new double[2 * degrees[node]];
        }
        int count = 0;
        int previous = NONE;
        for (int half = firstHalf[node]; half != NONE; half = nextHalf[half]) {
            if (weights[half >> 1] != 0) {
                neighbours[count] = targets[half];
                neighbourWeights[count++] = weights[half >> 1];
                previous = half;
            } else if (previous == NONE) {
                firstHalf[node] = nextHalf[half];
            } else {
                nextHalf[previous] = nextHalf[half];
            }
        }
        return count;
    }

    void isolate(int node) {
        for (int half = firstHalf[node]; half != NONE; half = nextHalf[half]) {
            if (weights[half >> 1] != 0) {
                weights[half >> 1] = 0;
                degrees[targets[half]]--;
            }
        }
        firstHalf[node] = NONE;
        degrees[node] = 0;
    }

    void forEachEdge(Adjacency.EdgeVisitor<RuntimeException> visitor) {
        for (int edge = 0; edge < edges; edge++) {
            if (weights[edge] != 0) {
                int one = targets[2 * edge];
                int other = targets[2 * edge + 1];
                visitor.visit(Math.min(one, other), Math.max(one, other), weights[edge]);
            }
        }
    }

    private void link(int half, int from, int to) {
        targets[half] = to;
        nextHalf[half] = firstHalf[from];
        firstHalf[from] = half;
        degrees[from]++;
    }

    private int slotOf(int u, int v) {
        long pair = (long) Math.min(u, v) << 32 | Math.max(u, v);
        int mask = slots.length - 1;
        int slot = (int) ((pair * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != NONE && !joins(slots[slot], u, v)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean joins(int edge, int u, int v) {
        int one = targets[2 * edge];
        int other = targets[2 * edge + 1];
        return (one == u && other == v) || (one == v && other == u);
    }

    private void reserve(int capacity) {
        nextHalf = Arrays.copyOf(nextHalf, 2 * capacity);
        targets = Arrays.copyOf(targets, 2 * capacity);
        weights = Arrays.copyOf(weights, capacity);
        slots = new int[Integer.highestOneBit(capacity + capacity / 3) * 2];
        Arrays.fill(slots, NONE);
        for (int edge = 0; edge < edges; edge++) {
            if (weights[edge] != 0) {
                slots[slotOf(targets[2 * edge], targets[2 * edge + 1])] = edge;
            }
        }
    }
}
