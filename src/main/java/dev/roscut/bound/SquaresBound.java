package dev.roscut.bound;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Squares;
import dev.roscut.graph.Sum;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What the squares alone cost. Every value pays for its own square. Two nodes that attract each other then either pay for their edge, or
 * for the product of their values; all other products are at best zero.
 */
public final class SquaresBound {
    /** Far above the rounding in these sums. */
    private static final double MARGIN = 1e-9;

    private SquaresBound() {}

    /** No partition costs less. */
    public static double of(Problem problem) {
        Squares squares = problem.squares();
        if (!squares.exist()) {
            return 0;
        }
        double[] values = squares.values();
        Sum least = new Sum();
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(squares.pinned()))
                .forEach(value -> least.add(squares.weight() * value * value));
        problem.graph()
                .forEachEdge((u, v, weight) ->
                        least.add(Math.min(Math.max(0, -weight), squares.together(values[u], values[v]))));
        return least.total() * (1 - MARGIN);
    }
}
