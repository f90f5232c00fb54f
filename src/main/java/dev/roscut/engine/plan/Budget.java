package dev.roscut.engine.plan;

import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.List;

/**
 * What a solve may spend: its time limit or, without one, a fixed amount of nominal work.
 *
 * @param solutions as many as were asked for, if there is the time and memory for them
 * @param deadline when to stop working, which leaves time to lift, recompute and write the answers
 * @param bytes the memory that is left for the stages, beside the graph and the answers
 */
public record Budget(Choices choices, int solutions, double deadline, double bytes, List<String> warnings) {
    /** Of the time limit, for writing out further answers; and what one of them takes, as a share of the first. */
    private static final double WRITING_SHARE = 0.25;

    private static final double ALTERNATIVE_COST = 0.3;

    /** Of the memory beside the graph, for holding further answers. */
    private static final double HOLDING_SHARE = 0.25;

    /** Of the budget, for finding them. Without a time limit it comes on top, so that the search is the same. */
    private static final double ALTERNATIVES_SHARE = 0.2;

    /** Of the time limit, at most. A solve that has had the time to reduce a huge graph must undo that too. */
    private static final double UNDOING_SHARE = 0.02;

    /** At an effort of 1: the core-seconds for a hundred nodes, how they grow with the nodes, and where they stop. */
    private static final double WORK_FOR_A_HUNDRED = 0.1;

    private static final double WORK_EXPONENT = 1.4;
    private static final double MOST_WORK = 3;

    /** Exact methods get a tenth of the time, or of a second for each unit of effort, up to so many seconds. */
    private static final double MOST_EXACT_SECONDS = 3;

    public static Budget of(int nodes, int edges, int rules, Choices choices) {
        double limit = Math.min(choices.timeLimit(), choices.mostSeconds());
        double answer = Costs.answer(nodes, edges + rules);
        double room = choices.limits().memoryBytes() - Footprint.input(nodes, edges, rules);
        double byTime = 2 + WRITING_SHARE * limit / (ALTERNATIVE_COST * answer);
        double byMemory = 1 + HOLDING_SHARE * Math.max(0, room) / Footprint.answer(nodes);
        int solutions = (int) Math.min(choices.solutions(), Math.min(byTime, byMemory));
        String scarce = byTime < byMemory ? "the time limit" : "the limit on memory (ROSCUT_MAX_MEMORY_MIB)";
        return new Budget(
                choices,
                solutions,
                limit - Math.min(answer / 2, UNDOING_SHARE * limit) - answer * (1 + ALTERNATIVE_COST * (solutions - 1)),
                room - (solutions - 1) * Footprint.answer(nodes),
                solutions < choices.solutions()
                        ? List.of(scarce + " leaves room for only " + solutions
                                + (solutions == 1 ? " answer" : " answers"))
                        : List.of());
    }

    /** The real seconds that are left at some moment; infinite without a time limit. */
    public double secondsLeft(double now) {
        return choices.isClocked() ? Math.max(0, deadline - now) : Double.POSITIVE_INFINITY;
    }

    /** The seconds that the best answer and its bound may take from now, on two cores. */
    public double span(Traits problem, double now) {
        return choices.isClocked()
                ? secondsLeft(now) * (solutions > 1 ? 1 - ALTERNATIVES_SHARE : 1)
                : work(problem) / Meter.NOMINAL_CORES;
    }

    /** A long time limit is no reason to look for long. */
    public double alternativesSeconds(Traits problem, double now) {
        double nominal = work(problem) / Meter.NOMINAL_CORES;
        return Math.min(
                secondsLeft(now),
                ALTERNATIVES_SHARE * (choices.isClocked() ? Math.min(choices.timeLimit(), 10 * nominal) : nominal));
    }

    /** The table updates that branch and bound may spend before a search. */
    public long exactWork(double now) {
        return (long) (Costs.EXACT_UPDATES_PER_SECOND
                * Math.min(MOST_EXACT_SECONDS, (choices.isClocked() ? secondsLeft(now) : choices.effort()) / 10));
    }

    /** Nominal core-seconds. Small graphs need few, and a huge one enough for some hundred sweeps. */
    double work(Traits problem) {
        double bySize = WORK_FOR_A_HUNDRED * StrictMath.pow(Math.max(100, problem.nodes()) / 100.0, WORK_EXPONENT);
        double least = Costs.Pass.SEARCH.over(problem) * (problem.k() == 2 ? 1 : 2);
        return choices.effort() * Math.max(Math.min(MOST_WORK, bySize), least);
    }
}
