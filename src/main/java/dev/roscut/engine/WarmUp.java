package dev.roscut.engine;

import dev.roscut.option.Choices;
import dev.roscut.refine.anneal.Annealer;

/** Gets the JIT ready before it is needed. */
public final class WarmUp {
    private WarmUp() {}

    /** Compiles the annealing kernel on a spare core, which is worth doing while the graph is read. */
    public static void inBackground(Choices choices) {
        if (choices.refines()) {
            Annealer.prepare(choices.k());
        }
    }
}
