package dev.roscut.engine;

import dev.roscut.engine.plan.Plan;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.Relaxed;
import dev.roscut.gnn.steer.Steering;
import dev.roscut.refine.anneal.LaneProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What the networks do for a search under {@code ros}. The tuned one is fine-tuned briefly on the graph; the steering
 * one reads that relaxed solution and gives each node its rule; and batches of replicas, if there are any, give the
 * search further partitions to merge.
 */
final class Guiding {
    /** Of the time that is left. */
    private static final double SAMPLING_SHARE = 0.01;

    private static final int FIRST_BATCH_STEPS = 100;
    private static final int MOST_BATCH_STEPS = 3200;

    /** Of the time that is left, so that the search can still merge what a batch gives. */
    private static final double BATCH_SHARE = 0.6;

    private final Run run;
    private final Plan.Networks plan;
    private final Relaxing relaxing;
    private final Searching searching;
    private final SplittableRandom random;
    private List<int[]> latest = List.of();

    Guiding(Run run, Plan.Networks plan, Relaxing relaxing, Searching searching) {
        this.run = run;
        this.plan = plan;
        this.relaxing = relaxing;
        this.searching = searching;
        random = run.newRandom();
    }

    void run() {
        Optional<Probabilities> relaxed = Optional.empty();
        if (plan.fineTunes() && isWanted()) {
            Relaxed found = fineTune(1, FineTuning.BRIEF_STEPS);
            // Under constraints the lanes search a reduced problem, and this is of the whole.
            relaxed = Optional.of(found.best())
                    .filter(best -> !run.incumbent.problem().isConstrained());
            handOver(found);
        }
        if (plan.steers() && isWanted() && searching.lanes().isPresent()) {
            double start = run.seconds();
            LaneProblem lanes = searching.lanes().orElseThrow();
            lanes.steer(Steering.rules(lanes, relaxed, relaxing.weights(Networks.STEERING, 0), run.cuda, random));
            run.usedTheNetworksDevice();
            run.extend(Run.Phase.OPTIMIZE, run.seconds() - start);
        }
        fineTuneBatches();
    }

    /** Under a time limit, batch follows batch, each trained for longer. Without one there is a single batch. */
    private void fineTuneBatches() {
        boolean clocked = run.choices.isClocked();
        int steps = Relaxing.steps(FIRST_BATCH_STEPS * (clocked ? 1 : run.choices.effort()), MOST_BATCH_STEPS);
        for (boolean more = plan.replicas() > 1; more && isWanted(); steps = Math.min(MOST_BATCH_STEPS, 2 * steps)) {
            Relaxed batch = fineTune(plan.replicas(), steps);
            more = clocked && batch.steps() > 0;
            if (batch.steps() > 0) {
                handOver(batch);
            }
        }
    }

    private void handOver(Relaxed batch) {
        List<int[]> samples = relaxing.sample(batch, SAMPLING_SHARE * run.secondsLeft());
        // A search that is busy with one long anneal needs only the latest batch.
        searching.parents.remove(latest);
        searching.parents.add(samples);
        latest = samples;
        if (run.choices.isClocked()) {
            // The search went on meanwhile, and may have nothing new to say for a long time.
            run.report(Run.Phase.REFINE);
        }
    }

    private Relaxed fineTune(int replicas, int steps) {
        Map<String, float[]> weights =
                relaxing.weights(Networks.TUNED, run.incumbent.problem().k());
        return relaxing.fineTune(FineTuning.brief(weights, replicas, run.cuda), steps, BATCH_SHARE * run.secondsLeft());
    }

    private boolean isWanted() {
        return searching.isPrepared() && !run.isOver();
    }
}
