package dev.roscut.engine;

import dev.roscut.bound.Enumeration;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.strategy.Ranking;
import dev.roscut.support.Stop;
import dev.roscut.transform.Transform;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** The feasible answers after the best. Reductions keep only an optimum, so these are looked for in the opening's problem. */
final class Alternatives {
    private Alternatives() {}

    /** Best first. One that beats the incumbent becomes it, unless the method's own answer is there to be measured. */
    static List<Lifting.Lifted> find(Run run, SplittableRandom random) {
        int wanted = run.budget.solutions();
        Incumbent incumbent = run.incumbent;
        if (wanted == 1 || !incumbent.best().isFeasible()) {
            return List.of();
        }
        Opening opening = incumbent.opening;
        Problem problem = opening.problem();
        Transform narrowing = incumbent.narrowing();
        Solution best = problem.score(narrowing.lift(incumbent.best().labels()));
        boolean mayImprove = run.choices.searches();
        List<Solution> known = Stream.concat(
                        Stream.of(best), opening.starts().stream().map(problem::score))
                .toList();
        Stop stop = run.stopping.fromOutside();
        double seconds = run.budget.alternativesSeconds(Traits.of(problem), run.seconds());
        Optional<Enumeration.Best> all =
                new Enumeration(problem, wanted, mayImprove).run(best.labels(), run.exactWork(), stop);
        double leastCost = mayImprove ? Double.NEGATIVE_INFINITY : best.cost();
        List<Solution> ranked = all.map(
                        found -> found.partitions().stream().map(problem::score).toList())
                .orElseGet(() -> problem.nodes() == 0
                        ? List.of(best)
                        : new Ranking(problem, wanted, leastCost, random, run.budget.newMeter(stop))
                                .around(known, seconds));
        if (mayImprove && !ranked.isEmpty() && ranked.get(0).beats(best)) {
            incumbent.offer(
                    incumbent.problem().score(narrowing.restrict(ranked.get(0).labels())));
        }
        Lifting.Lifted first = incumbent.standing().lifted();
        Problem posed = run.instance.problem();
        Function<Lifting.Lifted, Object> key =
                answer -> posed.constraints().symmetry().key(answer.labels(), posed.k());
        Set<Object> seen = new HashSet<>(Set.of(key.apply(first)));
        List<Lifting.Lifted> others = ranked.stream()
                .filter(Solution::isFeasible)
                .map(opening.lifting()::lift)
                .filter(other -> (mayImprove || other.maximand() <= first.maximand()) && seen.add(key.apply(other)))
                .sorted(Comparator.comparingDouble(other -> -other.maximand()))
                .limit(wanted - 1L)
                .toList();
        if (others.size() + 1 < wanted && all.isEmpty() && problem.nodes() > 0) {
            run.warn("only " + (others.size() + 1) + " of the " + wanted + " answers were found"
                    + (stop.isDue() ? " in the time" : "; there may be no more"));
        }
        return others;
    }
}
