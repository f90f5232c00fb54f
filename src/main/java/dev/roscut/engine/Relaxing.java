package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.BoundPlanning;
import dev.roscut.engine.plan.Footprint;
import dev.roscut.engine.plan.NetworkPlanning;
import dev.roscut.format.text.Names;
import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.Coefficients;
import dev.roscut.gnn.relax.FineTuning;
import dev.roscut.gnn.relax.MirrorDescent;
import dev.roscut.gnn.relax.Network;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.Relaxed;
import dev.roscut.gnn.relax.RelaxingNetwork;
import dev.roscut.gnn.sample.Sampler;
import dev.roscut.gnn.steer.NodePacing;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.strategy.Repair;
import dev.roscut.solve.Method;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Fitting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** The optimize and sample stages: which optimizer a method uses, from which weights, and for how long. */
final class Relaxing {
    /** At an effort of 1, the bifurcation of a full batch takes as long as so many steps of fine-tuning. */
    private static final int FINE_TUNING_STEPS_WORTH = 185;

    /** Of the time, at most, for the fine-tuning before a bifurcation. */
    private static final double FINE_TUNING_SHARE = 0.15;

    /** The rest is for sampling. */
    private static final double OPTIMIZING_SHARE = 0.95;
    /** Of the time limit: with less left, a missed target starts no further round. */
    private static final double LAST_ROUND_SHARE = 0.03;

    /** Up to this many nodes, early stopping has the paper's tolerance. */
    private static final double PAPER_NODES = 2000;

    /** The samples that one batch hands to a search. */
    private static final int MOST_PARENTS = 16;

    private final Run run;
    private final Choices choices;
    private final SplittableRandom random;

    Relaxing(Run run) {
        this.run = run;
        choices = run.choices;
        random = run.newRandom();
        Stream.of(Networks.STEERING, Networks.PACING, network())
                .flatMap(network -> own(network).stream())
                .forEach(this::check);
        boolean hasBatches =
                choices.method() != Method.MIRROR_DESCENT && !(choices.method() == Method.ANNEAL && choices.refines());
        if (!hasBatches && choices.given(OptionTable.REPLICAS).orElse(1) > 1) {
            run.warn("replicas has no effect with method " + Names.of(choices.method()) + ", which runs no GNN");
        }
    }

    /**
     * All of a method that does not refine, in the time that the other stages leave. A target that it misses has it
     * start again.
     */
    void optimizeAndSample() {
        Traits traits = Traits.of(problem());
        double spared = run.budget.heldBack(traits, 1 - BoundPlanning.share(choices), run.seconds());
        run.describe("optimize and sample only, by "
                + switch (choices.method()) {
                    case MIRROR_DESCENT -> "mirror descent";
                    case ANNEAL -> "bifurcation under the fixed update";
                    case ROS -> "the tuned network and bifurcation";
                    default -> "the " + network().label() + " network";
                });
        do {
            run.onAnyDevice(() -> optimizeAndSample(traits, spared));
        } while (choices.given(OptionTable.TARGET).isPresent()
                && !run.isOver()
                && run.budget.spareShare(run.seconds() + spared) > LAST_ROUND_SHARE);
    }

    /** Leaves so many seconds to the later stages. */
    private void optimizeAndSample(Traits traits, double spared) {
        Problem problem = problem();
        int replicas =
                choices.method() == Method.MIRROR_DESCENT ? 1 : NetworkPlanning.replicas(traits, run.budget, run.cuda);
        if ((double) problem.nodes() * problem.k() * replicas > Integer.MAX_VALUE / 4.0) {
            throw new LimitException(
                    "%d nodes times %d parts are more probabilities than an array holds",
                    (long) problem.nodes() * replicas, problem.k());
        }
        double seconds = OPTIMIZING_SHARE * (run.secondsLeft() - spared);
        int paperSteps = steps(FineTuning.PAPER_STEPS * run.budget.effort(), Integer.MAX_VALUE);
        Relaxed relaxed;
        if (choices.method() == Method.MIRROR_DESCENT) {
            run.require(Footprint.mirrorDescent(traits));
            relaxed = optimize(
                    enough -> new MirrorDescent(problem, random).run(paperSteps, seconds, run.newMeter(), enough));
        } else if (choices.isOurs()) {
            relaxed = tuneAndBifurcate(traits, replicas, seconds);
        } else {
            // ONNX Runtime's sums depend on the number of threads.
            int threads = run.budget.threads(Meter.NOMINAL_CORES);
            run.require(Footprint.network(network(), traits, replicas));
            relaxed = fineTune(
                    new FineTuning(
                            network(),
                            weights(network(), problem.k()),
                            replicas,
                            run.cuda,
                            threads,
                            tolerance(problem)),
                    paperSteps,
                    seconds);
        }
        sample(relaxed, run.secondsLeft() - spared);
    }

