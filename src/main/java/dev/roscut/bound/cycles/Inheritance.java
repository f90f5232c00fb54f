package dev.roscut.bound.cycles;

import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Decisions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What a packing hands on to a core that decisions have shrunk: its lengths, and the cycles that are still obstacles. */
final class Inheritance {
    private final Core parent;
    private final int[] members;
    private final int[] ends;
    private final double[] amounts;
    private final double[] prices;
    private final double unit;

    Inheritance(Obstacles obstacles) {
        parent = obstacles.core;
        members = Arrays.copyOf(obstacles.members, obstacles.size());
        ends = Arrays.copyOf(obstacles.ends, obstacles.count + 1);
        amounts = Arrays.copyOf(obstacles.amounts, obstacles.count);
        prices = obstacles.prices.clone();
        unit = obstacles.unit;
    }

    Obstacles passTo(Decisions.Shrunk shrunk) {
        Core child = shrunk.core();
        Obstacles heir = new Obstacles(child);
        Map<Long, Integer> byEnds = new HashMap<>();
        for (int edge = 0; edge < child.edges(); edge++) {
            byEnds.put((long) child.tails[edge] * child.nodes + child.heads[edge], edge);
        }
        // The heir of each edge that keeps its sign. One that has vanished and has its way is -1, and any other -2.
        int[] heirs = new int[parent.edges()];
        for (int edge = 0; edge < heirs.length; edge++) {
            int u = shrunk.clusterOf()[parent.tails[edge]];
            int v = shrunk.clusterOf()[parent.heads[edge]];
            boolean positive = parent.weights[edge] > 0
                    == (shrunk.flips()[parent.tails[edge]] == shrunk.flips()[parent.heads[edge]]);
            int next = byEnds.getOrDefault((long) Math.min(u, v) * child.nodes + Math.max(u, v), -2);
            heirs[edge] = u == v && !positive ? -1 : next >= 0 && child.weights[next] > 0 == positive ? next : -2;
            if (heirs[edge] >= 0) {
                heir.prices[next] = prices[edge];
            }
        }
        int[] edges = new int[parent.edges()];
        int[] seenIn = new int[child.edges()];
        for (int obstacle = 0; obstacle < amounts.length; obstacle++) {
            int length = 0;
            for (int at = ends[obstacle]; at < ends[obstacle + 1] && length >= 0; at++) {
                int next = heirs[members[at]];
                if (next == -2 || (next >= 0 && seenIn[next] == obstacle + 1)) {
                    length = -1;
                } else if (next >= 0) {
                    seenIn[next] = obstacle + 1;
                    edges[length++] = next;
                }
            }
            // If the child's partition satisfied all these, the parent's would have satisfied the whole obstacle.
            if (length > 0) {
                heir.append(edges, length, amounts[obstacle] * unit / heir.unit);
            }
        }
        heir.reprice();
        return heir;
    }
}
