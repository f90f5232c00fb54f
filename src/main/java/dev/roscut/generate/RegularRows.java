package dev.roscut.generate;

/**
 * A regular graph as one row of neighbours for each node, which edge switches shuffle. A long row has a hash table of
 * its places, so that a switch takes the same time at every degree.
 */
final class RegularRows {
    private static final int LONGEST_SCANNED = 16;

    final int[] rows;

    private final int degree;
    /** For each node {@code mask + 1} cells of linear probing, each a place in the rows plus one. */
    private final int[] cells;

    private final int mask;

    /** Starts as a circulant graph. */
    RegularRows(int nodes, int degree) {
        this.degree = degree;
        rows = new int[nodes * degree];
        mask = degree <= LONGEST_SCANNED ? -1 : 2 * Integer.highestOneBit(degree + degree / 3) - 1;
        cells = new int[Math.multiplyExact(nodes, mask + 1)];
        for (int at = 0; at < rows.length; at++) {
            int slot = at % degree;
            int jump = slot == degree - 1 && degree % 2 == 1 ? nodes / 2 : (slot / 2 + 1) * (slot % 2 == 0 ? 1 : -1);
            put(at, Math.floorMod(at / degree + jump, nodes));
        }
    }

    /** Turns the edges a-b and c-d into a-d and c-b, unless that makes a loop or repeats an edge. */
    void trySwitch(int first, int second) {
        int a = first / degree;
        int b = rows[first];
        int c = second / degree;
        int d = rows[second];
        if (a == d || c == b || find(a, d) >= 0 || find(c, b) >= 0) {
            return;
        }
        replace(find(b, a), c);
        replace(find(d, c), a);
        replace(first, d);
        replace(second, b);
    }

    private int find(int node, int neighbour) {
        if (mask >= 0) {
            return cells[cellOf(node, neighbour)] - 1;
        }
        for (int at = node * degree; at < (node + 1) * degree; at++) {
            if (rows[at] == neighbour) {
                return at;
            }
        }
        return -1;
    }

    private void replace(int at, int neighbour) {
        if (mask >= 0) {
            // What was probed past the emptied cell must be found again.
            int cell = cellOf(at / degree, rows[at]);
            cells[cell] = 0;
            for (cell = after(cell); cells[cell] != 0; cell = after(cell)) {
                int place = cells[cell] - 1;
                cells[cell] = 0;
                put(place, rows[place]);
            }
        }
        put(at, neighbour);
    }

    private void put(int at, int neighbour) {
        rows[at] = neighbour;
        if (mask >= 0) {
            cells[cellOf(at / degree, neighbour)] = at + 1;
        }
    }

    private int cellOf(int node, int neighbour) {
        int cell = node * (mask + 1) + ((neighbour * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask));
        while (cells[cell] != 0 && rows[cells[cell] - 1] != neighbour) {
            cell = after(cell);
        }
        return cell;
    }

    private int after(int cell) {
        return (cell & ~mask) | ((cell + 1) & mask);
    }
}
