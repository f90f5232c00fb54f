package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.support.Stop;
import java.util.List;
import java.util.Queue;
import java.util.function.UnaryOperator;

/**
 * The search under constraints, helped by one on their {@link PenaltyRelaxation}. Where the best partitions of that are
 * nearly feasible, as they often are with positive weights, it has reductions, lanes and the steering network on its
 * side. So it keeps most of the time for as long as its partitions, once repaired, hold their own.
 */
public final class RelaxedSearch implements Exploration {
    private static final double FREE_SHARE = 0.8;
    private static final double FIRST_SLICE_SECONDS = 0.02;
    private static final double GROWTH = 4;
    /** A fitted partition holds its own if it costs at most this many times the best. */
    private static final double NEARLY = 1.005;

    private static final int MOST_FAILURES = 2;

    /**
     * The search on the relaxation.
     *
     * @param fitting turns one of its solutions into one of the real problem
     */
    public record Free(Exploration search, UnaryOperator<Solution> fitting) {}

    private final Exploration within;
    private final Queue<List<int[]>> parents;
    private final Free free;
    private final Goal goal;
    private final Stop stop;
    private double slice = FIRST_SLICE_SECONDS;
    private int failures;

    /** The parents are those of the search under constraints. */
    public RelaxedSearch(Exploration within, Queue<List<int[]>> parents, Free free, Goal goal, Stop stop) {
        this.within = within;
        this.parents = parents;
        this.free = free;
        this.goal = goal;
        this.stop = stop;
    }

    @Override
    public Solution advance(double seconds) {
        for (double left = seconds; ; slice *= GROWTH) {
            if (failures >= MOST_FAILURES) {
                return within.advance(left);
            }
            double span = left < (1 + GROWTH) * slice ? left : slice;
            Solution fitted = fit(free.search.advance(FREE_SHARE * span));
            Solution best = goal.isMetBy(fitted)
                    ? fitted
                    : within.advance((1 - FREE_SHARE) * span).orBetter(fitted);
            failures =
                    fitted.violations() > best.violations() || fitted.cost() > NEARLY * best.cost() ? failures + 1 : 0;
            left -= span;
            if (left <= 0 || goal.isMetBy(best) || stop.isDue()) {
                return best;
            }
        }
    }

    @Override
    public Solution finish(double seconds) {
        if (failures >= MOST_FAILURES || stop.isDue()) {
            return within.finish(seconds);
        }
        Solution fitted = fit(free.search.finish(seconds / 2));
        return goal.isMetBy(fitted) ? fitted : within.finish(seconds / 2).orBetter(fitted);
    }

    private Solution fit(Solution solution) {
        Solution fitted = free.fitting.apply(solution);
        goal.offer(fitted);
        parents.add(List.of(fitted.labels()));
        return fitted;
    }
}
