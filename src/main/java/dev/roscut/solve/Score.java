package dev.roscut.solve;

import dev.roscut.graph.Api;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What a partition of a graph comes to, recomputed from the input's own weights and rules. */
@Api
public interface Score {
    /** The weight of the edges between parts. */
    double cut();

    /** Only with {@link Options#communities}. */
    default OptionalDouble modularity() {
        return OptionalDouble.empty();
    }

    /** The sum over the soft rules that are broken, and what {@link Options#distanceCosts} add. */
    double penalty();

    /** What the partition gives away: positive weight left uncut, negative weight cut, and the penalty. */
    double cost();

    /** Whether every hard rule and size holds. */
    boolean feasible();

    /**
     * At most 1,000 broken rules by their rows, which count from 1. The hard ones come first, and then the dearest. A distance that
     * {@link Options#distanceCosts} forbid has no row, and a key below zero.
     */
    Map<Integer, Rule> broken();

    /** For each part, the sum of its nodes' sizes. */
    List<Integer> sizes();
}
