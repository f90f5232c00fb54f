package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Graph;

/** The memory that a solve may take. A stage asks before it starts, for the problem that it will really work on. */
record Memory(Graph graph, Choices choices) {
    /** What is left for the stages. */
    double room() {
        return choices.limits().memoryBytes() - base();
    }

    boolean fits(double stageBytes) {
        return stageBytes <= room();
    }

    void check(double stageBytes) {
        choices.limits()
                .checkMemory(
                        "solving " + graph.nodes() + " nodes and " + graph.edges() + " edges with "
                                + Names.of(choices.method()),
                        base() + stageBytes);
    }

    /** The graph, its reduced copy, and the result. */
    private double base() {
        return 70.0 * graph.nodes() + 110.0 * graph.edges() + Alternatives.bytes(graph, choices);
    }
}
