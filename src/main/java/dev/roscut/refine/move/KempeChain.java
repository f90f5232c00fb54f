package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.refine.state.Chains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;

/**
 * Swaps a whole component between two parts (Kempe, 1879; for timetables, Thompson and Dowsland, 1996). That puts no two nodes together
 * that must be apart, so it goes on where such rules block nearly every single move.
 */
final class KempeChain extends Move {
    static final Kind KIND = new Kind(state -> state.compiled.traits.suitsKempeChains(), KempeChain::new);

    private static final double WORK = 3;
    private static final int PROBED_PARTS = 4;

    private final Chains chains;
    private final int k;

    private KempeChain(State state) {
        super("Kempe chain", state);
        chains = new Chains(state);
        k = state.compiled.problem.k();
    }

    @Override
    public double work() {
        return WORK;
    }

    /** Chains differ widely in length, so a sweep is an amount of work. They mend no broken rule, so they wait until none has been. */
    @Override
    public void sweep(Moment now, long word) {
        if (!state.hasBeenFeasible()) {
            return;
        }
        long random = word;
        for (double until = state.steps() + WORK * state.sweepSteps(); state.steps() < until; ) {
            random = Draws.next(random);
            int node = Draws.below(labels.length, random);
            int own = labels[node];
            random = Draws.next(random);
            int part = otherPart(node, random);
            int length = chains.follow(node, part);
            random = Draws.next(random);
            if (length > 0
                    && chains.loss() + state.swapToll(chains.nodes, length, own, part)
                            <= allowance(now.temperature(), random)) {
                for (int at = 0; at < length; at++) {
                    state.move(chains.nodes[at], own + part - labels[chains.nodes[at]]);
                }
                succeed();
            }
        }
    }

    @Override
    public double barrier(int node, long word) {
        double least = Double.POSITIVE_INFINITY;
        long random = word;
        for (int probe = 0; probe < PROBED_PARTS; probe++) {
            random = Draws.next(random);
            least = chains.follow(node, otherPart(node, random)) > 0 && chains.loss() > 0
                    ? Math.min(least, (double) chains.loss())
                    : least;
        }
        return least;
    }

    private int otherPart(int node, long word) {
        return (labels[node] + 1 + Draws.below(k - 1, word)) % k;
    }
}
