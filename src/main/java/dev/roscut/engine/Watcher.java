package dev.roscut.engine;

import dev.roscut.engine.result.Outcome;
import java.util.function.Supplier;

/** Whoever asked for a solve: its clock, its wish to cancel, and its ear for progress. */
public interface Watcher {
    /** The time since the call began. */
    double seconds();

    boolean isCancelled();

    /** Called by one thread at a time. The outcome takes a pass over the graph, and any thread may ask for it later. */
    void report(String stage, double cut, double bound, Supplier<Outcome> bestSoFar);
}
