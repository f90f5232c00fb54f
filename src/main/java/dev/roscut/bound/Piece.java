package dev.roscut.bound;

import dev.roscut.bound.core.Buckets;
import dev.roscut.bound.core.Component;
import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.bound.cycles.Packing;
import dev.roscut.bound.sdp.DenseRelaxation;
import dev.roscut.bound.sdp.SparseRelaxation;
import dev.roscut.solve.BoundBy;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The work on one component's bound. The relaxations run side by side in ever longer turns, and one drops out when it
 * stalls or cannot catch up with the other. Then the best that can branch does so.
 */
final class Piece {
    private static final double FIRST_TURN_SECONDS = 0.004;
    /** Unless a proof is wanted, branching goes on only while it closes this share of the gap in each doubling of its time. */
    private static final double PAYING_SHARE = 0.04;

    /** With less time than this, looking for an order of elimination would take much of it, and mostly in vain. */
    private static final double SECONDS_PER_ORDERED_NODE = 5e-5;

    private static final double UPDATES_PER_EDGE = 1500;

    final Component component;
    final Best best;

    private final Core core;
    private final double mostBytes;
    private final List<Relaxation> running = new ArrayList<>();
    private final List<Relaxation.Branching> branchable = new ArrayList<>();
    private boolean begun;
    private @Nullable Tree tree;
    private long bound;
    private BoundBy by = BoundBy.WEIGHTS;
    private double spent;
    private double branchingSeconds;
    private boolean pays = true;

    Piece(Component component, double mostBytes) {
        this.component = component;
        this.mostBytes = mostBytes;
        core = component.core;
        best = new Best(core);
        bound = core.roundUp(core.offset);
    }

    long bound() {
        return Math.min(bound, best.cost());
    }

    BoundBy by() {
        return by;
    }

    boolean isSolved() {
        return bound >= best.cost();
    }

    boolean wantsTime(boolean persistent) {
        return !isSolved() && (pays || persistent);
    }

    /** The meter starts at zero. */
    void advance(Prover.Turn turn, Meter meter) {
        if (!begun) {
            begun = true;
            begin(turn, meter);
        }
        while (wantsTime(turn.persistent()) && meter.seconds() < turn.seconds() && !meter.isDue()) {
            if (running.isEmpty()) {
                branch(turn, meter);
            } else {
                relax(turn, meter);
            }
        }
    }

    private void begin(Prover.Turn turn, Meter meter) {
        meter.charge(Costs.branch(core.nodes + core.edges()));
        Optional<Buckets> buckets = turn.secondsLeft() < SECONDS_PER_ORDERED_NODE * core.nodes
                ? Optional.empty()
                : Buckets.plan(core, Math.min(0.3, turn.secondsLeft() / 2) * Costs.EXACT_UPDATES_PER_SECOND);
        buckets.flatMap(planned -> planned.solve(meter)).ifPresent(labels -> {
            meter.charge(buckets.get().updates() / Costs.EXACT_UPDATES_PER_SECOND);
            best.offer(labels);
            raise(best.cost(), BoundBy.BRANCHING);
        });
        if (!isSolved()) {
            branchable.add(new Packing(core));
            if (core.nodes <= DenseRelaxation.MOST_NODES) {
                branchable.add(new DenseRelaxation(core));
            } else {
                running.add(new SparseRelaxation(core, mostBytes));
            }
            running.addAll(branchable);
        }
    }

    private void relax(Prover.Turn turn, Meter meter) {
        double start = meter.seconds();
        double seconds = Math.min(turn.seconds() - start, Math.max(FIRST_TURN_SECONDS, spent / 2));
        double last = turn.secondsLeft() - start;
        List<Boolean> alive = meter.inParallel(
                running, turn.threads(), (relaxation, own) -> relaxation.tighten(best.cost(), own, seconds, last));
        spent += meter.seconds() - start;
        List<Relaxation> ran = List.copyOf(running);
        ran.forEach(
                relaxation -> raise(relaxation.bound(), relaxation instanceof Packing ? BoundBy.CYCLES : BoundBy.SDP));
        for (int at = 0; at < ran.size(); at++) {
            if (!alive.get(at) || ran.get(at).promise() < bound) {
                running.remove(ran.get(at));
            }
        }
    }

    private void branch(Prover.Turn turn, Meter meter) {
        if (tree == null) {
            Relaxation.Branching strongest = Collections.max(branchable, Comparator.comparingLong(Relaxation::bound));
            branchable.clear();
            // Branches would first have to catch up with a bound that cannot branch.
            pays = strongest.bound() >= bound;
            tree = new Tree(strongest, bound, mostBytes, UPDATES_PER_EDGE);
            return;
        }
        double start = meter.seconds();
        double wanted = Math.max(Math.max(FIRST_TURN_SECONDS, spent / 2), branchingSeconds);
        long before = bound;
        tree.grow(best, meter, Math.min(turn.seconds(), start + wanted), turn.threads());
        raise(tree.bound(best.cost()), BoundBy.BRANCHING);
        double share = (meter.seconds() - start) / wanted;
        branchingSeconds += meter.seconds() - start;
        pays = share < 0.5
                || (double) bound - before >= PAYING_SHARE * share * ((double) best.cost() - before)
                || core.nodes <= DenseRelaxation.MOST_NODES;
    }

    private void raise(long proven, BoundBy source) {
        if (proven > bound) {
            bound = proven;
            by = source;
        }
    }
}
