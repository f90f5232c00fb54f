package dev.roscut.refine.lanes;

import static dev.roscut.refine.lanes.LaneLayout.LANES;

import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * The plain twin of {@link VectorKernel}, for a JVM without the vector module. It sums in ints.
 *
 * <p>A soft node is pushed away from each part by that part's field, by its memory, and by its own share there times an
 * allowance. It goes to the point of the simplex that is nearest to where those pushes would take it.
 */
final class PlainKernel implements LaneKernel {
    @Override
    public void sweep(Lanes lanes, long word, int step) {
        int[][] sums = new int[2][LANES];
        short[][] offers = new short[2][LANES];
        long random = word;
        for (int row = 0; row < lanes.layout().rows; row++) {
            random = Draws.next(random);
            int variates = lanes.updates().values[row * RowUpdates.STRIDE + RowUpdates.TABLE] + Variates.offset(random);
            if (lanes.points().length == 0) {
                offerMoves(lanes, row, variates, step, offers, sums);
                continue;
            }
            for (int channel = 0; channel < lanes.points().length; channel++) {
                fields(lanes.layout(), row, lanes.points()[channel], sums[channel]);
                pushes(lanes, row, channel, variates, sums[channel]);
            }
            if (lanes.points().length == 1) {
                moveOnLine(lanes, row, sums[0]);
            } else {
                moveOnTriangle(lanes, row, sums[0], sums[1]);
            }
        }
    }

