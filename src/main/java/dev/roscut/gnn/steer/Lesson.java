package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.Optional;
import java.util.SplittableRandom;

/** A problem and a length of run, on which {@link Evolution} scores a network's corrections. */
interface Lesson {
    /** The share of lessons without a relaxed solution, which a solve lacks at first, and where fine-tuning would not fit. */
    double UNRELAXED_SHARE = 0.25;

    /** What one run nominally takes. */
    double seconds();

    int k();

    /** How far the corrections drift at this length of run. */
    double decades();

    /** The network's view of the problem. Whoever has the lesson closes it. */
    SteeringNetwork.Reading reading();

    /** What these corrections gain over the fixed update, in doublings of the run's length. Any thread may ask. */
    double reward(SteeringNetwork.Corrections corrections, long seed);

    /** A relaxed solution such as a solve might have. */
    static Optional<Probabilities> relaxed(Problem problem, boolean cuda, SplittableRandom random) {
        if (random.nextDouble() < UNRELAXED_SHARE
                || Networks.TUNED.bytes(Traits.of(problem), 1) >= FineTuning.MOST_BRIEF_BYTES) {
            return Optional.empty();
        }
        return Optional.of(FineTuning.brief(Checkpoint.shippedWeights(Networks.TUNED, problem.k()), cuda)
                .run(
                        problem,
                        (int) Curriculum.between(FineTuning.FEWEST_BRIEF_STEPS, FineTuning.BRIEF_STEPS + 1, random),
                        Double.MAX_VALUE,
                        Meter.ofWork(Stop.NEVER),
                        random,
                        cost -> false)
                .best());
    }
}
