package dev.roscut.refine.lanes;

/**
 * A soft state: a node's share in each part, less the even share, in small whole steps. The shares add up to nothing, so
 * the last is not stored, and each of the others is a channel. At k = 2 the one channel runs from -16 to 16, and at k = 3
 * each runs from -8 to 16. A hard state is a corner.
 */
final class Simplex {
    static final int CORNER_BITS = 4;
    /** A channel's value where its part has all of a node. */
    static final int CORNER = 1 << CORNER_BITS;
    /** A third of a node, at k = 3. */
    static final int THIRD = CORNER / 2;

    private static final int MOST_PARTS = 3;

    private Simplex() {}

    /** Whether the lanes hold soft states for k parts. */
    static boolean holds(int k) {
        return k <= MOST_PARTS;
    }

    static int channels(int k) {
        return holds(k) ? k - 1 : 0;
    }

    /** A channel's value at each part's corner. */
    static short[] corners(int k, int channel) {
        short[] corners = new short[k];
        for (int part = 0; part < k; part++) {
            corners[part] = (short) (part == channel ? CORNER : -CORNER / (k - 1));
        }
        return corners;
    }
}
