package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.refine.state.Gains;
import dev.roscut.refine.state.GroupGains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;

/** A visit draws how much a node may lose, and moves it to any part within that, tolls included. */
final class Relocation extends Move {
    static final Kind KIND = new Kind(
            state -> !(state.gains instanceof GroupGains) && state.compiled.traits.ranges() == 0, Relocation::new);

    /** A node is passed over if it would lose so many times the temperature. */
    static final double HOPELESS = 7;

    private final Gains gains;
    private final Pacing pacing;

    private Relocation(State state) {
        super("relocation", state);
        gains = state.gains;
        pacing = new Pacing(labels.length);
    }

    @Override
    public void sweep(Moment now, long word) {
        gains.refresh();
        // Under tolls, a node that waits keeps others out of its part.
        if (!state.hasTolls()) {
            pacing.nextSweep(now.isQuench());
        }
        double relief = 0;
        for (int part = 0; state.hasTolls() && part < state.compiled.problem.k(); part++) {
            relief = Math.max(relief, state.relief(part));
        }
        int[] floors = gains.floors;
        int hopeless = (int) (HOPELESS * now.temperature() + 2 * relief);
        long random = word;
        for (int node = 0; node < labels.length; node++) {
            if (floors[node] <= hopeless && pacing.isDue(node)) {
                random = Draws.next(random);
                visit(node, allowance(now.temperature(), random), random * 0x9E3779B97F4A7C15L);
            }
        }
        gains.steps += labels.length / 2;
    }

    private void visit(int node, double allowance, long word) {
        double limit = allowance - state.leastToll(node);
        gains.steps += 6;
        int count = gains.floors[node] > limit ? 0 : gains.offer(node, (int) limit, word);
        for (int tried = 0, place = Draws.below(count, Draws.next(word));
                tried < count;
                tried++, place = place + 1 == count ? 0 : place + 1) {
            if (gains.losses[place] + state.toll(node, gains.parts[place]) <= allowance) {
                state.move(node, gains.parts[place]);
                pacing.moved(node);
                gains.steps += 40;
                succeed();
                return;
            }
        }
    }
}
