package dev.roscut.app.report;

import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Graph;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * An edge that an answer does not give its way.
 *
 * @param weight with the sign that the user wrote
 */
public record CostlyEdge(Object one, Object other, double weight, boolean together) {
    /** The heaviest first. A model has none, and nor have communities. */
    public static List<CostlyEdge> of(Outcome outcome, int most) {
        Graph graph = outcome.graph();
        int[] labels = outcome.labels();
        Comparator<CostlyEdge> lightestFirst = Comparator.comparingDouble(edge -> Math.abs(edge.weight));
        PriorityQueue<CostlyEdge> heaviest = new PriorityQueue<>(lightestFirst);
        if (graph.model().isEmpty() && !graph.seeksCommunities()) {
            graph.adjacency().forEachEdge((u, v, weight) -> {
                double cost = labels[u] == labels[v] ? weight : -weight;
                if (cost > (heaviest.size() < most ? 0 : Math.abs(heaviest.element().weight))) {
                    heaviest.add(new CostlyEdge(
                            graph.ids().get(u),
                            graph.ids().get(v),
                            graph.isNegated() ? -weight : weight,
                            labels[u] == labels[v]));
                }
                if (heaviest.size() > most) {
                    heaviest.remove();
                }
            });
        }
        return heaviest.stream().sorted(lightestFirst.reversed()).toList();
    }

    public String state() {
        return together ? "together" : "apart";
    }
}
