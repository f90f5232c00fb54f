package dev.roscut.bound;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What the sizes alone cost. A node's part cannot hold all the neighbours that attract it, or must hold some that repel it. At
 * best those are the lightest for their size, which is a fractional knapsack problem. Each edge is met from both of its ends.
 */
public final class SizeBound {
    /** Far above the rounding in any of these sums. */
    private static final double MARGIN = 1e-9;

    private SizeBound() {}

    /** No partition that keeps the sizes costs less. */
    public static double of(Problem problem, Stop stop) {
        Sizes sizes = problem.sizes();
        if (!sizes.areLimited()) {
            return 0;
        }
        int most = Arrays.stream(sizes.most()).max().orElseThrow();
        int mostOutside = sizes.total(problem.nodes())
                - Arrays.stream(sizes.least()).min().orElseThrow();
        double twice = 0;
        for (int node = 0; node < problem.nodes() && (node % 256 != 255 || !stop.isDue()); node++) {
            twice += leftOut(problem, node, -1, most - sizes.of(node)) + leftOut(problem, node, 1, mostOutside);
        }
        return roundUp(problem, twice / 2 * (1 - MARGIN));
    }

    /** Of the node's edges of one sign, the least weight whose ends do not fit into so much room. */
    private static double leftOut(Problem problem, int node, int sign, int room) {
        Adjacency graph = problem.graph();
        IntUnaryOperator size =
                at -> sign * graph.weights()[at] > 0 ? problem.sizes().of(graph.neighbours()[at]) : 0;
        long surplus = -room;
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            surplus += size.applyAsInt(at);
        }
        if (surplus <= 0) {
            return 0;
        }
        IntToDoubleFunction rate = at -> Math.abs(graph.weights()[at]) / size.applyAsInt(at);
        long[] cheapestFirst = IntStream.range(graph.starts()[node], graph.starts()[node + 1])
                .filter(at -> size.applyAsInt(at) > 0)
                .mapToLong(at -> (long) Float.floatToIntBits((float) rate.applyAsDouble(at)) << Integer.SIZE | at)
                .sorted()
                .toArray();
        double price = 0;
        for (long place = 0, covered = 0; covered < surplus && place < cheapestFirst.length; place++) {
            covered += size.applyAsInt((int) cheapestFirst[(int) place]);
            price = rate.applyAsDouble((int) cheapestFirst[(int) place]);
        }
        // The dual value, which is a bound at any price, so the order need not be exact.
        double dual = price * surplus * (1 - MARGIN);
        for (long key : cheapestFirst) {
            dual -= (1 + MARGIN)
                    * Math.max(0, price * size.applyAsInt((int) key) - Math.abs(graph.weights()[(int) key]));
        }
        return Math.max(0, dual);
    }

    /** Every cost is a multiple of the largest power of two that divides all weights. */
    public static double roundUp(Problem problem, double bound) {
        if (bound <= 0 || !problem.sumsExactly()) {
            return bound;
        }
        FixedPoint scale = FixedPoint.holding(problem.totalStrength(), 52);
        long bits = Arrays.stream(problem.weights())
                .flatMapToDouble(Arrays::stream)
                .mapToLong(scale::nearest)
                .reduce(0, (all, next) -> all | next);
        double step = scale.real((double) Long.lowestOneBit(bits));
        return Math.ceil(bound / step) * step;
    }
}
