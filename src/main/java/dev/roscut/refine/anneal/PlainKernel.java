package dev.roscut.refine.anneal;

import static dev.roscut.refine.anneal.LaneLayout.LANES;

import dev.roscut.support.Draws;
import java.util.Arrays;

/** The plain twin of {@link VectorKernel}, for a JVM without the vector module. It sums in ints. */
final class PlainKernel implements LaneKernel {
    @Override
    public void sweep(Lanes lanes, long word, int step) {
        LaneLayout layout = lanes.layout();
        int k = layout.problem.k();
        short[] firsts = new short[LANES];
        short[] seconds = new short[LANES];
        int[] firstGains = new int[LANES];
        int[] secondGains = new int[LANES];
        long random = word;
        for (int row = 0; row < layout.rows; row++) {
            int own = LaneLayout.position(row);
            for (int lane = 0; lane < LANES; lane++) {
                int label = Lanes.label(lanes.labels()[own + lane], k);
                firsts[lane] = k > 3 ? lanes.rivals()[own + lane] : Lanes.code((label + 1) % k, k);
                seconds[lane] = Lanes.code((label + (k > 3 ? step : k - 1)) % k, k);
            }
            gains(lanes, row, firsts, firstGains);
            if (k > 2) {
                gains(lanes, row, seconds, secondGains);
            }
            random = Draws.next(random);
            int variates = lanes.rules().values[row * RowRules.STRIDE + RowRules.TABLE] + Variates.offset(random);
            int noise = rule(lanes, row, RowRules.NOISE);
            for (int lane = 0; lane < LANES; lane++) {
                int first = firstGains[lane] + noise * Variates.TABLES[variates + lane];
                int second = secondGains[lane] + noise * Variates.TABLES[variates + LANES + lane];
                boolean switched = k > 2 && second > first;
                short label = lanes.labels()[own + lane];
                short offered = switched ? seconds[lane] : firsts[lane];
                int gain = k > 2 ? Math.max(firstGains[lane], secondGains[lane]) : firstGains[lane];
                boolean moves = decide(lanes, row, own + lane, gain, switched ? second : first);
                lanes.labels()[own + lane] = moves ? offered : label;
                if (k > 3) {
                    lanes.rivals()[own + lane] = moves ? label : offered;
                }
            }
        }
    }

    @Override
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        Arrays.fill(cuts, 0);
        for (int row = firstRow; row < endRow; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                short own = labels[LaneLayout.position(row) + lane];
                int cut = 0;
                for (int entry = layout.start(row); entry < layout.ends[row]; entry += 2) {
                    cut += (short) layout.cutEntries[entry + 1] * differs(labels[layout.entries[entry] + lane], own);
                }
                cuts[lane / 2 + lane % 2 * LANES / 2] += cut * layout.units[row];
            }
        }
    }

    private static void gains(Lanes lanes, int row, short[] offers, int[] gains) {
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        int own = LaneLayout.position(row);
        Arrays.fill(gains, 0);
        for (int entry = layout.start(row); entry < layout.ends[row]; entry += 2) {
            int weight = (short) layout.entries[entry + 1];
            int other = layout.entries[entry];
            for (int lane = 0; lane < LANES; lane++) {
                short neighbour = labels[other + lane];
                gains[lane] += weight * (differs(neighbour, offers[lane]) - differs(neighbour, labels[own + lane]));
            }
        }
    }

    /** Whether the move is taken. Updates the memory. */
    private static boolean decide(Lanes lanes, int row, int at, int gain, int noisyGain) {
        int memory = lanes.memories()[at];
        boolean moves = noisyGain + rule(lanes, row, RowRules.LIFT) + memory >= 0;
        int aim =
                rule(lanes, row, RowRules.REST) + (gain >> RowRules.INERTIA_BITS) * rule(lanes, row, RowRules.INERTIA);
        memory += ((aim - memory) >> RowRules.RATE_BITS) * rule(lanes, row, RowRules.RATE);
        lanes.memories()[at] = (short) (moves ? -memory : memory);
        return moves;
    }

    private static int rule(Lanes lanes, int row, int number) {
        return (short) lanes.rules().values[row * RowRules.STRIDE + number];
    }

    private static int differs(short one, short other) {
        return Math.min(1, (one ^ other) & 0xffff);
    }
}
