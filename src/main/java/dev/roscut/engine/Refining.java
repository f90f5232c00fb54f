package dev.roscut.engine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.work.Costs;
import dev.roscut.work.Stop;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The refine stages: a first descent, and then the search. */
final class Refining {
    /** Of the time that is left, in a process whose kernel is not compiled yet. */
    private static final double WAITING_SHARE = 0.6;

    /** Batches of samples for the search to merge in. */
    final Queue<List<int[]>> parents = new ConcurrentLinkedQueue<>();

    private final SplittableRandom random;
    private @Nullable Landscape landscape;

    Refining(Run run) {
        random = run.newRandom();
    }

    /** Nothing until {@link #descend} has run, or if that left no time to search. */
    Optional<Landscape> landscape() {
        return Optional.ofNullable(landscape);
    }

    static double bytes(Run run) {
        Search.Plan plan = run.budget.plan(run.incumbent.problem(), run.memory);
        return Search.bytes(run.incumbent.problem(), plan.chains(), plan.threads());
    }

    void descend(Run run) {
        run.memory.check(bytes(run));
        Incumbent incumbent = run.incumbent;
        Problem problem = incumbent.problem();
        List<int[]> starts = incumbent.starts();
        int[] localOptimum = Descent.fromRandom(problem, random, run.stopping);
        for (int[] start : starts.isEmpty() ? List.of(incumbent.best().labels()) : starts) {
            if (!run.stopping.isDue()) {
                incumbent.offer(polished(problem, start, run.stopping));
            }
        }
        incumbent.offer(problem.score(localOptimum));
        if (starts.size() > 1 && !run.stopping.isMetBy(incumbent.best())) {
            incumbent.offer(Search.merge(problem, incumbent.best(), starts, random, run.newMeter()));
        }
        // Laying out, loading and unloading the replicas cannot be cut short.
        if (!run.stopping.isDue() && run.budget.secondsLeft() > Costs.Pass.SETUP.over(problem)) {
            landscape = new Landscape(problem, localOptimum);
        }
    }

    void search(Run run) {
        if (landscape == null || run.stopping.isDue()) {
            return;
        }
        Incumbent incumbent = run.incumbent;
        Problem problem = incumbent.problem();
        run.report(Run.Phase.REFINE);
        Annealer.awaitKernel(problem.k(), WAITING_SHARE * run.budget.secondsLeft(), run.stopping);
        Goal goal = new Goal() {
            @Override
            public void offer(Solution solution) {
                run.offer(Run.Phase.REFINE, solution);
            }

            @Override
            public boolean isMetBy(Solution solution) {
                return run.stopping.isMetBy(solution);
            }
        };
        Solution found = new Search(landscape, run.budget.plan(problem, run.memory), run.stopping, goal)
                .run(incumbent.best(), incumbent.starts(), parents, random);
        // The lanes round the weights, so the last word goes to the exact ones.
        Solution last = found.orBetter(polished(problem, found.labels(), run.stopping));
        if (run.choices.isClocked()) {
            incumbent.offer(last);
        } else {
            incumbent.replace(last);
        }
    }

    private static Solution polished(Problem problem, int[] labels, Stop stop) {
        return problem.score(Descent.improve(problem, labels.clone(), stop));
    }
}