    private Relaxed tuneAndBifurcate(Traits traits, int replicas, double seconds) {
        double start = run.seconds();
        Bifurcation bifurcation = NetworkPlanning.bifurcation(replicas, run.budget, run.cuda);
        run.require(Math.max(Footprint.network(Networks.TUNED, traits, 1), Footprint.bifurcation(bifurcation, traits)));
        Relaxed tuned = choices.method() == Method.ANNEAL
                ? Relaxed.uniform(problem())
                : fineTune(
                        FineTuning.brief(weights(Networks.TUNED, traits.k()), run.cuda),
                        FineTuning.BRIEF_STEPS,
                        FINE_TUNING_SHARE * seconds);
        double worth = FINE_TUNING_STEPS_WORTH
                * FineTuning.brief(Map.of(), false).stepSeconds(traits)
                / new Bifurcation(Bifurcation.FULL_BATCH, 1, false).stepSeconds(traits);
        int steps = steps(worth * run.budget.mostEffort(), Integer.MAX_VALUE);
        return bifurcate(bifurcation, tuned, steps, seconds - (run.seconds() - start));
    }

    /** Goes on from a relaxed solution. If there is no time for that, it is the result. */
    Relaxed bifurcate(Bifurcation bifurcation, Relaxed tuned, int steps, double seconds) {
        Problem problem = problem();
        Traits traits = Traits.of(problem);
        double possible = Math.min(steps, seconds / bifurcation.stepSeconds(traits));
        if (run.isOver() || problem.nodes() == 0 || seconds < 2 * Costs.steering(traits)) {
            return tuned;
        }
        Meter meter = run.newMeter();
        Relaxed relaxed = optimize(enough -> {
            Coefficients coefficients = new NodePacing(problem)
                    .coefficients(
                            weights(Networks.PACING, 0),
                            Optional.of(tuned.best()).filter(best -> tuned.steps() > 0),
                            run.cuda,
                            possible);
            Bifurcation.Task task =
                    new Bifurcation.Task(problem, coefficients, tuned.best(), steps, seconds - meter.seconds());
            Bifurcation.Found found = bifurcation.runWithinMemory(task, meter, random, enough);
            List<Probabilities> best = found.solutions().stream()
                    .limit(MOST_PARENTS)
                    .map(each -> Probabilities.of(problem.k(), each.labels()))
                    .toList();
            return new Relaxed(best.isEmpty() ? tuned.replicas() : best, found.steps());
        });
        run.usedTheNetworksDevice();
        return relaxed;
    }

    Relaxed fineTune(FineTuning tuning, int steps, double seconds) {
        Relaxed relaxed = optimize(enough -> tuning.run(problem(), steps, seconds, run.newMeter(), random, enough));
        run.usedTheNetworksDevice();
        return relaxed;
    }

    /** Rounds every replica, then draws from them in turn for at most so many seconds. Returns the best, best first. */
    List<int[]> sample(Relaxed relaxed, double seconds) {
        double start = run.seconds();
        Problem problem = run.incumbent.problem();
        List<Probabilities> replicas = relaxed.replicas();
        int rounded = choices.isOurs() ? replicas.size() : 0;
        // Each replica keeps its own best, since draws from one are too alike to be worth merging.
        List<Solution> best = new ArrayList<>();
        for (int at = 0; at < rounded + choices.given(OptionTable.SAMPLES).orElse(100); at++) {
            if (at > 0 && (run.stopping.isDue() || (at >= rounded && run.seconds() > start + seconds))) {
                break;
            }
            int replica = at % replicas.size();
            int[] drawn = at < rounded
                    ? Sampler.byConditionalExpectation(problem(), replicas.get(replica))
                    : Sampler.draw(replicas.get(replica), random);
            Solution sample = problem.score(Fitting.fit(problem, drawn, run.stopping));
            if (replica == best.size()) {
                best.add(sample);
            }
            best.set(replica, best.get(replica).orBetter(sample));
            if (run.stopping.isMetBy(sample)) {
                break;
            }
        }
        best.sort(Solution.BEST_FIRST);
        if (!best.get(0).isFeasible() && !choices.refines()) {
            best.set(0, Repair.of(problem, best.get(0).labels(), random, run.newMeter(), Math.max(seconds, 0)));
        }
        run.incumbent.offer(best.get(0));
        double cut = run.incumbent.standing().lifting().lift(best.get(0)).maximand();
        run.record(Run.Phase.SAMPLE, cut, run.seconds() - start, OptionalInt.empty());
        run.report(Run.Phase.SAMPLE);
        return best.stream().limit(MOST_PARENTS).map(Solution::labels).toList();
    }

