package dev.roscut.refine.table;

import dev.roscut.graph.Sizes;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One partition on the move, with the best that it has been while it kept the sizes. Subclasses keep the sums from
 * which a node's gains follow. For one thread.
 */
abstract class Replica {
    private static final int VARIATE_BITS = 12;
    private static final float[] VARIATES = variates();

    final Links links;
    final Sizes limits;
    final int[] labels;
    final float[] memories;

    @Nullable
    Tolls tolls;

    /** The moves of this sweep, and the parts that they left. */
    private final int[] moved;

    private final int[] left;
    private final int[] best;
    private int moves;
    /** How many of those led to the best; less than zero if it is older. */
    private int movesToBest;

    /** The cut on the links' scale, but for a constant. */
    private long gained;

    private long mostGained;

    Replica(Links links, Sizes limits) {
        this.links = links;
        this.limits = limits;
        int nodes = links.problem.nodes();
        labels = new int[nodes];
        memories = new float[nodes];
        moved = new int[nodes];
        left = new int[nodes];
        best = new int[nodes];
    }

    /** Works the sums out afresh from the labels. Returns the weight left uncut, but for a constant. */
    abstract long tally();

    /** Offers every node a move. */
    abstract void offerMoves(NodeRules rules, long word);

    /** What the last sweep nominally cost, with so many moves. */
    abstract double seconds(int moveCount);

    final void load(int[] start, double temperature) {
        System.arraycopy(start, 0, labels, 0, labels.length);
        tolls = limits.areLimited() ? new Tolls(limits, labels, temperature) : null;
        Arrays.fill(memories, 0);
        gained = -tally();
        forgetBest();
    }

    /** So that the best is one that the replica comes to from now on, and not the one that it started from. */
    final void forgetBest() {
        mostGained = Long.MIN_VALUE;
    }

    /** Returns the number of moves. */
    final int sweep(NodeRules rules, long word) {
        moves = 0;
        movesToBest = -1;
        noteBest();
        offerMoves(rules, word);
        if (movesToBest >= 0) {
            System.arraycopy(labels, 0, best, 0, labels.length);
            for (int move = movesToBest; move < moves; move++) {
                best[moved[move]] = left[move];
            }
        }
        return moves;
    }

    /** Nothing if the sizes were never kept. */
    final Optional<int[]> best() {
        return mostGained == Long.MIN_VALUE ? Optional.empty() : Optional.of(best.clone());
    }

    final boolean keepsSizes() {
        return tolls == null || tolls.areKept();
    }

    final long mostGained() {
        return mostGained;
    }

    final long gained() {
        return gained;
    }

    /** Applies the node's rule to the move that it is offered. {@code noisyGain} has its variate in it already. */
    final boolean takes(int node, float gain, float noisyGain, float[] rule, int at) {
        float memory = memories[node];
        float next = memory
                + rule[at + NodeRules.RATE]
                        * (rule[at + NodeRules.REST] + rule[at + NodeRules.INERTIA] * gain - memory);
        if (noisyGain + rule[at + NodeRules.LIFT] + memory < 0) {
            memories[node] = next;
            return false;
        }
        memories[node] = -next;
        return true;
    }

    /** Books a move. The sums are the caller's to update. */
    final void move(int node, int to, int gain) {
        if (tolls != null) {
            tolls.move(labels[node], to, limits.bulk(node));
        }
        moved[moves] = node;
        left[moves++] = labels[node];
        labels[node] = to;
        gained += gain;
        noteBest();
    }

    /** Knuth's 64-bit linear congruential step; only the high bits are used. */
    static long next(long word) {
        return word * 6364136223846793005L + 1442695040888963407L;
    }

    /** A number from 0 to just below the bound. */
    static int below(int bound, long word) {
        return (int) (((word >>> 32) * bound) >>> 32);
    }

    /** An exponential variate. */
    static float variate(long word) {
        return VARIATES[(int) (word >>> (Long.SIZE - VARIATE_BITS)) & VARIATES.length - 1];
    }

    private void noteBest() {
        if (gained > mostGained && keepsSizes()) {
            mostGained = gained;
            movesToBest = moves;
        }
    }

    private static float[] variates() {
        float[] variates = new float[1 << VARIATE_BITS];
        for (int at = 0; at < variates.length; at++) {
            variates[at] = (float) -StrictMath.log((at + 0.5) / variates.length);
        }
        return variates;
    }
}
