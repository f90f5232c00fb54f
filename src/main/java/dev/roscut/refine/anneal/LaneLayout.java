package dev.roscut.refine.anneal;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem arranged for the lane kernels. Nodes become rows, free ones first; a row of the state holds its node's
 * {@link #LANES} replicas side by side. Each row's edges are padded with zero weights to a multiple of {@link #GROUP}.
 *
 * <p>Weights are rounded to shorts on a scale of the row's own, a power of two chosen so that their absolute sum is at
 * most {@link #CAPACITY}. So no lane overflows, and a light node keeps its precision beside a heavy one.
 */
final class LaneLayout {
    /** Fixed, so that a seed means the same on every processor. */
    static final int LANES = 32;

    static final int GROUP = 4;
    /** A gain and a threshold of at most this size add up within a short. */
    static final int CAPACITY = Short.MAX_VALUE / 2;
    /** Shorts before the first row. With a 16-byte array header, rows then fill whole cache lines. */
    static final int LEAD = 24;

    private static final int SORT_WINDOW = 2048;
    private static final double HUB_HEATING = 0.4;

    final Problem problem;
    final int freeRows;
    final int[] nodeOfRow;
    final int[] rowOfNode;
    /** Where each row's entries end. */
    final int[] ends;
    /** For each entry, the neighbour's position in the state. */
    final int[] positions;

    final short[] weights;
    /** Each row's scale and extra heat, in levels of the {@link Thresholds} ladder. */
    final int[] levelShifts;
    /** What one unit of each row's rounded weights is worth. */
    final double[] units;

    /** Where each block ends: a run of rows on one scale whose weights together fit a short. */
    final int[] blockEnds;

    LaneLayout(Problem problem) {
        this.problem = problem;
        Adjacency graph = problem.graph();
        int rows = graph.nodes();
        nodeOfRow = rowOrder(problem);
        rowOfNode = new int[rows];
        ends = new int[rows];
        int entries = 0;
        int free = 0;
        for (int row = 0; row < rows; row++) {
            rowOfNode[nodeOfRow[row]] = row;
            entries += groups(graph, nodeOfRow[row]) * GROUP;
            ends[row] = entries;
            free += problem.isFree(nodeOfRow[row]) ? 1 : 0;
        }
        freeRows = free;
        positions = new int[entries];
        weights = new short[entries];
        levelShifts = new int[rows];
        units = new double[rows];
        int exact = exactExponent(graph);
        for (int row = 0; row < rows; row++) {
            fillRow(row, exact);
        }
        blockEnds = blockEnds();
    }

    int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    private int[] blockEnds() {
        IntStream.Builder blocks = IntStream.builder();
        int load = 0;
        for (int row = 0; row < ends.length; row++) {
            int size = 0;
            for (int entry = start(row); entry < ends[row]; entry++) {
                size += Math.abs(weights[entry]);
            }
            if (row > 0 && (load + size > Short.MAX_VALUE || units[row] != units[row - 1])) {
                blocks.add(row);
                load = 0;
            }
            load += size;
        }
        return blocks.add(ends.length).build().toArray();
    }

    static int position(int row) {
        return LEAD + row * LANES;
    }

    private void fillRow(int row, int exactExponent) {
        Adjacency graph = problem.graph();
        int node = nodeOfRow[row];
        double strength = Math.max(graph.strength(node), 1e-290);
        int exponent = Math.min(exactExponent, Math.getExponent((CAPACITY - 1) / strength));
        // Even exponents only, so that rows share few threshold tables and those stay in the cache.
        exponent = exponent == exactExponent ? exponent : exponent & ~1;
        levelShifts[row] = exponent * Thresholds.LEVELS_PER_OCTAVE + hubLevels(node);
        units[row] = Math.scalb(1.0, -exponent);
        int entry = start(row);
        Arrays.fill(positions, entry, ends[row], position(row));
        // Rounding the running total keeps the sum within bounds, and keeps a hub's many small weights from vanishing.
        double total = 0;
        long rounded = 0;
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++, entry++) {
            total += Math.abs(graph.weights()[at]) / units[row];
            long size = Math.round(total) - rounded;
            rounded += size;
            weights[entry] = (short) (graph.weights()[at] < 0 ? -size : size);
            positions[entry] = position(rowOfNode[graph.neighbours()[at]]);
        }
    }

    /** At k = 2 a hub would freeze long before its neighbours have settled, so it runs hotter than they do. */
    private int hubLevels(int node) {
        Adjacency graph = problem.graph();
        double excess = graph.degree(node) / (2.0 * graph.neighbours().length / graph.nodes());
        return problem.k() == 2 && excess > 1
                ? Thresholds.level(StrictMath.pow(excess, HUB_HEATING)) - Thresholds.level(1)
                : 0;
    }

    /** The least power of two that makes every weight whole. Finer scales would gain nothing. */
    private static int exactExponent(Adjacency graph) {
        int exponent = Double.MIN_EXPONENT;
        for (double weight : graph.weights()) {
            int lowestBit = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(weight) | 1L << 52);
            exponent = weight == 0 ? exponent : Math.max(exponent, 52 - lowestBit - Math.getExponent(weight));
        }
        return exponent;
    }

    private static int groups(Adjacency graph, int node) {
        return Math.max(1, (graph.degree(node) + GROUP - 1) / GROUP);
    }

    /** Breadth first, for the cache; then by length within windows, for the branch predictor. */
    private static int[] rowOrder(Problem problem) {
        Adjacency graph = problem.graph();
        int[] order = breadthFirst(graph);
        long[] keys = new long[order.length];
        int free = 0;
        int pinned = order.length;
        for (int at = 0; at < order.length; at++) {
            keys[problem.isFree(order[at]) ? free++ : --pinned] = (long) groups(graph, order[at]) << 32 | at;
        }
        for (int from = 0; from < free; from += SORT_WINDOW) {
            Arrays.sort(keys, from, Math.min(free, from + SORT_WINDOW));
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
