package dev.roscut.refine.anneal;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Neighbourhood;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Moves single nodes, on the exact weights, until no move gains, for a bounded number of passes. */
public final class Descent {
    /** A gain below this share of the sums that it came from may be rounding, and taking it could cycle. */
    private static final double NOISE = 1e-13;

    private static final int MOST_PASSES = 200;

    private Descent() {}

    public static int[] fromRandom(Problem problem, SplittableRandom random, Stop stop) {
        return improve(problem, problem.randomLabels(random), stop);
    }

    /** Improves the labels in place, and returns them. The first pass runs even when it is time to stop. */
    public static int[] improve(Problem problem, int[] labels, Stop stop) {
        Adjacency graph = problem.graph();
        Neighbourhood around = new Neighbourhood(problem.k());
        boolean[] unsettled = new boolean[labels.length];
        Arrays.fill(unsettled, true);
        boolean moved = true;
        for (int pass = 0; moved && pass < MOST_PASSES && (pass == 0 || !stop.isDue()); pass++) {
            moved = false;
            for (int node = 0; node < labels.length; node++) {
                if (!unsettled[node]) {
                    continue;
                }
                unsettled[node] = false;
                around.load(problem, node, labels);
                int best = around.bestPart();
                double gain = around.towards(labels[node]) - around.towards(best);
                if (gain > 0 && gain > NOISE * problem.strength(node)) {
                    labels[node] = best;
                    moved = true;
                    for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                        unsettled[graph.neighbours()[at]] = true;
                    }
                }
            }
        }
        return labels;
    }
}
