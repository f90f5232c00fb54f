package dev.roscut.format.graphs;

import java.util.List;

/**
 * Something that speaks against one reading of a table.
 *
 * @param warning what the user is told if that reading wins all the same; empty for nothing
 */
record Doubt(int weight, String warning) {
    static int sum(List<Doubt> doubts) {
        return doubts.stream().mapToInt(Doubt::weight).sum();
    }
}