    @Override
    public void round(Lanes lanes) {
        short[][] points = lanes.points();
        int end = LaneLayout.position(lanes.layout().rows);
        for (int at = LaneLayout.position(0); at < end; at++) {
            int first = points[0][at];
            int second = points.length == 1 ? -first : points[1][at];
            int thirdLeads = (Math.max(first, second) + first + second) >>> 31;
            lanes.labels()[at] = (short) Math.max(2 * thirdLeads, (first - second) >>> 31);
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
                    cut *= entry % (2 * LaneLayout.GROUP) == 0 ? layout.turn : 1;
                    cut += (short) layout.cutEntries[entry + 1] * differs(labels[layout.entries[entry] + lane], own);
                }
                cuts[lane / 2 + lane % 2 * LANES / 2] += cut * layout.units[row];
            }
        }
    }

    private static void fields(LaneLayout layout, int row, short[] points, int[] fields) {
        Arrays.fill(fields, 0);
        for (int entry = layout.start(row); entry < layout.ends[row]; entry += 2 * LaneLayout.GROUP) {
            int left = layout.entries[entry];
            int leftWeight = (short) layout.entries[entry + 1];
            int right = layout.entries[entry + 2];
            int rightWeight = (short) layout.entries[entry + 3];
            for (int lane = 0; lane < LANES; lane++) {
                fields[lane] =
                        ((leftWeight * points[left + lane] + rightWeight * points[right + lane]) >> Simplex.CORNER_BITS)
                                - fields[lane];
            }
        }
    }

    /** Turns one channel's fields into its pushes, and updates its memories. */
    private static void pushes(Lanes lanes, int row, int channel, int variates, int[] fields) {
        int own = LaneLayout.position(row);
        short[] points = lanes.points()[channel];
        short[] memories = lanes.memories()[channel];
        int noise = update(lanes, row, RowUpdates.NOISE);
        int lift = update(lanes, row, RowUpdates.LIFT);
        for (int lane = 0; lane < LANES; lane++) {
            int allowance = (noise * Variates.TABLES[variates + lane] + lift) >> Simplex.CORNER_BITS;
            int memory = memories[own + lane];
            memories[own + lane] = remembered(lanes, row, memory, fields[lane], points[own + lane]);
            fields[lane] = (short) (fields[lane] + memory + allowance * points[own + lane]);
        }
    }

    private static void moveOnLine(Lanes lanes, int row, int[] pushes) {
        int span = update(lanes, row, RowUpdates.SPAN);
        int slope = update(lanes, row, RowUpdates.SLOPE);
        for (int lane = 0; lane < LANES; lane++) {
            // An odd push cannot leave a hard node in the middle.
            int push = Math.max(-span, Math.min(span, pushes[lane] | 1));
            lanes.points()[0][LaneLayout.position(row) + lane] = steps(push * slope);
        }
    }

    /** Fills the parts up to one level, as water would: the lowest of those that three, two or one of them would reach. */
    private static void moveOnTriangle(Lanes lanes, int row, int[] firsts, int[] seconds) {
        int own = LaneLayout.position(row);
        int span = update(lanes, row, RowUpdates.SPAN);
        int slope = update(lanes, row, RowUpdates.SLOPE);
        int ofThree = -update(lanes, row, RowUpdates.FLOOR);
        for (int lane = 0; lane < LANES; lane++) {
            int third = (short) (-firsts[lane] - seconds[lane]);
            int ofTwo = -((short) (Math.max(Math.max(firsts[lane], seconds[lane]), third) - span) >> 1);
            int ofOne = (short) (Math.min(Math.min(firsts[lane], seconds[lane]), third) + span);
            int level = Math.min(ofThree, Math.min(ofTwo, ofOne));
            short first = share(level - firsts[lane], slope);
            lanes.points()[0][own + lane] = first;
            lanes.points()[1][own + lane] =
                    (short) Math.min(share(level - seconds[lane], slope), Simplex.THIRD - first);
        }
    }

    private static short share(int depth, int slope) {
        return steps(Math.max(0, (short) depth) * slope - (Simplex.THIRD << RowUpdates.SLOPE_BITS));
    }

    private static short steps(int fine) {
        return (short) ((short) (fine + (1 << (RowUpdates.SLOPE_BITS - 1))) >> RowUpdates.SLOPE_BITS);
    }

    private static void offerMoves(Lanes lanes, int row, int variates, int step, short[][] offers, int[][] gains) {
        int own = LaneLayout.position(row);
        for (int lane = 0; lane < LANES; lane++) {
            offers[0][lane] = lanes.rivals()[own + lane];
            offers[1][lane] = (short) ((lanes.labels()[own + lane] + step)
                    % lanes.layout().problem.k());
        }
        gains(lanes, row, offers[0], gains[0]);
        gains(lanes, row, offers[1], gains[1]);
        int noise = update(lanes, row, RowUpdates.NOISE);
        for (int lane = 0; lane < LANES; lane++) {
            int first = gains[0][lane] + noise * Variates.TABLES[variates + lane];
            int second = gains[1][lane] + noise * Variates.TABLES[variates + LANES + lane];
            short label = lanes.labels()[own + lane];
            short offered = offers[second > first ? 1 : 0][lane];
            int memory = lanes.memories()[0][own + lane];
            boolean moves = (short) (Math.max(first, second) + update(lanes, row, RowUpdates.LIFT) + memory) >= 0;
            short next = remembered(lanes, row, memory, Math.max(gains[0][lane], gains[1][lane]), Simplex.CORNER);
            lanes.memories()[0][own + lane] = moves ? (short) -next : next;
            lanes.labels()[own + lane] = moves ? offered : label;
            lanes.rivals()[own + lane] = moves ? label : offered;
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

    private static short remembered(Lanes lanes, int row, int memory, int field, int point) {
        int kept = ((short) (memory + (1 << (RowUpdates.KEEP_BITS - 1))) >> RowUpdates.KEEP_BITS)
                * update(lanes, row, RowUpdates.KEEP);
        int inertia = (short) ((field >> RowUpdates.FIELD_BITS) * update(lanes, row, RowUpdates.INERTIA));
        int rest = (short) (point * update(lanes, row, RowUpdates.REST));
        return (short) (kept
                + (inertia >> (RowUpdates.INERTIA_BITS - RowUpdates.FIELD_BITS))
                + (rest >> RowUpdates.REST_BITS));
    }

    private static int update(Lanes lanes, int row, int number) {
        return (short) lanes.updates().values[row * RowUpdates.STRIDE + number];
    }

    private static int differs(short one, short other) {
        return Math.min(1, (one ^ other) & 0xffff);
    }
}
