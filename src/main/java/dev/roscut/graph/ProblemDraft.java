package dev.roscut.graph;

import java.util.Arrays;

/**
 * Collects a problem's terms. The node {@code nodes + part} stands for a part, so an edge to it is a field. Repeated
 * terms add up, and those that no partition can change are dropped.
 */
public final class ProblemDraft {
    private final int nodes;
    private final int k;
    private final EdgeList edges;
    private final EdgeList fields = new EdgeList(0);
    private double lost;

    public ProblemDraft(int nodes, int k, int expectedEdges) {
        this.nodes = nodes;
        this.k = k;
        edges = new EdgeList(expectedEdges);
    }

    public void add(int u, int v, double weight) {
        int low = Math.min(u, v);
        int high = Math.max(u, v);
        if (low == high || low >= nodes || weight == 0) {
            return;
        }
        if (high < nodes) {
            edges.add(low, high, weight);
        } else if (k == 2) {
            // With two parts, a push from one is a pull to the other.
            fields.add(low, nodes, high == nodes ? weight : -weight);
        } else {
            fields.add(low, high, weight);
        }
    }

    public Problem finish() {
        Adjacency graph = sum(edges, nodes);
        if (fields.size() == 0) {
            return Problem.of(graph, k);
        }
        Adjacency rows = sum(fields, nodes + k);
        int entries = rows.starts()[nodes];
        int[] parts = new int[entries];
        Arrays.setAll(parts, at -> rows.neighbours()[at] - nodes);
        return new Problem(
                graph,
                k,
                new Fields(Arrays.copyOf(rows.starts(), nodes + 1), parts, Arrays.copyOf(rows.weights(), entries)));
    }

    /** The weight that {@link #finish} rounded away in adding up repeated terms. */
    public double lost() {
        return lost;
    }

    private Adjacency sum(EdgeList terms, int ends) {
        Pairs pairs = new Pairs(terms, ends);
        lost += pairs.lostInSums();
        return pairs.merge(false, false);
    }
}
