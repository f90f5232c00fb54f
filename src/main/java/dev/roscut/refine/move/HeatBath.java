package dev.roscut.refine.move;

import dev.roscut.refine.state.Gains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.stream.IntStream;

/** Draws each node's part among all that it is offered, by their Boltzmann weights. At zero it takes the best. */
public final class HeatBath extends Move {
    private static final int TABLE_BITS = 12;

    /** Adding these and taking the largest draws by the weights. */
    private static final double[] GUMBELS = IntStream.range(0, 1 << TABLE_BITS)
            .mapToDouble(at -> -StrictMath.log(-StrictMath.log((at + 0.5) / (1 << TABLE_BITS))))
            .toArray();

    public HeatBath(State state) {
        super("heat bath", state);
    }

    @Override
    public void sweep(Moment now, long word) {
        Gains gains = state.gains;
        gains.refresh();
        double temperature = now.temperature();
        long random = word;
        for (int visit = 0, node = Draws.below(labels.length, word);
                visit < labels.length;
                visit++, node = node + 1 == labels.length ? 0 : node + 1) {
            double limit = Relocation.HOPELESS * temperature - state.leastToll(node);
            random = Draws.next(random);
            int count = gains.floors[node] > limit ? 0 : gains.offer(node, (int) limit, random);
            int to = labels[node];
            random = Draws.next(random);
            double least = -temperature * GUMBELS[Draws.below(GUMBELS.length, random)];
            for (int place = 0; place < count; place++) {
                random = Draws.next(random);
                double loss = gains.losses[place]
                        + state.toll(node, gains.parts[place])
                        - temperature * GUMBELS[Draws.below(GUMBELS.length, random)];
                to = loss < least ? gains.parts[place] : to;
                least = loss < least ? loss : least;
            }
            gains.steps += 6 + 6L * count;
            if (to != labels[node]) {
                state.move(node, to);
                succeed();
            }
        }
    }
}
