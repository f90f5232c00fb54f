package dev.roscut.gnn.steer;

import dev.roscut.graph.Adjacency;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How readily a graph's nodes swing to and fro together, if all step at once. It is the top of the spectrum of the weights,
 * each divided by the root of its ends' norms. That is about 2 for a spin glass, and the root of the degree where all repel.
 *
 * @param swing as in {@link Coefficients}: it takes the swing of the whole graph down to {@link #TOLERATED}
 * @param eigenvalue the largest that is left then
 * @param amplitudes its eigenvector, with a mean square of 1
 */
record Resonance(float[] swing, double eigenvalue, double[] amplitudes) {
    static final double TOLERATED = 4.5;

    /** Of the power method, which this shift keeps away from the bottom of the spectrum. */
    private static final int ITERATIONS = 8;

    private static final double SHIFT = 2;

    /** The norms are those of each node's edges, and {@code typical} is their root mean square. */
    static Resonance of(Adjacency graph, double[] norms, double typical) {
        int nodes = graph.nodes();
        double[] ones = new double[nodes];
        Arrays.fill(ones, 1);
        double[] degrees = product(graph, ones);
        double total = Arrays.stream(degrees).sum();
        double share = total > 0 ? Math.max(0, 1 - TOLERATED * typical * nodes / total) : 0;
        float[] swing = new float[nodes];
        for (int node = 0; share > 0 && node < nodes; node++) {
            swing[node] = (float) (-share * degrees[node] / total);
        }
        double[] vector = new SplittableRandom(0).doubles(nodes, -1, 3).toArray();
        double[] roots = Arrays.stream(norms).map(Math::sqrt).toArray();
        double eigenvalue = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            normalise(vector);
            double[] scaled = new double[nodes];
            Arrays.setAll(scaled, node -> vector[node] / roots[node]);
            double[] felt = product(graph, scaled);
            double sum = Arrays.stream(felt).sum();
            eigenvalue = 0;
            for (int node = 0; node < nodes; node++) {
                double image = (felt[node] + swing[node] * sum) / roots[node];
                eigenvalue += image * vector[node] / nodes;
                vector[node] = image + SHIFT * vector[node];
            }
        }
        normalise(vector);
        return new Resonance(swing, Math.max(1, eigenvalue), vector);
    }

    /** Whether it had to be calmed. */
    boolean isStrong() {
        return eigenvalue > TOLERATED || IntStream.range(0, swing.length).anyMatch(node -> swing[node] != 0);
    }

    private static double[] product(Adjacency graph, double[] vector) {
        double[] image = new double[vector.length];
        for (int node = 0; node < image.length; node++) {
            double sum = 0;
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                sum += graph.weights()[at] * vector[graph.neighbours()[at]];
            }
            image[node] = sum;
        }
        return image;
    }

    private static void normalise(double[] vector) {
        double length =
                Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum() / vector.length + Double.MIN_NORMAL);
        Arrays.setAll(vector, node -> vector[node] / length);
    }
}
