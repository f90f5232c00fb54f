package dev.roscut.result;

import dev.roscut.graph.Graph;
import dev.roscut.option.Choices;
import dev.roscut.solve.Device;
import dev.roscut.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A partition of a user's graph, how good it is, and how it came about.
 *
 * @param labels each node's part, by the node's place in the graph
 */
public record Outcome(Graph graph, Choices choices, int[] labels, double cut, double upperBound, Course course) {
    /** A stage that ran. */
    public record StageRun(String name, double cut, double seconds, OptionalInt steps) {}

    /** How the solve went. */
    public record Course(
            Result.Stop stoppedBy, double seconds, Device device, List<StageRun> stages, List<String> warnings) {}

    /** One list of ids for each of k parts. */
    public static List<List<Object>> parts(Graph graph, int[] labels, int k) {
        List<List<Object>> parts = new ArrayList<>();
        for (int part = 0; part < k; part++) {
            parts.add(new ArrayList<>());
        }
        for (int node = 0; node < labels.length; node++) {
            parts.get(labels[node]).add(graph.ids().get(node));
        }
        return parts;
    }

    public List<List<Object>> parts() {
        return parts(graph, labels, choices.k());
    }

    public boolean optimal() {
        return course.stoppedBy == Result.Stop.OPTIMAL;
    }
}
