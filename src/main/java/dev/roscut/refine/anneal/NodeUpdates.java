package dev.roscut.refine.anneal;

import dev.roscut.support.Costs;
import dev.roscut.support.Draws;

/**
 * The update of {@link Setting} at one moment of an anneal, as floats on the weights' scale: {@link #STRIDE} for each node,
 * or for all nodes at once.
 */
public final class NodeUpdates {
    private static final int NOISE = 0;
    private static final int LIFT = 1;
    private static final int REST = 2;
    private static final int INERTIA = 3;
    private static final int RATE = 4;
    private static final int STRIDE = 5;

    /** Zero where all nodes share one update. */
    public final int stride;

    public final float[] values;
    private final UpdateSettings updates;
    private final int count;

    public NodeUpdates(UpdateSettings updates) {
        this.updates = updates;
        count = updates.settings().length / Setting.COUNT;
        stride = count == 1 ? 0 : STRIDE;
        values = new float[STRIDE * count];
    }

    /** Only moves that do not lose are taken, and memories fade at once. */
    public void freeze() {
        for (int at = 0; at < values.length; at++) {
            values[at] = at % STRIDE == RATE ? 1 : 0;
        }
    }

    public void set(double temperature, float heat, double sweeps) {
        float[] drift = updates.driftAt(sweeps);
        for (int node = 0; node < count; node++) {
            float octaves = between(Setting.HOT, Setting.COLD, heat, node, drift)
                    + 4 * heat * (1 - heat) * read(Setting.BEND, node, drift);
            float own = (float) temperature * Setting.power(octaves);
            int at = node * STRIDE;
            values[at + LIFT] = own * between(Setting.HOT_STEADINESS, Setting.COLD_STEADINESS, heat, node, drift);
            values[at + NOISE] = own - values[at + LIFT];
            values[at + REST] = own * between(Setting.HOT_RESTLESSNESS, Setting.COLD_RESTLESSNESS, heat, node, drift);
            values[at + INERTIA] = between(Setting.HOT_INERTIA, Setting.COLD_INERTIA, heat, node, drift);
            values[at + RATE] = read(Setting.FORGETTING, node, drift);
        }
    }

    /** What {@link #set} nominally costs, in {@link Costs#steps}. */
    public long settingSteps() {
        return 150 + 15L * count;
    }

    /** Applies a node's update, which starts {@code at} a place in the {@link #values}, to the move that it is offered. */
    public static boolean takes(float[] update, int at, float[] memories, int node, float gain, long word) {
        float memory = memories[node];
        float next = memory + update[at + RATE] * (update[at + REST] + update[at + INERTIA] * gain - memory);
        if (gain + update[at + NOISE] * Draws.exponential(word) + update[at + LIFT] + memory < 0) {
            memories[node] = next;
            return false;
        }
        memories[node] = -next;
        return true;
    }

    private float between(Setting hot, Setting cold, float heat, int node, float[] drift) {
        return heat * read(hot, node, drift) + (1 - heat) * read(cold, node, drift);
    }

    private float read(Setting setting, int node, float[] drift) {
        return setting.clamp(updates.settings()[setting.ordinal() * count + node] + drift[setting.ordinal()]);
    }
}
