package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.support.Stop;
import java.util.List;
import java.util.Queue;
import java.util.function.UnaryOperator;

/**
 * The search within limits on the parts' sizes, helped by one without them. Where the best free partitions are nearly of
 * the right sizes, as they often are with positive weights, that one has reductions, lanes and the steering network on
 * its side. So it keeps most of the time for as long as its partitions, once fitted, hold their own.
 */
public final class SizedSearch implements Exploration {
    private static final double FREE_SHARE = 0.8;
    private static final double FIRST_LEG_SECONDS = 0.02;
    private static final double GROWTH = 4;
    /** A fitted partition holds its own if it costs at most this many times the best. */
    private static final double NEARLY = 1.005;

    private static final int MOST_FAILURES = 2;

    /**
     * The search without limits.
     *
     * @param fitting turns one of its solutions into one that keeps the sizes
     */
    public record Free(Exploration search, UnaryOperator<Solution> fitting) {}

    private final Exploration within;
    private final Queue<List<int[]>> parents;
    private final Free free;
    private final Goal goal;
    private final Stop stop;
    private double leg = FIRST_LEG_SECONDS;
    private int failures;

    /** The parents are those of the search within the sizes. */
    public SizedSearch(Exploration within, Queue<List<int[]>> parents, Free free, Goal goal, Stop stop) {
        this.within = within;
        this.parents = parents;
        this.free = free;
        this.goal = goal;
        this.stop = stop;
    }

    @Override
    public Solution advance(double seconds) {
        for (double left = seconds; ; leg *= GROWTH) {
            if (failures >= MOST_FAILURES) {
                return within.advance(left);
            }
            double span = left < (1 + GROWTH) * leg ? left : leg;
            Solution fitted = fit(free.search.advance(FREE_SHARE * span));
            Solution best = goal.isMetBy(fitted)
                    ? fitted
                    : within.advance((1 - FREE_SHARE) * span).orBetter(fitted);
            failures = fitted.cost() > NEARLY * best.cost() ? failures + 1 : 0;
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
