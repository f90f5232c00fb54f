package dev.roscut.refine.move;

import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.state.Gains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.state.TwoPartGains;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.Arrays;

/** Offers every node its best single move, tolls included, and takes it by the update of {@link Setting}, which has a memory. */
public final class InertialRelocation extends Move {
    private final NodeUpdates updates;
    private final float[] memories;
    private Moment present = Moment.QUENCH;

    /** What the move that {@link #cheapestWithTolls} chose would lose. */
    private float tolled;

    public InertialRelocation(State state, UpdateSettings settings) {
        super("relocation with inertia", state);
        updates = new NodeUpdates(settings);
        updates.freeze();
        memories = new float[labels.length];
    }

    @Override
    public void sweep(Moment now, long word) {
        if (!now.equals(present)) {
            if (now.isQuench()) {
                updates.freeze();
                Arrays.fill(memories, 0);
            } else {
                updates.set(now.temperature(), (float) now.heat(), now.sweeps());
            }
            present = now;
            state.gains.steps += updates.settingSteps();
        }
        if (state.gains instanceof TwoPartGains two) {
            offerFlips(two, word);
        } else {
            offerCheapest(state.gains, word);
        }
        state.gains.steps += 2L * labels.length;
    }

    /** A loop of its own, since here a visit takes no longer than a call through the storage's class would. */
    private void offerFlips(TwoPartGains gains, long word) {
        float[] values = updates.values;
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += updates.stride) {
            random = Draws.next(random);
            if (NodeUpdates.takes(values, at, memories, node, -gains.flipLoss(node), random)) {
                state.move(node, 1 - labels[node]);
                succeed();
            }
        }
    }

    private void offerCheapest(Gains gains, long word) {
        float[] values = updates.values;
        boolean tolls = state.hasTolls();
        long random = word;
        for (int node = 0, at = 0; node < labels.length; node++, at += updates.stride) {
            random = Draws.next(random);
            int to = tolls ? cheapestWithTolls(gains, node, random) : gains.cheapest(node, random);
            random = Draws.next(random);
            if (to != labels[node]
                    && NodeUpdates.takes(values, at, memories, node, tolls ? -tolled : -gains.losses[0], random)) {
                state.move(node, to);
                succeed();
            }
        }
    }

    /** Among equals, the first from a random part on. It is the node's own if all others are barred. */
    private int cheapestWithTolls(Gains gains, int node, long word) {
        int k = state.compiled.problem.k();
        int own = labels[node];
        int to = own;
        double least = Double.POSITIVE_INFINITY;
        for (int tried = 1, step = 1 + Draws.below(k - 1, word);
                tried < k;
                tried++, step = step + 1 == k ? 1 : step + 1) {
            int part = own + step - (k & (k - 1 - own - step) >> 31);
            double loss = gains.loss(node, part) + state.toll(node, part);
            to = loss < least ? part : to;
            least = loss < least ? loss : least;
        }
        gains.steps += 2L * k - 3;
        tolled = (float) least;
        return to;
    }
}
