package dev.roscut.engine.option;

import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.InputException;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import dev.roscut.support.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What each unit of a positive weight costs when the edge's ends are 0, 1, 2 and more parts apart. Beyond the list it costs nothing.
 *
 * @param costs {@link Rules#HARD} for a distance that is forbidden; those come first
 */
public record DistanceCosts(List<Double> costs) {
    private static final int BYTES_PER_RULE = 200;

    /** Numbers and the word hard, between commas or as a JSON list. */
    static DistanceCosts parse(String text, String option, Limits limits) {
        String[] words = text.replaceAll("[\\[\\]\"]", "").split(",", limits.k() + 1);
        limits.checkParts(words.length);
        List<Double> costs = new ArrayList<>();
        for (String word : words) {
            double cost = word.strip().equalsIgnoreCase("hard") ? Rules.HARD : Numbers.parse(word.strip());
            if (!(cost >= 0)) {
                throw new InputException(
                        "%s must be numbers from 0 or hard, as in hard,16,8,4,2,1, not %s",
                        option, InputException.quote(word));
            }
            if (cost == Rules.HARD && !costs.isEmpty() && costs.get(costs.size() - 1) != Rules.HARD) {
                throw new InputException(
                        "%s cannot have hard after a number: a distance can be forbidden only with all smaller ones",
                        option);
            }
            costs.add(cost);
        }
        return new DistanceCosts(List.copyOf(costs));
    }

    /** As a JSON list. */
    String print() {
        return costs.stream()
                .map(cost -> cost == Rules.HARD ? "\"hard\"" : Numbers.print(cost))
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** The edges with what they cost within one part. One that may not be there has a rule instead. */
    Adjacency edges(Adjacency graph) {
        ProblemDraft draft = new ProblemDraft(graph.nodes(), 2, graph.edges());
        graph.forEachEdge(
                (u, v, weight) -> draft.add(u, v, weight < 0 ? weight : forbidden() > 0 ? 0 : weight * costs.get(0)));
        return draft.finish().graph();
    }

    /** Adds the rules that say the rest. */
    void addRules(Adjacency graph, RulesDraft draft, Limits limits) {
        limits.checkMemory("distanceCosts", (double) BYTES_PER_RULE * graph.edges() * costs.size());
        int forbidden = forbidden();
        graph.forEachEdge((u, v, weight) -> {
            if (weight > 0 && forbidden > 0) {
                draft.pair(u, v, forbidden, Rules.HARD);
            }
            for (int gap = Math.max(1, forbidden); gap < costs.size(); gap++) {
                if (weight * costs.get(gap) == Rules.HARD) {
                    throw new InputException(
                            "a weight times a distance cost is more than a double can hold; scale them down");
                }
                if (weight * costs.get(gap) > 0) {
                    draft.pair(u, v, Rules.notAt(gap), weight * costs.get(gap));
                }
            }
        });
    }

    private int forbidden() {
        return costs.lastIndexOf(Rules.HARD) + 1;
    }
}
