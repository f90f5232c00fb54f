package dev.roscut.engine.plan;

import dev.roscut.bound.Enumeration;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides what will run, as a pure function of its arguments. The thresholds stand with the stage that they are about,
 * in {@link SearchPlanning}, {@link NetworkPlanning} and {@link BoundPlanning}; those that follow from structure alone
 * are in {@link Traits}. Without a time limit nothing here reads the threads or the state of the process, so a seed
 * fixes the answer.
 */
public final class Planner {

    final Features features;
    final Budget budget;
    final Choices choices;
    final Situation now;
    final Ledger ledger;

    /** The seconds to be shared out. */
    final double span;

    final List<String> warnings = new ArrayList<>();

    private Planner(Features features, Budget budget, Situation now) {
        this.features = features;
        this.budget = budget;
        this.now = now;
        choices = budget.choices();
        ledger = new Ledger(choices.limits(), budget.bytes());
        span = budget.span(features.problem(), now.seconds());
    }

    /** The stages claim their memory in the order of their worth: the search, the networks, the bound. */
    public static Plan plan(Features features, Budget budget, Situation now) {
        Planner planner = new Planner(features, budget, now);
        Plan.Search search = budget.choices().searches() ? new SearchPlanning(planner).plan() : Plan.Search.NONE;
        boolean onlySprints = search.sprintSeconds() > 0 && planner.span < SearchPlanning.ONLY_SPRINT_SECONDS;
        Plan.Networks networks =
                search.chains() > 0 ? new NetworkPlanning(planner).plan(search, onlySprints) : Plan.Networks.NONE;
        Plan.Bound bound = new BoundPlanning(planner).plan(onlySprints);
        return new Plan(search, networks, bound, List.copyOf(planner.warnings));
    }

    /** Whether the user waits for the bound. */
    boolean isPersistent() {
        return choices.proves() || choices.given(OptionTable.GAP).isPresent();
    }

    /** The other bounds see only the relaxation, so under constraints a small problem's proof needs most of a time limit. */
    boolean awaitsEnumeration() {
        return choices.proves()
                && !budget.waitsForProof()
                && features.problem().isConstrained()
                && features.problem().nodes() <= Enumeration.MOST_NODES;
    }

    /** Warns where an optional stage does not. */
    boolean fits(String stage, double bytes) {
        if (!ledger.fits(bytes)) {
            warnings.add(Ledger.leftOut(stage));
        }
        return ledger.fits(bytes);
    }
}
