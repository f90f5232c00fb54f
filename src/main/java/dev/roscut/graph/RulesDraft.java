package dev.roscut.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects {@link Rules}. Rules that are given the same set of parts share it. */
public final class RulesDraft {
    private final long[] positions;
    private final IntStream.Builder nodes = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final IntStream.Builder distances = IntStream.builder();
    private final DoubleStream.Builder penalties = DoubleStream.builder();
    private final List<BitSet> sets = new ArrayList<>();
    private final IdentityHashMap<BitSet, Integer> numbers = new IdentityHashMap<>();

    public RulesDraft(long[] positions) {
        this.positions = positions;
    }

    /** Two different nodes. */
    public void pair(int node, int other, int distance, double penalty) {
        nodes.add(node);
        targets.add(other);
        distances.add(distance);
        penalties.add(penalty);
    }

    public void among(int node, BitSet parts, double penalty) {
        int number = numbers.computeIfAbsent(parts, added -> sets.size());
        if (number == sets.size()) {
            sets.add(parts);
        }
        pair(node, number, Rules.AMONG, penalty);
    }

    /** A rule with its nodes renumbered. One whose two nodes become one is dropped, since no partition changes it. */
    public void copy(Rules rules, int rule, IntUnaryOperator numberOf) {
        int node = numberOf.applyAsInt(rules.nodes()[rule]);
        if (!rules.isPair(rule)) {
            among(node, rules.set(rule), rules.penalties()[rule]);
        } else if (node != numberOf.applyAsInt(rules.targets()[rule])) {
            pair(node, numberOf.applyAsInt(rules.targets()[rule]), rules.distances()[rule], rules.penalties()[rule]);
        }
    }

    public Rules finish() {
        return new Rules(
                nodes.build().toArray(),
                targets.build().toArray(),
                distances.build().toArray(),
                penalties.build().toArray(),
                List.copyOf(sets),
                positions);
    }
}
