package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;

/** Shares out a solve's time or, without a time limit, a fixed amount of nominal work. */
final class Budget {
    /** Without a time limit the number of chains cannot follow the threads, since it shapes the answer. */
    private static final int NOMINAL_CHAINS = 4;

    private static final int MOST_NOMINAL_CHAINS = 64;
    private static final double MOST_NOMINAL_SECONDS = 3;
    /** The rest is for the bound. */
    private static final double SEARCH_SHARE = 0.85;

    /** Of the time limit, for writing out alternatives; and one of them, as a share of the first answer. */
    private static final double ALTERNATIVES_SHARE = 0.25;

    private static final double ALTERNATIVE_COST = 0.3;

    /** Of the time limit, at most. A solve that has had the time to reduce a huge graph must undo that too. */
    private static final double UNDOING_SHARE = 0.02;

    private static final int HUGE = 1_000_000;

    private final Choices choices;
    private final Watcher watcher;
    private final boolean clocked;
    private final int solutions;
    /** When to stop working, which leaves time to lift, recompute and write the partition. */
    private final double deadline;

    Budget(Graph graph, Choices choices, Watcher watcher) {
        this.choices = choices;
        this.watcher = watcher;
        clocked = choices.isClocked();
        double limit = Math.min(choices.timeLimit(), choices.mostSeconds());
        double answer = Costs.answer(graph.nodes(), graph.edges());
        double affordable = ALTERNATIVES_SHARE * limit / (ALTERNATIVE_COST * answer);
        solutions = (int) Math.min(choices.solutions(), 2 + affordable);
        double undoing = Math.min(answer / 2, UNDOING_SHARE * limit);
        deadline = limit - undoing - answer * (1 + ALTERNATIVE_COST * (solutions - 1));
    }

    /** As many as were asked for, if writing them out leaves time to search. */
    int solutions() {
        return solutions;
    }

    boolean outOfTime() {
        return watcher.seconds() >= deadline;
    }

    /** The real seconds that are left; infinite without a time limit. */
    double secondsLeft() {
        return clocked ? Math.max(0, deadline - watcher.seconds()) : Double.POSITIVE_INFINITY;
    }

    /** The seconds from now that a method which refines should take, on two cores. */
    double span(Problem problem) {
        return clocked ? secondsLeft() : nominalSpan(problem);
    }

    double nominalSpan(Problem problem) {
        return work(problem) / Meter.NOMINAL_CORES;
    }

    /** What branch and bound may spend on proofs. */
    long exactWork() {
        return (long)
                (Costs.EXACT_UPDATES_PER_SECOND * Math.min(3, clocked ? secondsLeft() / 10 : 0.1 * choices.effort()));
    }

    /** What each of the search's chains may spend from now. */
    double chainSeconds(Problem problem) {
        return clocked ? secondsLeft() : SEARCH_SHARE * work(problem) / nominalChains(problem);
    }

    /** On a huge graph, few long runs beat many short ones. */
    int nominalChains(Problem problem) {
        double wanted = NOMINAL_CHAINS * Math.sqrt(Math.max(1, choices.effort() / 16));
        return problem.size() > HUGE ? 2 : 2 * (int) (Math.min(MOST_NOMINAL_CHAINS, wanted) / 2);
    }

    /** Nominal core-seconds. Small graphs need few, and a huge one enough for some hundred sweeps. */
    private double work(Problem problem) {
        double bySize = 0.1 * StrictMath.pow(Math.max(100, problem.nodes()) / 100.0, 1.4);
        double least = Costs.Pass.SEARCH.over(problem) * (problem.k() == 2 ? 1 : 2);
        return choices.effort() * Math.max(Math.min(MOST_NOMINAL_SECONDS, bySize), least);
    }
}
