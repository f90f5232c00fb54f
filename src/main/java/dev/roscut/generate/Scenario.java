package dev.roscut.generate;

import java.util.ArrayList;
import java.util.List;

/**
 * A generated planning problem, as the rows of its files. Each table starts with its header.
 *
 * @param sizes only a header where all nodes have the size 1
 */
public record Scenario(List<List<Object>> edges, List<List<Object>> rules, List<List<Object>> sizes) {
    static Scenario empty() {
        return new Scenario(
                new ArrayList<>(List.of(List.of("source", "target", "weight"))),
                new ArrayList<>(List.of(List.of("rule", "node", "target", "distance", "penalty"))),
                new ArrayList<>(List.of(List.of("node", "size"))));
    }
}
