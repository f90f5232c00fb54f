package dev.roscut.graph;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects {@link Rules}. Equal sets of parts are stored once. */
public final class RulesDraft {
    private final long[] positions;
    private final IntStream.Builder nodes = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();
    private final IntStream.Builder distances = IntStream.builder();
    private final DoubleStream.Builder penalties = DoubleStream.builder();
    private final Map<BitSet, Integer> sets = new LinkedHashMap<>();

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
        pair(node, sets.computeIfAbsent(parts, added -> sets.size()), Rules.AMONG, penalty);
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
                List.copyOf(sets.keySet()),
                positions);
    }
}
