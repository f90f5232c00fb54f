package dev.roscut.refine.anneal;

import static dev.roscut.refine.anneal.LaneLayout.LANES;

import dev.roscut.work.Meter;
import java.util.List;
import java.util.SplittableRandom;

/** 32 replicas in the lanes of a vector. A sweep costs the same for every k above 2. For one thread. */
final class Replicas {
    private final LaneLayout layout;
    private final LaneKernel kernel;
    private final SplittableRandom random;
    private final boolean spins;
    private final short[] state;
    private final short[] steps;

    Replicas(LaneLayout layout, LaneKernel kernel, SplittableRandom random) {
        this.layout = layout;
        this.kernel = kernel;
        this.random = random;
        int k = layout.problem.k();
        spins = k == 2;
        state = new short[LaneLayout.position(layout.ends.length)];
        steps = new short[spins ? 0 : Thresholds.STRIDE];
        for (int at = 0; at < steps.length; at++) {
            steps[at] = (short) (-1 - random.nextInt(k - 1));
        }
    }

    /** Deals the partitions out to the replicas in turn. */
    void load(List<int[]> partitions) {
        int[][] lanes = new int[LANES][];
        for (int lane = 0; lane < LANES; lane++) {
            lanes[lane] = partitions.get(lane % partitions.size());
        }
        for (int row = 0; row < layout.ends.length; row++) {
            int node = layout.nodeOfRow[row];
            int own = LaneLayout.position(row);
            for (int lane = 0; lane < LANES; lane++) {
                state[own + lane] = (short) (spins ? 1 - 2 * lanes[lane][node] : lanes[lane][node]);
            }
        }
    }

    /** Offers every free node a move. At temperature zero, no move that loses is taken. */
    void sweep(double temperature) {
        if (spins) {
            kernel.sweepSpins(layout, state, Thresholds.level(temperature), random.nextLong());
        } else {
            kernel.sweepLabels(layout, state, steps, Thresholds.level(temperature), random.nextLong());
        }
    }

    /** What a sweep costs on a nominal core. */
    double sweepNanos() {
        return (150 + 3.5 * layout.freeRows + (spins ? 0.8 : 1.4) * layout.weights.length)
                * Meter.cacheFactor(layout.freeRows);
    }

    /** Adds each replica's cut, as the rounded weights have it, to its sum. */
    void addCuts(double[] sums) {
        short[] cuts = new short[LANES];
        int row = 0;
        for (int end : layout.blockEnds) {
            kernel.cutOf(layout, state, row, end, cuts);
            double half = layout.units[row] / 2;
            row = end;
            for (int lane = 0; lane < LANES; lane++) {
                sums[lane] += half * cuts[lane];
            }
        }
    }

    /** Overwrites replica {@code to[i]} with replica {@code from[i]}. */
    void copy(int[] from, int[] to) {
        for (int own = LaneLayout.position(0); own < state.length; own += LANES) {
            for (int at = 0; at < from.length; at++) {
                state[own + to[at]] = state[own + from[at]];
            }
        }
    }

    int[][] partitions() {
        int rows = layout.ends.length;
        int[][] partitions = new int[LANES][rows];
        for (int node = 0; node < rows; node++) {
            int own = LaneLayout.position(layout.rowOfNode[node]);
            for (int lane = 0; lane < LANES; lane++) {
                partitions[lane][node] = spins ? state[own + lane] >>> 31 : state[own + lane];
            }
        }
        return partitions;
    }
}
