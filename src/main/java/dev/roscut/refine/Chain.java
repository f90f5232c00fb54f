package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.strategy.Annealing;
import dev.roscut.refine.strategy.ColouringSearch;
import dev.roscut.refine.strategy.Recombiner;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One thread's line of search, over any kernel, with the best that it has found. Times are readings of its own meter. */
final class Chain {
    final Meter meter;

    private final Problem problem;
    private final Queue<List<int[]>> parents;
    private final Consumer<Solution> onImprovement;
    private final Annealing annealing;
    private final Optional<ColouringSearch> colouring;
    private final Tournament tournament;
    private Solution best;
    private volatile boolean begun;

    /** The parents are batches of partitions from outside, which may arrive at any time. */
    Chain(Kernel kernel, Traits traits, Solution start, Queue<List<int[]>> parents, Annealing.Context context) {
        this.parents = parents;
        problem = kernel.problem();
        meter = context.meter();
        onImprovement = context.onImprovement();
        best = start;
        Annealing.Context own = new Annealing.Context(context.random(), meter, this::offer);
        annealing = kernel.maker().apply(own);
        colouring = traits.suitsTabuSearch() ? Optional.of(new ColouringSearch(problem, own)) : Optional.empty();
        tournament = new Tournament(annealing::merge, meter);
    }

    Solution best() {
        return best;
    }

    /** For people: what it has run, if anything. */
    Optional<String> account() {
        return Optional.of(annealing.account()
                        + colouring.map(ColouringSearch::account).orElse(""))
                .filter(text -> begun);
    }

    /** Good results that have not been merged yet. */
    List<Solution> contenders() {
        return tournament.waiting();
    }

    /** Searches widely. It starts by reheating the seeds, if there are any, and may be called again to go on. */
    void explore(List<int[]> seeds, double until) {
        for (List<int[]> from = seeds; !meter.isDue(); from = List.of()) {
            begun = true;
            Optional<Annealing.Episode> episode = annealing.episode(best, from, until);
            if (episode.isEmpty()) {
                return;
            }
            offer(episode.get().found());
            mergeIntoBest(List.of(tournament.enter(episode.get().found())));
            mergeParents();
            colouring.ifPresent(search -> search.follow(episode.get(), until));
        }
    }

    /** Merges all chains' results, which come best first, and spends what is left near the best. */
    void polish(List<Solution> others, double until) {
        boolean explores = annealing.beginPolishing(until);
        offer(others.get(0));
        if (!meter.isDue()) {
            offer(annealing.merge(others));
        }
        mergeParents();
        if (explores) {
            explore(List.of(), until);
        }
        for (boolean more = true; more && !meter.isDue(); ) {
            Optional<Solution> found = annealing.reheat(best, until);
            found.ifPresent(this::offer);
            more = found.isPresent();
        }
    }

    private void mergeParents() {
        int group = Recombiner.parents(problem) - 1;
        for (List<int[]> batch; !meter.isDue() && (batch = parents.poll()) != null; ) {
            meter.charge(batch.size() * Costs.scoring(problem));
            List<Solution> given = batch.stream().map(problem::score).toList();
            for (int from = 0; from < given.size(); from += group) {
                mergeIntoBest(given.subList(from, Math.min(given.size(), from + group)));
            }
        }
    }

    private void mergeIntoBest(List<Solution> others) {
        List<Solution> all = Stream.concat(Stream.of(best), others.stream())
                .sorted(Solution.BEST_FIRST)
                .toList();
        offer(all.get(0));
        if (!meter.isDue()) {
            offer(annealing.merge(all));
        }
    }

    /** Takes ties too, so that the best drifts across plateaus. */
    private void offer(Solution candidate) {
        boolean better = candidate.beats(best);
        best = candidate.orBetter(best);
        if (better) {
            onImprovement.accept(best);
        }
    }
}
