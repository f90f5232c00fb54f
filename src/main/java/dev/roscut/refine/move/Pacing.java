package dev.roscut.refine.move;

import java.util.Arrays;

/**
 * How often each node is visited. Where weights differ widely, the light nodes would move on nearly every visit, and
 * take all the time while the heavy ones decide the cost. So a node that moves often is visited less.
 */
final class Pacing {
    private static final int WINDOW = 128;

    /**
     * A node with more moves than this in a window of sweeps is visited half as often, and one with under a third twice
     * as often.
     */
    private static final int BUSY = 8;

    private static final int LONGEST_PERIOD = 64;

    /** One less than each node's period, which is a power of two. */
    private final byte[] masks;

    private final int[] moves;
    private int sweeps;

    Pacing(int nodes) {
        masks = new byte[nodes];
        moves = new int[nodes];
    }

    boolean isDue(int node) {
        return ((sweeps + node) & masks[node]) == 0;
    }

    void moved(int node) {
        moves[node]++;
    }

    /** With {@code all}, every node is due again. */
    void nextSweep(boolean all) {
        if (all) {
            Arrays.fill(masks, (byte) 0);
        }
        if (++sweeps % WINDOW == 0) {
            for (int node = 0; node < masks.length; node++) {
                int period = masks[node] + 1;
                int next = moves[node] > BUSY
                        ? Math.min(LONGEST_PERIOD, 2 * period)
                        : 3 * moves[node] < BUSY ? Math.max(1, period / 2) : period;
                masks[node] = (byte) (next - 1);
            }
            Arrays.fill(moves, 0);
        }
    }
}
