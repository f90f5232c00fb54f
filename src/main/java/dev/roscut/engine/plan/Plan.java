package dev.roscut.engine.plan;

import java.util.List;

/**
 * What will run on a reduced problem, as the {@link Planner} has decided. Seconds are on the solve's own clock.
 */
public record Plan(Search search, Networks networks, Bound bound, List<String> warnings) {
    /** What searches the problem without constraints: the problem itself, or its relaxation. */
    public enum FreeKernel {
        NONE,
        LANES,

        SCALAR
    }

    /**
     * The search.
     *
     * @param reason why that kernel
     * @param chains none if there is no search
     * @param seconds for each chain
     * @param sprintSeconds of those, what goes first to one plain anneal on the lanes, with nothing beside it
     * @param ownShare of those seconds, what is left to the search once the bound has had its turns
     */
    public record Search(
            FreeKernel kernel, String reason, int chains, double seconds, double sprintSeconds, double ownShare) {
        static final Search NONE = new Search(FreeKernel.NONE, "", 0, 0, 0, 0);
    }

    /**
     * What the networks do for the search.
     *
     * @param tuningSteps none if there is no fine-tuning
     * @param replicas above 1, batches of that many run the bifurcation, and their answers are merged into the search
     */
    public record Networks(int tuningSteps, boolean steers, int replicas) {
        public static final Networks NONE = new Networks(0, false, 1);

        public boolean fineTunes() {
            return tuningSteps > 0;
        }
    }

    /**
     * The bound.
     *
     * @param seconds in all; none if it is left out
     * @param earlySeconds how much it is offered between the search's first slices, whether it takes that or not
     * @param heldSeconds how much the search must leave for it at the end
     * @param persistent whether it goes on even where that does not seem to pay
     * @param bytes for a factorisation, and again for open branches
     */
    public record Bound(double seconds, double earlySeconds, double heldSeconds, boolean persistent, double bytes) {}
}
