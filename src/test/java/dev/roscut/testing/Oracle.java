package dev.roscut.testing;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Small random problems, and their answers by enumeration. It shares no logic with the solver. */
public final class Oracle {
    /** How a random problem's edges are weighted. */
    public enum Kind {
        UNIT,
        SIGNED,
        WHOLE,
        DECIMAL,
        REAL,
        WIDE,
        /** Small whole weights among a few of 1e16, where sums of doubles lose the small ones. */
        EXTREME;

        public double draw(SplittableRandom random) {
            double sign = random.nextBoolean() ? 1 : -1;
            return switch (this) {
                case UNIT -> 1;
                case SIGNED -> sign;
                case WHOLE -> sign * random.nextInt(1, 9);
                case DECIMAL -> sign * random.nextInt(1, 10) / 10;
                case REAL -> random.nextDouble(-1, 1);
                case WIDE -> sign * Math.pow(10, random.nextDouble(-3, 3));
                case EXTREME ->
                    random.nextInt(4) == 0 ? (random.nextInt(4) == 0 ? 1e16 : -1e16) : sign * random.nextInt(1, 9);
            };
        }

        /** Any but the extreme. */
        public static Kind ordinary(SplittableRandom random) {
            return values()[random.nextInt(EXTREME.ordinal())];
        }
    }

    private Oracle() {}

    /** Sparse or dense. */
    public static Adjacency graph(SplittableRandom random, int nodes, Kind kind) {
        double density = Math.min(1, random.nextDouble(1.5, 9) / nodes);
        EdgeList edges = new EdgeList(0);
        for (int u = 0; u < nodes; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < density) {
                    edges.add(u, v, kind.draw(random));
                }
            }
        }
        return edges.toAdjacency(nodes);
    }

    public static Problem problem(SplittableRandom random, int nodes, int k, boolean fields) {
        Kind kind = Kind.ordinary(random);
        return withFields(graph(random, nodes, kind), k, fields ? nodes : 0, kind, random);
    }

    public static Problem withFields(Adjacency graph, int k, int count, Kind kind, SplittableRandom random) {
        ProblemDraft draft = new ProblemDraft(graph.nodes(), k, 0);
        graph.forEachEdge(draft::add);
        for (int field = 0; field < count; field++) {
            draft.add(random.nextInt(graph.nodes()), graph.nodes() + random.nextInt(k), kind.draw(random));
        }
        return draft.finish();
    }

    /** As many nodes as can be enumerated quickly. */
    public static int mostNodes(int k) {
        return new int[] {12, 8, 7, 6}[k - 2];
    }

    public static Problem smallProblem(SplittableRandom random) {
        int k = random.nextInt(2, 6);
        return problem(random, random.nextInt(2, mostNodes(k) + 1), k, random.nextBoolean());
    }

    public static double cut(Adjacency graph, int[] labels) {
        return value(Problem.of(graph, 2), labels);
    }

    /** The cut, with each field counted as an edge to a node in its part. */
    public static double value(Problem problem, int[] labels) {
        double[] sum = {0};
        forEachCutTerm(problem, labels, weight -> sum[0] += weight);
        return sum[0];
    }

    /** The same without any rounding, for weights that are multiples of 2^-60 or so. */
    public static BigDecimal exactValue(Problem problem, int[] labels) {
        BigDecimal[] sum = {BigDecimal.ZERO};
        forEachCutTerm(problem, labels, weight -> sum[0] = sum[0].add(new BigDecimal(weight)));
        return sum[0];
    }

    public static double optimum(Problem problem) {
        return value(problem, best(problem, Problem.noPins(problem.nodes())));
    }

    /** Doubles find the contenders, and exact sums decide between them. */
    public static int[] best(Problem problem, int[] pins) {
        int[][] best = new int[1][];
        double[] value = {Double.NEGATIVE_INFINITY};
        double blur = 1e-13 * problem.largestWeight();
        forEachPartition(problem.k(), pins, labels -> {
            double other = value(problem, labels);
            if (other > value[0] + blur
                    || (other > value[0] - blur
                            && blur > 1e-3 * problem.smallestWeight()
                            && exactValue(problem, labels).compareTo(exactValue(problem, best[0])) > 0)) {
                value[0] = other;
                best[0] = labels.clone();
            }
        });
        return best[0];
    }

    public static void forEachPartition(Problem problem, Consumer<int[]> action) {
        forEachPartition(problem.k(), Problem.noPins(problem.nodes()), action);
    }

    public static void forEachPartition(int k, int[] pins, Consumer<int[]> action) {
        extend(k, pins, new int[pins.length], 0, action);
    }

    /** How far two sums over the graph's weights may differ by rounding. */
    public static double rounding(Problem problem) {
        return 1e-11 * problem.largestWeight();
    }

    private static void forEachCutTerm(Problem problem, int[] labels, DoubleConsumer action) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        for (int u = 0; u < graph.nodes(); u++) {
            for (int at = graph.starts()[u]; at < graph.starts()[u + 1]; at++) {
                if (graph.neighbours()[at] > u && labels[u] != labels[graph.neighbours()[at]]) {
                    action.accept(graph.weights()[at]);
                }
            }
            for (int at = fields.from(u); at < fields.to(u); at++) {
                if (labels[u] != fields.parts()[at]) {
                    action.accept(fields.weights()[at]);
                }
            }
        }
    }

    private static void extend(int k, int[] pins, int[] labels, int node, Consumer<int[]> action) {
        if (node == labels.length) {
            action.accept(labels);
            return;
        }
        for (int part = 0; part < k; part++) {
            if (pins[node] == Problem.FREE || pins[node] == part) {
                labels[node] = part;
                extend(k, pins, labels, node + 1, action);
            }
        }
    }
}
