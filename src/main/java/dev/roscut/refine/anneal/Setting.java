package dev.roscut.refine.anneal;

/**
 * The numbers of a node's update. A node takes a move when
 *
 * <pre>gain + T ((1 - steadiness) e + steadiness) + memory >= 0</pre>
 *
 * where e is an exponential variate. The memory is a running mean, at the rate FORGETTING, of {@code restlessness T +
 * inertia gain}, and changes sign with each move. Each number goes from its hot value to its cold one as the anneal
 * cools. With all at zero this is Metropolis's update.
 *
 * <p>Only the lanes read the last four. With some softness a node does not jump between parts, but is a point on the
 * simplex; the lanes' plain kernel has that form of the update.
 */
public enum Setting {
    /** Octaves above the graph's hot temperature. */
    HOT(-8, 8),
    /** Octaves above the graph's cold temperature. */
    COLD(-8, 8),
    /** Octaves above the line between those two, halfway. */
    BEND(-4, 4),
    HOT_STEADINESS(-0.5f, 0.95f),
    COLD_STEADINESS(-0.5f, 0.95f),
    HOT_RESTLESSNESS(-3, 4),
    COLD_RESTLESSNESS(-3, 4),
    HOT_INERTIA(-0.75f, 0.75f),
    COLD_INERTIA(-0.75f, 0.75f),
    FORGETTING(0.0625f, 1),
    /** With this at z, it takes a field of T (2^z - 1) to bring a node from the middle of the simplex to a corner. */
    HOT_SOFTNESS(0, 4),
    COLD_SOFTNESS(0, 4),
    /** A further steady allowance, in temperatures. */
    LIFT(-2, 2),
    /** Adds to the rate of forgetting, which may so pass 1. */
    OVERSHOOT(-0.5f, 0.6f);

    public static final int COUNT = 14;

    private final float least;
    private final float most;

    Setting(float least, float most) {
        this.least = least;
        this.most = most;
    }

    /** 2 to a power, to 0.1%, and the same on every machine. */
    public static float power(float octave) {
        int whole = round(octave);
        float rest = octave - whole;
        return Float.intBitsToFloat((whole + Float.MAX_EXPONENT) << 23)
                * (1 + rest * (0.6931f + rest * (0.2420f + rest * 0.0555f)));
    }

    /** For sizes below 2^22: the sum's last bits are the rounded number. A cast costs several times as much. */
    public static int round(float value) {
        return Float.floatToRawIntBits(value + 0x1.8p23f) - Float.floatToRawIntBits(0x1.8p23f);
    }

    /** Anything that is no number becomes the least. */
    public float clamp(float value) {
        return value > least ? value < most ? value : most : least;
    }
}
