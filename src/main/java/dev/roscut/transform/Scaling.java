package dev.roscut.transform;

import dev.roscut.graph.Decimals;
import dev.roscut.graph.Problem;

/**
 * Brings the largest weight near 1 by a power of two. Weights with few decimals are first made whole, so that their
 * sums are exact and 0.1 + 0.2 cancels 0.3.
 */
public final class Scaling implements Reweighting {
    /** How far from 1, in powers of two, a scaled weight may lie and still be summed safely. */
    private static final int HEADROOM = 900;

    private final Problem inner;
    private final double unit;
    private final double slack;

    public Scaling(Problem problem) {
        double multiplier = Decimals.multiplier(problem.weights());
        Problem whole = multiplier > 1 ? problem.map(weight -> Math.rint(weight * multiplier)) : problem;
        int exponent = exponentOf(whole);
        Problem scaled = exponent == 0 ? whole : whole.map(weight -> Math.scalb(weight, -exponent));
        unit = Math.scalb(1.0, exponent) / multiplier;
        inner = scaled.with(scaled.constraints().times(1 / unit));
        // Only weights that span nearly all of a double's range lose anything, and then less than the least double
        // each.
        boolean loses = exponent > 0 && Math.scalb(whole.smallestWeight(), -exponent) < Double.MIN_NORMAL;
        slack = loses
                ? unit * Double.MIN_VALUE * (problem.entries() + problem.rules().count())
                : 0;
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public double slack() {
        return slack;
    }

    /** The largest weight's exponent, or less where dividing by that would flush the smallest weight to zero. */
    private static int exponentOf(Problem problem) {
        double largest = problem.largestWeight();
        int top = largest == 0 ? 0 : Math.getExponent(largest);
        return Math.max(top - HEADROOM, Math.min(top, Math.getExponent(problem.smallestWeight()) + HEADROOM));
    }
}
