package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.SteeringNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * One random change to the network's output on one lesson, tried both ways. It changes all nodes alike, or each by how
 * much it has of one feature. That leaves far fewer directions to try than the weights have.
 *
 * @param normals what the {@link Spread} made the change of
 * @param gain the mean of both rewards
 * @param slopes for each weight, how far it moves the output along the change, times what that paid
 */
record Trial(Lesson lesson, double[] normals, double gain, Map<String, float[]> slopes) {
    /** In doublings. A change that ruins one lesson must not outvote all others. */
    private static final double LARGEST_DIFFERENCE = 2;

    /** Being slower than the fixed update on one graph is worse than being that much faster on another is good. */
    private static final double URGENCY_OF_A_LOSS = 1.4;

    private static final double SHARE_FOR_ALL_NODES = 0.45;

    /** A feature that varies less than about this is not stretched to the full size of a change. */
    private static final double LEAST_VARIANCE = 0.1;

    /** A hub's features are far from the mean, and a larger change than this would only ruin its update both ways. */
    private static final double LARGEST_SHARE = 4;

    static Trial of(Lesson lesson, Map<String, float[]> weights, Scope scope, Spread spread, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SteeringNetwork.Reading reading = lesson.reading();
        SteeringNetwork.Corrections centre = reading.run(weights);
        int settings = centre.drift().length;
        double[] normals = new double[settings];
        Arrays.setAll(normals, setting -> random.nextGaussian());
        double[] direction = spread.change(normals);
        double[] pattern = pattern(reading.features(), scope.patterns(), random);
        float[] change = new float[settings * pattern.length];
        for (int at = 0; at < change.length; at++) {
            change[at] = (float) (direction[at / pattern.length] * pattern[at % pattern.length]);
        }
        double above = lesson.reward(changed(centre, change, 1), seed);
        double below = lesson.reward(changed(centre, change, -1), seed);
        double gain = (above + below) / 2;
        double paid = (gain < 0 ? URGENCY_OF_A_LOSS : 1)
                * Math.max(-LARGEST_DIFFERENCE, Math.min(LARGEST_DIFFERENCE, above - below));
        float[] drift = new float[settings];
        for (int at = 0; at < change.length; at++) {
            change[at] *= (float) (paid / pattern.length);
            drift[at / pattern.length] += (float) (lesson.decades() * change[at]);
        }
        return new Trial(
                lesson, normals, gain, reading.slopes(weights, new SteeringNetwork.Corrections(change, drift)));
    }

    /** Each node's share of the change. */
    private static double[] pattern(float[] features, List<Features.Feature> choices, SplittableRandom random) {
        double[] pattern = new double[features.length / SteeringNetwork.FEATURES];
        if (!choices.isEmpty() && random.nextDouble() >= SHARE_FOR_ALL_NODES) {
            int first = choices.get(random.nextInt(choices.size())).ordinal() * pattern.length;
            Arrays.setAll(pattern, node -> features[first + node]);
            double mean = Arrays.stream(pattern).average().orElse(0);
            double variance = Arrays.stream(pattern)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElse(0);
            if (variance > LEAST_VARIANCE / 4) {
                double furthest = Arrays.stream(pattern)
                        .map(value -> Math.abs(value - mean))
                        .max()
                        .orElse(0);
                double unit = Math.max(Math.sqrt(variance + LEAST_VARIANCE), furthest / LARGEST_SHARE);
                return Arrays.stream(pattern)
                        .map(value -> (value - mean) / unit)
                        .toArray();
            }
        }
        Arrays.fill(pattern, 1);
        return pattern;
    }

    private static SteeringNetwork.Corrections changed(SteeringNetwork.Corrections centre, float[] change, int sign) {
        float[] settings = centre.settings().clone();
        for (int at = 0; at < settings.length; at++) {
            settings[at] += sign * change[at];
        }
        return new SteeringNetwork.Corrections(settings, centre.drift());
    }
}
