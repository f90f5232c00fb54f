package dev.roscut.bound.sdp;

import dev.roscut.bound.core.Ordering;
import dev.roscut.graph.Adjacency;
import dev.roscut.support.Costs;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tests a symmetric matrix by factoring it in doubles. The nodes that an ordering has eliminated are factored as sparse
 * columns, and the tail that is left as a dense matrix. Only whether the factorisation runs to its end matters.
 */
final class Cholesky {
    /** So many rows of the tail stay in the cache while they update all later ones. */
    private static final int PANEL = 32;

    private final int[] nodeAt;
    private final int[] placeOf;
    private final int[][] cliques;
    /** For each place, the sparse columns whose cliques hold it. */
    private final int[][] holders;

    private Cholesky(int[] nodeAt, int[] placeOf, int[][] cliques) {
        this.nodeAt = nodeAt;
        this.placeOf = placeOf;
        this.cliques = cliques;
        int[] counts = new int[nodeAt.length];
        Arrays.stream(cliques).flatMapToInt(Arrays::stream).forEach(place -> counts[place]++);
        holders = new int[nodeAt.length][];
        Arrays.setAll(holders, place -> new int[counts[place]]);
        for (int column = 0; column < cliques.length; column++) {
            for (int place : cliques[column]) {
                holders[place][--counts[place]] = column;
            }
        }
    }

    static Cholesky dense(int nodes) {
        int[] identity = IntStream.range(0, nodes).toArray();
        return new Cholesky(identity, identity, new int[0][]);
    }

    static Cholesky along(Ordering order) {
        return new Cholesky(order.nodeAt, order.placeOf, order.cliques);
    }

    int tail() {
        return nodeAt.length - cliques.length;
    }

    double seconds() {
        return Costs.cholesky(
                tail(),
                Arrays.stream(cliques)
                        .mapToDouble(clique -> (clique.length + 4.0) * (clique.length + 4))
                        .sum());
    }

    /**
     * If this holds, no eigenvalue is below {@link #roundingOf} the diagonal.
     *
     * @param matrix the entries off the diagonal, on the pattern that was ordered
     */
    boolean completes(Adjacency matrix, double[] diagonal, Stop stop) {
        int sparse = cliques.length;
        double[][] columns = new double[sparse][];
        int[] used = new int[sparse];
        double[][] rows = new double[tail()][];
        double[] work = new double[nodeAt.length];
        for (int place = 0; place < work.length; place++) {
            int node = nodeAt[place];
            for (int at = matrix.starts()[node]; at < matrix.starts()[node + 1]; at++) {
                work[placeOf[matrix.neighbours()[at]]] = matrix.weights()[at];
            }
            work[place] = diagonal[node];
            for (int column : holders[place]) {
                subtract(work, cliques[column], columns[column], used[column]++);
            }
            if (place >= sparse) {
                rows[place - sparse] = Arrays.copyOfRange(work, sparse, work.length);
                Arrays.fill(work, place, work.length, 0);
            } else if (isPivot(work[place]) && (place % 256 != 0 || !stop.isDue())) {
                columns[place] = takeColumn(work, place);
            } else {
                return false;
            }
        }
        return completes(rows, stop);
    }

    /**
     * How far below zero rounding may have hidden an eigenvalue. Rump (2006) gives (n + 1) u times the trace and a term
     * for underflow, in any order of summation. Four times that also covers scaling by a reciprocal.
     */
    static double roundingOf(double[] diagonal) {
        return -(2.0
                        * (diagonal.length + 2)
                        * Math.ulp(1.0)
                        * Arrays.stream(diagonal).map(Math::abs).sum()
                + 1e-200);
    }

    private double[] takeColumn(double[] work, int place) {
        double root = Math.sqrt(work[place]);
        double[] column = new double[cliques[place].length];
        for (int at = 0; at < column.length; at++) {
            column[at] = work[cliques[place][at]] / root;
            work[cliques[place][at]] = 0;
        }
        return column;
    }

    private static void subtract(double[] work, int[] clique, double[] column, int first) {
        double factor = column[first];
        for (int at = first; at < clique.length; at++) {
            work[clique[at]] -= factor * column[at];
        }
    }

    /** Reads and writes each row from its diagonal on. */
    private static boolean completes(double[][] rows, Stop stop) {
        for (int first = 0; first < rows.length; first += PANEL) {
            int end = Math.min(rows.length, first + PANEL);
            for (int row = first; row < rows.length; row++) {
                update(rows, row, first, Math.min(row, end));
                if (row < end && !scale(rows[row], row)) {
                    return false;
                }
            }
            if (stop.isDue()) {
                return false;
            }
        }
        return true;
    }

    private static boolean scale(double[] row, int diagonal) {
        boolean positive = isPivot(row[diagonal]);
        double factor = 1 / Math.sqrt(row[diagonal]);
        for (int at = diagonal; at < row.length; at++) {
            row[at] *= factor;
        }
        return positive;
    }

    private static void update(double[][] rows, int row, int first, int end) {
        int pivot = first;
        for (; pivot + 4 <= end; pivot += 4) {
            subtractFour(rows[row], row, rows[pivot], rows[pivot + 1], rows[pivot + 2], rows[pivot + 3]);
        }
        for (; pivot < end; pivot++) {
            double factor = rows[pivot][row];
            double[] target = rows[row];
            double[] source = rows[pivot];
            for (int at = row; at < target.length; at++) {
                target[at] -= factor * source[at];
            }
        }
    }

    /** One index into all five arrays, which the JIT vectorises. */
    private static void subtractFour(double[] target, int from, double[] p, double[] q, double[] r, double[] s) {
        double a = p[from];
        double b = q[from];
        double c = r[from];
        double d = s[from];
        for (int at = from; at < target.length; at++) {
            target[at] -= (a * p[at] + b * q[at]) + (c * r[at] + d * s[at]);
        }
    }

    /** Not a number is no pivot either. */
    private static boolean isPivot(double value) {
        return value > 0 && value < Double.POSITIVE_INFINITY;
    }
}
