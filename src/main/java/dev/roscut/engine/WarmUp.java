package dev.roscut.engine;

import dev.roscut.engine.option.Choices;
import dev.roscut.refine.anneal.Annealer;

/** Gets the JIT ready before it is needed. */
public final class WarmUp {
    private WarmUp() {}

    /** Under a time limit, compiles the lane kernel on a spare core while the graph is read. */
    public static void inBackground(Choices choices) {
        if (choices.refines() && choices.isClocked() && !choices.isAutoK() && !Kernel.isTooColdFor(choices)) {
            Annealer.prepare(choices.k());
        }
    }
}
