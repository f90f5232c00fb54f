package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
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

    /** Of the time that is left. A short run is no better than tabu search, so it cannot earn its time by degrees. */
    private static final double BREEDING_SHARE = 0.9;

    /** It waits until it would take at most this many times as long as the rest of the search has had. */
    private static final double BREEDING_PER_SEARCH = 6;

    final Problem problem;
    final Queue<List<int[]>> parents;
    final SplittableRandom random;
    final Meter meter;
    final Recombiner recombiner;
    private final Consumer<Solution> onImprovement;
    private Solution best;
    private double bredUntil;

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

    /** Where it suits: a tabu search of so many seconds, and now and then breeding. */
    final void searchByTabu(Solution from, double seconds, double until) {
        if (meter.isDue() || !TabuSearch.suits(problem, from)) {
            return;
        }
        offer(new TabuSearch(problem, random)
                .run(from.labels(), Long.MAX_VALUE, Math.min(until, meter.seconds() + seconds), meter));
        double length = BREEDING_SHARE * (until - meter.seconds());
        if (best.cost() > 0
                && length > Breeding.fewestSeconds(problem)
                && length < BREEDING_PER_SEARCH * (meter.seconds() - bredUntil)) {
            new Breeding(problem, random, meter).run(length, this::offer);
            bredUntil = meter.seconds();
        }
    }
}
