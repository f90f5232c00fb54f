package dev.roscut.refine.strategy;

import dev.roscut.refine.anneal.Barriers;
import dev.roscut.refine.move.Move;
import dev.roscut.refine.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the annealers of one state share: its barriers, which the first anneal measures near its own start. For one thread. */
final class Calibration {
    /** Past so many probes, or as many as there are nodes, it goes on only for the work of so many sweeps. */
    private static final int FEWEST_PROBES = 300;

    private static final int PROBING_SWEEPS = 10;

    /** A move may be drawn at random, so a node can be worth asking again. */
    private static final int MOST_PROBES_PER_NODE = 8;

    /** Any large prime: the probes go round the nodes in steps of it. */
    private static final long STRIDE = 2_147_483_647;

    final State state;

    private @Nullable Barriers barriers;

    Calibration(State state) {
        this.state = state;
    }

    Optional<Barriers> barriers() {
        return Optional.ofNullable(barriers);
    }

    /** The state must be at a local optimum of the moves. */
    Barriers measure(List<Move> moves, SplittableRandom random) {
        int nodes = state.labels.length;
        double until = state.steps() + PROBING_SWEEPS * state.sweepSteps();
        double[] probed = new double[(int) Math.min(Barriers.MOST_PROBES, (long) MOST_PROBES_PER_NODE * nodes)];
        int probes = 0;
        for (; probes < probed.length && (probes < Math.min(FEWEST_PROBES, nodes) || state.steps() < until); probes++) {
            probed[probes] = Double.POSITIVE_INFINITY;
            for (Move move : moves) {
                probed[probes] =
                        Math.min(probed[probes], move.barrier((int) (probes * STRIDE % nodes), random.nextLong()));
            }
        }
        barriers = Barriers.of(
                Arrays.copyOf(probed, probes), state.compiled.unit, state.labels, state.compiled.problem.k());
        return barriers;
    }
}
