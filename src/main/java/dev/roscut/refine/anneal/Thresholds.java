package dev.roscut.refine.anneal;

import java.util.SplittableRandom;

/**
 * Metropolis thresholds: a move is taken when it loses no more than the temperature times an exponential variate. One
 * shuffled table of variates serves everybody, read at random offsets, and is kept as shorts at a ladder of temperatures.
 */
final class Thresholds {
    static final int OFFSET_BITS = 12;
    /** Offsets, plus room for a full vector after the last. */
    static final int STRIDE = (1 << OFFSET_BITS) + LaneLayout.LANES;

    static final int LEVELS_PER_OCTAVE = 16;
    private static final int LOWEST_OCTAVE = -4;
    private static final int OCTAVES = 19;
    static final int TOP_LEVEL = OCTAVES * LEVELS_PER_OCTAVE - 1;

    private static final float[] VARIATES = variates();
    /** {@link #STRIDE} entries for each level, complemented so that a subtraction's sign decides the move. */
    static final short[] LADDER = ladder();

    private Thresholds() {}

    /** The level nearest to a temperature. It may lie off the ladder; the kernels clamp it. */
    static int level(double temperature) {
        double octave = StrictMath.log(temperature) / StrictMath.log(2) - LOWEST_OCTAVE;
        return (int) Math.round(Math.max(-1e6, octave * LEVELS_PER_OCTAVE));
    }

    /** Where a node reads its thresholds, given a random word. */
    static int offset(int level, long word) {
        return Math.max(0, Math.min(TOP_LEVEL, level)) * STRIDE + (int) (word >>> (Long.SIZE - OFFSET_BITS));
    }

    /** Knuth's 64-bit linear congruential step; only the high bits are used. */
    static long next(long word) {
        return word * 6364136223846793005L + 1442695040888963407L;
    }

    private static float[] variates() {
        SplittableRandom random = new SplittableRandom(STRIDE);
        float[] variates = new float[STRIDE];
        for (int at = 0; at < STRIDE; at++) {
            int other = random.nextInt(at + 1);
            variates[at] = variates[other];
            variates[other] = (float) -StrictMath.log((at + 0.5) / STRIDE);
        }
        return variates;
    }

    private static short[] ladder() {
        short[] ladder = new short[(TOP_LEVEL + 1) * STRIDE];
        for (int level = 0; level <= TOP_LEVEL; level++) {
            fill(ladder, level);
        }
        return ladder;
    }

    private static void fill(short[] ladder, int level) {
        float temperature = (float) StrictMath.pow(2, LOWEST_OCTAVE + (double) level / LEVELS_PER_OCTAVE);
        for (int at = 0; at < STRIDE; at++) {
            ladder[level * STRIDE + at] = (short) ~Math.min(LaneLayout.CAPACITY, (int) (temperature * VARIATES[at]));
        }
    }
}
