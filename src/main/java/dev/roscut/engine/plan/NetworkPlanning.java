package dev.roscut.engine.plan;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.graph.Traits;
import dev.roscut.solve.Method;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Map;

/** Which networks run beside a search. Each is left out where it would not repay its time. */
public final class NetworkPlanning {
    /** Of the budget. More steps gain the search nothing that shows, so fine-tuning takes only so many as fit in this. */
    private static final double WANTED_TUNING_SHARE = 0.015;

    /** Of the budget, at most, for fine-tuning and for steering. */
    private static final double FINE_TUNING_SHARE = 0.04;

    private static final double STEERING_SHARE = 0.15;

    /** The seconds that either may take all the same, so that a short solve still runs the whole method. */
    private static final double ALLOWANCE = 0.25;

    /** Beyond this the steering network costs more than it gains, whatever memory there is. */
    private static final double MOST_STEERING_BYTES = 1 << 30;

    /** On CUDA a batch is as large as this memory holds, up to so many replicas. A device with less halves it until it fits. */
    private static final double GPU_BATCH_BYTES = 32L << 30;

    private static final int MOST_GPU_REPLICAS = 1024;

    /** Under a time limit, a batch that leaves fewer steps than this is too large. */
    private static final int FEWEST_GPU_STEPS = 5000;

    private final Planner planner;
    private final Choices choices;
    private final Situation now;

    NetworkPlanning(Planner planner) {
        this.planner = planner;
        choices = planner.choices;
        now = planner.now;
    }

    /** The batch that was asked for, or one that suits the device. The paper trains one replica, and a search on the CPU needs none. */
    public static int replicas(Traits problem, Budget budget, boolean cuda) {
        Choices choices = budget.choices();
        if (choices.given(OptionTable.REPLICAS).isPresent() || !choices.isOurs() || (choices.refines() && !cuda)) {
            return choices.given(OptionTable.REPLICAS).orElse(1);
        }
        // The state also passes through the host.
        double room = Math.min(GPU_BATCH_BYTES, choices.limits().memoryBytes() / 2.0);
        int replicas = cuda ? MOST_GPU_REPLICAS : Bifurcation.FULL_BATCH * budget.threads(1);
        while (replicas > 1
                && (bifurcation(replicas, budget, cuda).bytes(problem) > room
                        || (cuda
                                && replicas > Bifurcation.FULL_BATCH
                                && FEWEST_GPU_STEPS
                                                * bifurcation(replicas, budget, true)
                                                        .stepSeconds(problem)
                                        > budget.secondsLeft(0)))) {
            replicas /= 2;
        }
        return replicas;
    }

    /** On the CPU, threads do better with a batch each than by sharing operators. Without a time limit their number has no say. */
    public static Bifurcation bifurcation(int replicas, Budget budget, boolean cuda) {
        int threads = cuda ? 1 : budget.threads(Meter.NOMINAL_CORES);
        return new Bifurcation(replicas, Math.max(1, Math.min(threads, replicas / Bifurcation.FULL_BATCH)), cuda);
    }

    Plan.Networks plan(Plan.Search search, boolean onlySprints) {
        if (choices.method() != Method.ROS || !choices.refines()) {
            return Plan.Networks.NONE;
        }
        // Loading cannot be cut short, and takes a core from a search that has few to spare.
        double loading = now.startUp().loading();
        boolean noTimeToLoad =
                loading > 0 && (planner.span < loading || now.startUp().tooShort());
        // The networks see only edges, and would put all nodes that attract into one part.
        return onlySprints || noTimeToLoad || planner.features.problem().squares()
                ? Plan.Networks.NONE
                : choose(search);
    }

    private Plan.Networks choose(Plan.Search search) {
        Traits relaxed = planner.features.relaxed();
        Traits reduced = planner.features.reduced();
        double stepSeconds = FineTuning.brief(Map.of(), now.cuda()).stepSeconds(relaxed);
        int tuningSteps = tuningSteps(stepSeconds);
        double tuningBytes = Footprint.network(Networks.TUNED, relaxed, 1);
        double steeringBytes = Footprint.steering(reduced);
        boolean steers = search.kernel() == Plan.FreeKernel.LANES
                && affords(Costs.steering(reduced), STEERING_SHARE)
                && steeringBytes <= MOST_STEERING_BYTES
                && planner.fits("the steering network", steeringBytes);
        // With nothing to steer, fine-tuning alone must repay the loading.
        double loading = steers ? 0 : now.startUp().loading();
        // It is judged by all its steps, since on a large graph setting up and sampling cost more than a few of them.
        boolean fineTunes = !now.merging()
                && affords(loading + FineTuning.BRIEF_STEPS * stepSeconds, FINE_TUNING_SHARE)
                && tuningBytes <= FineTuning.MOST_BRIEF_BYTES
                && planner.fits("fine-tuning", tuningBytes);
        int wanted = !now.merging() ? replicas(relaxed, planner.budget, now.cuda()) : 1;
        double batchBytes = Footprint.bifurcation(new Bifurcation(wanted, 1, now.cuda()), relaxed);
        int replicas = wanted > 1 && planner.fits("the batch of " + wanted + " replicas", batchBytes) ? wanted : 1;
        // They run one after another.
        planner.ledger.claim(Math.max(
                Math.max(steers ? steeringBytes : 0, fineTunes ? tuningBytes : 0), replicas > 1 ? batchBytes : 0));
        return new Plan.Networks(fineTunes ? tuningSteps : 0, steers, replicas);
    }

    /** Whoever brings a checkpoint gets all the steps, on which an older steering network was trained. */
    private int tuningSteps(double stepSeconds) {
        return choices.given(OptionTable.CHECKPOINT).isPresent()
                ? FineTuning.BRIEF_STEPS
                : (int) Math.max(
                        FineTuning.FEWEST_BRIEF_STEPS,
                        Math.min(FineTuning.BRIEF_STEPS, WANTED_TUNING_SHARE * planner.span / stepSeconds));
    }

    private boolean affords(double seconds, double share) {
        return seconds
                <= Math.max(share * planner.span, Math.min(ALLOWANCE, planner.budget.secondsLeft(now.seconds()) / 3));
    }
}
