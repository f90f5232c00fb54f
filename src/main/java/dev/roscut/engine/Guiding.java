package dev.roscut.engine;

import dev.roscut.engine.option.OptionTable;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.Relaxed;
import dev.roscut.gnn.relax.Sessions;
import dev.roscut.gnn.steer.Steering;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.solve.Method;
import dev.roscut.support.Costs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What the networks do for a search under {@code ros}. The tuned one is fine-tuned briefly on the graph; the steering
 * one reads that relaxed solution and gives each node its rule; and a batch of replicas, if there is one, breeds parents.
 */
final class Guiding {
    /** Of the search's time. */
    private static final double RELAXING_SHARE = 0.04;

    private static final double STEERING_SHARE = 0.15;
    /** Time that either may always take, so that a short solve still runs the whole pipeline. */
    private static final double ALLOWANCE = 0.25;
    /** A constant, since a seed's answer must not depend on the memory that a server gives a solve. */
    private static final double MOST_STEERING_BYTES = 1 << 30;

    private static final double SAMPLING_SHARE = 0.01;
    private static final int FIRST_BATCH_STEPS = 100;
    private static final int MOST_BATCH_STEPS = 3200;
    /** Of the time that is left, so that the search can still merge what a batch gives. */
    private static final double BATCH_SHARE = 0.6;

    private final Relaxing relaxing;
    private final Refining refining;
    private final SplittableRandom random;
    private final boolean mayRelax;
    private boolean relaxes;
    private boolean steers;
    private int replicas = 1;
    private List<int[]> latest = List.of();
    private Optional<Probabilities> relaxed = Optional.empty();

    Guiding(Run run, Relaxing relaxing, Refining refining, boolean mayRelax) {
        this.mayRelax = mayRelax;
        this.relaxing = relaxing;
        this.refining = refining;
        random = run.newRandom();
    }

    /** Leaves out each network that would not repay its time, and counts the memory of the others. */
    void plan(Run run) {
        Problem problem = run.incumbent.problem();
        boolean clocked = run.choices.isClocked();
        double span = run.budget.span(problem);
        // Loading cannot be cut short, and takes a core from a search that has few to spare.
        boolean tooCold = (clocked && span < Costs.LOADING_SECONDS) || Kernel.isTooColdFor(run.choices);
        if (run.choices.method() != Method.ROS || !run.choices.refines() || (tooCold && !Sessions.areLoaded())) {
            return;
        }
        double allowance = clocked ? Math.min(ALLOWANCE, span / 3) : ALLOWANCE;
        FineTuning brief = FineTuning.brief(Map.of(), 1, run.cuda);
        double steeringBytes = Networks.STEERING.bytes(problem.nodes(), problem.entries());
        relaxes = mayRelax
                && FineTuning.BRIEF_STEPS * brief.stepSeconds(problem) <= Math.max(RELAXING_SHARE * span, allowance)
                && brief.bytes(problem) <= FineTuning.MOST_BRIEF_BYTES
                && hasRoom(run, brief.bytes(problem));
        steers = refining.kernel() == Kernel.LANES
                && Costs.steering(problem) <= Math.max(STEERING_SHARE * span, allowance)
                && steeringBytes <= MOST_STEERING_BYTES
                && hasRoom(run, steeringBytes);
        replicas =
                relaxes || (mayRelax && run.choices.given(OptionTable.REPLICAS).isPresent())
                        ? relaxing.replicas(run)
                        : 1;
        if (replicas > 1) {
            run.memory.check(replicas * brief.bytes(problem) + (clocked ? refining.bytes(run) : 0));
        }
    }

    void relax(Run run) {
        if (relaxes && isWanted(run)) {
            Relaxed found = fineTune(run, 1, FineTuning.BRIEF_STEPS);
            // With sizes the lanes search another problem than this.
            relaxed = Optional.of(found.best())
                    .filter(best -> !run.incumbent.sizes().areLimited());
            handOver(run, found);
        }
    }

    void steer(Run run) {
        if (steers && isWanted(run) && refining.landscape().isPresent()) {
            double start = run.seconds();
            Landscape landscape = refining.landscape().orElseThrow();
            landscape.steer(
                    Steering.rules(landscape, relaxed, relaxing.weights(Networks.STEERING, 0), run.cuda, random));
            run.usedTheNetworksDevice();
            run.extend(Run.Phase.OPTIMIZE, run.seconds() - start);
        }
    }

    /** Under a time limit, batch follows batch, each trained for longer. Without one there is a single batch. */
    void breedParents(Run run) {
        boolean clocked = run.choices.isClocked();
        int steps = Relaxing.steps(FIRST_BATCH_STEPS * (clocked ? 1 : run.choices.effort()), MOST_BATCH_STEPS);
        for (boolean more = replicas > 1; more && isWanted(run); steps = Math.min(MOST_BATCH_STEPS, 2 * steps)) {
            Relaxed batch = fineTune(run, replicas, steps);
            more = clocked && batch.steps() > 0;
            if (batch.steps() > 0) {
                handOver(run, batch);
            }
        }
    }

    private void handOver(Run run, Relaxed batch) {
        List<int[]> samples = relaxing.sample(run, batch, SAMPLING_SHARE * run.budget.secondsLeft());
        // A search that is busy with one long anneal needs only the latest batch.
        refining.parents.remove(latest);
        refining.parents.add(samples);
        latest = samples;
        if (run.choices.isClocked()) {
            // The search went on meanwhile, and may have nothing new to say for a long time.
            run.report(Run.Phase.REFINE);
        }
    }

    private Relaxed fineTune(Run run, int count, int steps) {
        Map<String, float[]> weights =
                relaxing.weights(Networks.TUNED, run.incumbent.problem().k());
        return relaxing.fineTune(
                run, FineTuning.brief(weights, count, run.cuda), steps, BATCH_SHARE * run.budget.secondsLeft());
    }

    private boolean isWanted(Run run) {
        return refining.isPrepared() && !run.isOver();
    }

    /** Under a time limit a network runs beside the search, or not at all. Without one the answer needs it. */
    private boolean hasRoom(Run run, double bytes) {
        if (run.choices.isClocked()) {
            return run.memory.fits(bytes + refining.bytes(run));
        }
        run.memory.check(bytes);
        return true;
    }
}
