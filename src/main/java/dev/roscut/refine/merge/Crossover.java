package dev.roscut.refine.merge;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/**
 * Partition crossover. The nodes where two partitions differ fall into connected regions that share no edge, so each
 * region can be taken from whichever partition does better there. For one thread.
 */
public final class Crossover {
    private final Adjacency graph;
    private final Fields fields;
    private final int[] region;
    private final boolean[] seen;

    public Crossover(Problem problem) {
        graph = problem.graph();
        fields = problem.fields();
        region = new int[problem.nodes()];
        seen = new boolean[problem.nodes()];
    }

    /** Copies into {@code labels} every region where the donor is no worse, and returns the gain. */
    public double absorb(int[] labels, int[] donor) {
        Arrays.fill(seen, false);
        int[] starts = graph.starts();
        double total = 0;
        for (int root = 0; root < labels.length; root++) {
            if (labels[root] == donor[root] || seen[root]) {
                continue;
            }
            seen[root] = true;
            region[0] = root;
            int size = 1;
            double gain = 0;
            for (int next = 0; next < size; next++) {
                int node = region[next];
                gain += fields.towards(node, labels[node]) - fields.towards(node, donor[node]);
                for (int at = starts[node]; at < starts[node + 1]; at++) {
                    int other = graph.neighbours()[at];
                    boolean inside = labels[other] != donor[other];
                    int change = Math.min(1, donor[node] ^ donor[other]) - Math.min(1, labels[node] ^ labels[other]);
                    // An edge inside the region is met from both ends.
                    gain += (inside ? 0.5 : 1) * change * graph.weights()[at];
                    if (inside && !seen[other]) {
                        seen[other] = true;
                        region[size++] = other;
                    }
                }
            }
            if (gain >= 0) {
                total += gain;
                for (int at = 0; at < size; at++) {
                    labels[region[at]] = donor[region[at]];
                }
            }
        }
        return total;
    }
}
