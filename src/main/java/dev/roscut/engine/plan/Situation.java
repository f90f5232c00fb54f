package dev.roscut.engine.plan;

/**
 * The moment of planning.
 *
 * @param seconds since the call began
 * @param newProcess whether each stage must still be loaded and compiled
 * @param merging whether other solves have done the work, so that there is an answer without any search
 */
public record Situation(
        double seconds,
        boolean cuda,
        boolean newProcess,
        boolean lanesCompiled,
        boolean networksLoaded,
        boolean merging) {}
