package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.lanes.LaneProblem;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Turns the steering network's output into updates. It is a correction to {@link FixedUpdate#HARD}. */
public final class Steering {
    /** What one unit of the network's output is worth in each {@link Setting}, so that all are about as sensitive. */
    private static final float[] REACH = {1, 1, 1, 0.5f, 0.5f, 1.5f, 1.5f, 0.4f, 0.4f, 0.4f, 1, 1, 0.5f, 0.4f};

    private Steering() {}

    public static UpdateSettings updates(
            LaneProblem laneProblem,
            Optional<Probabilities> relaxed,
            Map<String, float[]> weights,
            boolean cuda,
            SplittableRandom random) {
        try (SteeringNetwork.Reading reading = read(laneProblem, relaxed, cuda, random)) {
            return corrected(FixedUpdate.HARD.of(laneProblem.problem()), reading.run(weights));
        }
    }

    static SteeringNetwork.Reading read(
            LaneProblem laneProblem, Optional<Probabilities> relaxed, boolean cuda, SplittableRandom random) {
        Problem problem = laneProblem.problem();
        return Networks.STEERING.read(
                problem, Features.of(laneProblem, relaxed, random), UpdateSettings.kind(problem.k()), cuda);
    }

    static UpdateSettings corrected(UpdateSettings hard, SteeringNetwork.Corrections corrections) {
        return new UpdateSettings(
                corrected(hard.settings(), corrections.settings()), corrected(hard.drift(), corrections.drift()));
    }

    /** Weights whose corrections lead to {@link FixedUpdate#SOFT}. */
    static Map<String, float[]> untrained(SplittableRandom random) {
        Map<String, float[]> weights = Networks.STEERING.startWeights(random);
        float[] direct = Objects.requireNonNull(weights.get("head.features"));
        float[] drift = Objects.requireNonNull(weights.get("head.drift"));
        for (int row = 0; row < drift.length; row++) {
            int k = 2 + row / Setting.COUNT;
            int setting = row % Setting.COUNT;
            int first = row * SteeringNetwork.FEATURES;
            direct[first + Features.Feature.ONE.ordinal()] = softening(update -> update.constants(k), setting);
            direct[first + Features.Feature.HUB.ordinal()] = softening(update -> update.hubHeat(k), setting);
            drift[row] = softening(update -> update.drift(k), setting);
        }
        return weights;
    }

    private static float softening(Function<FixedUpdate, float[]> numbers, int setting) {
        return (numbers.apply(FixedUpdate.SOFT)[setting] - numbers.apply(FixedUpdate.HARD)[setting]) / REACH[setting];
    }

    private static float[] corrected(float[] base, float[] corrections) {
        float[] sums = new float[base.length];
        int each = base.length / Setting.COUNT;
        for (int setting = 0; setting < Setting.COUNT; setting++) {
            for (int at = setting * each; at < (setting + 1) * each; at++) {
                sums[at] = base[at] + REACH[setting] * corrections[at];
            }
        }
        return sums;
    }
}
