package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * Brings the largest weight near 1 by a power of two. Weights with few decimals are first made whole, so that their
 * sums are exact and 0.1 + 0.2 cancels 0.3. It takes a graph without fields, since pins are folded after it.
 */
public final class Scaling implements Transform {
    /** How far from 1, in powers of two, a scaled weight may lie and still be summed safely. */
    private static final int HEADROOM = 900;

    private static final int MOST_DECIMALS = 22;
    /** Whole numbers of up to 15 digits survive the trip through a double. */
    private static final double LARGEST_WHOLE = 1e15;

    private final Problem inner;
    private final double unit;
    private final double slack;

    public Scaling(Adjacency graph, int k) {
        double multiplier = decimalMultiplier(graph);
        Adjacency whole = graph;
        if (multiplier > 1) {
            double[] weights = new double[graph.weights().length];
            Arrays.setAll(weights, at -> Math.rint(graph.weights()[at] * multiplier));
            whole = new Adjacency(graph.starts(), graph.neighbours(), weights);
        }
        int exponent = exponentOf(whole);
        inner = Problem.of(whole.scaled(-exponent), k);
        unit = Math.scalb(1.0, exponent) / multiplier;
        // Only weights that span nearly all of a double's range lose anything.
        double lost = 0;
        for (int at = 0; exponent > 0 && at < whole.weights().length; at++) {
            lost += Math.abs(whole.weights()[at] - Math.scalb(inner.graph().weights()[at], exponent));
        }
        slack = lost / multiplier;
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return labels;
    }

    @Override
    public int[] lift(int[] innerLabels) {
        return innerLabels;
    }

    @Override
    public Set<Keeps> keeps() {
        return EnumSet.allOf(Keeps.class);
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public double slack() {
        return slack;
    }

    /** The least power of ten that makes every weight whole as it is written, or 1. */
    private static double decimalMultiplier(Adjacency graph) {
        double largest = graph.largestWeight();
        double multiplier = 1;
        int decimals = 0;
        for (double weight : graph.weights()) {
            while (Math.rint(weight * multiplier) / multiplier != weight) {
                multiplier *= 10;
                if (++decimals > MOST_DECIMALS || largest * multiplier > LARGEST_WHOLE) {
                    return 1;
                }
            }
        }
        return multiplier;
    }

    /** The largest weight's exponent, or less where dividing by that would flush the smallest weight to zero. */
    private static int exponentOf(Adjacency graph) {
        double largest = graph.largestWeight();
        int top = largest == 0 ? 0 : Math.getExponent(largest);
        return Math.max(top - HEADROOM, Math.min(top, Math.getExponent(graph.smallestWeight()) + HEADROOM));
    }
}
