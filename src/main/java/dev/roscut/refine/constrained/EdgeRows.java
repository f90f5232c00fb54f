package dev.roscut.refine.constrained;

import dev.roscut.refine.table.IntWeights;
import java.util.Arrays;

/**
 * A problem's edges in whole numbers. A dense graph's also stand in a full matrix, whose rows the compiler adds by
 * vectors with no warming up. Unlike the table kernel's packed one, it keeps light weights beside heavy ones. Threads
 * may share it.
 */
final class EdgeRows {
    private static final int[] NO_ROW = {};

    private final IntWeights lists;
    private final int[][] matrix;
    private final int steps;

    /** Each node's mean weight to all nodes. */
    final float[] meanWeights;

    EdgeRows(IntWeights lists, boolean dense) {
        this.lists = lists;
        int nodes = lists.problem.nodes();
        matrix = new int[dense ? nodes : 0][nodes];
        for (int node = 0; node < matrix.length; node++) {
            lists.spread(node, 1, matrix[node]);
        }
        meanWeights = new float[nodes];
        for (int node = 0; node < nodes; node++) {
            meanWeights[node] = (float) Arrays.stream(lists.weights, lists.starts[node], lists.starts[node + 1])
                            .sum()
                    / nodes;
        }
        steps = dense ? 30 + nodes / 5 : 8 + lists.neighbours.length / Math.max(1, nodes);
    }

    /** Takes a node's weights off one row of sums, and adds them to another. Returns the steps that took. */
    int shift(int node, int[] from, int[] to) {
        if (matrix.length == 0) {
            lists.spread(node, -1, from);
            lists.spread(node, 1, to);
        } else {
            int[] row = matrix[node];
            for (int other = 0; other < row.length; other++) {
                from[other] -= row[other];
            }
            for (int other = 0; other < row.length; other++) {
                to[other] += row[other];
            }
        }
        return 2 * steps;
    }

    /** A node's weight to every other; empty in a sparse graph. */
    int[] row(int node) {
        return matrix.length == 0 ? NO_ROW : matrix[node];
    }

    /** Zero where there is no edge. */
    int between(int node, int other) {
        if (matrix.length > 0) {
            return matrix[node][other];
        }
        int at = Arrays.binarySearch(lists.neighbours, lists.starts[node], lists.starts[node + 1], other);
        return at < 0 ? 0 : lists.weights[at];
    }
}
