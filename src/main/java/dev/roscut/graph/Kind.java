package dev.roscut.graph;

/** What an input's numbers mean. */
public enum Kind {
    MAXCUT,
    /** Variables are 0 or 1. */
    QUBO,
    /** Variables are -1 or +1. */
    ISING,
    /** A graph whose communities are wanted. */
    MODULARITY;

    public boolean isModel() {
        return this == QUBO || this == ISING;
    }
}
