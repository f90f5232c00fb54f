package dev.roscut.refine;

import dev.roscut.graph.Solution;

/** Whoever a search works for. Any thread may call it. */
public interface Goal {
    /** Hears nothing, and is never met. */
    Goal NONE = new Goal() {
        @Override
        public void offer(Solution solution) {}

        @Override
        public boolean isMetBy(Solution solution) {
            return false;
        }
    };

    /** Hears each improvement. */
    void offer(Solution solution);

    /** Whether the search may end with this. */
    boolean isMetBy(Solution solution);
}
