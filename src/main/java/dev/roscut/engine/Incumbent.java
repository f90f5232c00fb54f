package dev.roscut.engine;

import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.solve.BoundBy;
import dev.roscut.transform.Fitting;
import dev.roscut.transform.PenaltyRelaxation;
import dev.roscut.transform.Transform;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best answer and the best bound so far, which all stages share. There is an answer from the start: the best of the
 * user's starts, and of all free nodes in one part as far as the sizes allow. Any thread may offer another.
 */
final class Incumbent {
    final Opening opening;
    private final Function<Problem, PenaltyRelaxation> relaxing;

    private volatile Standing standing;
    /** From the opening's problem to the present one. */
    private Transform narrowing;

    private volatile @Nullable Transform relaxed;
    private @Nullable PenaltyRelaxation relaxation;

    Incumbent(Opening opening, Outcome.Bound outside, Function<Problem, PenaltyRelaxation> relaxing) {
        this.relaxing = relaxing;
        this.opening = opening;
        Problem problem = opening.problem();
        narrowing = Transform.identity(problem);
        int[] plain = Fitting.fit(problem, problem.allInOnePart(), () -> true);
        Solution best = Stream.concat(opening.starts().stream(), Stream.of(plain))
                .map(problem::score)
                .reduce(Solution::orBetter)
                .orElseThrow();
        standing = new Standing(opening.lifting(), best, Standing.Proof.NONE, outside);
    }

    Standing standing() {
        return standing;
    }

    Problem problem() {
        return standing.lifting().transform.inner();
    }

    /** Of {@link #problem}, with the same nodes. */
    synchronized PenaltyRelaxation relaxation() {
        relaxation = relaxation != null ? relaxation : relaxing.apply(problem());
        return relaxation;
    }

    /** The way from {@link #problem} to a reduced one without constraints, on which bounds hold too. */
    Transform relaxed() {
        Transform known = relaxed;
        return known == null ? Transform.identity(problem()) : known;
    }

    boolean isRelaxed() {
        return relaxed != null;
    }

    Solution best() {
        return standing.best();
    }

    /** The user's starts, as partitions of {@link #problem}. */
    synchronized List<int[]> starts() {
        return opening.starts().stream().map(narrowing::restrict).toList();
    }

    /** From the opening's problem to the present one. */
    synchronized Transform narrowing() {
        return narrowing;
    }

    /** Moves on by a transform that keeps an optimum. Costs there differ by a constant, and so does the bound. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void narrow(Transform next) {

        if (next.inner() != problem()) {
            narrowing = narrowing.then(next);
            relaxation = null;
            Solution best = next.inner().score(next.restrict(best().labels()));
            Standing.Proof proof = standing.proof();
            double leastCost = leastInside(problem(), next, best, proof.leastCost());
            standing = new Standing(standing.lifting().then(next), best, Standing.Proof.NONE, standing.outside());
            raiseBound(leastCost, proof.by());
        }
    }

    /** For a reduction that the answer must not take. */
    void relax(Transform reduction) {
        relaxed = reduction;
    }

    /** Returns whether it is better than the best. */
    synchronized boolean offer(Solution solution) {
        boolean better = solution.beats(best()) && !standing.proof().closed();
        if (better) {
            replace(solution);
        }
        return better;
    }

    /** Takes a search's own last word. Among equals, which thread offered first may vary, and the answer must not. */
    synchronized void replace(Solution solution) {

        standing = standing.with(solution);
    }

    /** Costs are sums of doubles. Where those round, the bound is kept just out of their reach. Returns whether it rose. */
    synchronized boolean raiseBound(double leastCost, BoundBy by) {
        double safe = leastCost <= 0 ? 0 : leastCost - 2 * standing.lifting().roundingOf(leastCost);
        boolean rises = safe > standing.proof().leastCost() && !standing.proof().closed();
        if (rises) {
            standing = standing.with(new Standing.Proof(safe, by, false, 0));
        }
        return rises;
    }

    /** For a bound on the opening's problem. */
    synchronized void raiseOpeningBound(double leastCost, BoundBy by) {
        raiseBound(leastInside(opening.problem(), narrowing, best(), leastCost), by);
    }

    /** Takes a solution that no other beats by more than the slack. */
    synchronized void close(Solution optimum, BoundBy by, double slack) {
        replace(optimum);
        standing = standing.with(new Standing.Proof(0, by, true, slack));
    }

    private static double leastInside(Problem outer, Transform way, Solution inner, double leastCost) {
        if (leastCost == 0) {
            return 0;
        }
        double cost = outer.cost(way.lift(inner.labels()));
        double rounding =
                2 * (way.slack() + outer.roundingOf(cost) + way.inner().roundingOf(inner.cost()));
        return inner.cost() - (cost - leastCost + rounding) / way.unit();
    }
}
