package dev.roscut.format.graphs;

import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.GraphDraft;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A square matrix's entries, which come row by row. While it stays symmetric only the upper triangle is kept, and each
 * pair counts once. Otherwise the two directions of a pair are repeats like any other.
 */
final class MatrixEntries {
    private static final int CHECK_INTERVAL = 1 << 16;

    private final GraphDraft draft;
    private final EdgeList upper = new EdgeList(16);
    private final EdgeList lower = new EdgeList(16);
    /** For each row, the first of its upper entries that no lower one has mirrored yet. */
    private int[] unmirrored = new int[16];

    private int rowsBegun;
    private int mirrored;
    private boolean symmetric;
    private final EdgeList loops = new EdgeList(0);

    MatrixEntries(GraphDraft draft, ReadOptions options) {
        this.draft = draft;
        symmetric = options.duplicates() != Duplicates.SUM && !options.meaning().isModel();
    }

    void add(int row, int column, double weight) {
        if (weight == 0) {
            return;
        }
        if (symmetric && row >= rowsBegun) {
            unmirrored = row < unmirrored.length ? unmirrored : Arrays.copyOf(unmirrored, 2 * row);
            Arrays.fill(unmirrored, rowsBegun, row + 1, upper.size());
            rowsBegun = row + 1;
        }
        if (symmetric && (row < rowsBegun - 1 || (column < row && !mirrors(row, column, weight)))) {
            giveUpSymmetry();
        }
        if (row == column) {
            loops.add(row, column, weight);
        } else if (row < column || !symmetric) {
            (row < column ? upper : lower).add(row, column, weight);
            if ((upper.size() + lower.size()) % CHECK_INTERVAL == 0) {
                draft.checkRoomFor((long) upper.size() + lower.size());
            }
        }
    }

    /** Hands the edges to the draft, with each place turned into the draft's node. */
    void finish(IntUnaryOperator nodeAt, boolean weighted) {
        if (symmetric && mirrored < upper.size()) {
            giveUpSymmetry();
        }
        for (EdgeList half : List.of(upper, lower, loops)) {
            for (int at = 0; at < half.size(); at++) {
                draft.edge(
                        nodeAt.applyAsInt(half.tail(at)),
                        nodeAt.applyAsInt(half.head(at)),
                        weighted ? half.weight(at) : 1);
            }
        }
    }

    private boolean mirrors(int row, int column, double weight) {
        int at = unmirrored[column];
        boolean same =
                at < upper.size() && upper.tail(at) == column && upper.head(at) == row && upper.weight(at) == weight;
        unmirrored[column] += same ? 1 : 0;
        mirrored += same ? 1 : 0;
        return same;
    }

    /** Writes out the lower entries that were only ticked off. */
    private void giveUpSymmetry() {
        symmetric = false;
        for (int at = 0; at < upper.size(); at++) {
            if (at < unmirrored[upper.tail(at)]) {
                lower.add(/* tail= */ upper.head(at), /* head= */ upper.tail(at), upper.weight(at));
            }
        }
    }
}
