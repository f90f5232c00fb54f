package dev.roscut.refine.table;

import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.support.Costs;
import dev.roscut.support.Draws;

/**
 * Tabu search by single flips (Glover, Kochenberger and Alidaee, 1998). It always takes the best flip that is not barred,
 * however high the wall, so it goes on where annealing freezes. A flipped node is barred for some moves, unless flipping
 * it back gives a new best.
 */
final class TabuReplica extends SpinReplica {
    private static final int MOVES_PER_SWEEP = 8;
    private static final int MOST_TENURE = 20;

    private final long[] barredUntil;
    private long clock;

    TabuReplica(IntWeights weights) {
        super(weights);
        barredUntil = new long[labels.length];
    }

    @Override
    void offerMoves(NodeUpdates rules, long word) {
        long random = word;
        for (int move = 0; move < Math.min(MOVES_PER_SWEEP, labels.length); move++) {
            random = Draws.next(random);
            int node = bestFlip(Draws.below(labels.length, random));
            random = Draws.next(random);
            barredUntil[node] = ++clock + 1 + Draws.below(Math.min(MOST_TENURE, 1 + labels.length / 4), random);
            flip(node, gain(node));
        }
    }

    @Override
    double seconds(int moveCount) {
        return MOVES_PER_SWEEP * (Costs.tabuMove(2 * labels.length, 0) + weights.spreadSeconds());
    }

    /** Among equals, the first from a random node on. */
    private int bestFlip(int first) {
        int best = first;
        int most = Integer.MIN_VALUE;
        for (int step = 0, node = first;
                step < labels.length;
                step++, node = node + 1 == labels.length ? 0 : node + 1) {
            int gain = gain(node);
            if (gain > most && (barredUntil[node] <= clock || gained() + gain > mostGained())) {
                most = gain;
                best = node;
            }
        }
        return best;
    }
}
