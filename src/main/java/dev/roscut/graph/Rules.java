package dev.roscut.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rules about which parts nodes may take. Rule i is about {@code nodes[i]}, and its distance says of which kind it is:
 * {@link #AMONG} the parts of the set {@code targets[i]}, {@link #TOGETHER} with the node {@code targets[i]}, or from 1
 * up so far apart from that node. Below {@link #AMONG} it is {@link #notAt} one distance. Nobody writes to the arrays or the sets.
 *
 * @param penalties what breaking each costs; {@link #HARD} for a rule that must hold
 * @param positions where each part lies on the line; needed only for distances above 1
 */
public record Rules(
        int[] nodes, int[] targets, int[] distances, double[] penalties, List<BitSet> sets, long[] positions) {
    public static final int AMONG = -1;
    public static final int TOGETHER = 0;
    public static final double HARD = Double.POSITIVE_INFINITY;
    public static final Rules NONE = new RulesDraft(new long[0]).finish();

    /** Hears of one part of a field: -1 for a pull, and 1 for a push. */
    @FunctionalInterface
    public interface FieldVisitor {
        void visit(int part, int sign);
    }

    /** A rule's set as a field. A pull to its parts is as good as a push from the others, so the fewer are taken. */
    public void asField(int rule, int k, FieldVisitor visitor) {
        BitSet set = set(rule);
        if (2 * set.cardinality() <= k) {
            for (int part = set.nextSetBit(0); part >= 0; part = set.nextSetBit(part + 1)) {
                visitor.visit(part, -1);
            }
        } else {
            for (int part = set.nextClearBit(0); part < k; part = set.nextClearBit(part + 1)) {
                visitor.visit(part, 1);
            }
        }
    }

    /** How many parts that field has; 1 for a rule about two nodes. */
    public int width(int rule, int k) {
        return isPair(rule)
                ? 1
                : Math.min(set(rule).cardinality(), k - set(rule).cardinality());
    }

    /** For each node, the sum of a figure over its rules. Empty if there are no rules. */
    public double[] byNode(int nodeCount, IntToDoubleFunction figure) {
        double[] sums = new double[count() == 0 ? 0 : nodeCount];
        for (int rule = 0; rule < count(); rule++) {
            sums[nodes[rule]] += figure.applyAsDouble(rule);
            if (isPair(rule)) {
                sums[targets[rule]] += figure.applyAsDouble(rule);
            }
        }
        return sums;
    }

    /** The kind of rule that is broken just where two nodes are so far apart, from 1. */
    public static int notAt(int gap) {
        return AMONG - gap;
    }

    /** Whether a rule of this kind looks along the line, and not only at whether two nodes share a part. */
    public static boolean measures(int distance) {
        return distance > 1 || distance < AMONG;
    }

    /** Whether two nodes so far apart on the line break a rule of this kind. */
    public static boolean breaksAt(int distance, long gap) {
        return distance > 0 ? gap < distance : distance == TOGETHER ? gap > 0 : gap == AMONG - distance;
    }

    public int count() {
        return nodes.length;
    }

    public boolean isHard(int rule) {
        return penalties[rule] == HARD;
    }

    /** Whether it is hard, and keeps two nodes out of one part. */
    public boolean separates(int rule) {
        return isHard(rule) && distances[rule] > 0;
    }

    /** Whether it is about two nodes. */
    public boolean isPair(int rule) {
        return distances[rule] != AMONG;
    }

    /** Whether it is about more than two nodes sharing a part, so that no edge or field says the same. */
    public boolean needsPositions(int rule) {
        return measures(distances[rule]);
    }

    /** The parts that a rule about one node allows. */
    public BitSet set(int rule) {
        return sets.get(targets[rule]);
    }

    public boolean isBroken(int rule, int[] labels) {
        return isPair(rule)
                ? breaks(distances[rule], labels[nodes[rule]], labels[targets[rule]])
                : !set(rule).get(labels[nodes[rule]]);
    }

    /** Whether two nodes in these parts break a rule of this distance. */
    public boolean breaks(int distance, int part, int other) {
        return measures(distance) ? breaksAt(distance, gap(part, other)) : (part == other) == (distance == 1);
    }

    /** How far two parts are apart. Without a line, different ones are 1 apart. */
    public long gap(int part, int other) {
        return positions.length > 0 ? Math.abs(positions[part] - positions[other]) : part == other ? 0 : 1;
    }

    /** The parts in which a node keeps a rule of this distance with a node in the given part. */
    public BitSet partsKeeping(int distance, int part, int k) {
        if (measures(distance)) {
            long[] words = new long[(k + Long.SIZE - 1) / Long.SIZE];
            for (int other = 0; other < k; other++) {
                words[other / Long.SIZE] |= (breaks(distance, part, other) ? 0 : 1L) << other;
            }
            return BitSet.valueOf(words);
        }
        BitSet kept = new BitSet();
        kept.set(0, k, distance != TOGETHER);
        kept.flip(part);
        return kept;
    }

    public int brokenHard(int[] labels) {
        int broken = 0;
        for (int rule = 0; rule < nodes.length; rule++) {
            broken += isHard(rule) && isBroken(rule, labels) ? 1 : 0;
        }
        return broken;
    }

    /** The sum over the soft rules that are broken. */
    public double penalty(int[] labels) {
        Sum sum = new Sum();
        for (int rule = 0; rule < nodes.length; rule++) {
            if (!isHard(rule) && isBroken(rule, labels)) {
                sum.add(penalties[rule]);
            }
        }
        return sum.total();
    }

    public double[] softPenalties() {
        return Arrays.stream(penalties).filter(penalty -> penalty != HARD).toArray();
    }

    public boolean any(IntPredicate wanted) {
        return IntStream.range(0, count()).anyMatch(wanted);
    }

    public Rules only(IntPredicate wanted) {
        if (!any(wanted.negate())) {
            return this;
        }
        RulesDraft draft = new RulesDraft(positions);
        IntStream.range(0, count()).filter(wanted).forEach(rule -> draft.copy(this, rule, node -> node));
        return draft.finish();
    }

    /** With each soft rule's penalty changed. */
    Rules map(DoubleUnaryOperator change) {
        double[] changed = Arrays.stream(penalties)
                .map(penalty -> penalty == HARD ? HARD : change.applyAsDouble(penalty))
                .toArray();
        return new Rules(nodes, targets, distances, changed, sets, positions);
    }
}
