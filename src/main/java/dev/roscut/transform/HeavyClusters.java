package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Contracts clusters of edges that stand far above the other weights. A cluster is joined by heavy edges that can all
 * have their way at once: negative ones, or at k = 2 any. If its lightest such edge outweighs everything else that
 * touches it, then mending a partition that breaks the cluster gains more than it can lose, so no optimum breaks it.
 */
final class HeavyClusters {

    /** So many octaves without any weight divide the heavy edges from the light. */
    private static final int GAP_OCTAVES = 3;

    private static final int MOST_GAPS = 6;
    /** Covers the rounding in a sum of up to a billion weights. */
    private static final double MARGIN = 1 + 1e-6;

    private HeavyClusters() {}

    static Transform contract(Problem problem, Stop stop) {
        Transform all = Transform.identity(problem);
        for (double threshold : thresholds(problem.graph())) {
            DisjointSets clusters = stop.isDue() ? null : unbreakable(all.inner(), threshold);
            if (clusters != null) {
                all = all.then(contraction(all.inner(), clusters));
            }
        }
        return all;
    }

    /** The lower ends of the bands of weights that have a gap beneath them, from the top. */
    private static double[] thresholds(Adjacency graph) {
        boolean[] taken = new boolean[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];
        for (double weight : graph.weights()) {
            taken[Math.getExponent(weight) - Double.MIN_EXPONENT + 1] |= weight != 0;
        }
        double[] thresholds = new double[MOST_GAPS];
        int count = 0;
        for (int octave = taken.length - 1, above = -1; octave >= 0 && count < MOST_GAPS; octave--) {
            if (taken[octave] && above - octave > GAP_OCTAVES) {
                thresholds[count++] = Math.scalb(1.0, above + Double.MIN_EXPONENT - 1);
            }
            above = taken[octave] ? octave : above;
        }
        return Arrays.copyOf(thresholds, count);
    }

    private static @Nullable DisjointSets unbreakable(Problem problem, double threshold) {
        int nodes = problem.nodes();
        DisjointSets sets = joinHeavy(problem, threshold, node -> true);
        double[] lightestTie = new double[nodes];
        Arrays.fill(lightestTie, Double.POSITIVE_INFINITY);
        double[] rest = new double[nodes];
        problem.forEachTerm((u, v, weight) -> {
            int root = sets.root(u);
            boolean inside = v < nodes && sets.root(v) == root;
            boolean satisfied = inside && (sets.isOpposite(u) != sets.isOpposite(v)) == weight > 0;
            if (satisfied && Math.abs(weight) >= threshold) {
                lightestTie[root] = Math.min(lightestTie[root], Math.abs(weight));
            } else if (!satisfied) {
                rest[root] += Math.abs(weight);
                if (v < nodes && !inside) {
                    rest[sets.root(v)] += Math.abs(weight);
                }
            }
        });
        IntPredicate holds = node -> Double.isFinite(lightestTie[sets.root(node)])
                && lightestTie[sets.root(node)] > MARGIN * rest[sets.root(node)];
        return IntStream.range(0, nodes).anyMatch(holds) ? joinHeavy(problem, threshold, holds) : null;
    }

    private static DisjointSets joinHeavy(Problem problem, double threshold, IntPredicate allowed) {
        DisjointSets sets = new DisjointSets(problem.nodes());
        problem.graph().forEachEdge((u, v, weight) -> {
            if ((problem.k() == 2 ? Math.abs(weight) : -weight) >= threshold && allowed.test(u)) {
                sets.join(u, v, weight > 0);
            }
        });
        return sets;
    }

    private static Transform contraction(Problem problem, DisjointSets clusters) {
        int[] flips = new int[problem.nodes()];
        Arrays.setAll(flips, node -> clusters.isOpposite(node) ? 1 : 0);
        return new Contraction(problem, clusters, flips);
    }
}
