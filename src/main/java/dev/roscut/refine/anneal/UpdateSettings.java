package dev.roscut.refine.anneal;

import java.util.Arrays;

/**
 * How every node moves.
 *
 * @param settings {@code settings[setting.ordinal() * nodes + node]}, for an anneal of a thousand sweeps
 * @param drift what to add to each setting for every tenfold of sweeps
 */
public record UpdateSettings(float[] settings, float[] drift) {
    /** The drift holds within these powers of ten, and is level beyond them. */
    private static final double FEWEST_SWEEPS = 2;

    private static final double MOST_SWEEPS = 4.5;

    /** Two parts, three, and more have kernels of their own, and so updates of their own. */
    public static final int KINDS = 3;

    public static UpdateSettings withoutDrift(float[] settings) {
        return new UpdateSettings(settings, new float[Setting.COUNT]);
    }

    /** One update for all nodes. Settings that the constants leave out are zero. */
    public static UpdateSettings shared(float[] constants) {
        return withoutDrift(Arrays.copyOf(constants, Setting.COUNT));
    }

    public static int kind(int k) {
        return Math.min(k - 2, KINDS - 1);
    }

    /** How many times the drift applies to an anneal of this length. */
    public static double decades(double sweeps) {
        return Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, StrictMath.log10(sweeps))) - 3;
    }

    public float[] driftAt(double sweeps) {
        double decades = decades(sweeps);
        float[] shifts = new float[Setting.COUNT];
        for (int at = 0; at < shifts.length; at++) {
            shifts[at] = (float) (decades * drift[at]);
        }
        return shifts;
    }
}
