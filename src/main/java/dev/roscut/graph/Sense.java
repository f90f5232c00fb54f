package dev.roscut.graph;

/** Which way a model's objective is to go. */
@Api
public enum Sense {
    MIN,
    MAX
}
