package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.work.Costs;
import dev.roscut.work.Meter;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One thread's line of search, with the best that it has found. Times are readings of its own meter. */
abstract class Chain {
    /**
     * What a chain is given.
     *
     * @param parents batches of partitions from outside, which may arrive at any time
     */
    record Kit(
            Solution start,
            Queue<List<int[]>> parents,
            SplittableRandom random,
            Meter meter,
            Consumer<Solution> onImprovement) {}

    final Problem problem;
    final Queue<List<int[]>> parents;
    final SplittableRandom random;
    final Meter meter;
    final Recombiner recombiner;
    private final Consumer<Solution> onImprovement;
    private Solution best;

    Chain(Problem problem, Kit kit) {
        this.problem = problem;
        parents = kit.parents;
        random = kit.random;
        meter = kit.meter;
        onImprovement = kit.onImprovement;
        best = kit.start;
        recombiner = new Recombiner(random, meter);
    }

    /** Searches widely. It starts by reheating the seeds, if there are any, and may be called again to go on. */
    abstract void explore(List<int[]> seeds, double until);

    /** Merges all chains' results, which come best first, and spends what is left near the best. */
    abstract void polish(List<Solution> others, double until);

    /** Good results that have not been merged yet. */
    abstract List<Solution> contenders();

    final Solution best() {
        return best;
    }

    /** Takes ties too, so that the best drifts across plateaus. */
    final void offer(Solution candidate) {
        boolean better = candidate.cost() < best.cost();
        best = candidate.orBetter(best);
        if (better) {
            onImprovement.accept(best);
        }
    }

    final void searchBeneathHeavyEdges(Scales scales) {
        if (recombiner.canAfford(problem)) {
            scales.next(best.labels(), random).ifPresent(held -> {
                meter.charge(Costs.Pass.CONTRACTION.over(problem));
                offer(problem.score(Descent.improve(problem, recombiner.improveWithin(held, best.labels()), meter)));
            });
        }
    }

    /** Where it suits. */
    final void searchByTabu(Solution from, double until) {
        if (!meter.isDue() && TabuSearch.suits(problem, from)) {
            offer(new TabuSearch(problem, from, random).run(until, meter));
        }
    }
}
