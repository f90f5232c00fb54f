package dev.roscut.refine.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a sweep reads and writes. Each array is laid out as {@link LaneLayout#position} says.
 *
 * @param labels each node's part. Soft lanes have them only after {@link LaneKernel#round}
 * @param points in soft lanes, the channels of each node's point on the {@link Simplex}
 * @param memories as {@link Setting} describes them: one for each channel, or one for the label
 * @param rivals in hard lanes, the best other part that each node has found, never its own
 */
record Lanes(
        LaneLayout layout, RowUpdates updates, short[] labels, short[][] points, short[][] memories, short[] rivals) {
    static Lanes of(LaneLayout layout, RowUpdates updates) {
        int moving = LaneLayout.position(layout.rows);
        int all = LaneLayout.position(layout.allRows());
        int channels = Simplex.channels(layout.problem.k());
        short[] labels = new short[all];
        for (int row = layout.rows; row < layout.allRows(); row++) {
            Arrays.fill(labels, LaneLayout.position(row), LaneLayout.position(row + 1), (short) (row - layout.rows));
        }
        return new Lanes(
                layout,
                updates,
                labels,
                new short[channels][all],
                new short[Math.max(1, channels)][moving],
                new short[channels == 0 ? moving : 0]);
    }

    /** The arrays that make up a replica. */
    List<short[]> state() {
        return Stream.concat(points.length == 0 ? Stream.of(labels, rivals) : Stream.of(points), Stream.of(memories))
                .toList();
    }

    /** Puts each node in the part of its label, with no past. */
    void startAtLabels() {
        int k = layout.problem.k();
        for (int channel = 0; channel < points.length; channel++) {
            short[] corners = Simplex.corners(k, channel);
            short[] values = points[channel];
            for (int at = 0; at < values.length; at++) {
                values[at] = corners[labels[at]];
            }
        }
        for (int at = 0; at < rivals.length; at++) {
            rivals[at] = (short) (labels[at] == 0 ? k - 1 : labels[at] - 1);
        }
        forget();
    }

    void forget() {
        for (short[] channel : memories) {
            Arrays.fill(channel, (short) 0);
        }
    }
}
