package dev.roscut.engine.plan;

import dev.roscut.bound.sdp.DenseRelaxation;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;

/** How much time and memory the bound gets, and when. */
public final class BoundPlanning {
    /** Of the budget: as a rule, with a gap to meet, for a proof, and where only enumeration can give that proof. */
    static final double SHARE = 0.15;

    private static final double GAP_SHARE = 0.5;
    private static final double PROOF_SHARE = 0.85;
    private static final double SHARE_BEFORE_ENUMERATION = 0.25;

    /** The relaxations seldom pass the bound that exact groups give at once, unless the model is small enough to branch on. */
    private static final double SHARE_BESIDE_GROUPS = 0.03;

    /** A turn's last step may overrun it, so the turns stay this far within their share. */
    private static final double MARGIN = 0.95;

    /**
     * The bound gets the time to be compiled on top of its share, if it can then finish a factorisation, and the relaxation is near
     * the problem. That may be at most this share.
     */
    private static final double WARMING_SHARE = 0.45;

    /** A larger factorisation would take too long as well. */
    private static final double MOST_BYTES = 400e6;

    private final Planner planner;
    private final Choices choices;
    private final Traits reduced;

    BoundPlanning(Planner planner) {
        this.planner = planner;
        choices = planner.choices;
        reduced = planner.features.reduced();
    }

    /** Of the budget. */
    public static double share(Choices choices) {
        return !choices.bounds()
                ? 0
                : choices.proves()
                        ? PROOF_SHARE
                        : choices.given(OptionTable.GAP).isPresent() ? GAP_SHARE : SHARE;
    }

    Plan.Bound plan(boolean onlySprints) {
        // The relaxation has no squares, and without them nothing costs anything.
        if (planner.features.problem().squares()) {
            return new Plan.Bound(0, 0, 0, false, 0);
        }
        double share = planner.awaitsEnumeration()
                ? SHARE_BEFORE_ENUMERATION
                : isLeftToGroups() ? SHARE_BESIDE_GROUPS : share(choices);
        double seconds = seconds(share);
        // Setting up cannot be cut short.
        double setup =
                Costs.Pass.PROOF.over(reduced) * (1 + Footprint.anchorEntries(reduced) / Math.max(1, reduced.size()));
        boolean runs = !onlySprints && seconds >= setup && planner.fits("a tighter bound", Footprint.bound(reduced));
        // Whoever sets a target wants the cut first.
        boolean deferred = choices.given(OptionTable.TARGET).isPresent() && !choices.proves();

        return new Plan.Bound(
                runs ? seconds : 0,
                deferred || onlySprints || planner.awaitsEnumeration() || SHARE * planner.span < setup
                        ? 0
                        : usualShare() * planner.span + warming(),
                runs && deferred ? planner.budget.takenFromSearch(seconds) : 0,
                planner.isPersistent() && !deferred && !planner.awaitsEnumeration(),
                Math.min(MOST_BYTES, (planner.ledger.room() - Footprint.bound(reduced)) / 2));
    }

    private double seconds(double share) {
        if (planner.budget.waitsForProof()) {
            return Double.POSITIVE_INFINITY;
        }
        if (planner.awaitsEnumeration() && choices.searches()) {
            return MARGIN * share * planner.span + warming();
        }
        // A method that does not search has already spent all but the bound's share.
        return choices.searches()
                ? Math.max(
                        MARGIN * share * planner.span, share > 0 ? MARGIN * usualShare() * planner.span + warming() : 0)
                : MARGIN * Math.min(planner.span, share * planner.budget.whole(planner.features.problem()));
    }

    private double usualShare() {
        return isLeftToGroups() ? SHARE_BESIDE_GROUPS : SHARE;
    }

    private boolean isLeftToGroups() {
        return planner.features.groups() == Features.Groups.EXACT
                && reduced.nodes() > DenseRelaxation.MOST_NODES
                && share(choices) == SHARE;
    }

    private double warming() {
        double seconds = planner.now.startUp().compiling();
        boolean helps = planner.features.nearlyRelaxed()
                && !isLeftToGroups()
                && choices.bounds()
                && Costs.cholesky(reduced.nodes(), 0) < seconds / 2;
        // A part of that time would get the bound nowhere, and a dense graph's search needs all of its own.
        return helps && !reduced.isDense() && seconds <= WARMING_SHARE * planner.span ? seconds : 0;
    }
}
