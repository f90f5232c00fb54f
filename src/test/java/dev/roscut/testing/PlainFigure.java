package dev.roscut.testing;

import dev.roscut.graph.Graph;
import dev.roscut.graph.Model;
import dev.roscut.graph.Sense;
import dev.roscut.graph.Sizes;
import dev.roscut.solve.Options;
import dev.roscut.solve.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A small problem, and its figure worked out straight from the definition, for holding a solve against enumeration.
 *
 * @param value of a partition, the higher the better; NaN if it is not feasible
 */
public record PlainFigure(Graph graph, Options options, int k, ToDoubleFunction<int[]> value) {
    /** The cut less the penalty is the positive weight less the cost. */
    public static PlainFigure timetable(SplittableRandom random) {
        int nodes = random.nextInt(3, 7);
        int k = random.nextInt(2, 6);
        double[][] weights = weights(nodes, -1, random);
        double[] costs = random.ints(random.nextInt(1, 5), 0, 9)
                .mapToDouble(cost -> cost / 2.0)
                .toArray();
        Arrays.fill(costs, 0, Math.min(costs.length, random.nextInt(5) / 2), Double.POSITIVE_INFINITY);
        int[] places = random.ints(0, k + 2).distinct().limit(k).toArray();
        int pin = random.nextInt(-k, k);
        Options options = Options.defaults()
                .partNames(Arrays.stream(places).boxed().toList())
                .distanceCosts(costs);
        return new PlainFigure(graph(weights), pin < 0 ? options : options.fixed(Map.of(0, places[pin])), k, labels -> {
            double value = 0;
            for (int u = 0; u < nodes; u++) {
                for (int v = 0; v < u; v++) {
                    int gap = Math.abs(places[labels[u]] - places[labels[v]]);
                    double weight = weights[u][v];
                    value += weight <= 0
                            ? (gap > 0 ? weight : 0)
                            : weight - (gap < costs.length ? weight * costs[gap] : 0);
                }
            }
            return Double.isInfinite(value) || (pin >= 0 && labels[0] != pin) ? Double.NaN : value;
        });
    }

    public static PlainFigure communities(SplittableRandom random) {
        int nodes = random.nextInt(3, 7);
        int k = random.nextBoolean() ? nodes : random.nextInt(2, 4);
        double[][] weights = weights(nodes, 0, random);
        double resolution = random.nextInt(1, 9) / 3.0;
        int most = random.nextInt((nodes + k - 1) / k + 1, 2 * nodes);
        boolean apart = random.nextInt(3) == 0;
        boolean together = random.nextInt(3) == 0;
        boolean pinned = random.nextInt(3) == 0;
        Options options = Options.defaults().communities(resolution);
        options = k == nodes ? options : options.k(k);
        options = most >= nodes ? options : options.maxSize(most);
        options = apart ? options.rules(List.of(Rule.apart(0, 1))) : options;
        options = together ? options.rules(List.of(Rule.together(1, 2))) : options;
        double[] degrees = Arrays.stream(weights)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double twice = Arrays.stream(degrees).sum();
        return new PlainFigure(graph(weights), pinned ? options.fixed(Map.of(0, 1)) : options, k, labels -> {
            double sum = 0;
            for (int u = 0; u < nodes; u++) {
                for (int v = 0; v < nodes; v++) {
                    sum += labels[u] == labels[v] ? weights[u][v] - resolution * degrees[u] * degrees[v] / twice : 0;
                }
            }
            boolean broken = (apart && labels[0] == labels[1])
                    || (together && labels[1] != labels[2])
                    || (pinned && labels[0] != 1)
                    || Arrays.stream(Sizes.ANY.loads(labels, nodes + k)).anyMatch(load -> load > most);
            return broken ? Double.NaN : sum / twice;
        });
    }

