package dev.roscut.refine.move;

import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.function.Function;
import java.util.function.Predicate;

/** One way to change a {@link State}. For one thread. */
public abstract class Move {
    /** How {@link Moves} lists a move. */
    public record Kind(Predicate<State> supports, Function<State, Move> maker) {}

    final State state;
    final int[] labels;

    private final String name;
    private long successes;

    Move(String name, State state) {
        this.name = name;
        this.state = state;
        labels = state.labels;
    }

    /** Makes about one offer for each node, and takes those that the temperature allows. */
    public abstract void sweep(Moment now, long word);

    /** The least that the node loses by a move of this kind that loses; infinite if there is none. Temperatures are read off these. */
    public double barrier(int node, long word) {
        int count = state.gains.offer(node, Integer.MAX_VALUE, word);
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < count; place++) {
            // Where exchanges keep the limits, a move that pays a toll is not what melts the partition.
            boolean blocked = state.compiled.traits.suitsExchanges() && state.toll(node, state.gains.parts[place]) > 0;
            least = state.gains.losses[place] > 0 && !blocked
                    ? Math.min(least, (double) state.gains.losses[place])
                    : least;
        }
        return least;
    }

    /** About what a sweep takes, in units of {@link State#sweepSteps}. */
    public double work() {
        return 1;
    }

    public final String name() {
        return name;
    }

    public final long successes() {
        return successes;
    }

    /** To be called after each whole move. */
    final void succeed() {
        successes++;
        state.commit();
    }

    /** What a move may lose, by Metropolis's criterion. In a quench only gains count, or nodes with many equal parts would never rest. */
    static double allowance(double temperature, long word) {
        return temperature > 0 ? temperature * Draws.exponential(word) : -0.01;
    }
}
