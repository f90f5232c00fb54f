package dev.roscut.engine;

import dev.roscut.engine.result.Outcome;
import dev.roscut.graph.Rounding;
import dev.roscut.graph.Solution;
import dev.roscut.solve.BoundBy;

/**
 * One moment's answer and bound.
 *
 * @param outside a bound on the user's cut that another solve has proven
 */
record Standing(Lifting lifting, Solution best, Proof proof, Outcome.Bound outside) {
    private static final double CANCELLING = 1e-12;

    /**
     * What is proven of the lifting's problem.
     *
     * @param leastCost no feasible partition costs less
     * @param closed whether no partition beats the best by more than the slack
     */
    record Proof(double leastCost, BoundBy by, boolean closed, double slack) {
        static final Proof NONE = new Proof(0, BoundBy.WEIGHTS, false, 0);
    }

    Standing with(Solution other) {
        return new Standing(lifting, other, proof, outside);
    }

    Standing with(Proof other) {
        return new Standing(lifting, best, other, outside);
    }

    /** Whether no search could do better. */
    boolean isSettled() {
        return isSettledHere() || meetsOutside();
    }

    Lifting.Lifted lifted() {
        return lifting.lift(best);
    }

    boolean isProven() {
        return (best.isFeasible() && isSettledHere() && lifting.carriesProofs(lifted().maximand(), proof.slack))
                || meetsOutside();
    }

    /** About the bound, without a pass over the graph. */
    double roughBound() {
        return Math.min(
                outside.value(), lifting.maximandAt(proof.closed && best.isFeasible() ? best.cost() : proof.leastCost));
    }

    Outcome.Bound bound() {
        double cut = lifted().maximand();
        BoundBy by = best.labels().length == 0 ? BoundBy.BRANCHING : proof.by;
        if (isProven()) {
            return new Outcome.Bound(cut, meetsOutside() ? outside.by() : by);
        }
        double unit = lifting.transform.unit();
        double rounding = proof.closed && best.isFeasible() ? 0 : lifting.roundingOf(best.cost());
        double gap = unit
                        * ((isSettledHere() && best.isFeasible() ? 0 : Math.max(0, best.cost() - proof.leastCost))
                                + rounding
                                + proof.slack)
                + 2 * lifting.transform.slack();
        // A cut far below zero would cancel the gap, and leave only their rounding.
        boolean whole =
                rounding == 0 && lifting.transform.slack() == 0 && unit == Math.scalb(1.0, Math.getExponent(unit));
        double own = cut + gap + (whole && Rounding.ofSum(cut, gap) == 0 ? 0 : CANCELLING * gap + 4 * Math.ulp(cut));
        if (!best.isFeasible() && gap == 0) {
            return new Outcome.Bound(cut, by);
        }
        return outside.value() > cut && outside.value() < own
                ? outside
                : new Outcome.Bound(Math.max(Math.nextUp(cut), own), by);
    }

    private boolean isSettledHere() {
        return proof.closed || (best.isFeasible() && best.cost() <= proof.leastCost);
    }

    /** A cut beyond the outside bound would show that bound to be wrong, so only one equal to it counts. */
    private boolean meetsOutside() {
        return best.isFeasible()
                && Double.isFinite(outside.value())
                && lifting.maximandAt(best.cost()) + lifting.blur(best.cost()) >= outside.value()
                && lifted().maximand() == outside.value();
    }
}
