package dev.roscut.refine.lanes;

import static dev.roscut.refine.lanes.LaneLayout.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** 32 replicas in the lanes of a vector. For one thread. */
final class Replicas {
    final Lanes lanes;
    final RowUpdates updates;

    private final LaneLayout layout;
    private final LaneKernel kernel;
    private final SplittableRandom random;
    private final int k;
    private int step;

    Replicas(Lanes lanes, LaneKernel kernel, SplittableRandom random) {
        this.lanes = lanes;
        this.kernel = kernel;
        this.random = random;
        layout = lanes.layout();
        updates = lanes.updates();
        k = layout.problem.k();
    }

    /** Deals the partitions out to the replicas in turn. */
    void load(List<int[]> partitions) {
        int[][] dealt = new int[LANES][];
        Arrays.setAll(dealt, lane -> partitions.get(lane % partitions.size()));
        for (int row = 0; row < layout.rows; row++) {
            int node = layout.nodeOfRow[row];
            for (int lane = 0; lane < LANES; lane++) {
                lanes.labels()[LaneLayout.position(row) + lane] = (short) dealt[lane][node];
            }
        }
        lanes.startAtLabels();
    }

    /** Gives every replica a random partition of its own. Rows are runs of one random table. */
    void scramble() {
        short[] labels = new short[Math.min(4096, 8 * layout.rows) + LANES];
        for (int at = 0; at < labels.length; at++) {
            labels[at] = (short) random.nextInt(k);
        }
        for (int row = 0; row < layout.rows; row++) {
            System.arraycopy(
                    labels, random.nextInt(labels.length - LANES), lanes.labels(), LaneLayout.position(row), LANES);
        }
        lanes.startAtLabels();
    }

    /** Visits every node. Above three parts, the other parts are probed in turn. */
    void sweep() {
        step = step % (k - 1) + 1;
        kernel.sweep(lanes, random.nextLong(), step);
    }

    /** From now on no move that loses is taken. */
    void freeze() {
        updates.freeze();
        lanes.forget();
    }

    /** Adds each replica's cut, as the rounded weights have it, to its sum. The sums start at {@code first}. */
    void addCuts(double[] sums, int first) {
        label();
        float[] cuts = new float[LANES];
        for (int row = 0; row < layout.rows; row += LaneKernel.BLOCK_ROWS) {
            kernel.cutOf(lanes, row, Math.min(layout.rows, row + LaneKernel.BLOCK_ROWS), cuts);
            for (int lane = 0; lane < LANES; lane++) {
                sums[first + lane] += layout.largestUnit / 2 * cuts[lane / 2 + lane % 2 * LANES / 2];
            }
        }
    }

    /** Overwrites replica {@code to[i]} with the source's replica {@code from[i]}. */
    void copy(Replicas source, int[] from, int[] to) {
        List<short[]> sources = source.lanes.state();
        List<short[]> targets = lanes.state();
        for (int array = 0; array < sources.size(); array++) {
            copy(sources.get(array), from, targets.get(array), to);
        }
    }

    /** The partitions of the chosen replicas. */
    List<int[]> partitions(int... chosen) {
        label();
        int[][] partitions = new int[chosen.length][layout.rows];
        for (int node = 0; node < layout.rows; node++) {
            int own = LaneLayout.position(layout.rowOfNode[node]);
            for (int at = 0; at < chosen.length; at++) {
                partitions[at][node] = lanes.labels()[own + chosen[at]];
            }
        }
        return List.of(partitions);
    }

    private static void copy(short[] source, int[] from, short[] target, int[] to) {
        for (int own = LaneLayout.position(0); from.length > 0 && own < target.length; own += LANES) {
            for (int at = 0; at < from.length; at++) {
                target[own + to[at]] = source[own + from[at]];
            }
        }
    }

    /** Brings the labels up to date with the points. */
    private void label() {
        if (Simplex.holds(k)) {
            kernel.round(lanes);
        }
    }
}
