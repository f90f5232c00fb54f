package dev.roscut.engine.plan;

/**
 * The moment of planning.
 *
 * @param seconds since the call began
 * @param merging whether other solves have done the work, so that there is an answer without any search
 */
public record Situation(double seconds, boolean cuda, StartUp startUp, boolean merging) {}
