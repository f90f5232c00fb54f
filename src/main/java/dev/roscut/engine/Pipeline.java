package dev.roscut.engine;

import dev.roscut.bound.Enumeration;
import dev.roscut.bound.SmallComponents;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Naming;
import dev.roscut.graph.Problem;
import dev.roscut.solve.BoundBy;
import dev.roscut.support.Costs;
import dev.roscut.support.Stop;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Transform;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** One solve, from a user's graph to its outcome. */
public final class Pipeline {
    /** Enough for the search on so few nodes. */
    private static final double SECONDS_BEFORE_ENUMERATION = 0.5;

    private Pipeline() {}

    public static Outcome solve(Graph graph, Choices choices, Watcher watcher) {
        return solve(new Run(graph, choices, watcher, Outcome.Bound.NONE), true);
    }

    /** Where there are starts, it does not relax the graph again: they come from solves that did, as the bound does. */
    public static Outcome merge(
            Graph graph, Choices choices, Watcher watcher, Outcome.Bound bound, List<String> warnings) {
        Run run = new Run(graph, choices, watcher, bound);
        warnings.forEach(run::warn);
        return solve(run, run.incumbent.starts().isEmpty());
    }

    private static Outcome solve(Run run, boolean relax) {
        Relaxing relaxing = new Relaxing(run);
        Refining refining = new Refining(run);
        Guiding guiding = new Guiding(run, relaxing, refining, relax);
        SplittableRandom forAlternatives = run.newRandom();
        double share = Alternatives.shareOfOthers(run.choices);
        double span = share * run.budget.span(run.incumbent.problem());
        if (relax && !run.choices.refines()) {
            Stage.sequence(same -> relaxing.optimizeAndSample(same, share * (1 - Bounding.share(same.choices))))
                    .run(run);
        }
        if (run.choices.searches()) {
            Stage networks = Stage.sequence(guiding::relax, guiding::steer, guiding::breedParents);
            Stage.sequence(
                            Pipeline::reduce,
                            Pipeline::proveSmall,
                            refining::plan,
                            guiding::plan,
                            refining::descend,
                            Stage.beside(
                                    networks, same -> Rounds.run(same, refining, share * shareBeforeEnumeration(same))),
                            Pipeline::proveWithinSizes)
                    .run(run);
        } else if (relax) {
            Stage.sequence(same -> boundAfterwards(same, span)).run(run);
        }
        return run.finish(Alternatives.find(run, forAlternatives));
    }

    private static void reduce(Run run) {
        Problem problem = run.incumbent.problem();
        // Reducing ends with a rebuild that cannot be cut short, and is of no use without time to search afterwards.
        Stop tooLate = run.stopping.or(() -> run.budget.secondsLeft() < Costs.Pass.REBUILD.over(problem));
        Transform reduction = Reductions.keeping(Set.of(Transform.Keeps.OPTIMUM), problem, tooLate);
        if (run.incumbent.sizes().areLimited() || !run.choices.searches()) {
            run.incumbent.relax(reduction);
        } else {
            run.incumbent.narrow(reduction);
        }
    }

    private static void proveSmall(Run run) {
        if (run.incumbent.sizes().areLimited()) {
            enumerate(run, run.budget.exactWork());
            return;
        }
        SmallComponents.Proof proof =
                SmallComponents.solve(run.incumbent.problem(), run.budget.exactWork(), run.stopping);
        run.incumbent.narrow(proof.rest());
        run.incumbent.raiseBound(proof.leastCost(), BoundBy.BRANCHING);
    }

    /** Where only enumeration can give the proof that is wanted, it gets most of a time limit. */
    private static double shareBeforeEnumeration(Run run) {
        boolean enumerates = run.choices.proves()
                && run.choices.isClocked()
                && run.incumbent.sizes().areLimited()
                && run.incumbent.problem().nodes() <= Enumeration.MOST_NODES;
        return enumerates ? Math.min(0.5, SECONDS_BEFORE_ENUMERATION / run.budget.secondsLeft()) : 1;
    }

    /** The other bounds take no notice of sizes, so they may have ended short of the answer. */
    private static void proveWithinSizes(Run run) {
        if (run.choices.proves() && run.incumbent.sizes().areLimited()) {
            enumerate(run, Long.MAX_VALUE / 2);
            if (run.incumbent.problem().nodes() > Enumeration.MOST_NODES) {
                run.warn("with limits on the sizes and over " + Enumeration.MOST_NODES
                        + " free nodes, only an answer as good as the best without them can be proven");
            }
        }
    }

    private static void enumerate(Run run, long work) {
        Incumbent incumbent = run.incumbent;
        Problem problem = incumbent.problem();
        Enumeration.of(
                        problem,
                        incumbent.sizes(),
                        new Naming(incumbent.opening.naming().named()),
                        1,
                        incumbent.best().labels(),
                        work,
                        run.stopping.fromOutside())
                .ifPresent(best ->
                        incumbent.close(problem.score(best.partitions().get(0)), BoundBy.BRANCHING, best.slack()));
    }

    private static void boundAfterwards(Run run, double span) {
        if (run.choices.bounds()
                && Bounding.share(run.choices) * span > Costs.Pass.REBUILD.over(run.incumbent.problem())) {
            reduce(run);
            Bounding bounding = new Bounding(run, span, 0);
            while (bounding.wantsTime()) {
                bounding.turn(1);
            }
        }
    }
}
