package dev.roscut.refine.table;

import dev.roscut.refine.anneal.NodeUpdates;
import java.util.Arrays;

/**
 * One partition on the move, with the best that it has been. Subclasses keep the sums from
 * which a node's gains follow. For one thread.
 */
abstract class Replica {

    final IntWeights weights;

    final int[] labels;
    final float[] memories;

    /** The moves of this sweep, and the parts that they left. */
    private final int[] moved;

    private final int[] left;
    private final int[] best;
    private int moves;
    /** How many of those led to the best; less than zero if it is older. */
    private int movesToBest;

    /** The cut on the weights' scale, but for a constant. */
    private long gained;

    private long mostGained;

    Replica(IntWeights weights) {
        this.weights = weights;

        int nodes = weights.problem.nodes();
        labels = new int[nodes];
        memories = new float[nodes];
        moved = new int[nodes];
        left = new int[nodes];
        best = new int[nodes];
    }

    /** Works the sums out afresh from the labels. Returns the weight left uncut, but for a constant. */
    abstract long tally();

    /** Offers every node a move. */
    abstract void offerMoves(NodeUpdates rules, long word);

    /** What the last sweep nominally cost, with so many moves. */
    abstract double seconds(int moveCount);

    final void load(int[] start) {
        System.arraycopy(start, 0, labels, 0, labels.length);

        Arrays.fill(memories, 0);
        gained = -tally();
        forgetBest();
    }

    /** So that the best is one that the replica comes to from now on, and not the one that it started from. */
    final void forgetBest() {
        mostGained = Long.MIN_VALUE;
    }

    /** Returns the number of moves. */
    final int sweep(NodeUpdates rules, long word) {
        moves = 0;
        movesToBest = -1;
        noteBest();
        offerMoves(rules, word);
        if (movesToBest >= 0) {
            System.arraycopy(labels, 0, best, 0, labels.length);
            for (int move = moves - 1; move >= movesToBest; move--) {
                best[moved[move]] = left[move];
            }
        }
        return moves;
    }

    final int[] best() {
        return best.clone();
    }

    final long mostGained() {
        return mostGained;
    }

    final long gained() {
        return gained;
    }

    /** Books a move. The sums are the caller's to update. */
    final void move(int node, int to, int gain) {

        moved[moves] = node;
        left[moves++] = labels[node];
        labels[node] = to;
        gained += gain;
        noteBest();
    }

    private void noteBest() {
        if (gained > mostGained) {
            mostGained = gained;
            movesToBest = moves;
        }
    }
}
