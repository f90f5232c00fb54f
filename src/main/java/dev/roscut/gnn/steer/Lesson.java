package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** A problem and a length of run, on which {@link Evolution} scores a network's weights. */
interface Lesson extends AutoCloseable {
    /** What one run nominally takes. */
    double seconds();

    int k();

    /** What these weights gain over the fixed rule, in doublings of the run's length. Any thread may ask. */
    double reward(Map<String, float[]> weights, long seed);

    @Override
    void close();

    /** The relaxed solution that a solve would have. */
    static Optional<Probabilities> relaxed(Problem problem, boolean cuda, SplittableRandom random) {
        if (Networks.TUNED.bytes(Traits.of(problem), 1) >= FineTuning.MOST_BRIEF_BYTES) {
            return Optional.empty();
        }
        return Optional.of(FineTuning.brief(Checkpoint.shippedWeights(Networks.TUNED, problem.k()), cuda)
                .run(
                        problem,
                        FineTuning.BRIEF_STEPS,
                        Double.MAX_VALUE,
                        new Meter(false, Stop.NEVER),
                        random,
                        cost -> false)
                .best());
    }
}
