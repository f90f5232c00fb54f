package dev.roscut.refine.constrained;

import dev.roscut.refine.table.IntWeights;
import java.util.Arrays;

/**
 * What each node would cost in each part, in whole numbers: its weight towards the part, and the prices of the rules
 * that it would break there. For one thread.
 */
abstract class Sums {
    final IntWeights weights;
    final EdgeRows edges;
    final RuleIndex index;
    final int[] labels;

    /** Each rule's price. */
    final int[] prices;

    /** No move of a node loses less than its floor, as of the last {@link #refresh} at least. */
    final int[] floors;

    /** What {@link #offer} found: parts, and what moving there loses. */
    final int[] parts;

    final int[] losses;

    /** The work since this was last reset, in the steps of {@link Costs#exchanging}. */
    long steps;

    Sums(ConstrainedProblem prepared, int[] labels, int[] prices) {
        weights = prepared.weights;
        edges = prepared.edges;
        index = prepared.index;
        this.labels = labels;
        this.prices = prices;
        floors = new int[labels.length];
        Arrays.fill(floors, Integer.MIN_VALUE);
        parts = new int[prepared.problem.k() + 1];
        losses = new int[parts.length];
    }

    /** Works everything out afresh from the labels and prices. */
    abstract void load();

    /** Brings the floors up to date. */
    abstract void refresh();

    /** Lists other parts to which the node could move at a loss of at most the limit, and returns how many. */
    abstract int offer(int node, int limit, long word);

    /** What moving one node loses. */
    abstract int loss(int node, int to);

    /**
     * Of some members of a part, lists those that would lose at most the limit by taking the node's place, but for
     * rules between the two. Returns how many.
     */
    int partners(int node, int part, int[] members, int first, int end, int limit, int[] found) {
        int count = 0;
        for (int at = first; at < end; at++) {
            int partner = members[at];
            long bound = limit + 2L * edges.between(node, partner);
            found[count] = partner;
            count += floors[partner] <= bound && loss(partner, labels[node]) <= bound ? 1 : 0;
        }
        steps += 20 + 12L * (end - first);
        return count;
    }

    /** Follows a move that the labels already show. */
    abstract void move(int node, int from, int to);

    /** Follows a change that the prices already show. */
    abstract void reprice(int rule, int change);
}
