package dev.roscut.refine;

import dev.roscut.graph.Solution;

/** A search that its caller runs in slices of time, so that other work can go between them. Seconds are those of one chain. */
public interface Exploration {
    /** Of all its time, what {@link #finish} should get. */
    double FINISHING_SHARE = 0.12;

    /** Searches on for so long, and returns the best so far. */
    Solution advance(double seconds);

    /** Merges what the chains have, and polishes that. */
    Solution finish(double seconds);
}
