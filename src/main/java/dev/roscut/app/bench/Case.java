package dev.roscut.app.bench;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * One row of a benchmark.
 *
 * @param reference the cut to compare with; NaN where there is none
 * @param graph the graph for each run
 */
public record Case(String name, int k, double reference, IntFunction<Graph> graph) {
    public Case changed(UnaryOperator<Adjacency> change) {
        return new Case(
                name,
                k,
                reference,
                run -> Graph.of(change.apply(graph.apply(run).adjacency())));
    }
}
