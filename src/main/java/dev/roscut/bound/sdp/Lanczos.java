package dev.roscut.bound.sdp;

import dev.roscut.graph.Adjacency;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Estimates a least eigenvalue, from above. That is no proof: it only says what to try to verify. */
final class Lanczos {
    private Lanczos() {}

    /** The least t for which the matrix, with {@code diagonal + t * scales} on its diagonal, seems semidefinite. */
    static double shift(Adjacency matrix, double[] diagonal, double[] scales, int steps) {
        int nodes = diagonal.length;
        SplittableRandom random = new SplittableRandom(nodes);
        double[] roots =
                Arrays.stream(scales).map(scale -> 1 / Math.sqrt(scale)).toArray();
        double[] before = new double[nodes];
        double[] now = new double[nodes];
        Arrays.setAll(now, node -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(nodes));
        double[] scaled = new double[nodes];
        double[] alphas = new double[steps];
        double[] betas = new double[steps + 1];
        int count = 0;
        while (count < steps && (count == 0 || betas[count] > 1e-9)) {
            for (int node = 0; node < nodes; node++) {
                scaled[node] = now[node] * roots[node];
            }
            for (int node = 0; node < nodes; node++) {
                before[node] = roots[node] * (diagonal[node] * scaled[node] + row(matrix, node, scaled))
                        - betas[count] * before[node];
                alphas[count] += before[node] * now[node];
            }
            double squares = 0;
            for (int node = 0; node < nodes; node++) {
                before[node] -= alphas[count] * now[node];
                squares += before[node] * before[node];
            }
            betas[++count] = Math.sqrt(squares);
            for (int node = 0; node < nodes; node++) {
                double next = before[node] / betas[count];
                before[node] = now[node];
                now[node] = next;
            }
        }
        return -least(alphas, betas, count);
    }

    private static double row(Adjacency matrix, int node, double[] vector) {
        double sum = 0;
        for (int at = matrix.starts()[node]; at < matrix.starts()[node + 1]; at++) {
            sum += matrix.weights()[at] * vector[matrix.neighbours()[at]];
        }
        return sum;
    }

    /** Of the tridiagonal matrix, by bisection, or zero if that is less. */
    private static double least(double[] alphas, double[] betas, int count) {
        double low = 0;
        for (int at = 0; at < count; at++) {
            low = Math.min(low, alphas[at] - betas[at] - betas[at + 1]);
        }
        double high = 0;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            double pivot = 1;
            for (int at = 0; at < count && pivot > 0; at++) {
                pivot = alphas[at] - middle - betas[at] * betas[at] / pivot;
            }
            low = pivot > 0 ? middle : low;
            high = pivot > 0 ? high : middle;
        }
        return low;
    }
}
