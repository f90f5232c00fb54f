package dev.roscut.graph;

import java.util.Comparator;

/** A partition with its {@link Problem#cost}. Lower is better. Nobody writes to the labels. */
public record Solution(int[] labels, double cost) {
    public static final Comparator<Solution> BEST_FIRST = Comparator.comparingDouble(Solution::cost);

    /** The better of the two; this one on a tie. */
    public Solution orBetter(Solution other) {
        return other.cost < cost ? other : this;
    }
}
