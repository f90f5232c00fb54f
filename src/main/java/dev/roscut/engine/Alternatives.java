package dev.roscut.engine;

import dev.roscut.bound.Enumeration;
import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Ranking;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Transform;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** The answers after the best. Reductions keep only an optimum, so these are looked for in the opening's problem. */
final class Alternatives {
    /** Of the budget. */
    private static final double SHARE = 0.2;
    /** An answer's labels and key, and its ids in a result. */
    private static final double BYTES_PER_NODE = 40;

    private Alternatives() {}

    /** What they leave to the other stages. */
    static double shareOfOthers(Choices choices) {
        return choices.solutions() > 1 ? 1 - SHARE : 1;
    }

    static double bytes(Graph graph, Choices choices) {
        return BYTES_PER_NODE * graph.nodes() * (choices.solutions() - 1);
    }

    /** Best first. An answer that beats the incumbent becomes it. */
    static List<Frame.Lifted> find(Run run, SplittableRandom random) {
        int wanted = run.budget.solutions();
        if (wanted == 1) {
            return List.of();
        }
        if (wanted < run.choices.solutions()) {
            run.warn("the time limit leaves room for only " + wanted + " answers");
        }
        Incumbent incumbent = run.incumbent;
        Opening opening = incumbent.opening;
        Problem problem = opening.problem();
        Transform narrowing = incumbent.narrowing();
        Solution best = problem.score(narrowing.lift(incumbent.best().labels()));
        Stop stop = run.stopping.fromOutside();
        double seconds = Math.min(
                run.budget.secondsLeft(),
                SHARE
                        * Math.min(
                                run.choices.timeLimit(),
                                run.budget.nominalSpan(problem) * (run.choices.isClocked() ? 10 : 1)));
        List<Solution> ranked = Enumeration.of(
                        problem,
                        opening.sizes(),
                        opening.naming(),
                        wanted,
                        opening.naming().split(best.labels()),
                        run.budget.exactWork(),
                        stop)
                .map(found -> found.partitions().stream().map(problem::score).toList())
                .orElseGet(() -> problem.nodes() == 0
                        ? List.of(best)
                        : new Ranking(
                                        problem,
                                        opening.sizes(),
                                        opening.naming(),
                                        wanted,
                                        new Meter(run.choices.isClocked(), stop))
                                .around(best, seconds, random));
        if (ranked.get(0).cost() < best.cost()) {
            incumbent.offer(
                    incumbent.problem().score(narrowing.restrict(ranked.get(0).labels())));
        }
        Set<Object> seen =
                new HashSet<>(Set.of(run.keyOf(incumbent.standing().lifted().labels())));
        return ranked.stream()
                .map(opening.frame()::lift)
                .filter(other -> seen.add(run.keyOf(other.labels())))
                .sorted(Comparator.comparingDouble(other -> -other.cut()))
                .limit(wanted - 1L)
                .toList();
    }
}