    /** The last three variables may be slack bits of the first constraint. The coefficients are tenths, which doubles do not hold exactly. */
    public static PlainFigure constrained(SplittableRandom random) {
        int nodes = random.nextInt(5, 11);
        boolean spins = random.nextInt(3) == 0;
        int sign = random.nextBoolean() ? 1 : -1;
        int free = random.nextBoolean() ? nodes : nodes - 3;
        double[][] terms = new double[nodes][nodes];
        Model.Builder model = (spins ? Model.ising() : Model.qubo()).sense(sign > 0 ? Sense.MAX : Sense.MIN);
        for (int u = 0, rate = random.nextInt(-1, 2); u < nodes; u++) {
            for (int v = u < free ? 0 : u; v <= u; v++) {
                terms[u][v] = u < free ? random.nextInt(-9, 10) : rate << (u - free);
                model.term(u, v, terms[u][v]);
            }
        }
        List<ToDoubleFunction<int[]>> penalties = new ArrayList<>();
        for (int row = random.nextInt(1, 5); row > 0; row--) {
            penalties.add(constrain(model, nodes, penalties.isEmpty() ? free : -free, spins, random));
        }
        int pin = random.nextInt(-4, 2);
        Options options = pin < 0 ? Options.defaults() : Options.defaults().fixed(Map.of(0, spins ? 2 * pin - 1 : pin));
        return new PlainFigure(model.build().graph(), options, 2, labels -> {
            int[] values = Arrays.stream(labels)
                    .map(label -> spins ? 2 * label - 1 : label)
                    .toArray();
            double value = -penalties.stream()
                    .mapToDouble(penalty -> penalty.applyAsDouble(values))
                    .sum();
            for (int u = 0; u < nodes; u++) {
                for (int v = 0; v <= u; v++) {
                    value += sign * terms[u][v] * values[u] * (u == v ? 1 : values[v]);
                }
            }
            return Double.isInfinite(value) || (pin >= 0 && labels[0] != pin) ? Double.NaN : value;
        });
    }

    /** The values of all feasible partitions, the best first. */
    public double[] ranked() {
        int nodes = graph.nodes();
        return IntStream.range(0, (int) Math.pow(k, nodes))
                .mapToDouble(code -> -value.applyAsDouble(IntStream.range(0, nodes)
                        .map(node -> code / (int) Math.pow(k, node) % k)
                        .toArray()))
                .filter(each -> !Double.isNaN(each))
                .sorted()
                .map(each -> -each)
                .toArray();
    }

    /** With {@code free} below zero, the constraint is about so many variables and has no slack. */
    private static ToDoubleFunction<int[]> constrain(
            Model.Builder model, int nodes, int free, boolean spins, SplittableRandom random) {
        boolean slack = free > 0 && free < nodes;
        boolean oneHot = !slack && !spins && random.nextInt(3) == 0;
        int[] tenths = new int[nodes];
        Arrays.setAll(
                tenths,
                at -> at >= Math.abs(free)
                        ? (slack ? 1 << (at - free) : 0)
                        : oneHot ? 10 * random.nextInt(2) : random.nextInt(-3, 7));
        int least = oneHot ? 10 : random.nextInt(-4, 9);
        int most = oneHot || slack ? least : least + random.nextInt(12);
        boolean open = !oneHot && !slack && random.nextBoolean();
        double penalty = !slack && random.nextInt(3) == 0 ? random.nextInt(60) : Double.POSITIVE_INFINITY;
        Map<Integer, Double> coefficients = new LinkedHashMap<>();
        IntStream.range(0, nodes).forEach(at -> coefficients.put(at, tenths[at] / 10.0));
        model.constraint("", coefficients, open ? Double.NEGATIVE_INFINITY : least / 10.0, most / 10.0, penalty);
        return values -> {
            int sum =
                    IntStream.range(0, nodes).map(at -> tenths[at] * values[at]).sum();
            int excess = Math.max(sum - most, open ? 0 : least - sum);
            return excess > 0 ? penalty * excess / 10 : 0;
        };
    }

    private static double[][] weights(int nodes, int least, SplittableRandom random) {
        double[][] weights = new double[nodes][nodes];
        for (int u = 0; u < nodes; u++) {
            for (int v = 0; v < u; v++) {
                weights[u][v] = u == 1 || random.nextBoolean() ? random.nextInt(u == 1 ? 1 : least, 6) : 0;
                weights[v][u] = weights[u][v];
            }
        }
        return weights;
    }

    private static Graph graph(double[][] weights) {
        Graph.Builder graph = Graph.builder();
        for (int u = 0; u < weights.length; u++) {
            graph.node(u);
            for (int v = 0; v < u; v++) {
                if (weights[u][v] != 0) {
                    graph.edge(u, v, weights[u][v]);
                }
            }
        }
        return graph.build();
    }
}
