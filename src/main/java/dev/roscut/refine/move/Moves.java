package dev.roscut.refine.move;

import dev.roscut.refine.state.State;
import java.util.List;

/** The moves that go by Metropolis's criterion. An anneal runs all that support its state, in this order. */
public final class Moves {
    private static final List<Move.Kind> ALL =
            List.of(Relocation.KIND, Exchange.KIND, KempeChain.KIND, OffsetFlip.KIND, GroupSwap.KIND, Reversal.KIND);

    private Moves() {}

    public static List<Move> supporting(State state) {
        return ALL.stream()
                .filter(kind -> kind.supports().test(state))
                .map(kind -> kind.maker().apply(state))
                .toList();
    }
}
