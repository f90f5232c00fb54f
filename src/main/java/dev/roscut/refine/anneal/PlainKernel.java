package dev.roscut.refine.anneal;

import static dev.roscut.refine.anneal.LaneLayout.LANES;

import java.util.Arrays;

/** The plain twin of {@link VectorKernel}, for a JVM without the vector module. */
final class PlainKernel implements LaneKernel {
    @Override
    public void sweepSpins(LaneLayout layout, short[] state, int level, long word) {
        short[] proposals = new short[LANES];
        int[] gains = new int[LANES];
        long random = word;
        for (int row = 0; row < layout.freeRows; row++) {
            random = Thresholds.next(random);
            for (int lane = 0; lane < LANES; lane++) {
                proposals[lane] = (short) -state[LaneLayout.position(row) + lane];
            }
            offer(layout, state, row, proposals, gains, Thresholds.offset(level + layout.levelShifts[row], random));
        }
    }

    @Override
    public void sweepLabels(LaneLayout layout, short[] state, short[] steps, int level, long word) {
        short[] proposals = new short[LANES];
        int[] gains = new int[LANES];
        long random = word;
        for (int row = 0; row < layout.freeRows; row++) {
            random = Thresholds.next(random);
            for (int lane = 0; lane < LANES; lane++) {
                int moved = state[LaneLayout.position(row) + lane] + steps[LaneKernel.stepOffset(random) + lane];
                proposals[lane] = (short) Math.floorMod(moved, layout.problem.k());
            }
            offer(layout, state, row, proposals, gains, Thresholds.offset(level + layout.levelShifts[row], random));
        }
    }

    @Override
    public void cutOf(LaneLayout layout, short[] state, int firstRow, int endRow, short[] cuts) {
        Arrays.fill(cuts, (short) 0);
        for (int row = firstRow; row < endRow; row++) {
            int own = LaneLayout.position(row);
            for (int entry = layout.start(row); entry < layout.ends[row]; entry++) {
                for (int lane = 0; lane < LANES; lane++) {
                    int cut = differs(state[layout.positions[entry] + lane], state[own + lane]);
                    cuts[lane] = (short) (cuts[lane] + cut * layout.weights[entry]);
                }
            }
        }
    }

    private static void offer(
            LaneLayout layout, short[] state, int row, short[] proposals, int[] gains, int thresholds) {
        int own = LaneLayout.position(row);
        Arrays.fill(gains, 0);
        for (int entry = layout.start(row); entry < layout.ends[row]; entry++) {
            int weight = layout.weights[entry];
            int other = layout.positions[entry];
            for (int lane = 0; lane < LANES; lane++) {
                short neighbour = state[other + lane];
                gains[lane] += weight * (differs(neighbour, proposals[lane]) - differs(neighbour, state[own + lane]));
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            if (-gains[lane] <= ~Thresholds.LADDER[thresholds + lane]) {
                state[own + lane] = proposals[lane];
            }
        }
    }

    private static int differs(short one, short other) {
        return Math.min(1, (one ^ other) & 0xffff);
    }
}
