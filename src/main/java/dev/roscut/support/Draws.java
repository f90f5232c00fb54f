package dev.roscut.support;

/** Random numbers for hot loops, which keep one word of state in a local variable. Only a word's high bits are used. */
public final class Draws {
    private static final int TABLE_BITS = 12;
    private static final float[] EXPONENTIALS = new float[1 << TABLE_BITS];

    static {
        for (int at = 0; at < EXPONENTIALS.length; at++) {
            EXPONENTIALS[at] = (float) -StrictMath.log((at + 0.5) / EXPONENTIALS.length);
        }
    }

    private Draws() {}

    /** Knuth's 64-bit linear congruential step. */
    public static long next(long word) {
        return word * 6364136223846793005L + 1442695040888963407L;
    }

    /** A number from 0 to just below the bound. */
    public static int below(int bound, long word) {
        return (int) (((word >>> 32) * bound) >>> 32);
    }

    public static float exponential(long word) {
        return EXPONENTIALS[(int) (word >>> (Long.SIZE - TABLE_BITS)) & EXPONENTIALS.length - 1];
    }
}
