package dev.roscut.refine.table;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.support.Costs;
import dev.roscut.support.Jit;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A problem's weights as ints, on one scale at which no node's sums overflow. In a dense graph they stand in a matrix of
 * bytes or shorts, and only the few that do not fit it are listed. Threads may share it.
 */
public final class IntWeights {

    private static final double OUTLIER_SHARE = 0.02;

    /** No node's weights add up to more than 2 to this power. */
    public static final int STRENGTH_BITS = 28;

    private static final int SAMPLES = 4096;
    private static final int BLOCK = 4 * RowAdder.WORDS;

    public final Problem problem;
    public final FixedPoint scale;

    /** Whether no weight is rounded. */
    final boolean exact;

    /** The edges that are in no matrix. */
    public final int[] starts;

    public final int[] neighbours;
    public final int[] weights;

    /** Rows as {@link RowAdder} reads them; none in a sparse graph. */
    private final int[][] matrix;

    private final int bits;

    /** {@code reserve} is what rules may add to a node's weights. */
    public IntWeights(Problem problem, boolean dense, double reserve) {
        this.problem = problem;
        Adjacency graph = problem.graph();
        double strongest = IntStream.range(0, problem.nodes())
                .mapToDouble(problem::strength)
                .max()
                .orElse(0);
        FixedPoint finest = FixedPoint.within(strongest + reserve, 1 << STRENGTH_BITS);
        int bitsUsed = 1 << STRENGTH_BITS;
        for (double[] list : problem.weights()) {
            for (double weight : list) {
                bitsUsed |= finest.nearestInt(weight);
            }
        }
        FixedPoint coarsest = new FixedPoint(
                finest.exponent() - (bitsUsed == 1 << STRENGTH_BITS ? 0 : Integer.numberOfTrailingZeros(bitsUsed)));
        double outlier = dense ? outlier(graph.weights()) : 0;
        bits = coarsest.scaled(outlier) <= Byte.MAX_VALUE ? Byte.SIZE : Short.SIZE;
        scale = coarsest.orCoarser(FixedPoint.within(outlier, Short.MAX_VALUE));
        exact = Arrays.stream(problem.weights()).allMatch(this::areWhole);
        matrix = new int[dense ? graph.nodes() : 0][width() / Integer.SIZE * bits];
        if (!dense) {
            starts = graph.starts();
            neighbours = graph.neighbours();
            weights = new int[neighbours.length];
            for (int at = 0; at < weights.length; at++) {
                weights[at] = whole(graph.weights()[at]);
            }

            return;
        }
        starts = new int[graph.nodes() + 1];
        IntStream.Builder left = IntStream.builder();
        for (int node = 0; node < graph.nodes(); node++) {
            starts[node + 1] = starts[node] + pack(node, left);
        }
        int[] entries = left.build().toArray();
        neighbours = Problem.select(graph.neighbours(), entries);
        weights = Arrays.stream(entries).map(at -> whole(graph.weights()[at])).toArray();
    }

    boolean hasMatrix() {
        return matrix.length > 0;
    }

    /** The length of a row of sums. */
    int width() {
        return (problem.nodes() + BLOCK - 1) / BLOCK * BLOCK;
    }

    public int whole(double weight) {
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
        } else {
            Shorts.ADDER.get().addShorts(matrix[node], sign, sums);
        }
    }

    /** What {@link #spread} nominally costs. */
    double spreadSeconds() {
        int words = hasMatrix() ? matrix[0].length : 0;
        return Costs.spread(problem.nodes(), (double) neighbours.length / problem.nodes(), words);
    }

    /** Returns how many of the node's entries were left out. */
    private int pack(int node, IntStream.Builder left) {
        Adjacency graph = problem.graph();
        int[] row = matrix[node];
        int spare = Integer.SIZE - bits;
        int sliceBits = bits == Byte.SIZE ? 2 : 1;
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
