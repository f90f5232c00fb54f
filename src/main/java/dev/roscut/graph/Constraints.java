package dev.roscut.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * All that a partition must heed beside the weights. A transform maps this value to its inner problem, or stands aside.
 *
 * @param pins each node's required part or {@link Problem#FREE}; empty if there are none
 */
public record Constraints(
        int[] pins, Sizes sizes, Rules rules, Squares squares, List<Range> ranges, Symmetry symmetry) {
    public static final Constraints NONE =
            new Constraints(new int[0], Sizes.ANY, Rules.NONE, Squares.NONE, List.of(), Symmetry.FULL);

    /** As a user poses them. The pins and rules tell parts apart, beside those that {@code given} already does. */
    public static Constraints of(int k, int[] pins, Sizes sizes, Rules rules, Symmetry given) {
        boolean pinsAny = Arrays.stream(pins).anyMatch(pin -> pin != Problem.FREE);
        return new Constraints(
                pinsAny ? pins : new int[0], sizes, rules, Squares.NONE, List.of(), given.heeding(k, pins, rules));
    }

    /** Whether they rule out any partition, or put a price on one. */
    public boolean bind() {
        return pins.length > 0 || sizes.areLimited() || rules.count() > 0 || squares.exist() || !ranges.isEmpty();
    }

    /** A score's hard part: zero for a feasible partition. Any breach of the sizes weighs more than all broken rules and ranges. */
    public long violations(int[] labels) {
        return violations(sizes.excess(labels), rules.brokenHard(labels) + brokenRanges(labels));
    }

    /** How many of the hard ones. */
    public int brokenRanges(int[] labels) {
        return (int) ranges.stream()
                .filter(range -> range.isHard() && range.excess(range.sum(labels)) > 0)
                .count();
    }

    /** What the soft ranges cost. */
    public double rangePenalty(int[] labels) {
        return ranges.stream()
                .filter(range -> !range.isHard())
                .mapToDouble(range -> range.penalty() * range.excess(range.sum(labels)))
                .sum();
    }

    public long violations(long excess, int brokenHard) {
        return excess * (rules.count() + ranges.size() + 1L) + brokenHard;
    }

    public Constraints with(Sizes other) {
        return new Constraints(pins, other, rules, squares, ranges, symmetry);
    }

    public Constraints with(Rules other) {
        return new Constraints(pins, sizes, other, squares, ranges, symmetry);
    }

    public Constraints with(Squares other) {
        return new Constraints(pins, sizes, rules, other, ranges, symmetry);
    }

    public Constraints with(List<Range> others) {
        return new Constraints(pins, sizes, rules, squares, others, symmetry);
    }

    /** With the costs of the squares and of the ranges multiplied. */
    public Constraints times(double factor) {
        return with(squares.times(factor))
                .with(ranges.stream().map(range -> range.times(factor)).toList());
    }

    /** For each part, the nearest one before it that can trade places with it, or -1. */
    public int[] twins(int k) {
        Map<List<Object>, Integer> latest = new HashMap<>();
        int[] twins = new int[k];
        for (int part = 0; part < k; part++) {
            List<Object> kind = List.of(symmetry.classOf(part), sizes.limitsOf(part));
            twins[part] = Objects.requireNonNullElse(latest.put(kind, part), -1);
        }
        return twins;
    }

    /** Whether a part may stay empty, and is then as good as any other that is spare. */
    public boolean isSpare(int part) {
        return symmetry.classOf(part) == Symmetry.PLAIN
                && (!sizes.areLimited()
                        || (sizes.least()[part] == 0 && sizes.most()[part] == sizes.most()[sizes.most().length - 1]));
    }

    /** For the nodes that are not pinned. A rule between a free node and a pinned one becomes a set of parts. */
    public Constraints withoutPins(int[] free, int k) {
        int[] numbers = Problem.noPins(pins.length);
        IntStream.range(0, free.length).forEach(at -> numbers[free[at]] = at);
        RulesDraft draft = new RulesDraft(rules.positions());
        Map<List<Integer>, BitSet> kept = new HashMap<>();
        for (int rule = 0; rule < rules.count(); rule++) {
            int node = rules.nodes()[rule];
            int other = rules.isPair(rule) ? rules.targets()[rule] : node;
            if (numbers[node] != Problem.FREE && numbers[other] != Problem.FREE) {
                draft.copy(rules, rule, each -> numbers[each]);
            } else if (numbers[node] != numbers[other]) {
                BitSet parts = kept.computeIfAbsent(
                        List.of(rules.distances()[rule], Math.max(pins[node], pins[other])),
                        key -> rules.partsKeeping(key.get(0), key.get(1), k));
                draft.among(Math.max(numbers[node], numbers[other]), parts, rules.penalties()[rule]);
            }
        }
        return new Constraints(
                new int[0],
                sizes.without(pins, free),
                draft.finish(),
                squares.without(pins, free, k),
                ranges.stream()
                        .map(range -> range.renumbered(numbers, range.sum(pins)))
                        .toList(),
                symmetry);
    }

    /** For a problem whose nodes are clusters of these, none of them pinned. */
    public Constraints ofClusters(int[] clusterOf, int clusters) {
        if (!bind()) {
            return NONE;
        }
        RulesDraft draft = new RulesDraft(rules.positions());
        IntStream.range(0, rules.count()).forEach(rule -> draft.copy(rules, rule, node -> clusterOf[node]));
        return new Constraints(
                pins,
                sizes.ofClusters(clusterOf, clusters),
                draft.finish(),
                squares.ofClusters(clusterOf, clusters),
                ranges.stream().map(range -> range.renumbered(clusterOf, 0)).toList(),
                symmetry);
    }
}
