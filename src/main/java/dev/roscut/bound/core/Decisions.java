package dev.roscut.bound.core;

import dev.roscut.graph.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Pairs of a core's nodes that are to be together or apart. */
public final class Decisions {
    /**
     * The core that is left, whose partitions are just those that keep the decisions, at the same costs.
     *
     * @param flips what to xor with a cluster's label to get its member's; zero above two parts
     */
    public record Shrunk(Core core, int[] clusterOf, int[] flips) {}

    private final Core core;
    private final DisjointSets clusters;
    /** Above two parts, the ends of the edges that become firm. */
    private final List<int[]> apart = new ArrayList<>();

    private boolean clash;
    private int count;

    public Decisions(Core core) {
        this.core = core;
        clusters = new DisjointSets(core.nodes);
    }

    public int count() {
        return count;
    }

    public Decisions decide(int one, int other, boolean together) {
        count++;
        if (!together && core.k > 2) {
            apart.add(new int[] {one, other});
        } else if (!clusters.join(one, other, !together)) {
            clash |= (clusters.isOpposite(one) == clusters.isOpposite(other)) != together;
        }
        return this;
    }

    /** Nothing if they contradict each other or a firm edge. */
    public Optional<Shrunk> apply() {
        int[] clusterOf = new int[core.nodes];
        int nodes = clusters.number(clusterOf);
        int[] flips = new int[core.nodes];
        Arrays.setAll(flips, node -> clusters.isOpposite(node) ? 1 : 0);
        Terms terms = new Terms(nodes, core.edges() + apart.size());
        long offset = core.offset;
        for (int edge = 0; edge < core.edges(); edge++) {
            int u = core.tails[edge];
            int v = core.heads[edge];
            long weight = flips[u] == flips[v] ? core.weights[edge] : -core.weights[edge];
            if (clusterOf[u] != clusterOf[v]) {
                terms.add(clusterOf[u], clusterOf[v], weight);
            } else if (weight == Core.FIRM) {
                return Optional.empty();
            } else {
                offset += Math.max(0, weight);
            }
        }
        for (int[] pair : apart) {
            if (clusterOf[pair[0]] == clusterOf[pair[1]]) {
                return Optional.empty();
            }
            terms.add(clusterOf[pair[0]], clusterOf[pair[1]], Core.FIRM);
        }
        return clash ? Optional.empty() : Optional.of(new Shrunk(terms.finish(core.k, offset), clusterOf, flips));
    }
}
