package dev.roscut.solve;

import dev.roscut.graph.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.work.Workers;

/** Gets the JIT and ONNX Runtime ready before they are needed. */
public final class WarmUp {
    private WarmUp() {}

    /** Compiles the annealing kernel on a spare core, while the graph is read and the GNN runs. */
    public static void inBackground(Options options) {
        if (options.refines() && options.threads > 1) {
            Workers.inBackground(() -> Annealer.warmUp(Math.min(3, options.k)));
        }
    }

    /** Runs the whole pipeline on a small graph, so that a timing does not include compiling it. */
    public static void now(Options options) {
        Graph toy = Graph.of(new Generator(Generator.Weights.SIGNED, 1).torus(24, 24));
        Roscut.solve(toy, Options.defaults().k(options.k).device(options.device).timeLimit(2));
    }
}
