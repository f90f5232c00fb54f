package dev.roscut.gnn.steer;

import java.util.Arrays;

/**
 * How far {@link Evolution} changes an update's settings, and which of them together. Good updates lie in a narrow valley: more
 * heat, say, needs less restlessness. So the changes start wide and round, and shrink along each direction in which they
 * do much harm, as in exponential natural evolution strategies (Glasmachers et al., 2010).
 */
final class Spread {
    /** In the network's units, along a direction that does no harm. */
    private static final double WIDEST = 0.24;

    /** Twice the doublings that a typical change along any one direction may cost. */
    private static final double TOLERATED_HARM = 0.05;

    private static final double RATE = 0.008;
    /** In doublings. */
    private static final double LARGEST_SURPRISE = 1;

    /** Turns standard normal numbers into a change, in units of the widest. */
    private double[][] factor;

    Spread(int settings) {
        factor = new double[settings][settings];
        for (int setting = 0; setting < settings; setting++) {
            factor[setting][setting] = 1;
        }
    }

    double[] change(double[] normals) {
        return Arrays.stream(factor)
                .mapToDouble(row -> WIDEST * dot(row, normals))
                .toArray();
    }

    /** The surprise is what the change gained, on average over both ways, beyond what changes usually do. */
    void learn(double[] normals, double surprise) {
        int size = factor.length;
        double bounded = Math.max(-LARGEST_SURPRISE, Math.min(LARGEST_SURPRISE, surprise));
        double[][] step = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double identity = row == column ? 1 : 0;
                double width = 0;
                for (double[] each : factor) {
                    width += each[row] * each[column];
                }
                step[row][column] = identity
                        + RATE * bounded * (normals[row] * normals[column] - identity)
                        + RATE * TOLERATED_HARM * (identity - width);
            }
        }
        // The step is symmetric, so its rows serve as its columns.
        factor = Arrays.stream(factor)
                .map(row -> Arrays.stream(step)
                        .mapToDouble(column -> dot(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int at = 0; at < left.length; at++) {
            sum += left[at] * right[at];
        }
        return sum;
    }
}
