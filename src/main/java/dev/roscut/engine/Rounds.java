package dev.roscut.engine;

import dev.roscut.engine.option.OptionTable;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Exploration;
import java.util.function.DoubleSupplier;

/**
 * Shares a solve's time between the search and the bound. They take turns that grow, so that an early proof ends the
 * solve early, and whatever the bound does not want goes to the search.
 */
final class Rounds {
    private static final double FIRST_LEG_SECONDS = 0.03;
    /** Of the budget, where that is less. */
    private static final double FIRST_LEG_SHARE = 0.02;
    /** A turn is this many times as long as the leg before it. */
    private static final double TURN_PER_LEG = 5;
    /** Without a time limit, so much of the search goes before the bound. */
    private static final double NOMINAL_OPENING = 0.1;

    private final Run run;
    private final Refining refining;
    private final Exploration search;
    private final Bounding bounding;
    private final double span;

    private Rounds(Run run, Refining refining, double span) {
        this.run = run;
        this.refining = refining;
        this.span = span;
        search = refining.start(run);
        bounding = new Bounding(run, span, refining.bytes(run));
    }

    /** {@code share} is of what is left of the budget. */
    static void run(Run run, Refining refining, double share) {
        if (!refining.isPrepared() || run.stopping.isDue()) {
            return;
        }
        Rounds rounds = new Rounds(run, refining, share * run.budget.span(run.incumbent.problem()));
        if (run.choices.isClocked()) {
            rounds.byTheClock(run.budget.secondsLeft() - rounds.span);
        } else {
            rounds.byNominalWork(share * run.budget.chainSeconds(run.incumbent.problem()));
        }
        rounds.bounding.publish();
    }

    private void byTheClock(double spared) {
        DoubleSupplier left = () -> run.budget.secondsLeft() - spared;
        double finishing = Exploration.FINISHING_SHARE * span * (1 - Bounding.share(run.choices));
        // Whoever sets a target wants the cut first.
        boolean deferred = run.choices.given(OptionTable.TARGET).isPresent() && !run.choices.proves();
        for (double leg = Math.min(FIRST_LEG_SECONDS, FIRST_LEG_SHARE * span);
                !deferred && bounding.wantsTime() && left.getAsDouble() > finishing + leg;
                leg *= 2) {
            leg = Math.min(leg, (left.getAsDouble() - finishing) / (1 + TURN_PER_LEG) + FIRST_LEG_SHARE * span);
            take(search.advance(leg));
            if (run.choices.proves() || !refining.awaitsTheJit()) {
                bounding.turn(Math.min(TURN_PER_LEG * leg, left.getAsDouble() - finishing));
            }
        }
        double held = deferred ? bounding.secondsLeft() : 0;
        if (!run.isOver()) {
            take(search.advance(left.getAsDouble() - held - finishing));
            bounding.publish();
        }
        if (!run.isOver()) {
            take(Refining.polished(run, search.finish(left.getAsDouble() - held)));
        }
        bounding.turn(held);
        if (held > 0 && !run.isOver() && left.getAsDouble() > FIRST_LEG_SHARE * span) {
            take(Refining.polished(run, search.finish(left.getAsDouble())));
        }
    }

    /** The legs do not depend on the bound, so neither does a seed's partition, unless a proof comes first. */
    private void byNominalWork(double seconds) {
        take(search.advance(NOMINAL_OPENING * seconds));
        bounding.turn(span);
        if (!run.isOver()) {
            take(search.advance((1 - NOMINAL_OPENING - Exploration.FINISHING_SHARE) * seconds));
            bounding.publish();
        }
        if (!run.isOver()) {
            take(Refining.polished(run, search.finish(Exploration.FINISHING_SHARE * seconds)));
        }
        for (double legs = NOMINAL_OPENING;
                run.choices.proves() && bounding.wantsTime() && bounding.mayProve();
                legs *= 2) {
            bounding.turn(Math.min(legs * TURN_PER_LEG * span, 2));
            if (!run.isOver()) {
                take(search.advance(Math.min(legs * seconds, 0.2)));
            }
        }
    }

    private void take(Solution found) {
        Incumbent incumbent = run.incumbent;
        // Among equals the search's own choice is the one that a seed fixes, and so is the first to meet the goal.
        if (!run.choices.isClocked() && (found.cost() <= incumbent.best().cost() || run.stopping.isMetBy(found))) {
            incumbent.replace(found);
        } else {
            run.offer(Run.Phase.REFINE, found);
        }
    }
}
