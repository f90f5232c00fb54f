package dev.roscut.engine.result;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Graph;
import dev.roscut.graph.NodeIds;
import dev.roscut.graph.Sizes;
import dev.roscut.solve.BoundBy;
import dev.roscut.solve.Device;
import dev.roscut.solve.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A partition of a user's graph, how good it is, and how it came about. The maximand is {@link Instance#maximand}; for
 * a model, {@link Graph#shown} turns it into the objective.
 *
 * @param labels each node's part, by the node's place in the graph
 */
public record Outcome(
        Instance instance,
        Choices choices,
        int[] labels,
        Appraisal appraisal,
        Bound bound,
        List<Alternative> alternatives,
        Course course) {
    /** A stage that ran. */
    public record StageRun(String name, double cut, double seconds, OptionalInt steps) {}

    /** How the solve went. */
    public record Course(
            Result.Stop stoppedBy,
            double seconds,
            Device device,
            List<StageRun> stages,
            List<String> plan,
            List<String> warnings,
            boolean unfinished) {}

    /** No feasible maximand is above the value. */
    public record Bound(double value, BoundBy by) {
        public static final Bound NONE = new Bound(Double.POSITIVE_INFINITY, BoundBy.WEIGHTS);

        /** Nothing if only the cut is zero, or the quotient is too large for a double. */
        public OptionalDouble gapFrom(double cut) {
            double gap = value == cut ? 0 : (value - cut) / Math.abs(cut);
            return Double.isFinite(gap) ? OptionalDouble.of(gap) : OptionalDouble.empty();
        }
    }

    /** An answer after the best. */
    public record Alternative(int[] labels, double maximand) {}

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
        int[] counts = Sizes.ANY.loads(labels, k);
        int[][] members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int node = labels.length - 1; node >= 0; node--) {
            members[labels[node]][--counts[labels[node]]] = node;
        }
        return Arrays.stream(members)
                .<List<Object>>map(nodes -> new Ids(graph.ids(), nodes))
                .toList();
    }

    /** How many parts a result shows. */
    public static int k(Choices choices, int[] partition) {
        return choices.isAutoK() ? Arrays.stream(partition).max().orElse(0) + 1 : choices.k();
    }

    public Graph graph() {
        return instance.graph();
    }

    public double maximand() {
        return appraisal.maximand();
    }

    /** Another answer's objective in the figure that people are shown, which for a timetable is its cost. */
    public double figureOf(double objective) {
        return instance.spaces() ? appraisal.cost() + (maximand() - objective) : objective;
    }

    /** No feasible partition of a graph has a higher cut less penalty. */
    public double cutBound() {
        return graph().seeksCommunities() ? graph().totalWeight() : bound.value;
    }

    /** No feasible partition of a graph costs less. Unless all is whole, the differences are allowed their rounding. */
    public double costBound() {
        double cost = appraisal.cost();
        if (optimal() || graph().seeksCommunities()) {
            return graph().seeksCommunities() ? 0 : cost;
        }
        boolean whole = DoubleStream.of(cost, bound.value, appraisal.cut(), appraisal.penalty())
                .allMatch(value -> value == Math.rint(value) && Math.abs(value) < 0x1p50);
        double rounding = whole ? 0 : 8 * Math.ulp(cost + Math.abs(bound.value) + Math.abs(appraisal.cut()));
        return Math.max(0, cost - (bound.value - maximand()) - rounding);
    }

    /** The rows of a partition file, the header first. */
    public Stream<List<Object>> rows() {
        return PartitionFiles.rows(graph(), labels, instance.partNames());
    }

    public List<List<Object>> parts(int[] partition) {
        return parts(graph(), partition, k(choices, partition));
    }

    /** Each variable's value, or each node's part. */
    public Map<Object, Integer> values(int[] partition) {
        Map<Object, Integer> values = new LinkedHashMap<>();
        for (int node = 0; node < partition.length; node++) {
            values.put(graph().ids().get(node), graph().value(partition[node]));
        }
        return values;
    }

    public OptionalDouble gap() {
        return bound.gapFrom(maximand());
    }

    /** The gap as people are shown it everywhere: in percent, rounded up to two digits. */
    public String gapText() {
        return gap().isEmpty()
                ? "unknown"
                : Numbers.print(BigDecimal.valueOf(gap().getAsDouble())
                                .movePointRight(2)
                                .round(new MathContext(2, RoundingMode.CEILING))
                                .doubleValue())
                        + "%";
    }

    public boolean optimal() {
        return course.stoppedBy == Result.Stop.OPTIMAL;
    }
}