    /** The user's last checkpoint for a network, or the shipped one. */
    Map<String, float[]> weights(Network network, int k) {
        Optional<Checkpoint> own = own(network);
        if (own.isPresent()) {
            // On a graph with fewer nodes than parts, k has shrunk.
            return !network.dependsOnK() || own.get().k() == k ? own.get().weights() : Map.of();
        }
        return choices.method() == Method.PAPER_VANILLA || choices.method() == Method.ANNEAL
                ? Map.of()
                : Checkpoint.shippedWeights(network, k);
    }

    private Relaxed optimize(Function<DoublePredicate, Relaxed> optimizer) {
        double start = run.seconds();
        Solution any = run.incumbent.best();
        double offset = run.incumbent.problem().isConstrained()
                ? run.incumbent.relaxation().price(any).cost() - problem().cost(any.labels())
                : 0;
        Relaxed relaxed = optimizer.apply(cost -> {
            run.report(Run.Phase.OPTIMIZE, cost + offset);
            // Conditional expectation turns an expected cut into a real one, but into none that keeps constraints.
            return choices.isOurs() && !run.incumbent.problem().isConstrained() && run.stopping.wouldReachTarget(cost);
        });
        double expected =
                run.incumbent.standing().lifting().maximandAt(relaxed.best().expectedCost(problem()) + offset);
        run.record(Run.Phase.OPTIMIZE, expected, run.seconds() - start, OptionalInt.of(relaxed.steps()));
        return relaxed;
    }

    /** What the optimizers see: the rules are prices there. */
    private Problem problem() {
        return run.incumbent.relaxation().problem();
    }

    private RelaxingNetwork network() {
        return switch (choices.method()) {
            case PAPER, PAPER_VANILLA -> Networks.PAPER;
            case PAPER_MLP -> Networks.MLP;
            default -> Networks.TUNED;
        };
    }

    /**
     * The paper's tolerance is absolute, so on a large graph it buys a thousand more steps for the last tenth of a
     * percent. There it is widened, unless more effort or a time limit asks for those steps.
     */
    private double tolerance(Problem problem) {
        double size = problem.nodes() / PAPER_NODES;
        double widening = size * Math.min(size * size, 25) / run.budget.mostEffort();
        return FineTuning.PAPER_TOLERANCE * Math.max(1, widening);
    }

    /** The last checkpoint that was given for a network. All networks that relax count as one. */
    private Optional<Checkpoint> own(Network network) {
        return choices.all(OptionTable.CHECKPOINT).stream()
                .filter(checkpoint -> checkpoint.network().equals(network)
                        || (checkpoint.network().dependsOnK() && network.dependsOnK()))
                .reduce((first, second) -> second);
    }

    private void check(Checkpoint own) {
        Method method = choices.method();
        if (method != Method.ROS && method != Method.PAPER && method != Method.PAPER_MLP) {
            throw new InputException("method %s takes no checkpoint", Names.of(method));
        }
        if (own.network().equals(Networks.STEERING)) {
            if (!choices.refines()) {
                throw new InputException(
                        "the checkpoint is for the steering network, which only ros with refinement uses");
            }
        } else if (own.network().equals(Networks.PACING)) {
            if (method != Method.ROS) {
                throw new InputException("the checkpoint is for the pacing network, which only ros uses");
            }
        } else if (!own.network().equals(network()) || own.k() != choices.k()) {
            throw new InputException(
                    "the checkpoint is for the %s network at k = %d, but this solve needs the %s network at k = %d",
                    own.network().label(), own.k(), network().label(), choices.k());
        }
    }

    static int steps(double wanted, int most) {
        return (int) Math.max(1, Math.min(most, wanted));
    }
}
