package dev.roscut.engine;

import dev.roscut.bound.SmallComponents;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.option.Choices;
import dev.roscut.result.Outcome;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Transform;
import dev.roscut.work.Costs;
import dev.roscut.work.Stop;
import java.util.List;
import java.util.Set;

/** One solve, from a user's graph to its outcome. */
public final class Pipeline {
    private Pipeline() {}

    public static Outcome solve(Graph graph, Choices choices, Watcher watcher) {
        return solve(new Run(graph, choices, watcher), true);
    }

    /** Where there are starts, it does not relax the graph again: they come from solves that did. */
    public static Outcome merge(Graph graph, Choices choices, Watcher watcher, List<String> warnings) {
        Run run = new Run(graph, choices, watcher);
        warnings.forEach(run::warn);
        return solve(run, run.incumbent.starts().isEmpty());
    }

    private static Outcome solve(Run run, boolean relax) {
        Relaxing relaxing = new Relaxing(run);
        Refining refining = new Refining(run);
        Guiding guiding = new Guiding(run, relaxing, refining, relax);
        if (run.choices.refines()) {
            Stage networks = Stage.sequence(guiding::relax, guiding::steer, guiding::breedParents);
            Stage.sequence(
                            Pipeline::reduce,
                            Pipeline::proveSmallComponents,
                            refining::plan,
guiding::plan,
                            refining::descend,
                            Stage.beside(networks, new Rounds(refining)::run))
                    .run(run);
        } else if (relax) {
            Stage.sequence(relaxing::optimizeAndSample).run(run);
        }
        return run.finish();
    }

    private static void reduce(Run run) {
        Problem problem = run.incumbent.problem();
        // Reducing ends with a rebuild that cannot be cut short, and is of no use without time to search afterwards.
        Stop tooLate = run.stopping.or(() -> run.budget.secondsLeft() < Costs.Pass.REBUILD.over(problem));
        run.incumbent.narrow(Reductions.keeping(Set.of(Transform.Keeps.OPTIMUM), problem, tooLate));
    }

    private static void proveSmallComponents(Run run) {
        SmallComponents.Proof proof =
                SmallComponents.solve(run.incumbent.problem(), run.budget.exactWork(), run.stopping);
        run.incumbent.narrow(proof.rest());
        run.incumbent.raiseBound(proof.leastCost());
    }
}
