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
record Standing(Frame frame, Solution best, Proof proof, Outcome.Bound outside) {
    private static final double CANCELLING = 1e-12;

    /**
     * What is proven of the frame's problem.
     *
     * @param leastCost no partition costs less
     * @param closed whether no partition beats the best by more than the slack
     */
    record Proof(double leastCost, BoundBy by, boolean closed, double slack) {
        static final Proof NONE = new Proof(0, BoundBy.WEIGHTS, false, 0);
    }

    Standing with(Solution other) {
        return new Standing(frame, other, proof, outside);
    }

    Standing with(Proof other) {
        return new Standing(frame, best, other, outside);
    }

    /** Whether no search could do better. */
    boolean isSettled() {
        return isSettledHere() || meetsOutside();
    }

    Frame.Lifted lifted() {
        return frame.lift(best);
    }

    boolean isProven() {
        return (isSettledHere() && frame.carriesProofs(lifted().cut(), proof.slack)) || meetsOutside();
    }

    /** About the bound, without a pass over the graph. */
    double roughBound() {
        return Math.min(outside.value(), frame.cutAt(proof.closed ? best.cost() : proof.leastCost));
    }

    Outcome.Bound bound() {
        double cut = lifted().cut();
        BoundBy by = best.labels().length == 0 ? BoundBy.BRANCHING : proof.by;
        if (isProven()) {
            return new Outcome.Bound(cut, meetsOutside() ? outside.by() : by);
        }
        double unit = frame.transform.unit();
        double rounding = proof.closed ? 0 : frame.roundingOf(best.cost());
        double gap = unit * ((isSettledHere() ? 0 : best.cost() - proof.leastCost) + rounding + proof.slack)
                + 2 * frame.transform.slack();
        // A cut far below zero would cancel the gap, and leave only their rounding.
        boolean whole =
                rounding == 0 && frame.transform.slack() == 0 && unit == Math.scalb(1.0, Math.getExponent(unit));
        double own = cut + gap + (whole && Rounding.ofSum(cut, gap) == 0 ? 0 : CANCELLING * gap + 4 * Math.ulp(cut));
        return outside.value() > cut && outside.value() < own
                ? outside
                : new Outcome.Bound(Math.max(Math.nextUp(cut), own), by);
    }

    private boolean isSettledHere() {
        return proof.closed || best.cost() <= proof.leastCost;
    }

    /** A cut beyond the outside bound would show that bound to be wrong, so only one equal to it counts. */
    private boolean meetsOutside() {
        return Double.isFinite(outside.value())
                && frame.cutAt(best.cost()) + frame.blur(best.cost()) >= outside.value()
                && lifted().cut() == outside.value();
    }
}
