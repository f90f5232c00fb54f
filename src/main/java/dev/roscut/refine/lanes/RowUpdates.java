package dev.roscut.refine.lanes;

import dev.roscut.refine.anneal.Setting;
import java.util.Arrays;

/**
 * The updates at one moment of an anneal, as the kernels read them: {@link #STRIDE} ints for each row, in the row's own
 * units. Every number but the table's offset is a short that stands twice in its int, which broadcasts straight from
 * memory.
 *
 * <p>The limits here and {@link LaneLayout#CAPACITY} keep a hard node's gain, noise, lift and memory within a short. A
 * soft node's sum may wrap around under an extreme update, which costs one poor move and is the same in both kernels.
 */
final class RowUpdates {
    static final int STRIDE = 9;
    /** Where the row's table of {@link Variates} starts. */
    static final int TABLE = 0;
    /** Multiplies a variate. */
    static final int NOISE = 1;
    /** The steady part of the allowance. */
    static final int LIFT = 2;
    /** The next memory is KEEP 16ths of the last, INERTIA 64ths of the field, and REST eighths of the point. */
    static final int KEEP = 3;

    static final int INERTIA = 4;
    static final int REST = 5;
    /** The push that brings a point to a corner. */
    static final int SPAN = 6;
    /** At k = 2 the span negated, and at k = 3 a third of that. */
    static final int FLOOR = 7;
    /** Turns a push within the span into 1024ths of a point's steps. At k = 2 it is negative. */
    static final int SLOPE = 8;

    static final int KEEP_BITS = 4;
    static final int INERTIA_BITS = 6;
    static final int REST_BITS = 3;
    static final int SLOPE_BITS = 10;
    /** A field loses so many bits before the inertia multiplies it. */
    static final int FIELD_BITS = 4;

    private static final float HOTTEST_OCTAVE = 11;
    private static final float COLDEST_OCTAVE = -4;
    private static final int MOST_NOISE = 100;
    private static final int MOST_LIFT = 1500;
    private static final int MOST_REST = 4000;
    private static final int MOST_INERTIA = 56;
    private static final float MOST_SPAN = 8192;
    /** A coarser table is taken where the multiplier would fall below 2 to this power. */
    private static final int NOISE_BITS = 3;

    final int[] values;

    private final LaneLayout layout;
    private final boolean soft;
    /** From the middle to a corner at k = 2, and from no share to all at k = 3, in a point's steps. */
    private final int steps;

    RowUpdates(LaneLayout layout) {
        this.layout = layout;
        values = new int[STRIDE * layout.rows];
        soft = Simplex.holds(layout.problem.k());
        steps = layout.problem.k() == 2 ? Simplex.CORNER : 3 * Simplex.THIRD;
    }

    /** States are hard, and every move that does not lose is taken. */
    void freeze() {
        Arrays.fill(values, 0);
        for (int at = 0; soft && at < values.length; at += STRIDE) {
            // The least memory that there is makes a point leave its corner on a tie.
            values[at + REST] = LaneLayout.twice(1);
            setSpan(at, 0);
        }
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
        int at = row * STRIDE;
        float octave = graphOctave
                + between(Setting.HOT, Setting.COLD, heat, byRow, from, drift)
                + 4 * heat * (1 - heat) * read(Setting.BEND, byRow, from, drift);
        float temperature = Setting.power(
                octave > COLDEST_OCTAVE ? octave < HOTTEST_OCTAVE ? octave : HOTTEST_OCTAVE : COLDEST_OCTAVE);
        float steady = temperature * between(Setting.HOT_STEADINESS, Setting.COLD_STEADINESS, heat, byRow, from, drift);
        setAllowance(at, temperature - steady, steady + temperature * read(Setting.LIFT, byRow, from, drift));
        setMemory(
                at,
                read(Setting.FORGETTING, byRow, from, drift) + read(Setting.OVERSHOOT, byRow, from, drift),
                temperature * between(Setting.HOT_RESTLESSNESS, Setting.COLD_RESTLESSNESS, heat, byRow, from, drift),
                between(Setting.HOT_INERTIA, Setting.COLD_INERTIA, heat, byRow, from, drift));
        if (soft) {
            float softness = between(Setting.HOT_SOFTNESS, Setting.COLD_SOFTNESS, heat, byRow, from, drift);
            setSpan(at, temperature * (Setting.power(softness) - 1));
        }
    }

    private void setAllowance(int at, float noise, float lift) {
        int table = Math.max(0, Math.min(Variates.FINEST, Math.getExponent(noise) - NOISE_BITS));
        values[at + TABLE] = table * Variates.STRIDE;
        values[at + NOISE] = LaneLayout.twice(Math.min(MOST_NOISE, Setting.round(noise / (1 << table))));
        // A soft kernel's shift rounds the allowance down; half a step makes up for it.
        values[at + LIFT] = LaneLayout.twice(within(MOST_LIFT, lift) + (soft ? Simplex.CORNER / 2 : 0));
    }

    private void setMemory(int at, float rate, float rest, float inertia) {
        int forgotten = Math.max(1, Setting.round(rate * (1 << KEEP_BITS)));
        float rounded = (float) forgotten / (1 << KEEP_BITS);
        values[at + KEEP] = LaneLayout.twice((1 << KEEP_BITS) - forgotten);
        values[at + INERTIA] = LaneLayout.twice(within(MOST_INERTIA, rounded * inertia * (1 << INERTIA_BITS)));
        values[at + REST] = LaneLayout.twice(within(MOST_REST / 2, rounded * rest / 2));
    }

    /** The span follows from the rounded slope, so that a push of that size ends in the very corner. */
    private void setSpan(int at, float field) {
        float whole = steps << SLOPE_BITS;
        float wanted = field * steps / Simplex.CORNER;
        int slope = Setting.round(whole / Math.max(1, Setting.round(wanted < MOST_SPAN ? wanted : MOST_SPAN)));
        int span = Setting.round(whole / slope);
        values[at + SPAN] = LaneLayout.twice(span);
        boolean line = steps == Simplex.CORNER;
        values[at + FLOOR] = LaneLayout.twice(line ? -span : -(span + 1) / 3);
        values[at + SLOPE] = LaneLayout.twice(line ? -slope : slope);
    }

    private static int within(int most, float value) {
        return Math.max(-most, Math.min(most, Setting.round(value)));
    }

    private static float between(Setting hot, Setting cold, float heat, float[] byRow, int from, float[] drift) {
        return heat * read(hot, byRow, from, drift) + (1 - heat) * read(cold, byRow, from, drift);
    }

    private static float read(Setting setting, float[] byRow, int from, float[] drift) {
        return setting.clamp(byRow[from + setting.ordinal()] + drift[setting.ordinal()]);
    }
}
