package dev.roscut.bound.sdp;

import dev.roscut.bound.core.Core;
import dev.roscut.graph.Adjacency;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * A candidate for a semidefinite bound. Put the parts at the corners of a regular simplex (Frieze and Jerrum, 1997). Two
 * nodes are then together to the extent s = (1 + (k - 1) X) / k, where X is their dot product, and the matrix X is
 * semidefinite with ones on its diagonal. If C plus a diagonal D is semidefinite too, then the sum of C X over all pairs
 * is at least -trace(D) / 2. So a verified D bounds {@code constant + sum of C s}, and the caller vouches that no partition
 * costs less than that.
 */
final class Dual {
    private static final int ATTEMPTS = 12;

    private final Core core;
    private final double unit;
    private final Adjacency matrix;
    private final double[] diagonal;
    /** How a shift is shared out among the nodes. */
    private final double[] scales;

    private final double perTrace;
    /** The bound at a shift of zero. */
    private final double unshifted;

    private final double perShift;

    /**
     * A sum that the caller has worked out in doubles.
     *
     * @param magnitude of all that went into it and into the matrix, for the rounding
     * @param terms how many those were
     */
    record Constant(double value, double magnitude, long terms) {}

    /** The matrix and the constant are in units of {@code unit}, and the core's offset is not in them. */
    Dual(Core core, double unit, Adjacency matrix, Constant constant, double[] multipliers) {
        this.core = core;
        this.unit = unit;
        this.matrix = matrix;
        diagonal = Arrays.stream(multipliers).map(multiplier -> -multiplier).toArray();
        double trace = 0;
        double size = 0;
        for (double entry : diagonal) {
            trace += entry;
            size += Math.abs(entry);
        }
        double floor = 0.2 * size / diagonal.length + 1e-9;
        scales = Arrays.stream(diagonal).map(entry -> Math.abs(entry) + floor).toArray();
        double pairs = 0;
        for (double weight : matrix.weights()) {
            pairs += weight / 2;
            size += Math.abs(weight);
        }
        perTrace = (core.k - 1) / (2.0 * core.k);
        double rounding = 4 * Math.ulp(1.0) * (constant.terms + matrix.size() + 8) * (constant.magnitude + size);
        unshifted = constant.value + pairs / core.k - perTrace * trace - rounding;
        perShift = perTrace * Arrays.stream(scales).sum() * (1 + Math.ulp(1.0) * (2 * diagonal.length + 8));
    }

    /** What it would prove at a shift, if that were verified. */
    double at(double shift) {
        return core.offset + unit * (unshifted - shift * perShift);
    }

    /** The largest shift that would still prove so much, less a little for the rounding. */
    double shiftFor(long bound) {
        return 0.999 * (at(0) - bound) / (unit * perShift);
    }

    /** About the least shift that can be verified. */
    double likelyShift(int steps) {
        return 1.1 * Lanczos.shift(matrix, diagonal, scales, steps) + 1e-6;
    }

    /** Tries ever larger shifts while there is time. Returns the offset if none is verified. */
    long proveFrom(double shift, Cholesky cholesky, Meter meter, double last) {
        double tried = shift;
        for (int attempt = 0;
                attempt < ATTEMPTS && meter.seconds() + cholesky.seconds() <= last;
                attempt++, tried *= 2) {
            OptionalLong proven = proveAt(tried, cholesky, meter);
            if (proven.isPresent()) {
                return proven.getAsLong();
            }
        }
        return core.offset;
    }

    OptionalLong proveAt(double shift, Cholesky cholesky, Meter meter) {
        double[] shifted = new double[diagonal.length];
        Arrays.setAll(shifted, node -> diagonal[node] + shift * scales[node]);
        meter.charge(cholesky.seconds());
        if (!(shift >= 0) || !cholesky.completes(matrix, shifted, meter)) {
            return OptionalLong.empty();
        }
        double proven = unshifted - shift * perShift + shifted.length * Cholesky.roundingOf(shifted);
        return OptionalLong.of(core.roundUp(core.offset
                + Math.max(0, Math.min(Core.FIRM, (long) (unit * proven * (1 - 1e-15))))));
    }
}
