package dev.roscut.refine.table;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.support.Costs;
import dev.roscut.support.Warming;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A problem's weights as ints, on one scale at which no node's sums overflow. In a dense graph they stand in a matrix of
 * bytes or shorts, and only the few that do not fit it are listed. Threads may share it.
 */
final class Links {
    /** Above this share of all pairs, adding a whole row beats walking its entries. */
    private static final double DENSE_SHARE = 0.06;

    private static final int FEWEST_DENSE_ENTRIES = 24;
    private static final double OUTLIER_SHARE = 0.02;
    private static final int STRENGTH_BITS = 28;
    private static final int SAMPLES = 4096;
    private static final int BLOCK = 4 * RowAdder.WORDS;

    final Problem problem;
    /** What a weight of 1 becomes. */
    final double scale;

    /** Whether no weight is rounded. */
    final boolean exact;

    final int[] starts;
    final int[] neighbours;
    final int[] weights;

    /** Rows as {@link RowAdder} reads them; none in a sparse graph. */
    private final int[][] matrix;

    private final int bits;

    Links(Problem problem, boolean dense) {
        this.problem = problem;
        Adjacency graph = problem.graph();
        double finest = finestScale(problem);
        long bitsUsed =
                lowBits(graph.weights(), finest) | lowBits(problem.fields().weights(), finest);
        double coarsest = finest / Long.lowestOneBit(bitsUsed | 1 << STRENGTH_BITS);
        double outlier = dense ? outlier(graph.weights()) : 0;
        bits = outlier * coarsest <= Byte.MAX_VALUE ? Byte.SIZE : Short.SIZE;
        scale = Math.min(coarsest, floorToPower(Short.MAX_VALUE / outlier));
        exact = areWhole(graph.weights()) && areWhole(problem.fields().weights());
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

    static boolean isDense(Problem problem) {
        double degree = 2.0 * problem.graph().edges() / problem.nodes();
        return degree >= Math.max(FEWEST_DENSE_ENTRIES, DENSE_SHARE * problem.nodes());
    }

    boolean hasMatrix() {
        return matrix.length > 0;
    }

    /** The length of a row of sums. */
    int width() {
        return (problem.nodes() + BLOCK - 1) / BLOCK * BLOCK;
    }

    int whole(double weight) {
        // The sum's last bits are the rounded number. A cast costs several times as much.
        return (int) Double.doubleToRawLongBits(weight * scale + 0x1.8p52);
    }

    /** Adds a node's weights to its neighbours' sums, or with a sign of -1 takes them away. */
    void spread(int node, int sign, int[] sums) {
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

    /** The largest power of two at which no node's sums overflow. */
    private static double finestScale(Problem problem) {
        double strongest = Double.MIN_NORMAL * (1L << 40);
        for (int node = 0; node < problem.nodes(); node++) {
            strongest = Math.max(strongest, problem.strength(node));
        }
        return floorToPower((1 << STRENGTH_BITS) / strongest);
    }

    private boolean areWhole(double[] given) {
        for (double weight : given) {
            if (whole(weight) != weight * scale) {
                return false;
            }
        }
        return true;
    }

    private static long lowBits(double[] weights, double scale) {
        long used = 0;
        for (double weight : weights) {
            used |= Double.doubleToRawLongBits(weight * scale + 0x1.8p52);
        }
        return used;
    }

    /** The size that only a few weights pass. */
    private static double outlier(double[] weights) {
        double[] sample = new double[Math.min(SAMPLES, weights.length)];
        Arrays.setAll(sample, at -> Math.abs(weights[(int) ((long) at * weights.length / sample.length)]));
        Arrays.sort(sample);
        return sample.length == 0 ? 0 : sample[(int) (sample.length * (1 - OUTLIER_SHARE))];
    }

    private static double floorToPower(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    /** Each kernel is compiled only once a matrix needs it. */
    private static Warming<RowAdder> adder(BiConsumer<RowAdder, int[][]> call) {
        int[][] toy = {new int[4 * RowAdder.WORDS], new int[4 * BLOCK]};
        return new Warming<>(
                new RowAdder.Plain(), () -> new VectorAdder(), adder -> () -> call.accept(adder, toy), 200);
    }

    private static final class Bytes {
        static final Warming<RowAdder> ADDER = adder((adder, toy) -> adder.addBytes(toy[0], 1, toy[1]));
    }

    private static final class Shorts {
        static final Warming<RowAdder> ADDER = adder((adder, toy) -> adder.addShorts(toy[0], 1, toy[1]));
    }
}
