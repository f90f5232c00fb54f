package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import java.util.List;

/** Which of a matrix's cells its rows hold. A triangle that keeps its cells in place, among blanks, counts as full. */
public enum MatrixForm {
    FULL,
    /** Each row starts at its diagonal. */
    UPPER,
    /** Each row starts just past its diagonal. */
    STRICT_UPPER,
    /** Each row ends at its diagonal. */
    LOWER,
    /** The first node has no row, and each other row ends just before its diagonal. */
    STRICT_LOWER;

    /** The size where no label or count gives it; 0 if only the last row can. */
    int size(int widest, boolean whole) {
        return switch (this) {
            case FULL, UPPER -> widest;
            case STRICT_UPPER -> widest + 1;
            case LOWER -> whole ? widest : 0;
            case STRICT_LOWER -> whole ? widest + 1 : 0;
        };
    }

    /** The node of the row at a place in the file. */
    int node(int place) {
        return this == STRICT_LOWER ? place + 1 : place;
    }

    int firstColumn(int node) {
        return this == UPPER ? node : this == STRICT_UPPER ? node + 1 : 0;
    }

    int cells(int node, int size) {
        return this == LOWER ? node + 1 : this == STRICT_LOWER ? node : size - firstColumn(node);
    }

    /** A triangle holds its diagonal only if that is all zeros, or a model's linear terms. */
    boolean fits(List<List<String>> rows, int size, boolean whole, boolean model) {
        if (size == 1 || !hasItsRows(rows, size, whole)) {
            return false;
        }
        for (int place = 0; place < rows.size(); place++) {
            List<String> row = rows.get(place);
            if (this == FULL ? row.size() > size : row.size() != cells(node(place), size)) {
                return false;
            }
            String diagonal = this == UPPER ? row.get(0) : this == LOWER ? row.get(place) : "";
            if (!model && !MatrixShape.isBlank(diagonal) && Numbers.parse(diagonal.replace(',', '.')) != 0) {
                return false;
            }
        }
        return this != FULL || hasGaps(rows) || rows.stream().allMatch(row -> row.size() == size);
    }

    private boolean hasItsRows(List<List<String>> rows, int size, boolean whole) {
        int expected = this == STRICT_UPPER || this == STRICT_LOWER ? size - 1 : size;
        if (!whole) {
            return size == 0 || rows.size() <= expected;
        }
        // In a full matrix's upper triangle the last row is blank, and so not there.
        boolean blankLast = this == FULL
                && rows.size() > 1
                && rows.get(1).size() > 1
                && rows.get(1).get(1).isEmpty();
        return rows.size() == expected || (blankLast && rows.size() == size - 1);
    }

    /** Rows lose their last cells where those are blank, so short rows are fine where other blanks explain them. */
    static boolean hasGaps(List<List<String>> rows) {
        return rows.stream().anyMatch(row -> row.isEmpty() || row.contains(""));
    }
}
