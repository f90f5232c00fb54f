package dev.roscut.graph;

import java.util.Comparator;

/**
 * A partition with its score. Lower is better, and the hard part counts first. Nobody writes to the labels.
 *
 * @param violations the hard part: see {@link Constraints#violations}
 * @param cost the soft part: see {@link Problem#cost}
 */
public record Solution(int[] labels, long violations, double cost) {
    public static final Comparator<Solution> BEST_FIRST =
            Comparator.comparingLong(Solution::violations).thenComparingDouble(Solution::cost);

    public boolean isFeasible() {
        return violations == 0;
    }

    public boolean beats(Solution other) {
        return violations != other.violations ? violations < other.violations : cost < other.cost;
    }

    /** The better of the two; this one on a tie. */
    public Solution orBetter(Solution other) {
        return other.beats(this) ? other : this;
    }
}
