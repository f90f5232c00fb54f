package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.refine.merge.Agreement;
import dev.roscut.transform.HeavyClusters;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * For weights of very different sizes. Single moves cannot cross a heavy edge, and the lanes round a light edge away
 * beside one. So the heavy edges are held, and the search goes on among the clusters that they make.
 */
final class Scales {
    private static final int SAMPLES = 512;
    /** Between the highest and the lowest tenth of the weights. */
    private static final double WIDE_RATIO = 200;

    private final Problem problem;
    private final Optional<Transform> aboveAGap;
    /** A sample of the weights' sizes, rising; empty unless they are spread wide. */
    private final double[] sizes;

    Scales(Problem problem) {
        this.problem = problem;
        aboveAGap = HeavyClusters.assumingTheyHold(problem);
        double[] weights = problem.graph().weights();
        double[] sample = new double[Math.min(SAMPLES, weights.length)];
        Arrays.setAll(sample, at -> Math.abs(weights[(int) ((long) at * weights.length / sample.length)]));
        Arrays.sort(sample);
        boolean wide = sample.length > 0 && sample[sample.length * 9 / 10] > WIDE_RATIO * sample[sample.length / 10];
        sizes = wide ? sample : new double[0];
    }

    /** The problem with the edges above some size held; nothing where all weights are of about one size. */
    Optional<Transform> next(int[] best, SplittableRandom random) {
        if (sizes.length == 0 || (aboveAGap.isPresent() && random.nextInt(4) > 0)) {
            return aboveAGap;
        }
        return Optional.of(Agreement.above(problem, best, sizes[random.nextInt(sizes.length / 2, sizes.length)]));
    }
}
