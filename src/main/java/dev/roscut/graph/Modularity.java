package dev.roscut.graph;

import java.util.stream.IntStream;

/**
 * Newman and Girvan's modularity (2004), with a resolution r: for each part, its share of the weight, less r times the square of its
 * share of the degrees. One less that, times the total weight, is the weight between the parts plus {@link Squares} of their degrees.
 */
public final class Modularity {
    private Modularity() {}

    /** The graph, marked as one whose communities are wanted. */
    public static Graph checked(Graph graph, boolean negated) {
        if (graph.model().isPresent() || negated || graph.isNegated()) {
            throw new InputException(
                    "modularity is for a graph whose positive weights mean together, and goes with no model and no negate");
        }
        graph.adjacency().forEachEdge((u, v, weight) -> {
            if (weight < 0) {
                throw new InputException(
                        "modularity needs positive weights, but %s-%s has %s; for a signed network, say --negate -k auto",
                        InputException.quote(graph.ids().get(u)),
                        InputException.quote(graph.ids().get(v)),
                        weight);
            }
        });
        if (!(graph.totalWeight() > 1e-100 && graph.totalWeight() < 1e100)) {
            throw new InputException(
                    "modularity needs a total weight between 1e-100 and 1e100, and this graph has %s",
                    graph.totalWeight());
        }
        return graph.seekingCommunities(true);
    }

    public static Squares squares(Graph graph, double resolution) {
        double[] degrees = IntStream.range(0, graph.nodes())
                .mapToDouble(graph.adjacency()::strength)
                .toArray();
        return new Squares(degrees, resolution / (4 * graph.totalWeight()), new double[0]);
    }
}
