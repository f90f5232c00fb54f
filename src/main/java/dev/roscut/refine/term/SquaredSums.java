package dev.roscut.refine.term;

import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Squares;
import java.util.Arrays;

/** The cost of a problem's {@link Squares}. A move's delta needs only the sums of its two parts. */
final class SquaredSums implements Term {
    static final Kind KIND = new Kind(problem -> problem.squares().exist(), SquaredSums::new);

    private final Squares squares;
    private final double[] values;
    private final double largestValue;
    private final int[] labels;
    private double[] sums;
    private double cost;

    private SquaredSums(Problem problem, FixedPoint scale, int[] labels) {
        this.labels = labels;
        squares = problem.squares().times(scale.scaled(1));
        values = squares.values();
        largestValue = Arrays.stream(values).max().orElse(0);
        sums = new double[problem.k()];
    }

    @Override
    public String name() {
        return "squares";
    }

    @Override
    public double recompute() {
        sums = squares.sums(labels, sums.length);
        cost = 0;
        for (double sum : sums) {
            cost += squares.weight() * sum * sum;
        }
        return cost;
    }

    @Override
    public double delta(int node, int to) {
        return shifting(values[node], labels[node], to);
    }

    @Override
    public double swapDelta(int[] nodes, int count, int one, int other) {
        double leaving = 0;
        for (int at = 0; at < count; at++) {
            leaving += labels[nodes[at]] == one ? values[nodes[at]] : -values[nodes[at]];
        }
        return shifting(leaving, one, other);
    }

    /** At best it goes to an empty part. */
    @Override
    public double leastDelta(int node) {
        return squares.together(values[node], values[node] - sums[labels[node]]);
    }

    @Override
    public double relief(int part) {
        return squares.together(largestValue, sums[part]);
    }

    @Override
    public void apply(int node, int from, int to) {
        cost += shifting(values[node], from, to);
        sums[from] -= values[node];
        sums[to] += values[node];
    }

    @Override
    public long cost() {
        return (long) cost;
    }

    @Override
    public long violations() {
        return 0;
    }

    private double shifting(double value, int from, int to) {
        return squares.together(value, sums[to] - sums[from] + value);
    }
}
