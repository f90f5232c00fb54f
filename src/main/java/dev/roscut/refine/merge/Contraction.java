package dev.roscut.refine.merge;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import java.util.List;

/**
 * The smaller problem that is left when all that some parents agree on is taken as settled (Houdayer and Martin's
 * renormalisation, 1999). At k = 2 it merges the ends of each edge that all parents cut or all leave uncut, flipping
 * signs to match. At larger k it merges the ends of each negative edge that all leave uncut. Every parent is still a
 * partition of the smaller problem, and cuts there differ from cuts here by a constant.
 */
public final class Contraction {
    private final int[] clusterOf;
    /** What to xor with a cluster's label to get its member's: the first parent's labels at k = 2, else zeros. */
    private final int[] flips;

    private final Problem contracted;

    /** Takes at most 64 parents. */
    public Contraction(Problem problem, List<int[]> parents) {
        Adjacency graph = problem.graph();
        boolean spins = problem.k() == 2;
        flips = spins ? parents.get(0) : new int[problem.nodes()];
        clusterOf = new int[problem.nodes()];
        int clusters = (spins ? sameCutState(graph, parents) : alwaysTogether(graph, parents)).number(clusterOf);
        EdgeList edges = new EdgeList(graph.edges() / 2);
        graph.forEachEdge((u, v, weight) -> {
            if (clusterOf[u] != clusterOf[v]) {
                edges.add(clusterOf[u], clusterOf[v], flips[u] == flips[v] ? weight : -weight);
            }
        });
        int[] pins = Problem.noPins(clusters);
        for (int node = 0; node < clusterOf.length; node++) {
            if (!problem.isFree(node)) {
                pins[clusterOf[node]] = problem.pins()[node] ^ flips[node];
            }
        }
        contracted = new Problem(edges.toAdjacency(clusters), problem.k(), pins);
    }

    public Problem contracted() {
        return contracted;
    }

    /** A parent as a partition of the contracted problem. */
    public int[] restrict(int[] parent) {
        int[] labels = new int[contracted.nodes()];
        for (int node = 0; node < clusterOf.length; node++) {
            labels[clusterOf[node]] = parent[node] ^ flips[node];
        }
        return labels;
    }

    public int[] lift(int[] clusterLabels) {
        int[] labels = new int[clusterOf.length];
        for (int node = 0; node < labels.length; node++) {
            labels[node] = clusterLabels[clusterOf[node]] ^ flips[node];
        }
        return labels;
    }

    private static DisjointSets sameCutState(Adjacency graph, List<int[]> parents) {
        long[] departures = new long[graph.nodes()];
        int[] first = parents.get(0);
        for (int[] parent : parents) {
            for (int node = 0; node < departures.length; node++) {
                departures[node] = departures[node] << 1 | (parent[node] ^ first[node]);
            }
        }
        DisjointSets sets = new DisjointSets(graph.nodes());
        graph.forEachEdge((u, v, weight) -> {
            if (departures[u] == departures[v]) {
                sets.join(u, v);
            }
        });
        return sets;
    }

    private static DisjointSets alwaysTogether(Adjacency graph, List<int[]> parents) {
        int[][] all = parents.toArray(int[][]::new);
        DisjointSets sets = new DisjointSets(graph.nodes());
        graph.forEachEdge((u, v, weight) -> {
            boolean together = weight < 0;
            for (int at = 0; together && at < all.length; at++) {
                together = all[at][u] == all[at][v];
            }
            if (together) {
                sets.join(u, v);
            }
        });
        return sets;
    }
}
