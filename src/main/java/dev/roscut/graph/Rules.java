package dev.roscut.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rules about which parts nodes may take. Rule i is about {@code nodes[i]}, and its distance says of which kind it is:
 * {@link #AMONG} the parts of the set {@code targets[i]}, {@link #TOGETHER} with the node {@code targets[i]}, or from 1
 * up so far apart from that node. Nobody writes to the arrays or the sets.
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

    /**
     * A set as a field. A pull to its parts is as good as a push from the others, so the fewer are taken.
     *
     * @param sign -1 for a pull, and 1 for a push
     */
    public record Field(int[] parts, int sign) {}

    /** One for each of the sets. */
    public List<Field> fields(int k) {
        return sets.stream()
                .map(set -> 2 * set.cardinality() <= k
                        ? new Field(set.stream().toArray(), -1)
                        : new Field(
                                IntStream.iterate(
                                                set.nextClearBit(0),
                                                part -> part < k,
                                                part -> set.nextClearBit(part + 1))
                                        .toArray(),
                                1))
                .toList();
    }

    public int count() {
        return nodes.length;
    }

    public boolean isHard(int rule) {
        return penalties[rule] == HARD;
    }

    /** Whether it is about two nodes. */
    public boolean isPair(int rule) {
        return distances[rule] != AMONG;
    }

    /** Whether it is about more than two nodes sharing a part, so that no edge or field says the same. */
    public boolean needsPositions(int rule) {
        return distances[rule] > 1;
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
        return distance <= 1
                ? (part == other) == (distance == 1)
                : Math.abs(positions[part] - positions[other]) < distance;
    }

    /** The parts in which a node keeps a rule of this distance with a node in the given part. */
    public BitSet partsKeeping(int distance, int part, int k) {
        BitSet kept = new BitSet();
        if (distance > 1) {
            IntStream.range(0, k)
                    .filter(other -> !breaks(distance, part, other))
                    .forEach(kept::set);
        } else {
            kept.set(0, k, distance != TOGETHER);
            kept.flip(part);
        }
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
