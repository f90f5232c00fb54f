package dev.roscut.engine;

import dev.roscut.bound.Enumeration;
import dev.roscut.bound.SizeBound;
import dev.roscut.bound.SmallComponents;
import dev.roscut.bound.SquaresBound;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.BoundPlanning;
import dev.roscut.engine.plan.Ledger;
import dev.roscut.engine.plan.Penalties;
import dev.roscut.engine.plan.Plan;
import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.solve.BoundBy;
import dev.roscut.support.Costs;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Transform;
import java.util.List;
import java.util.SplittableRandom;

/** One solve, from a user's graph to its outcome. */
public final class Pipeline {
    private static final long BRIEF_EXACT_WORK = (long) (Costs.EXACT_UPDATES_PER_SECOND / 50);

    private final Run run;
    private final Incumbent incumbent;
    private final Relaxing relaxing;
    private final Grouping grouping;

    private Pipeline(Run run) {
        this.run = run;
        incumbent = run.incumbent;
        relaxing = new Relaxing(run);
        grouping = new Grouping(run);
    }

    public static Outcome solve(Graph graph, Choices choices, Watcher watcher) {
        return new Pipeline(new Run(graph, choices, watcher, Outcome.Bound.NONE, false)).solve();
    }

    /** Where there are starts, it does not relax the graph again: they come from solves that did, as the bound does. */
    public static Outcome merge(
            Graph graph, Choices choices, Watcher watcher, Outcome.Bound bound, List<String> warnings) {
        Run run = new Run(
                graph, choices, watcher, bound, !choices.all(OptionTable.START).isEmpty());
        warnings.forEach(run::warn);
        return new Pipeline(run).solve();
    }

    private Outcome solve() {
        SplittableRandom forAlternatives = run.newRandom();
        if (!run.merging && !run.choices.refines()) {
            run.inTurn(relaxing::optimizeAndSample);
        }
        // A merge that has no room even for a copy of the graph keeps the best start.
        if (run.budget.bytes() < 0) {
            run.warn(Ledger.leftOut("merging"));
        } else if (run.choices.searches()) {
            run.inTurn(
                    this::boundBySizes,
                    grouping::find,
                    this::reduce,
                    this::solveSmallComponents,
                    this::search,
                    this::enumerateForAProof);
        } else if (!run.merging && run.choices.bounds()) {
            run.inTurn(this::boundBySizes, grouping::find, this::boundOnly);
        }
        grouping.conclude();
        return run.finish(Alternatives.find(run, forAlternatives));
    }

    private void boundBySizes() {
        if (run.choices.bounds()) {
            incumbent.raiseBound(SizeBound.of(incumbent.problem(), run.stopping), BoundBy.WEIGHTS);
            incumbent.raiseBound(SquaresBound.of(incumbent.problem()), BoundBy.WEIGHTS);
        }
    }

    /** The answer takes a reduction only if that keeps the constraints, and the method is not there to be measured. */
    private void reduce() {
        Problem problem = incumbent.problem();
        Transform folding = incumbent.relaxation().folding();
        // Reducing ends with a rebuild that cannot be cut short, and is of no use without time to search afterwards.
        Transform reduction = Reductions.of(
                folding.inner(),
                run.stopping.or(
                        () -> problem.squares().exist() || run.secondsLeft() < Costs.Pass.REBUILD.over(problem)));
        if (problem.isConstrained() || !run.choices.searches()) {
            incumbent.relax(folding.then(reduction));
        } else {
            incumbent.narrow(reduction);
        }
    }

    private void solveSmallComponents() {
        if (!incumbent.problem().isConstrained()) {
            SmallComponents.Proof proof = SmallComponents.solve(incumbent.problem(), run.exactWork(), run.stopping);
            incumbent.narrow(proof.rest());
            incumbent.raiseBound(proof.leastCost(), BoundBy.BRANCHING);
            int nodes = incumbent.opening.problem().nodes();
            if (incumbent.problem().nodes() < nodes) {
                run.describe("reductions and exact methods left "
                        + incumbent.problem().nodes() + " of " + nodes + " free nodes");
            }
        }
    }

    private void search() {
        Penalties penalties = grouping.remaining();
        Plan plan = run.plan(penalties);
        Searching searching = new Searching(run, plan.search(), penalties);
        Guiding guiding = new Guiding(run, plan.networks(), relaxing, searching);
        Schedule schedule = new Schedule(run, plan, searching);
        if (plan.search().chains() > 0 && incumbent.problem().nodes() > 0) {
            run.inTurn(
                    searching::descend,
                    // A proof enumerates again after the search, which must first get its time.
                    () -> enumerate(
                            run.choices.proves() ? Math.min(run.exactWork(), BRIEF_EXACT_WORK) : run.exactWork()),
                    schedule::sprint,
                    () -> run.beside(guiding::run, schedule::run));
        }
    }

    /** The other bounds see only the relaxation, so they may have ended short of the answer. */
    private void enumerateForAProof() {
        if (run.choices.proves() && incumbent.problem().isConstrained()) {
            enumerate(Long.MAX_VALUE / 2);
            if (incumbent.problem().nodes() > Enumeration.MOST_NODES) {
                run.warn(
                        incumbent.problem().squares().exist()
                                ? "the modularity of so large a graph cannot be proven"
                                : "with sizes or rules and over " + Enumeration.MOST_NODES
                                        + " free nodes, only an answer that meets the bound on their relaxation can be proven");
            }
        }
    }

    private void enumerate(long work) {
        Problem problem = incumbent.problem();
        if (!problem.isConstrained()) {
            return;
        }
        new Enumeration(problem, 1, true)
                .run(incumbent.best().labels(), work, run.stopping.fromOutside())
                .ifPresent(found -> {
                    run.describe("enumeration got to its end");
                    // Where no partition keeps the sizes, the search may still come nearer to them.
                    found.partitions().stream()
                            .findFirst()
                            .ifPresent(best -> incumbent.close(problem.score(best), BoundBy.BRANCHING, found.slack()));
                });
    }

    private void boundOnly() {
        double seconds = Math.min(
                run.secondsLeft(),
                BoundPlanning.share(run.choices) * run.budget.span(Traits.of(incumbent.problem()), 0));
        if (seconds > Costs.Pass.REBUILD.over(incumbent.problem())) {
            reduce();
            Bounding bounding = new Bounding(run, run.plan(Penalties.NONE).bound());
            while (bounding.wantsTime()) {
                bounding.turn(1);
            }
        }
    }
}
