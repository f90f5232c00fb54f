package dev.roscut.engine;

import dev.roscut.bound.Prover;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Transform;
import org.jspecify.annotations.Nullable;

/** The turns that a solve gives to its bound, within a share of its budget. */
final class Bounding {
    private static final double DEFAULT_SHARE = 0.15;
    private static final double SHARE_FOR_A_GAP = 0.5;
    private static final double SHARE_FOR_A_PROOF = 0.85;
    private static final double MOST_BYTES = 400e6;
    /** A turn's last step may overrun it, so the turns stay this far within the share. */
    private static final double MARGIN = 0.95;

    private final Run run;
    private final Transform relaxed;
    private final double mostBytes;
    private double secondsLeft;
    private @Nullable Prover prover;

    /**
     * @param span the solve's budget from now
     * @param otherBytes the memory that other stages hold meanwhile
     */
    Bounding(Run run, double span, double otherBytes) {
        this.run = run;
        relaxed = run.incumbent.relaxed();
        Problem problem = relaxed.inner();
        double room = run.memory.room() - otherBytes - Prover.bytes(problem);
        mostBytes = Math.min(MOST_BYTES, room / 2);
        boolean endless = run.choices.proves() && !run.choices.isClocked();
        secondsLeft = endless ? Double.POSITIVE_INFINITY : MARGIN * share(run.choices) * span;
        if (room < 0 && run.choices.bounds() && secondsLeft > Costs.Pass.PROOF.over(problem)) {
            run.warn(
                    "the bound is loose, since a tighter one needs more memory than the limit (ROSCUT_MAX_MEMORY_MIB)");
        }
        // Setting up cannot be cut short.
        if (room < 0 || secondsLeft < Costs.Pass.PROOF.over(problem)) {
            secondsLeft = 0;
        }
    }

    /** Of a solve's budget. */
    static double share(Choices choices) {
        if (!choices.bounds()) {
            return 0;
        }
        return choices.proves()
                ? SHARE_FOR_A_PROOF
                : choices.given(OptionTable.GAP).isPresent() ? SHARE_FOR_A_GAP : DEFAULT_SHARE;
    }

    double secondsLeft() {
        return wantsTime() ? secondsLeft : 0;
    }

    boolean wantsTime() {
        return secondsLeft > 0 && (prover == null || prover.wantsTime(isPersistent())) && !run.isOver();
    }

    /** The bound takes no notice of sizes, so it cannot meet an answer that is beaten without them. */
    boolean mayProve() {
        if (!run.incumbent.sizes().areLimited() || prover == null) {
            return true;
        }
        int[] known = prover.improve(relaxed.restrict(run.incumbent.best().labels()));
        int[] free = relaxed.lift(Descent.improve(relaxed.inner(), known, run.stopping));
        return run.incumbent.problem().cost(free) >= run.incumbent.best().cost();
    }

    /** Works for at most about so long. */
    void turn(double seconds) {
        if (!wantsTime()) {
            return;
        }
        Meter meter = run.newMeter();
        if (prover == null) {
            prover = new Prover(relaxed.inner(), mostBytes);
        }
        prover.know(relaxed.restrict(run.incumbent.best().labels()));
        double left = Math.min(secondsLeft, run.budget.secondsLeft());
        Meter own = run.newMeter();
        own.alsoStopOn(() -> run.choices.isClocked() && own.seconds() > left / MARGIN);
        prover.advance(
                new Prover.Turn(
                        Math.min(seconds, left - meter.seconds()),
                        left - meter.seconds(),
                        run.choices.threads(),
                        isPersistent()),
                own);
        secondsLeft -= run.choices.isClocked() ? meter.seconds() : Math.max(own.seconds(), Math.min(seconds, left) / 8);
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
        boolean welcome = run.choices.searches() && incumbent.sizes().admit(found.labels());
        if (welcome && prover.isDone()) {
            incumbent.close(found, prover.by(), prover.slack() + 2 * relaxed.slack());
            return;
        }
        double rounding = !incumbent.isRelaxed()
                ? 0
                : 2 * relaxed.slack()
                        + 2 * incumbent.standing().frame().roundingOf(found.cost())
                        + (relaxed.inner().sumsExactly() ? 0 : relaxed.inner().size() * Math.ulp(inner.cost()));
        boolean news = incumbent.raiseBound(found.cost() - inner.cost() + prover.leastCost() - rounding, prover.by());
        if ((welcome && incumbent.offer(found)) || news) {
            run.report(run.choices.searches() ? Run.Phase.REFINE : Run.Phase.SAMPLE);
        }
    }

    private boolean isPersistent() {
        return run.choices.proves() || run.choices.given(OptionTable.GAP).isPresent();
    }
}
