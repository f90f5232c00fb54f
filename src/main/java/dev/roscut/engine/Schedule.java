package dev.roscut.engine;

import dev.roscut.engine.plan.Plan;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Exploration;
import dev.roscut.support.Meter;
import java.util.function.DoubleFunction;

/**
 * Shares a solve's time between the search and the bound. They take turns that grow, so that an early proof ends the
 * solve early. On the wall clock, whatever the bound does not want goes to the search. On nominal time the bound's
 * turns take nothing from the search, so a seed's partition does not depend on them, unless a proof or a gap is asked
 * for or comes first.
 */
final class Schedule {
    private static final double FIRST_SLICE_SECONDS = 0.03;

    /** Of the search's time, where that is less. No slice is cut shorter. */
    private static final double FIRST_SLICE_SHARE = 0.02;

    /** The bound's turn is this many times as long as the search's slice before it. */
    private static final double TURN_PER_SLICE = 5;

    /** Once a proof has outlasted the search's time, slices stay this short. */
    private static final double LATE_SLICE_SECONDS = 0.2;

    private final Run run;
    private final Plan plan;
    private final Searching searching;
    private final Bounding bounding;
    private final Meter meter;

    /** The plan's time counts from now. */
    Schedule(Run run, Plan plan, Searching searching) {
        this.run = run;
        this.plan = plan;
        this.searching = searching;
        bounding = new Bounding(run, plan.bound());
        meter = run.newMeter();
    }

    void sprint() {
        searching.sprint(meter);
    }

    void run() {
        if (run.stopping.isDue() || !searching.isPrepared()) {
            return;
        }
        Exploration search = searching.start();
        double shortest = FIRST_SLICE_SHARE * plan.search().seconds();
        double finishing = Exploration.FINISHING_SHARE * plan.search().ownShare() * left();
        double offered = 0;
        for (double slice = Math.min(FIRST_SLICE_SECONDS, shortest);
                isEarly(offered) && left() > finishing + slice;
                slice *= 2) {
            slice = Math.min(slice, (left() - finishing) / (1 + TURN_PER_SLICE) + shortest);
            double start = meter.seconds();
            spend(slice, search::advance);
            // A slice that was too short for one episode has overrun, and the next would be as wasteful.
            slice = Math.max(slice, meter.seconds() - start);
            bounding.turn(Math.min(TURN_PER_SLICE * slice, run.secondsLeft() - finishing));
            offered += TURN_PER_SLICE * slice;
        }
        double held = plan.bound().heldSeconds();
        spend(left() - held - finishing, search::advance);
        bounding.publish();
        spend(left() - held, seconds -> searching.polished(search.finish(seconds)));
        while (bounding.wantsTime() && (bounding.secondsLeft() < Double.POSITIVE_INFINITY || bounding.mayProve())) {
            boolean endless = bounding.secondsLeft() == Double.POSITIVE_INFINITY;
            bounding.turn(endless ? 2 * TURN_PER_SLICE * LATE_SLICE_SECONDS : bounding.secondsLeft());
            if (endless) {
                spend(LATE_SLICE_SECONDS, search::advance);
            }
        }
        if (left() > shortest) {
            spend(left(), seconds -> searching.polished(search.finish(seconds)));
        }
        bounding.publish();
    }

    private boolean isEarly(double offered) {
        return !run.isOver()
                && (offered < plan.bound().earlySeconds() || (plan.bound().persistent() && bounding.wantsTime()));
    }

    private double left() {
        return plan.search().seconds() - meter.seconds();
    }

    private void spend(double seconds, DoubleFunction<Solution> work) {
        if (!run.isOver()) {
            run.take(work.apply(seconds));
            meter.charge(seconds);
        }
    }
}
