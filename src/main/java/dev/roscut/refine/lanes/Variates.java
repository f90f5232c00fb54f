package dev.roscut.refine.lanes;

import java.util.SplittableRandom;

/**
 * Exponential variates as shorts. One shuffled table serves everybody, read at random offsets. It is kept at several
 * scales, so that a row can reach its temperature with a multiplier of some precision.
 */
final class Variates {
    private static final int OFFSET_BITS = 12;
    /** Offsets, plus room for two vectors after the last. */
    static final int STRIDE = (1 << OFFSET_BITS) + 2 * LaneLayout.LANES;
    /** Table t holds the variates times 2^t. */
    static final int FINEST = 4;

    static final int LARGEST = 127;
    static final short[] TABLES = tables();

    private Variates() {}

    /** Where a row reads within its table, given a random word. */
    static int offset(long word) {
        return (int) (word >>> (Long.SIZE - OFFSET_BITS));
    }

    private static short[] tables() {
        SplittableRandom random = new SplittableRandom(STRIDE);
        float[] variates = new float[STRIDE];
        for (int at = 0; at < STRIDE; at++) {
            int other = random.nextInt(at + 1);
            variates[at] = variates[other];
            variates[other] = (float) -StrictMath.log((at + 0.5) / STRIDE);
        }
        short[] tables = new short[(FINEST + 1) * STRIDE];
        for (int at = 0; at < tables.length; at++) {
            tables[at] = (short) Math.min(LARGEST, (int) (variates[at % STRIDE] * (1 << (at / STRIDE)) + 0.5f));
        }
        return tables;
    }
}
