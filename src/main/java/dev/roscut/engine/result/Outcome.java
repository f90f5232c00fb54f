package dev.roscut.engine.result;

import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Graph;
import dev.roscut.graph.NodeIds;
import dev.roscut.graph.Sizes;
import dev.roscut.solve.BoundBy;
import dev.roscut.solve.Device;
import dev.roscut.solve.Result;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A partition of a user's graph, how good it is, and how it came about. For a model, every cut in here is a {@link
 * Graph#merit}, and {@link Graph#shown} gives the objective.
 *
 * @param labels each node's part, by the node's place in the graph
 */
public record Outcome(
        Graph graph,
        Choices choices,
        int[] labels,
        double cut,
        Bound bound,
        List<Alternative> alternatives,
        Course course) {
    /** A stage that ran. */
    public record StageRun(String name, double cut, double seconds, OptionalInt steps) {}

    /** How the solve went. */
    public record Course(
            Result.Stop stoppedBy, double seconds, Device device, List<StageRun> stages, List<String> warnings) {}

    /** No cut is above the value. */
    public record Bound(double value, BoundBy by) {
        public static final Bound NONE = new Bound(Double.POSITIVE_INFINITY, BoundBy.WEIGHTS);

        /** Nothing if only the cut is zero, or the quotient is too large for a double. */
        public OptionalDouble gapFrom(double cut) {
            double gap = value == cut ? 0 : (value - cut) / Math.abs(cut);
            return Double.isFinite(gap) ? OptionalDouble.of(gap) : OptionalDouble.empty();
        }
    }

    /** An answer after the best. */
    public record Alternative(int[] labels, double cut) {}

    private static final class Ids extends AbstractList<Object> {
        private final NodeIds ids;
        private final int[] nodes;

        Ids(NodeIds ids, int[] nodes) {
            this.ids = ids;
            this.nodes = nodes;
        }

        @Override
        public Object get(int index) {
            return ids.get(nodes[index]);
        }

        @Override
        public int size() {
            return nodes.length;
        }
    }

    /** One list of ids for each of k parts. They are views, since ten million boxed ids would outweigh the graph. */
    public static List<List<Object>> parts(Graph graph, int[] labels, int k) {
        int[] counts = Sizes.ANY.count(labels, k);
        int[][] members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int node = labels.length - 1; node >= 0; node--) {
            members[labels[node]][--counts[labels[node]]] = node;
        }
        return Arrays.stream(members)
                .<List<Object>>map(nodes -> new Ids(graph.ids(), nodes))
                .toList();
    }

    public int k(int[] partition) {
        return choices.isAutoK() ? Arrays.stream(partition).max().orElse(0) + 1 : choices.k();
    }

    public List<List<Object>> parts(int[] partition) {
        return parts(graph, partition, k(partition));
    }

    /** Each variable's value, or each node's part. */
    public Map<Object, Integer> values(int[] partition) {
        Map<Object, Integer> values = new LinkedHashMap<>();
        for (int node = 0; node < partition.length; node++) {
            values.put(graph.ids().get(node), graph.value(partition[node]));
        }
        return values;
    }

    public OptionalDouble gap() {
        return bound.gapFrom(cut);
    }

    public boolean optimal() {
        return course.stoppedBy == Result.Stop.OPTIMAL;
    }
}
