package dev.roscut.transform;

import dev.roscut.graph.Adjacency;

/** The parts of a result whose number of parts was left open. */
public final class Clusters {
    private Clusters() {}

    /**
     * Splits each part into the groups that negative edges connect, which loses nothing, and numbers those from 0 in the
     * order of their first nodes. The named parts stay as they are.
     */
    public static int[] of(Adjacency graph, int[] labels, boolean[] named) {
        DisjointSets groups = new DisjointSets(labels.length);
        graph.forEachEdge((u, v, weight) -> {
            if (weight < 0 && labels[u] == labels[v]) {
                groups.join(u, v);
            }
        });
        int[] parts = new int[labels.length];
        for (int node = 0, next = 0; node < parts.length; node++) {
            if (named[labels[node]]) {
                parts[node] = labels[node];
            } else if (groups.root(node) < node) {
                parts[node] = parts[groups.root(node)];
            } else {
                while (next < named.length && named[next]) {
                    next++;
                }
                parts[node] = next++;
            }
        }
        return parts;
    }
}
