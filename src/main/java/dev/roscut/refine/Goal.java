package dev.roscut.refine;

import dev.roscut.graph.Solution;

/** Whoever a search works for. Any thread may call it. */
public interface Goal {
    /** Hears each improvement. */
    void offer(Solution solution);

    /** Whether the search may end with this. */
    boolean isMetBy(Solution solution);
}
