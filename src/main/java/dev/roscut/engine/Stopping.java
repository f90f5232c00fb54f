package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Budget;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Solution;
import dev.roscut.solve.Result;
import dev.roscut.support.Stop;

/** Every reason for a solve to end. As a {@link Stop} it is due when work must end whatever the answer. */
final class Stopping implements Stop {
    private final Thread caller = Thread.currentThread();
    private final Watcher watcher;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Choices choices;
    private final double target;
    private final double gap;
    private final Stop outside;
    private volatile boolean ended;

    Stopping(Watcher watcher, Budget budget, Incumbent incumbent, Choices choices, Graph graph) {
        this.watcher = watcher;
        this.budget = budget;
        this.incumbent = incumbent;
        this.choices = choices;
        outside = () -> isCancelled() || isOutOfTime();
        target = choices.given(OptionTable.TARGET).map(graph::shown).orElse(Double.POSITIVE_INFINITY);
        gap = choices.given(OptionTable.GAP).orElse(-1.0);
    }

    @Override
    public boolean isDue() {
        return ended || outside.isDue();
    }

    /** Due only when the caller or the clock says so. */
    Stop fromOutside() {
        return outside;
    }

    /** Ends all stages that still run. */
    void end() {
        ended = true;
    }

    /** Whether a solution meets the bound, the target or the gap. */
    boolean isMetBy(Solution solution) {
        Standing standing = incumbent.standing().with(solution);
        return standing.isSettled() || reachesTarget(standing) || isWithinGap(standing);
    }

    /** Whether a partition of this cost would about reach the target. */
    boolean wouldReachTarget(double cost) {
        return Double.isFinite(target) && incumbent.standing().lifting().maximandAt(cost) >= target;
    }

    Result.Stop reason(Standing standing) {
        if (standing.isProven()) {
            return Result.Stop.OPTIMAL;
        }
        if (reachesTarget(standing)) {
            return Result.Stop.TARGET;
        }
        if (isWithinGap(standing)) {
            return Result.Stop.GAP;
        }
        if (isCancelled()) {
            return Result.Stop.CANCELLED;
        }
        // The methods that do not refine may converge long before their time is up.
        boolean spentTheTime = budget.spareShare(0) > 0
                && !standing.isSettled()
                && (choices.searches() || budget.spareShare(watcher.seconds()) < 0.15);
        return spentTheTime || isOutOfTime() ? Result.Stop.TIME : Result.Stop.EFFORT;
    }

    private boolean isOutOfTime() {
        return watcher.seconds() >= budget.deadline();
    }

    private boolean isCancelled() {
        return watcher.isCancelled() || caller.isInterrupted();
    }

    private boolean isWithinGap(Standing standing) {
        if (gap < 0 || !standing.best().isFeasible()) {
            return false;
        }
        double cost = standing.best().cost();
        double cut = standing.lifting().maximandAt(cost);
        return standing.roughBound() - cut
                        <= gap * Math.abs(cut) + (2 + gap) * standing.lifting().blur(cost)
                && standing.bound().gapFrom(standing.lifted().maximand()).orElse(Double.POSITIVE_INFINITY) <= gap;
    }

    private boolean reachesTarget(Standing standing) {
        double cost = standing.best().cost();
        return Double.isFinite(target)
                && standing.best().isFeasible()
                && standing.lifting().maximandAt(cost) + standing.lifting().blur(cost) >= target
                && standing.lifted().maximand() >= target;
    }
}
