package dev.roscut.engine;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Problem;
import dev.roscut.option.Choices;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Landscape;
import dev.roscut.work.Meter;
import dev.roscut.work.Stop;
import dev.roscut.work.Workers;
import java.util.List;
import java.util.SplittableRandom;

/** Gets the JIT ready before it is needed. */
public final class WarmUp {
    private WarmUp() {}

    /**
     * Compiles the annealing kernel on a spare core and a toy problem. It is a hundred times slower until then, so this
     * is worth doing while the graph is read.
     */
    public static void inBackground(Choices choices) {
        if (choices.refines() && choices.threads() > 1) {
            Workers.inBackground(() -> {
                Problem toy =
                        Problem.of(new Generator(Generator.Weights.SIGNED, 1).random(24, 80), Math.min(4, choices.k()));
                SplittableRandom random = new SplittableRandom(1);
                Annealer annealer = new Annealer(Landscape.of(toy, random, Stop.NEVER), random);
                annealer.cuts(
                        List.of(), annealer.selective(1, annealer.secondsFor(6000)), new Meter(false, Stop.NEVER));
            });
        }
    }
}
