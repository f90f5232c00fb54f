package dev.roscut.engine;

import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Plan;
import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.Relaxed;
import dev.roscut.gnn.steer.Steering;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.solve.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * What the networks do for a search under {@code ros}. The tuned one is fine-tuned briefly on the graph; the steering
 * one reads that relaxed solution and gives each node its update; and batches of the bifurcation, if there are any, give the
 * search further partitions to merge.
 */
final class Guiding {
    /** Of the time that is left. */
    private static final double SAMPLING_SHARE = 0.01;

    private static final int FIRST_BATCH_STEPS = 500;
    private static final int MOST_BATCH_STEPS = 128_000;

    /** Of the time that is left, so that the search can still merge what a batch gives. */
    private static final double BATCH_SHARE = 0.6;

    private final Run run;
    private final Plan.Networks plan;
    private final Relaxing relaxing;
    private final Searching searching;
    private final SplittableRandom random;
    private final boolean plannedForCuda;
    private Optional<Relaxed> tuned = Optional.empty();
    private List<int[]> latest = List.of();
    private final Set<String> ran = new CopyOnWriteArraySet<>();

    Guiding(Run run, Plan.Networks plan, Relaxing relaxing, Searching searching) {
        this.run = run;
        this.plan = plan;
        this.relaxing = relaxing;
        this.searching = searching;
        plannedForCuda = run.cuda;
        random = run.newRandom();
    }

    void run() {
        if (!isWanted() || run.choices.method() != Method.ROS || !run.choices.refines()) {
            return;
        }
        if (plan.equals(Plan.Networks.NONE)) {
            run.describe("networks: left out, as they would not repay their cost");
            return;
        }
        Optional<String> noRuntime = Devices.withoutNetworks();
        if (noRuntime.isPresent()) {
            run.warn(noRuntime.get());
            run.describe("networks: left out, as ONNX Runtime does not load");
            return;
        }
        // Where even the fewest steps pass their share of the time, the search must not wait for them.
        boolean hurried = plan.tuningSteps() == FineTuning.FEWEST_BRIEF_STEPS;
        run.describe(() -> ran.isEmpty() ? List.of() : List.of("networks: " + String.join(", ", ran)));
        run.onAnyDevice(hurried ? this::steer : this::fineTune);
        run.onAnyDevice(hurried ? this::fineTune : this::steer);
        run.onAnyDevice(this::runBatches);
    }

    private void fineTune() {
        if (plan.fineTunes() && isWanted()) {
            Map<String, float[]> weights =
                    relaxing.weights(Networks.TUNED, run.incumbent.problem().k());
            int steps = hasLostItsGpu() ? FineTuning.FEWEST_BRIEF_STEPS : plan.tuningSteps();
            Relaxed found =
                    relaxing.fineTune(FineTuning.brief(weights, run.cuda), steps, BATCH_SHARE * run.secondsLeft());
            tuned = Optional.of(found);
            ran.add("fine-tuning");
            handOver(found);
        }
    }

    private void steer() {
        if (plan.steers() && isWanted() && searching.lanes().isPresent()) {
            double start = run.seconds();
            LaneProblem lanes = searching.lanes().orElseThrow();
            // Under constraints the lanes search a reduced problem, and the relaxed solution is of the whole.
            Optional<Probabilities> relaxed = tuned.filter(
                            found -> !run.incumbent.problem().isConstrained())
                    .map(Relaxed::best);
            lanes.steer(Steering.updates(lanes, relaxed, relaxing.weights(Networks.STEERING, 0), run.cuda, random));
            ran.add("steering");
            run.usedTheNetworksDevice();
            run.extend(Run.Phase.OPTIMIZE, run.seconds() - start);
        }
    }

    /** What was planned for a GPU is too much for the CPU. */
    private boolean hasLostItsGpu() {
        return plannedForCuda && !run.cuda;
    }

    /** Under a time limit, batch follows batch, each for longer. Without one there is a single batch. */
    private void runBatches() {
        if (plan.replicas() == 1
                || (hasLostItsGpu() && run.choices.given(OptionTable.REPLICAS).isEmpty())) {
            return;
        }
        Relaxed start =
                tuned.orElseGet(() -> Relaxed.uniform(run.incumbent.relaxation().problem()));

        int steps = Relaxing.steps(FIRST_BATCH_STEPS * run.budget.effort(), MOST_BATCH_STEPS);
        // One thread, since the search has the others.
        Bifurcation bifurcation = new Bifurcation(plan.replicas(), 1, run.cuda);
        for (boolean more = true; more && isWanted(); steps = Math.min(MOST_BATCH_STEPS, 2 * steps)) {
            Relaxed batch = relaxing.bifurcate(bifurcation, start, steps, BATCH_SHARE * run.secondsLeft());
            boolean stepped = !batch.equals(start) && batch.steps() > 0;
            more = stepped && run.budget.spareShare(run.seconds()) > 0;
            if (stepped) {
                ran.add("batches of " + plan.replicas());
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
        if (searching.hasBegun()) {
            // The search went on meanwhile, and may have nothing new to say for a long time.
            run.report(Run.Phase.REFINE);
        }
    }

    private boolean isWanted() {
        return searching.isPrepared() && !run.isOver();
    }
}
