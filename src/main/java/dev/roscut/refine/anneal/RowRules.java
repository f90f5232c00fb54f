package dev.roscut.refine.anneal;

import java.util.Arrays;

/**
 * The rules at one moment of an anneal, as the kernels read them: {@link #STRIDE} ints for each row, in the row's own
 * units. Every number but the table's offset is a short that stands twice in its int, which broadcasts straight from
 * memory.
 *
 * <p>The limits here and {@link LaneLayout#CAPACITY} keep a gain, its noise, the lift and the memory within a short.
 */
final class RowRules {
    static final int STRIDE = 6;
    /** Where the row's table of {@link Variates} starts. */
    static final int TABLE = 0;
    /** Multiplies a variate. */
    static final int NOISE = 1;
    /** Added to every gain. */
    static final int LIFT = 2;
    /** The memory tends to REST plus INERTIA 64ths of the gain, by RATE 16ths of the way in each sweep. */
    static final int REST = 3;

    static final int INERTIA = 4;
    static final int RATE = 5;
    static final int INERTIA_BITS = 6;
    static final int RATE_BITS = 4;

    private static final float HOTTEST_OCTAVE = 11;
    private static final float COLDEST_OCTAVE = -4;
    private static final int MOST_NOISE = 100;
    private static final int MOST_LIFT = 1500;
    private static final int MOST_REST = 4000;
    /** A coarser table is taken where the multiplier would fall below 2 to this power. */
    private static final int NOISE_BITS = 3;

    final int[] values;

    private final LaneLayout layout;

    RowRules(LaneLayout layout) {
        this.layout = layout;
        values = new int[STRIDE * layout.rows];
    }

    /** Every move that does not lose is taken. */
    void freeze() {
        Arrays.fill(values, 0);
    }

    /**
     * @param byRow each row's settings in turn
     * @param heat from 1 at the hot end to 0 at the cold end
     */
    void set(float[] byRow, float[] drift, double temperature, float heat) {
        float octave = (float) (StrictMath.log(temperature) / StrictMath.log(2));
        for (int row = 0; row < layout.rows; row++) {
            setRow(row, byRow, drift, octave + layout.exponents[row], heat);
        }
    }

    private void setRow(int row, float[] byRow, float[] drift, float graphOctave, float heat) {
        int from = row * Setting.COUNT;
        float octave = graphOctave
                + between(Setting.HOT, Setting.COLD, heat, byRow, from, drift)
                + 4 * heat * (1 - heat) * read(Setting.BEND, byRow, from, drift);
        float temperature = Setting.power(
                octave > COLDEST_OCTAVE ? octave < HOTTEST_OCTAVE ? octave : HOTTEST_OCTAVE : COLDEST_OCTAVE);
        float lift = temperature * between(Setting.HOT_STEADINESS, Setting.COLD_STEADINESS, heat, byRow, from, drift);
        float noise = temperature - lift;
        int table = Math.max(0, Math.min(Variates.FINEST, Math.getExponent(noise) - NOISE_BITS));
        int inertia = round(
                (1 << INERTIA_BITS) * between(Setting.HOT_INERTIA, Setting.COLD_INERTIA, heat, byRow, from, drift));
        int rest = round(
                temperature * between(Setting.HOT_RESTLESSNESS, Setting.COLD_RESTLESSNESS, heat, byRow, from, drift));
        int at = row * STRIDE;
        values[at + TABLE] = table * Variates.STRIDE;
        values[at + NOISE] = LaneLayout.twice(Math.min(MOST_NOISE, round(noise / (1 << table))));
        values[at + LIFT] = LaneLayout.twice(Math.min(MOST_LIFT, round(lift)));
        // The kernels' shifts round down; half a step of each makes up for it.
        values[at + REST] =
                LaneLayout.twice(Math.max(-MOST_REST, Math.min(MOST_REST, rest)) + inertia / 2 + (1 << RATE_BITS) / 2);
        values[at + INERTIA] = LaneLayout.twice(inertia);
        values[at + RATE] = LaneLayout.twice(round((1 << RATE_BITS) * read(Setting.FORGETTING, byRow, from, drift)));
    }

    private static float between(Setting hot, Setting cold, float heat, float[] byRow, int from, float[] drift) {
        return heat * read(hot, byRow, from, drift) + (1 - heat) * read(cold, byRow, from, drift);
    }

    private static float read(Setting setting, float[] byRow, int from, float[] drift) {
        return setting.clamp(byRow[from + setting.ordinal()] + drift[setting.ordinal()]);
    }

    /** For sizes below 2^22: the sum's last bits are the rounded number. A cast costs several times as much. */
    static int round(float value) {
        return Float.floatToRawIntBits(value + 0x1.8p23f) - Float.floatToRawIntBits(0x1.8p23f);
    }
}
