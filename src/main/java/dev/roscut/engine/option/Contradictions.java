package dev.roscut.engine.option;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses hard rules that plainly contradict each other, the pins or the sizes, and names their rows. It looks at each
 * cluster of nodes that must be together, and at each pair of clusters. What takes a search to find out is left to the
 * search.
 */
final class Contradictions {
    private static final int MOST_ROWS_NAMED = 12;

    private final Instance instance;
    private final Problem problem;
    private final Rules rules;
    private final int[] pins;
    private final DisjointSets clusters;

    /** By a cluster's root: the parts that are left to it, unless those are all. */
    private final Map<Integer, BitSet> allowed = new TreeMap<>();

    private Contradictions(Instance instance) {
        this.instance = instance;
        problem = instance.problem();
        rules = problem.rules();
        pins = problem.constraints().pins();
        clusters = new DisjointSets(problem.nodes());
    }

    static void check(Instance instance) {
        if (instance.problem().rules().any(instance.problem().rules()::isHard)) {
            new Contradictions(instance).check();
        }
    }

    private void check() {
        hard().filter(this::joins).forEach(rule -> clusters.join(rules.nodes()[rule], rules.targets()[rule]));
        for (int node = 0; node < pins.length; node++) {
            if (pins[node] != Problem.FREE) {
                BitSet part = new BitSet();
                part.set(pins[node]);
                restrict(node, part);
            }
        }
        hard().filter(rule -> !rules.isPair(rule)).forEach(rule -> restrict(rules.nodes()[rule], rules.set(rule)));
        Map<Integer, LongSummaryStatistics> spans = new HashMap<>();

        LongSummaryStatistics whole =
                IntStream.range(0, problem.k()).mapToLong(this::position).summaryStatistics();
        hard().filter(rule -> rules.distances()[rule] > 0)
                .forEach(rule -> checkApart(
                        rule,
                        root -> spans.computeIfAbsent(
                                root,
                                same -> Optional.ofNullable(allowed.get(root))
                                        .map(parts -> parts.stream()
                                                .mapToLong(this::position)
                                                .summaryStatistics())
                                        .orElse(whole))));
        if (problem.sizes().areLimited()) {
            checkSizes();
        }
    }

    private void restrict(int node, BitSet parts) {
        int root = clusters.root(node);
        BitSet left = allowed.computeIfAbsent(root, first -> (BitSet) parts.clone());
        left.and(parts);
        if (left.isEmpty()) {
            throw fault("no part is left for " + name(node), IntStream.empty(), each -> each == root);
        }
    }

    private void checkApart(int rule, IntFunction<LongSummaryStatistics> spanOf) {
        int node = rules.nodes()[rule];
        int other = rules.targets()[rule];
        int one = clusters.root(node);
        int two = clusters.root(other);
        if (one == two) {
            throw fault(
                    name(node) + " and " + name(other) + " must be both together and apart",
                    IntStream.concat(IntStream.of(rule), path(node, other)),
                    root -> false);
        }
        long furthest = Math.max(
                spanOf.apply(one).getMax() - spanOf.apply(two).getMin(),
                spanOf.apply(two).getMax() - spanOf.apply(one).getMin());
        if (furthest < rules.distances()[rule]) {
            String cause = furthest == 0
                    ? " must be apart, but have only one part left"
                    : " must be " + rules.distances()[rule] + " apart, but their parts are at most " + furthest
                            + " apart";
            throw fault(
                    name(node) + " and " + name(other) + cause,
                    IntStream.of(rule),
                    root -> (root == one || root == two) && allowed.containsKey(root));
        }
    }

    private void checkSizes() {
        Sizes sizes = problem.sizes();
        int[] loads = new int[problem.nodes()];
        IntStream.range(0, loads.length).forEach(node -> loads[clusters.root(node)] += sizes.of(node));
        int largest = Arrays.stream(sizes.most()).max().orElseThrow();
        long[] forced = new long[problem.k()];
        for (int node = 0; node < loads.length; node++) {
            int root = node;
            BitSet parts = allowed.get(root);
            int room = parts == null
                    ? largest
                    : parts.stream().map(part -> sizes.most()[part]).max().orElseThrow();
            if (loads[root] > room) {
                throw fault(
                        name(root) + " needs a part that holds " + loads[root] + ", but the largest for it holds "
                                + room,
                        IntStream.empty(),
                        each -> each == root);
            }
            if (parts != null && parts.cardinality() == 1) {
                int part = parts.nextSetBit(0);
                forced[part] += loads[root];
                if (forced[part] > sizes.most()[part]) {
                    throw fault(
                            "part " + instance.nameOf(part) + " must hold " + forced[part]
                                    + " or more, but may hold at most " + sizes.most()[part],
                            IntStream.empty(),
                            each -> parts.equals(allowed.get(each)));
                }
            }
        }
    }

    /** The fewest rules that join two nodes of one cluster. */
    private IntStream path(int from, int to) {
        Map<Integer, List<Integer>> around = new HashMap<>();
        hard().filter(this::joins)
                .forEach(rule -> IntStream.of(rules.nodes()[rule], rules.targets()[rule])
                        .forEach(end -> around.computeIfAbsent(end, first -> new ArrayList<>())
                                .add(rule)));
        int[] cameBy = Problem.noPins(problem.nodes());
        for (Queue<Integer> queue = new ArrayDeque<>(List.of(from)); cameBy[to] < 0; ) {
            int node = queue.remove();
            for (int rule : around.getOrDefault(node, List.of())) {
                if (cameBy[across(rule, node)] < 0) {
                    cameBy[across(rule, node)] = rule;
                    queue.add(across(rule, node));
                }
            }
        }
        return IntStream.iterate(to, node -> node != from, node -> across(cameBy[node], node))
                .map(node -> cameBy[node]);
    }

    /** Names the given rules, and the rules and pins that make the chosen clusters and limit their parts. */
    private InputException fault(String cause, IntStream given, IntPredicate isInvolved) {
        IntStream shaping = hard().filter(rule ->
                rules.distances()[rule] <= Rules.TOGETHER && isInvolved.test(clusters.root(rules.nodes()[rule])));
        int[] involved = IntStream.concat(given, shaping).sorted().toArray();
        Stream<String> pinned = IntStream.range(0, pins.length)
                .filter(node -> pins[node] != Problem.FREE && isInvolved.test(clusters.root(node)))
                .limit(MOST_ROWS_NAMED)
                .mapToObj(node -> "the pin of " + name(node));
        String places = Stream.concat(
                        Arrays.stream(involved).limit(MOST_ROWS_NAMED).mapToObj(instance.rules()::place), pinned)
                .collect(Collectors.joining(", "));
        return new InputException(
                "the rules cannot all hold: %s. See %s%s",
                cause,
                places,
                involved.length > MOST_ROWS_NAMED ? ", and " + (involved.length - MOST_ROWS_NAMED) + " more rows" : "");
    }

    private IntStream hard() {
        return IntStream.range(0, rules.count()).filter(rules::isHard);
    }

    private boolean joins(int rule) {
        return rules.distances()[rule] == Rules.TOGETHER;
    }

    private int across(int rule, int node) {
        return rules.nodes()[rule] + rules.targets()[rule] - node;
    }

    private long position(int part) {
        return rules.positions().length == 0 ? part : rules.positions()[part];
    }

    private String name(int node) {
        return quote(instance.graph().ids().get(node));
    }
}
