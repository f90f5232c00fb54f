package dev.roscut.engine.plan;

import dev.roscut.engine.option.Choices;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.List;

/**
 * What a solve may spend: its time limit or, without one, a fixed amount of nominal work, so that a seed fixes the answer. Stages ask
 * here how much they get, and never which of the two it is.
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

    /** Only for the few that {@code ArchitectureTest} names. */
    public boolean isTimed() {
        return Double.isFinite(choices.timeLimit());
    }

    public Meter newMeter(Stop stop) {
        return isTimed() ? Meter.ofTime(stop) : Meter.ofWork(stop);
    }

    /** The real seconds that are left at some moment; infinite without a time limit. */
    public double secondsLeft(double now) {
        return isTimed() ? Math.max(0, deadline - now) : Double.POSITIVE_INFINITY;
    }

    /** The share of a time limit that is still there to be spent on work that can be repeated. Without one, nothing is. */
    public double spareShare(double now) {
        return isTimed() ? secondsLeft(now) / choices.timeLimit() : 0;
    }

    /** The seconds that the best answer and its bound may take from now, on two cores. */
    public double span(Traits problem, double now) {
        return isTimed() ? secondsLeft(now) * (solutions > 1 ? 1 - ALTERNATIVES_SHARE : 1) : whole(problem);
    }

    /** The real seconds that must stay left for later stages, if the present one gets this share of the span. */
    public double heldBack(Traits problem, double share, double now) {
        return isTimed() ? secondsLeft(now) - share * span(problem, now) : 0;
    }

    /** A long time limit is no reason to look for long. */
    public double alternativesSeconds(Traits problem, double now) {
        return Math.min(
                secondsLeft(now),
                ALTERNATIVES_SHARE * Math.min(whole(problem), 10 * work(problem) / Meter.NOMINAL_CORES));
    }

    /** The table updates that branch and bound may spend before a search. */
    public long exactWork(double now) {
        return (long) (Costs.EXACT_UPDATES_PER_SECOND
                * Math.min(MOST_EXACT_SECONDS, (isTimed() ? secondsLeft(now) : effort()) / 10));
    }

    /** By what factor a stage of a usual length is longer. */
    public double effort() {
        return isTimed() ? 1 : choices.effort();
    }

    /** The same for a stage that can use all the time that it is given. */
    public double mostEffort() {
        return isTimed() ? Double.POSITIVE_INFINITY : choices.effort();
    }

    /** Among how many threads to split work whose answer depends on the split; the fixed number where a seed must fix that. */
    public int threads(int fixed) {
        return isTimed() ? choices.threads() : fixed;
    }

    /** The seconds of each of a search's chains. Those of the bound are among them only as far as {@link #takenFromSearch}. */
    double chainSeconds(Traits problem, int chains, double now) {
        return isTimed() ? span(problem, now) : (1 - BoundPlanning.SHARE) * work(problem) / chains;
    }

    /** Of what the bound gets. Nominal work for it comes on top, so that a seed's partition does not depend on it. */
    double takenFromSearch(double amount) {
        return isTimed() ? amount : 0;
    }

    /** Whether a proof may take as long as it takes. */
    boolean waitsForProof() {
        return choices.proves() && !isTimed();
    }

    /** All the seconds that there were at the start, on two cores. */
    double whole(Traits problem) {
        return isTimed() ? choices.timeLimit() : work(problem) / Meter.NOMINAL_CORES;
    }

    /** Nominal core-seconds. Small graphs need few, and a huge one enough for some hundred sweeps. */
    double work(Traits problem) {
        double bySize = WORK_FOR_A_HUNDRED * StrictMath.pow(Math.max(100, problem.nodes()) / 100.0, WORK_EXPONENT);
        double least = Costs.Pass.SEARCH.over(problem) * (problem.k() == 2 ? 1 : 2);
        return choices.effort() * Math.max(Math.min(MOST_WORK, bySize), least);
    }
}
