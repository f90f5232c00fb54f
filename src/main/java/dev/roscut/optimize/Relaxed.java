package dev.roscut.optimize;

/** What optimizing the relaxation gave, and how many steps that took. */
public record Relaxed(Probabilities probabilities, int steps) {}
