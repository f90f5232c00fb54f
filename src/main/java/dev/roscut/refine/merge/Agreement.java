package dev.roscut.refine.merge;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Problem;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.Transform;
import java.util.List;

/**
 * The smaller problem that is left when all that some parents agree on is taken as settled (Houdayer and Martin's
 * renormalisation, 1999). At k = 2 it merges the ends of each edge that all parents cut or all leave uncut. At larger k
 * it merges the ends of each negative edge that all leave uncut. Every parent is still a partition of the smaller problem.
 */
public final class Agreement {
    private Agreement() {}

    /** Takes at most 64 parents. */
    public static Transform contract(Problem problem, List<int[]> parents) {
        return problem.k() == 2
                ? new Contraction(problem, sameCutState(problem.graph(), parents), parents.get(0))
                : new Contraction(problem, alwaysTogether(problem.graph(), parents));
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
