package dev.roscut.refine.state;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import dev.roscut.support.Costs;
import dev.roscut.support.Jit;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A problem's weights as ints, on one scale at which no node's sums overflow. In a dense graph they stand in a matrix of
 * bytes or shorts, and only the few that do not fit it are listed. Under constraints the matrix has ints, since exchanges read single
 * weights; the compiler adds those rows by vectors on its own. Threads may share it.
 */
public final class IntWeights {

    private static final double OUTLIER_SHARE = 0.02;

    /** No node's weights add up to more than 2 to this power. */
    static final int STRENGTH_BITS = 28;

    private static final int[] NO_ROW = {};
    private static final int SAMPLES = 4096;
    private static final int BLOCK = 4 * RowAdder.WORDS;

    final Problem problem;
    public final FixedPoint scale;

    /** Whether no weight is rounded. */
    final boolean exact;

    /** The edges that are in no matrix. */
    final int[] starts;

    final int[] neighbours;
    final int[] weights;

    /** Rows as {@link RowAdder} reads them; none in a sparse graph. */
    private final int[][] matrix;

    private final int bits;

    /** What {@link #spread} nominally costs. */
    final int spreadSteps;

    /** {@code strongest} is the most that a node's weights and prices may add up to. */
    IntWeights(Problem problem, boolean dense, double strongest) {
        this.problem = problem;
        Adjacency graph = problem.graph();
        FixedPoint finest = FixedPoint.within(strongest, 1 << STRENGTH_BITS);
        // The costs of squares and of soft ranges take any value, so they need the finest scale.
        int bitsUsed = 1 << STRENGTH_BITS
                | (problem.squares().exist() || !problem.ranges().stream().allMatch(Range::isHard) ? 1 : 0);
        for (double[] list : problem.weights()) {
            for (double weight : list) {
                bitsUsed |= finest.nearestInt(weight);
            }
        }
        FixedPoint coarsest = new FixedPoint(
                finest.exponent() - (bitsUsed == 1 << STRENGTH_BITS ? 0 : Integer.numberOfTrailingZeros(bitsUsed)));
        double outlier = dense && !problem.isConstrained() ? outlier(graph.weights()) : 0;
        bits = problem.isConstrained()
                ? Integer.SIZE
                : coarsest.scaled(outlier) <= Byte.MAX_VALUE ? Byte.SIZE : Short.SIZE;
        scale = coarsest.orCoarser(FixedPoint.within(outlier, Short.MAX_VALUE));
        exact = Arrays.stream(problem.weights()).allMatch(this::areWhole);
        matrix = new int[dense ? graph.nodes() : 0][width() / Integer.SIZE * bits];
        if (dense) {
            starts = new int[graph.nodes() + 1];
            IntStream.Builder left = IntStream.builder();
            for (int node = 0; node < graph.nodes(); node++) {
                starts[node + 1] = starts[node] + pack(node, left);
            }
            int[] entries = left.build().toArray();
            neighbours = Problem.select(graph.neighbours(), entries);
            weights =
                    Arrays.stream(entries).map(at -> whole(graph.weights()[at])).toArray();
        } else {
            starts = graph.starts();
            neighbours = graph.neighbours();
            weights = new int[neighbours.length];
            Arrays.setAll(weights, at -> whole(graph.weights()[at]));
        }
        spreadSteps = Costs.spreadSteps(graph.nodes(), neighbours.length, dense ? matrix[0].length : 0);
    }

    /** The length of a row of sums. */
    public int width() {
        return (problem.nodes() + BLOCK - 1) / BLOCK * BLOCK;
    }

    int whole(double weight) {
        return scale.nearestInt(weight);
    }

    /** Adds a node's weights to its neighbours' sums, or with a sign of -1 takes them away. */
    public void spread(int node, int sign, int[] sums) {
        for (int at = starts[node], end = starts[node + 1]; at != end; at++) {
            sums[neighbours[at]] += sign * weights[at];
        }
        if (matrix.length == 0) {
            return;
        }
        if (bits == Byte.SIZE) {
            Bytes.ADDER.get().addBytes(matrix[node], sign, sums);
        } else if (bits == Short.SIZE) {
            Shorts.ADDER.get().addShorts(matrix[node], sign, sums);
        } else {
            int[] row = matrix[node];
            for (int other = 0; other < row.length; other++) {
                sums[other] += sign * row[other];
            }
        }
    }

    /** A node's weight to every other, where the matrix has ints; else empty. */
    int[] row(int node) {
        return matrix.length > 0 && bits == Integer.SIZE ? matrix[node] : NO_ROW;
    }

    /** Zero where there is no edge. */
    int between(int node, int other) {
        if (row(node).length > 0) {
            return matrix[node][other];
        }
        Adjacency graph = problem.graph();
        int at = Arrays.binarySearch(graph.neighbours(), graph.starts()[node], graph.starts()[node + 1], other);
        return at < 0 ? 0 : whole(graph.weights()[at]);
    }

    /** Returns how many of the node's entries were left out. */
    private int pack(int node, IntStream.Builder left) {
        Adjacency graph = problem.graph();
        int[] row = matrix[node];
        int spare = Integer.SIZE - bits;
        int sliceBits = Integer.numberOfTrailingZeros(Integer.SIZE / bits);
        int count = 0;
        for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
            int weight = whole(graph.weights()[at]);
            int other = graph.neighbours()[at];
            if (weight << spare >> spare == weight) {
                int slice = other / RowAdder.WORDS & ((1 << sliceBits) - 1);
                row[((other >> sliceBits) & -RowAdder.WORDS) + other % RowAdder.WORDS] |=
                        weight << spare >>> (slice * bits);
            } else {
                left.add(at);
                count++;
            }
        }
        return count;
    }

    private boolean areWhole(double[] given) {
        for (double weight : given) {
            if (whole(weight) != scale.scaled(weight)) {
                return false;
            }
        }
        return true;
    }

    /** The size that only a few weights pass. */
    private static double outlier(double[] weights) {
        double[] sample = new double[Math.min(SAMPLES, weights.length)];
        Arrays.setAll(sample, at -> Math.abs(weights[(int) ((long) at * weights.length / sample.length)]));
        Arrays.sort(sample);
        return sample.length == 0 ? 0 : sample[(int) (sample.length * (1 - OUTLIER_SHARE))];
    }

    /** Each kernel is compiled only once a matrix needs it. */
    private static Jit<RowAdder> adder(BiConsumer<RowAdder, int[][]> call) {
        int[][] toy = {new int[4 * RowAdder.WORDS], new int[4 * BLOCK]};
        return new Jit<>(new RowAdder.Plain(), () -> new VectorAdder(), adder -> () -> call.accept(adder, toy));
    }

    private static final class Bytes {
        static final Jit<RowAdder> ADDER = adder((adder, toy) -> adder.addBytes(toy[0], 1, toy[1]));
    }

    private static final class Shorts {
        static final Jit<RowAdder> ADDER = adder((adder, toy) -> adder.addShorts(toy[0], 1, toy[1]));
    }
}
