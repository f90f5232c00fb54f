package dev.roscut.engine;

import dev.roscut.bound.Prover;
import dev.roscut.bound.SizeBound;
import dev.roscut.engine.plan.Plan;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.support.Meter;
import dev.roscut.transform.PenaltyRelaxation;
import dev.roscut.transform.Transform;
import org.jspecify.annotations.Nullable;

/** The turns that a solve gives to its bound, which is proven on the relaxed and reduced problem. */
final class Bounding {

    /** A turn's last step may overrun the time that is left by this factor, before it is stopped. */
    private static final double OVERRUN = 1.05;

    private static final double SHORTEST_TURN = 1e-4;

    private final Run run;
    private final Transform relaxed;
    private final Plan.Bound plan;
    private double secondsLeft;
    private @Nullable Prover prover;

    Bounding(Run run, Plan.Bound plan) {
        this.run = run;
        this.plan = plan;
        relaxed = run.incumbent.relaxed();
        secondsLeft = plan.seconds();
    }

    double secondsLeft() {
        return wantsTime() ? secondsLeft : 0;
    }

    boolean wantsTime() {
        return secondsLeft > SHORTEST_TURN && (prover == null || prover.wantsTime(plan.persistent())) && !run.isOver();
    }

    /** It cannot meet an answer that some partition of the relaxation beats. */
    boolean mayProve() {
        if (!run.incumbent.problem().isConstrained() || prover == null) {
            return true;
        }
        int[] known = prover.improve(relaxed.restrict(run.incumbent.best().labels()));
        int[] free = relaxed.lift(Descent.improve(relaxed.inner(), known, run.stopping));
        return run.incumbent.best().isFeasible()
                && run.incumbent
                                .relaxation()
                                .price(run.incumbent.problem().score(free))
                                .cost()
                        >= run.incumbent.best().cost();
    }

    /** Works for at most about so long. */
    void turn(double seconds) {
        if (!wantsTime()) {
            return;
        }
        Meter meter = run.newMeter();
        if (prover == null) {
            prover = new Prover(relaxed.inner(), plan.bytes());
            run.describe(
                    Double.isInfinite(plan.seconds())
                            ? "bound: for as long as a proof takes"
                            : "bound: in turns with the other work");
        }
        prover.know(relaxed.restrict(run.incumbent.best().labels()));
        double left = Math.min(secondsLeft, run.secondsLeft());
        Meter own = run.newMeter();
        own.saveTimeOn(() -> own.seconds() > left * OVERRUN);
        prover.advance(
                new Prover.Turn(
                        Math.min(seconds, left - meter.seconds()),
                        left - meter.seconds(),
                        run.choices.threads(),
                        plan.persistent()),
                own);
        // Every turn costs something, so that turns in which nothing is done come to an end.
        secondsLeft -= Math.max(Math.max(meter.seconds(), own.seconds()), Math.min(seconds, secondsLeft) / 8);
        publish();
    }

    /** Tells the incumbent what is proven, which a better answer alone may have changed. */
    void publish() {
        Incumbent incumbent = run.incumbent;
        if (prover == null || incumbent.standing().proof().closed()) {
            return;
        }
        int[] known = relaxed.restrict(incumbent.best().labels());
        prover.know(known);
        Solution inner = relaxed.inner().score(prover.improve(known));
        Solution found = incumbent.isRelaxed() ? incumbent.problem().score(relaxed.lift(inner.labels())) : inner;
        // A method that does not refine is there to be measured, so its answer stays its own.
        boolean welcome = run.choices.searches();

        PenaltyRelaxation.Priced priced = incumbent.relaxation().price(found);
        if (welcome && prover.isDone() && found.isFeasible() && priced.isTight()) {
            incumbent.close(found, prover.by(), prover.slack() + 2 * relaxed.slack());
            return;
        }

        double rounding = !incumbent.isRelaxed()
                ? 0
                : 2 * relaxed.slack() + 2 * priced.rounding() + relaxed.inner().roundingOf(inner.cost());
        double leastCost = priced.cost() - inner.cost() + prover.leastCost() - rounding;
        // Charges and reductions make weights finer than the real ones, and the bound with them.
        boolean news = incumbent.raiseBound(
                incumbent.isRelaxed() ? SizeBound.roundUp(incumbent.problem(), leastCost) : leastCost, prover.by());
        if ((welcome && incumbent.offer(found)) || news) {
            run.report(run.choices.searches() ? Run.Phase.REFINE : Run.Phase.SAMPLE);
        }
    }
}
