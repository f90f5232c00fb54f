package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import java.util.Optional;

/**
 * A few weights or penalties far above all others would take up all the bits of a whole number, and round the others to nothing.
 * All that a search needs of them is that they outweigh the rest, so it gets them scaled down together.
 */
final class HeavyTerms {
    /** Heavy terms lie above a gap of at least so many octaves. */
    private static final int LEAST_GAP = 4;

    private HeavyTerms() {}

    /** Nothing if the problem has no such terms. */
    static Optional<Problem> lightened(Problem problem) {
        int[] counts = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 2];
        long heavier = 0;
        for (double[] weights : problem.weights()) {
            for (double weight : weights) {
                counts[octave(weight)]++;
            }
            heavier += weights.length;
        }
        long few = heavier / 2;
        int below = counts.length;
        for (int octave = 0; octave < counts.length; heavier -= counts[octave++]) {
            if (counts[octave] > 0 && below > 0 && octave - below > LEAST_GAP && heavier <= few) {
                int lowest = octave;
                double lightStrength = problem.map(weight -> octave(weight) < lowest ? weight : 0)
                        .strongest();
                int shift = octave(lightStrength) + 1 - lowest;
                if (shift < 0) {
                    Problem lighter =
                            problem.map(weight -> octave(weight) < lowest ? weight : Math.scalb(weight, shift));
                    return lightened(lighter).or(() -> Optional.of(lighter));
                }
            }
            below = counts[octave] > 0 ? octave : below;
        }
        return Optional.empty();
    }

    /** Zero has the lowest. */
    private static int octave(double weight) {
        return Math.getExponent(weight) - Double.MIN_EXPONENT + 1;
    }
}
