package dev.roscut.testing;

import dev.roscut.engine.option.Instance;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Options;
import dev.roscut.solve.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A small planning problem in plain terms, and its answers by enumeration. It shares no logic with the solver. Node u
 * has the id u + 1.
 *
 * @param names the parts' numbers on the line; empty for 0 to k - 1
 * @param least with {@code most}, each part's limits
 * @param open whether k is left open, and so is the number of nodes
 */
public record PlainPlan(
        Adjacency graph,
        int k,
        List<Integer> names,
        int[] pins,
        int[] sizes,
        int[] least,
        int[] most,
        boolean balanced,
        boolean open,
        List<Rule> rules) {
    /** What a partition that keeps the pins comes to. */
    public record Value(int[] labels, boolean keepsSizes, int brokenHard, double cut, double penalty) {
        public boolean feasible() {
            return keepsSizes && brokenHard == 0;
        }

        public double net() {
            return cut - penalty;
        }
    }

    public static PlainPlan random(SplittableRandom random) {
        boolean open = random.nextInt(6) == 0;
        int nodes = open ? random.nextInt(3, 6) : random.nextInt(3, 8);
        int k = open ? nodes : random.nextInt(2, nodes > 6 ? 4 : 5);
        Oracle.Kind kind = Oracle.Kind.ordinary(random);
        Adjacency graph =
                random.nextInt(8) == 0 ? new EdgeList(0).toAdjacency(nodes) : Oracle.graph(random, nodes, kind);
        List<Integer> names = open || random.nextBoolean()
                ? List.of()
                : random.ints(-2, 7).distinct().limit(k).boxed().toList();
        int[] sizes = random.nextBoolean()
                ? random.ints(nodes, 0, 4).toArray()
                : random.ints(nodes, 1, 2).toArray();
        int total = Arrays.stream(sizes).sum();
        int style = random.nextInt(5);
        int[] least = new int[k];
        int[] most = new int[k];
        int cap = (total + k - 1) / k + random.nextInt(3);
        Arrays.setAll(
                most,
                part -> style == 0 || style == 1 ? total : style == 2 || open ? cap : cap + random.nextInt(-1, 2));
        Arrays.setAll(least, part -> style == 4 && !open ? random.nextInt(1 + total / k) : 0);
        Arrays.setAll(most, part -> Math.max(0, most[part]));
        PlainPlan plan = new PlainPlan(
                graph,
                k,
                names,
                Pinned.share(graph, k, random.nextInt(3) == 0 ? 0.25 : 0, random)
                        .pins(),
                sizes,
                least,
                most,
                style == 1 && !open,
                open,
                new ArrayList<>());
        double hardShare = random.nextDouble();
        for (int count = random.nextInt(nodes + 3); count > 0; count--) {
            Rule rule = plan.randomRule(random);
            plan.rules.add(random.nextDouble() < hardShare ? rule : rule.withPenalty(Math.abs(kind.draw(random))));
        }
        return plan;
    }

    public Options on(Options base) {
        Options options = open ? base.autoK() : names.isEmpty() ? base.k(k) : base.partNames(names);
        Map<Integer, Integer> fixed = new HashMap<>();
        Map<Integer, Integer> nodeSizes = new HashMap<>();
        for (int node = 0; node < pins.length; node++) {
            nodeSizes.put(node + 1, sizes[node]);
            if (pins[node] != Problem.FREE) {
                fixed.put(node + 1, name(pins[node]));
            }
        }
        options = open
                ? options.maxSize(most[0])
                : options.minSize(least).maxSize(most).balanced(balanced);
        return options.rules(rules).fixed(fixed).nodeSizes(nodeSizes);
    }

    /** Nothing where the solver refuses it. */
    public Optional<Instance> instance() {
        try {
            return Optional.of(
                    Instance.of(Graph.of(graph), on(Options.defaults()).choices()));
        } catch (InputException refused) {
            return Optional.empty();
        }
    }

    /** All partitions that keep the pins and the sizes: the fewest broken hard rules first, and then the best. */
    public List<Value> ranked() {
        List<Value> all = new ArrayList<>();
        Oracle.forEachPartition(k, pins, labels -> all.add(valueOf(labels.clone())));
        return all.stream()
                .filter(Value::keepsSizes)
                .sorted(Comparator.comparingInt(Value::brokenHard).thenComparingDouble(value -> -value.net()))
                .toList();
    }

    public Value valueOf(int[] labels) {
        int[] loads = new int[k];
        IntStream.range(0, labels.length).forEach(node -> loads[labels[node]] += sizes[node]);
        IntSummaryStatistics range = Arrays.stream(loads).summaryStatistics();
        boolean keepsSizes =
                IntStream.range(0, k).allMatch(part -> loads[part] >= least[part] && loads[part] <= most[part])
                        && (!balanced
                                || range.getMax() - range.getMin()
                                        <= Arrays.stream(sizes).max().orElseThrow());
        List<Rule> broken = rules.stream().filter(rule -> !holds(rule, labels)).toList();
        return new Value(
                labels,
                keepsSizes,
                (int) broken.stream().filter(rule -> rule.penalty().isEmpty()).count(),
                Oracle.cut(graph, labels),
                broken.stream().mapToDouble(rule -> rule.penalty().orElse(0)).sum());
    }

    public boolean holds(Rule rule, int[] labels) {
        int own = name(labels[(Integer) rule.node() - 1]);
        return switch (rule.kind()) {
            case "in" -> rule.target().contains(own);
            case "not-in" -> !rule.target().contains(own);
            case "together" -> own == name(labels[(Integer) rule.target().get(0) - 1]);
            default ->
                Math.abs(own - name(labels[(Integer) rule.target().get(0) - 1]))
                        >= rule.distance().orElse(1);
        };
    }

    public int[] labels(List<List<Object>> parts) {
        int[] labels = new int[pins.length];
        IntStream.range(0, parts.size())
                .forEach(part -> parts.get(part).forEach(id -> labels[((Long) id).intValue() - 1] = part));
        return labels;
    }

    private int name(int part) {
        return names.isEmpty() ? part : names.get(part);
    }

    private Rule randomRule(SplittableRandom random) {
        int[] ends = random.ints(1, pins.length + 1).distinct().limit(2).toArray();
        List<Integer> parts =
                random.ints(random.nextInt(1, k), 0, k).mapToObj(this::name).toList();
        return switch (random.nextInt(open ? 3 : 6)) {
            case 0 -> Rule.together(ends[0], ends[1]);
            case 1, 2 -> Rule.apart(ends[0], ends[1]);
            case 3 -> Rule.apart(ends[0], ends[1], random.nextInt(1, 4));
            case 4 -> Rule.in(ends[0], parts);
            default -> Rule.notIn(ends[0], parts);
        };
    }
}
