package dev.roscut.solve;

import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.optimize.Checkpoint;
import dev.roscut.optimize.FineTuning;
import dev.roscut.optimize.MirrorDescent;
import dev.roscut.optimize.Network;
import dev.roscut.optimize.Relaxed;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;

/** The optimize stage: which optimizer a method uses, from which weights, and for how long. */
final class Relaxation {
    /** A constant, since a seed's answer must not depend on the memory that a server gives a solve. */
    static final double MOST_SEEDING_BYTES = 256 << 20;

    /** The tuned network's steps when its samples are the answer. */
    private static final int FULL_STEPS = 300;

    private static final int MOST_STEPS = 20_000;
    /** Before refinement, annealing soon overtakes the network, so it gets a small share and few steps. */
    private static final double SEEDING_SHARE = 0.04;

    private static final int FEWEST_SEEDING_STEPS = 20;
    private static final int MOST_SEEDING_STEPS = 60;
    /** Time that the fewest steps may always take, so that a short solve still runs the whole pipeline. */
    private static final double SEEDING_ALLOWANCE = 0.25;
    /** The rest is for sampling. */
    private static final double OPTIMIZING_SHARE = 0.9;
    /** Sums are grouped by thread, so an answer that a seed fixes needs a fixed number of them. */
    private static final int REPEATABLE_THREADS = 2;
    /** Up to this many nodes, early stopping has the paper's tolerance. */
    private static final double PAPER_NODES = 2000;

    private final Options options;
    private final Budget budget;
    private final boolean cuda;

    Relaxation(Options options, Budget budget, boolean cuda) {
        this.options = options;
        this.budget = budget;
        this.cuda = cuda;
        checkCheckpoint();
    }

    static Network network(Method method) {
        return switch (method) {
            case PAPER, PAPER_VANILLA -> Network.PAPER;
            case PAPER_MLP -> Network.MLP;
            default -> Network.TUNED;
        };
    }

    boolean usesCuda() {
        return cuda && options.method != Method.MIRROR_DESCENT;
    }

    /** Nothing where the method has no such stage, or refinement would make better use of the time. */
    Optional<Relaxed> run(Problem core, SplittableRandom random, DoublePredicate enough) {
        double seconds = OPTIMIZING_SHARE * budget.secondsLeft();
        int paperSteps = options.isClocked()
                ? FineTuning.PAPER_STEPS
                : steps(FineTuning.PAPER_STEPS * options.effort, Integer.MAX_VALUE);
        if (options.method == Method.ANNEAL || (budget.halted() && options.refines())) {
            return Optional.empty();
        }
        if (options.method == Method.MIRROR_DESCENT) {
            return Optional.of(new MirrorDescent(core, random).run(paperSteps, seconds, budget.meter(), enough));
        }
        Network network = network(options.method);
        int threads = options.isClocked() ? options.threads : REPEATABLE_THREADS;
        FineTuning tuning = new FineTuning(network, weights(network, core.k()), cuda, threads, tolerance(core));
        double stepSeconds = tuning.stepSeconds(core);
        int steps = paperSteps;
        if (options.refines()) {
            double span = budget.span(core);
            double most = Math.max(
                    SEEDING_SHARE * span,
                    options.isClocked() ? Math.min(SEEDING_ALLOWANCE, span / 3) : SEEDING_ALLOWANCE);
            double bytes = network.bytes(core.nodes(), core.graph().neighbours().length, core.k());
            if (FEWEST_SEEDING_STEPS * stepSeconds > most || bytes > MOST_SEEDING_BYTES) {
                return Optional.empty();
            }
            // The steps are counted at nominal speed, so a slow start or machine needs a bound by the clock too.
            seconds = options.isClocked() ? Math.min(seconds, 2 * most) : seconds;
            steps = Math.max(FEWEST_SEEDING_STEPS, steps(SEEDING_SHARE * span / stepSeconds, MOST_SEEDING_STEPS));
        } else if (network == Network.TUNED) {
            steps = steps(options.isClocked() ? seconds / stepSeconds : FULL_STEPS * options.effort, MOST_STEPS);
        }
        return Optional.of(tuning.run(core, steps, seconds, budget.meter(), random, enough));
    }

    /**
     * The paper's tolerance is absolute, so on a large graph it buys a thousand more steps for the last tenth of a
     * percent. There it is widened, unless more effort or a time limit asks for those steps.
     */
    private double tolerance(Problem core) {
        double size = core.nodes() / PAPER_NODES;
        double widening = options.isClocked() ? 1 : size * Math.min(size * size, 25) / options.effort;
        return FineTuning.PAPER_TOLERANCE * Math.max(1, widening);
    }

    private Map<String, float[]> weights(Network network, int k) {
        Optional<Checkpoint> checkpoint = options.checkpoint != null
                ? Optional.of(options.checkpoint)
                : options.method == Method.PAPER_VANILLA ? Optional.empty() : Checkpoint.shipped(network, k);
        // On a graph with fewer nodes than parts, k has shrunk.
        return checkpoint
                .filter(found -> found.k() == k)
                .map(Checkpoint::weights)
                .orElse(Map.of());
    }

    private void checkCheckpoint() {
        Checkpoint own = options.checkpoint;
        if (own == null) {
            return;
        }
        if (options.method != Method.ROS && options.method != Method.PAPER && options.method != Method.PAPER_MLP) {
            throw new InputException("method %s takes no checkpoint", Names.of(options.method));
        }
        if (own.network() != network(options.method) || own.k() != options.k) {
            throw new InputException(
                    "the checkpoint is for the %s network at k = %d, but this solve needs the %s network at k = %d",
                    own.network().label(), own.k(), network(options.method).label(), options.k);
        }
    }

    private static int steps(double wanted, int most) {
        return (int) Math.max(1, Math.min(most, wanted));
    }
}
