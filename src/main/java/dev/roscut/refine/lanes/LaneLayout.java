package dev.roscut.refine.lanes;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import java.util.Arrays;

/**
 * A problem arranged for the lane kernels. Nodes become rows; a row of the state holds its node's {@link #LANES}
 * replicas side by side. Fields are edges to further rows, one for each part, that never move. Each row's edges are padded
 * with zero weights to a multiple of {@link #GROUP}.
 *
 * <p>Weights are rounded to shorts on a scale of the row's own, a power of two. So no lane overflows, and a light node
 * keeps its precision beside a heavy one.
 *
 * <p>A soft sweep rounds each group's sum down, which over a hub's many groups would add up to a false field. So in soft
 * lanes every other group's weights are negated, the last not, and a row is summed as {@code sum = group - sum}. The errors
 * then cancel.
 */
final class LaneLayout {
    /** Fixed, so that a seed means the same on every processor. */
    static final int LANES = 32;

    static final int GROUP = 2;
    /** The most that a row's absolute weights add up to. */
    static final int CAPACITY = Short.MAX_VALUE / 4;
    /** Shorts before the first row. With a 16-byte array header, rows then fill whole cache lines. */
    static final int LEAD = 24;

    /**
     * The longest that a row's vector of weights may be. That leaves room for a temperature that melts it, and a group's
     * weights times {@link Simplex#CORNER} fit a short.
     */
    private static final int LONGEST = 1440;

    private static final int SORT_WINDOW = 2048;

    final Problem problem;
    final int rows;
    final int[] nodeOfRow;
    final int[] rowOfNode;
    /** Where each row ends in the entries. */
    final int[] ends;
    /** In turn, a neighbour's position in the state, and its weight {@link #twice}. */
    final int[] entries;
    /** The same with the fields doubled, since an edge is met from both ends and a field from one. */
    final int[] cutEntries;
    /** A row's rounded weights are the real ones times 2 to this power. */
    final int[] exponents;
    /** What one of each row's units is worth, in {@link #largestUnit}s. */
    final float[] units;

    final double largestUnit;
    /** What a row's sum is multiplied by before each group is added. */
    final int turn;

    LaneLayout(Problem problem) {
        this.problem = problem;
        rows = problem.nodes();
        turn = Simplex.holds(problem.k()) ? -1 : 1;
        nodeOfRow = rowOrder(problem);
        rowOfNode = new int[rows];
        ends = new int[rows];
        int end = 0;
        for (int row = 0; row < rows; row++) {
            rowOfNode[nodeOfRow[row]] = row;
            end += 2 * GROUP * groups(problem, nodeOfRow[row]);
            ends[row] = end;
        }
        entries = new int[end];
        cutEntries = problem.fields().entries() == 0 ? entries : new int[end];
        exponents = new int[rows];
        int least = Double.MAX_EXPONENT;
        for (int row = 0; row < rows; row++) {
            fillRow(row);
            least = Math.min(least, exponents[row]);
        }
        largestUnit = Math.scalb(1.0, -least);
        units = new float[rows];
        for (int row = 0; row < rows; row++) {
            // Smaller floats are slow, and would vanish in any sum.
            units[row] = Math.scalb(1f, Math.max(-100, least - exponents[row]));
        }
    }

    int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    /** The rows of the state: the nodes', then the parts' if there are fields. */
    int allRows() {
        return rows + (problem.fields().entries() == 0 ? 0 : problem.k());
    }

    static int position(int row) {
        return LEAD + row * LANES;
    }

    /** A short in both halves of an int. */
    static int twice(int value) {
        return (value & 0xffff) * 0x10001;
    }

    private void fillRow(int row) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        int node = nodeOfRow[row];
        FixedPoint scale = FixedPoint.within(problem.strength(node), CAPACITY - 1)
                .orCoarser(FixedPoint.within(problem.norm(node), LONGEST));
        exponents[row] = scale.exponent();
        int first = start(row);
        for (int at = first + 2 * problem.degree(node); at < ends[row]; at += 2) {
            put(at, row, 0, 0);
        }
        // Rounding the running total keeps the sum within bounds, and keeps a hub's many small weights from vanishing.
        double total = 0;
        int rounded = 0;
        int groups = groups(problem, node);
        for (int place = 0, edges = graph.degree(node); place < problem.degree(node); place++) {
            boolean edge = place < edges;
            int at = edge ? graph.starts()[node] + place : fields.from(node) + place - edges;
            double weight = edge ? graph.weights()[at] : fields.weights()[at];
            total += scale.scaled(Math.abs(weight));
            int size = (int) (total + 0.5) - rounded;
            rounded += size;
            size *= (weight < 0 ? -1 : 1) * ((groups - place / GROUP) % 2 == 0 ? turn : 1);
            put(
                    first + 2 * place,
                    edge ? rowOfNode[graph.neighbours()[at]] : rows + fields.parts()[at],
                    size,
                    edge ? size : 2 * size);
        }
    }

    private void put(int at, int row, int weight, int cutWeight) {
        cutEntries[at] = position(row);
        cutEntries[at + 1] = twice(cutWeight);
        entries[at] = position(row);
        entries[at + 1] = twice(weight);
    }

    private static int groups(Problem problem, int node) {
        return Math.max(1, (problem.degree(node) + GROUP - 1) / GROUP);
    }

    /** Breadth first, for the cache; then by length within windows, for the branch predictor. */
    private static int[] rowOrder(Problem problem) {
        int[] order = breadthFirst(problem.graph());
        long[] keys = new long[order.length];
        Arrays.setAll(keys, at -> (long) groups(problem, order[at]) << 32 | at);
        for (int from = 0; from < keys.length; from += SORT_WINDOW) {
            Arrays.sort(keys, from, Math.min(keys.length, from + SORT_WINDOW));
        }
        int[] rows = new int[order.length];
        Arrays.setAll(rows, row -> order[(int) keys[row]]);
        return rows;
    }

    private static int[] breadthFirst(Adjacency graph) {
        int[] order = new int[graph.nodes()];
        boolean[] seen = new boolean[order.length];
        int count = 0;
        for (int root = 0, next = 0; root < order.length; root++) {
            if (!seen[root]) {
                seen[root] = true;
                order[count++] = root;
            }
            for (; next < count; next++) {
                for (int at = graph.starts()[order[next]]; at < graph.starts()[order[next] + 1]; at++) {
                    int neighbour = graph.neighbours()[at];
                    if (!seen[neighbour]) {
                        seen[neighbour] = true;
                        order[count++] = neighbour;
                    }
                }
            }
        }
        return order;
    }
}
