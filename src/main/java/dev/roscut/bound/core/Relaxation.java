package dev.roscut.bound.core;

import dev.roscut.support.Meter;
import java.util.Optional;
import java.util.function.Function;

/** A lower bound on a core's cost that rises with work. For one thread at a time. */
public interface Relaxation {
    Core core();

    /** Proven, and rounded up to what a cost can be. It never falls. */
    long bound();

    /** About the most that more work could prove. It only steers the work. */
    double promise();

    /**
     * Works until the meter reads {@code until}, the bound reaches the goal, or it stalls.
     *
     * @param last the reading by which a step that cannot be cut short must end
     * @return whether more work may still raise the bound
     */
    boolean tighten(long goal, Meter meter, double until, double last);

    /** A relaxation that branch and bound can use. */
    interface Branching extends Relaxation {
        /** What every partition that costs less than the goal must do. */
        Decisions forced(long goal);

        /** Two nodes that it is unsure about and that no firm edge joins, if there are any. */
        Optional<int[]> doubt();

        /** What its children need in order to start from where it is. It stalls sooner in them, since they can branch. */
        Function<Decisions.Shrunk, Branching> legacy();

        /** About the memory of a legacy. */
        double bytes();
    }
}
