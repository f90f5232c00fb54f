package dev.roscut.refine.state;

import dev.roscut.refine.term.Moment;
import dev.roscut.refine.term.Term;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * The term of the edges, fields and rules. Each is about one node or two, so together they compile into what each node would cost
 * in each part, and a hot loop makes no call for an edge. The subclasses are ways to store that. For one thread.
 */
public abstract class Gains implements Term {
    /** No move of a node loses less than its floor, as of the last {@link #refresh} at least. */
    public final int[] floors;

    /** What {@link #offer} found: parts, and what moving there loses. */
    public final int[] parts;

    public final long[] losses;

    /** The work that has not been charged yet, in {@link Costs#steps}. */
    public long steps;

    final IntWeights weights;
    final RuleIndex index;
    final RulePrices rules;
    final int[] labels;

    private long cost;

    Gains(CompiledProblem compiled, int[] labels) {
        this.labels = labels;
        weights = compiled.weights;
        index = compiled.index;
        rules = new RulePrices(compiled, labels);
        floors = new int[labels.length];
        Arrays.fill(floors, Integer.MIN_VALUE);
        parts = new int[compiled.problem.k() + 1];
        losses = new long[parts.length];
    }

    /** What moving one node loses, with the rules' prices. */
    public abstract long loss(int node, int to);

    /** About the steps that a sweep takes for each node. */
    abstract double visitSteps();

    /** Works the storage out afresh from the labels and prices. Returns the weight left uncut, but for a constant. */
    abstract long rebuild();

    /** Follows a move that the labels already show, and returns what it lost. */
    abstract long shift(int node, int from, int to);

    /** Follows a change that the prices already show. */
    void reprice(int rule, int change) {}

    /** Brings the floors up to date. */
    public void refresh() {}

    /** Lists other parts to which the node could move at a loss of at most the limit, and returns how many. This is for two parts. */
    public int offer(int node, long limit, long word) {
        parts[0] = 1 - labels[node];
        losses[0] = loss(node, parts[0]);
        return losses[0] <= limit ? 1 : 0;
    }

    /** The other part in which a node loses least, or its own if none is offered. The loss is left first in {@link #losses}. */
    public int cheapest(int node, long word) {
        int count = offer(node, Integer.MAX_VALUE, word);
        long least = Long.MAX_VALUE;
        int scramble = (int) (Draws.next(word) >>> 32);
        for (int place = 0; place < count; place++) {
            least = Math.min(least, key(losses[place], parts[place] ^ scramble));
        }
        losses[0] = least >> 32;
        return count == 0 ? labels[node] : (int) least ^ scramble;
    }

    /**
     * Of some members of a part, lists those that would lose at most the limit by taking the node's place, but for rules between
     * the two. Returns how many.
     */
    public int partners(int node, int part, int[] members, int first, int end, long limit, int[] found) {
        int count = 0;
        for (int at = first; at < end; at++) {
            int partner = members[at];
            long bound = limit + 2L * weights.between(node, partner);
            found[count] = partner;
            count += floors[partner] <= bound && loss(partner, labels[node]) <= bound ? 1 : 0;
        }
        steps += 20 + 12L * (end - first);
        return count;
    }

    /** What the partner loses once the node has moved. Each counts on the other staying put, though all between them stays as it is. */
    public final long partnerLoss(int node, int partner) {
        return loss(partner, labels[node]) - twiceTogether(node, partner, labels[node], labels[partner]);
    }

    /** Twice what two nodes cost more in one of two parts than in one each. */
    long twiceTogether(int node, int partner, int one, int other) {
        return 2 * (weights.between(node, partner) + rules.between(node, partner, index.rules.gap(one, other)));
    }

    @Override
    public String name() {
        return "edges" + (weights.problem.fields().entries() > 0 ? ", fields" : "")
                + (index.rules.count() > 0 ? ", rules" : "");
    }

    @Override
    public final void begin(double barrier, boolean near, long word) {
        rules.begin(barrier);
    }

    @Override
    public final double recompute() {
        cost = rebuild() + rules.recompute();
        return (double) cost + rules.paid();
    }

    @Override
    public final double delta(int node, int to) {
        return (double) loss(node, to);
    }

    @Override
    public final double swapDelta(int[] nodes, int count, int one, int other) {
        long delta = 0;
        for (int at = 0; at < count; at++) {
            delta += loss(nodes[at], one + other - labels[nodes[at]]);
            for (int before = 0; before < at; before++) {
                delta += (labels[nodes[at]] == labels[nodes[before]] ? 1 : -1)
                        * twiceTogether(nodes[at], nodes[before], one, other);
            }
        }
        return (double) delta;
    }

    @Override
    public final double leastDelta(int node) {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public final double relief(int part) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public final void apply(int node, int from, int to) {
        cost += shift(node, from, to);
        if (index.hard.length > 0) {
            cost -= rules.move(node);
            steps += 12L * (index.hardStarts[node + 1] - index.hardStarts[node]);
        }
    }

    @Override
    public final void adapt(Moment now) {
        rules.adapt(now, this);
    }

    @Override
    public final long cost() {
        return cost;
    }

    @Override
    public final long violations() {
        return rules.broken();
    }

    /** A loss above a part, which is scrambled to break ties. So the search for the least has no branch. */
    static long key(long loss, int scrambledPart) {
        return loss << 32 | Integer.toUnsignedLong(scrambledPart);
    }
}
