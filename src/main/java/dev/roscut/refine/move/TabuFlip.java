package dev.roscut.refine.move;

import dev.roscut.refine.state.State;
import dev.roscut.refine.state.TwoPartGains;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;

/**
 * Tabu search by single flips (Glover, Kochenberger and Alidaee, 1998). It always takes the best flip that is not barred, however
 * high the wall, so it goes on where annealing freezes. A flipped node is barred for some moves, unless flipping it back gives a
 * new best.
 */
public final class TabuFlip extends Move {
    private static final int MOVES_PER_SWEEP = 8;
    private static final int MOST_TENURE = 20;

    private final TwoPartGains gains;
    private final long[] barredUntil;

    public TabuFlip(State state) {
        super("tabu flip", state);
        gains = (TwoPartGains) state.gains;
        barredUntil = new long[labels.length];
    }

    @Override
    public void sweep(Moment now, long word) {
        long random = word;
        for (int move = 0; move < Math.min(MOVES_PER_SWEEP, labels.length); move++) {
            random = Draws.next(random);
            int node = bestFlip(Draws.below(labels.length, random));
            random = Draws.next(random);
            barredUntil[node] = successes() + 2 + Draws.below(Math.min(MOST_TENURE, 1 + labels.length / 4), random);
            state.move(node, 1 - labels[node]);
            gains.steps += 40 + labels.length;
            succeed();
        }
    }

    /** Among equals, the first from a random node on. */
    private int bestFlip(int first) {
        long clock = successes();
        long aspiration = state.bestCost() - state.cost();
        int best = first;
        int least = Integer.MAX_VALUE;
        for (int step = 0, node = first;
                step < labels.length;
                step++, node = node + 1 == labels.length ? 0 : node + 1) {
            int loss = gains.flipLoss(node);
            if (loss < least && (barredUntil[node] <= clock || loss < aspiration)) {
                least = loss;
                best = node;
            }
        }
        return best;
    }
}
