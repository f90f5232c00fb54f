package dev.roscut.engine;

import dev.roscut.graph.Solution;
import dev.roscut.option.Choices;
import dev.roscut.option.OptionTable;
import dev.roscut.solve.Result;
import dev.roscut.work.Stop;

/** Every reason for a solve to end. As a {@link Stop} it is due when work must end whatever the answer. */
final class Stopping implements Stop {
    private final Thread caller = Thread.currentThread();
    private final Watcher watcher;
    private final Budget budget;
    private final Incumbent incumbent;
    private final Choices choices;
    private final double target;
    private volatile boolean ended;

    Stopping(Watcher watcher, Budget budget, Incumbent incumbent, Choices choices) {
        this.watcher = watcher;
        this.budget = budget;
        this.incumbent = incumbent;
        this.choices = choices;
        target = choices.given(OptionTable.TARGET).orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isDue() {
        return ended || isCancelled() || budget.outOfTime();
    }

    /** Ends all stages that still run. */
    void end() {
        ended = true;
    }

    /** Whether a solution meets the bound or the target. */
    boolean isMetBy(Solution solution) {
        Incumbent.Standing standing = incumbent.standing().with(solution);
        return standing.isSettled() || reachesTarget(standing);
    }

    /** Whether a partition of this cost would about reach the target. */
    boolean wouldReachTarget(double cost) {
        return Double.isFinite(target) && incumbent.standing().frame().cutAt(cost) >= target;
    }

    Result.Stop reason(Incumbent.Standing standing) {
        if (standing.isProven()) {
            return Result.Stop.OPTIMAL;
        }
        if (reachesTarget(standing)) {
            return Result.Stop.TARGET;
        }
        if (isCancelled()) {
            return Result.Stop.CANCELLED;
        }
        // The methods that do not refine may converge long before their time is up.
        boolean spentTheTime = choices.isClocked()
                && !standing.isSettled()
                && (choices.refines() || budget.secondsLeft() < 0.15 * choices.timeLimit());
        return spentTheTime || budget.outOfTime() ? Result.Stop.TIME : Result.Stop.EFFORT;
    }

    private boolean isCancelled() {
        return watcher.isCancelled() || caller.isInterrupted();
    }

    private boolean reachesTarget(Incumbent.Standing standing) {
        double cost = standing.best().cost();
        return Double.isFinite(target)
                && standing.frame().cutAt(cost) + standing.frame().blur(cost) >= target
                && standing.lifted().cut() >= target;
    }
}
