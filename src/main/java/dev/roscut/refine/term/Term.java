package dev.roscut.refine.term;

import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import java.util.function.Predicate;

/**
 * One summand of what a search minimises, in the whole numbers of its weights. A term has a cost, and may have hard limits. Those
 * can be broken for a while, at {@link Prices} that it adapts. It reads the labels of the state that made it. For one thread.
 */
public interface Term {
    /** How {@link Terms} lists a term. */
    record Kind(Predicate<Problem> appliesTo, Maker maker) {}

    /** Makes a term of a problem, on the scale of its weights and for a state's labels. */
    @FunctionalInterface
    interface Maker {
        Term make(Problem problem, FixedPoint scale, int[] labels);
    }

    /** For people. */
    String name();

    /**
     * Sets the first prices, once the labels hold an anneal's start.
     *
     * @param barrier what a node usually loses by moving
     * @param near whether the anneal is to stay near its start
     */
    default void begin(double barrier, boolean near, long word) {}

    /** Works everything out afresh from the labels, and returns the cost plus the prices that are paid, but for a constant. */
    double recompute();

    /** What a move would add to that; infinite if it is barred. */
    double delta(int node, int to);

    /** The same, if the first so many nodes, each of which is in one of two parts, all went to the other. */
    double swapDelta(int[] nodes, int count, int one, int other);

    /** No {@link #delta} of the node is below this. It spares most visits a look at the parts. */
    double leastDelta(int node);

    /** The most that any one move can save in a part. */
    double relief(int part);

    /** Follows a move that the labels already show. */
    void apply(int node, int from, int to);

    /** Adapts the prices, before each sweep. */
    default void adapt(Moment now) {}

    /** Without the prices, and but for a constant. */
    long cost();

    /** Its share of {@link Solution#violations}. */
    long violations();
}
