package dev.roscut.refine.anneal;

import java.util.Arrays;

/**
 * What a sweep reads and writes, laid out as {@link LaneLayout#position} says.
 *
 * @param labels coded as {@link #code} has it
 * @param memories each node's memory, as {@link Setting} describes it
 * @param rivals at k above 3: the best other part that each node has found, never its own
 */
record Lanes(LaneLayout layout, RowRules rules, short[] labels, short[] memories, short[] rivals) {
    static Lanes of(LaneLayout layout, RowRules rules) {
        int size = LaneLayout.position(layout.rows);
        int k = layout.problem.k();
        short[] labels = new short[LaneLayout.position(layout.allRows())];
        for (int row = layout.rows; row < layout.allRows(); row++) {
            Arrays.fill(labels, LaneLayout.position(row), LaneLayout.position(row + 1), code(row - layout.rows, k));
        }
        return new Lanes(layout, rules, labels, new short[size], new short[k > 3 ? size : 0]);
    }

    /** Two parts are 1 and -1, and three are -1, 0 and 1, so that weighted sums of the codes give the fields. */
    static short code(int label, int k) {
        return (short) (k == 2 ? 1 - 2 * label : k == 3 ? label - 1 : label);
    }

    static int label(int code, int k) {
        return k == 2 ? code >>> 31 : k == 3 ? code + 1 : code;
    }
}
