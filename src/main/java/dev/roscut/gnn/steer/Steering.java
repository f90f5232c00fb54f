package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.AcceptanceRules;
import dev.roscut.refine.anneal.FixedRule;
import dev.roscut.refine.anneal.LaneProblem;
import dev.roscut.refine.anneal.Setting;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** The steering network's view of one problem: it turns weights into rules. For one thread at a time. */
public final class Steering implements AutoCloseable {
    /** What one unit of the network's output is worth in each {@link Setting}, so that all are about as sensitive. */
    private static final float[] REACH = {1, 1, 1, 0.5f, 0.5f, 1.5f, 1.5f, 0.4f, 0.4f, 0.4f};

    private final AcceptanceRules fixed;
    private final SteeringNetwork.Reading reading;

    Steering(Problem problem, float[] features, boolean cuda) {
        fixed = FixedRule.of(problem);
        reading = Networks.STEERING.read(problem, features, AcceptanceRules.kind(problem.k()), cuda);
    }

    /** The problem must still have its fixed rule, by which the features are measured. */
    public static AcceptanceRules rules(
            LaneProblem laneProblem,
            Optional<Probabilities> relaxed,
            Map<String, float[]> weights,
            boolean cuda,
            SplittableRandom random) {
        try (Steering steering = new Steering(laneProblem.problem(), Features.of(laneProblem, relaxed, random), cuda)) {
            return steering.rules(weights);
        }
    }

    AcceptanceRules rules(Map<String, float[]> weights) {
        SteeringNetwork.Corrections corrections = reading.run(weights);
        return new AcceptanceRules(
                corrected(fixed.settings(), corrections.settings()), corrected(fixed.drift(), corrections.drift()));
    }

    @Override
    public void close() {
        reading.close();
    }

    private static float[] corrected(float[] base, float[] corrections) {
        int each = base.length / Setting.COUNT;
        for (int setting = 0; setting < Setting.COUNT; setting++) {
            for (int at = setting * each; at < (setting + 1) * each; at++) {
                corrections[at] = base[at] + REACH[setting] * corrections[at];
            }
        }
        return corrections;
    }
}
