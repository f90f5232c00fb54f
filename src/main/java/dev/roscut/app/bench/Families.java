package dev.roscut.app.bench;

import dev.roscut.generate.Generator;
import dev.roscut.generate.Generator.Weights;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import java.util.List;
import java.util.function.Function;

/** Generated graphs of the kinds that Gset lacks: real weights, a heavy hub, dense graphs and many parts. */
final class Families {
    private Families() {}

    static List<Case> all() {
        return List.of(
                planted("planted-torus3d-signed", 2, Weights.SIGNED, make -> make.torus(20, 20, 20)),
                planted("planted-torus3d-gaussian", 2, Weights.GAUSSIAN, make -> make.torus(20, 20, 20)),
                planted("planted-torus3d-wide", 2, Weights.WIDE, make -> make.torus(20, 20, 20)),
                planted("planted-regular-gaussian", 2, Weights.GAUSSIAN, make -> make.regular(3000, 6)),
                planted("planted-regular-wide", 2, Weights.WIDE, make -> make.regular(3000, 6)),
                planted("planted-qubo-gaussian", 2, Weights.GAUSSIAN, make -> make.qubo(2000, 10_000)),
                planted("planted-colouring-5", 5, Weights.UNIT, make -> make.random(450, 7000)),
                planted("planted-colouring-15", 15, Weights.UNIT, make -> make.random(450, 17_500)),
                planted("planted-colouring-30", 30, Weights.UNIT, make -> make.random(250, 15_500)),
                open("torus2d-gaussian", 2, Weights.GAUSSIAN, make -> make.torus(100, 100)),
                open("torus3d-gaussian", 2, Weights.GAUSSIAN, make -> make.torus(14, 14, 14)),
                open("random-wide", 2, Weights.WIDE, make -> make.random(3000, 30_000)),
                open("qubo-gaussian", 2, Weights.GAUSSIAN, make -> make.qubo(1000, 25_000)),
                open("complete-gaussian", 2, Weights.GAUSSIAN, make -> make.regular(500, 499)));
    }

    private static Case planted(String name, int k, Weights weights, Function<Generator, Adjacency> frame) {
        Generator generator = new Generator(weights, 1);
        Generator.Planted planted = generator.plant(frame.apply(generator), k);
        return new Case(name, k, planted.optimum(), run -> Graph.of(planted.graph()));
    }

    private static Case open(String name, int k, Weights weights, Function<Generator, Adjacency> graph) {
        return new Case(name, k, Double.NaN, run -> Graph.of(graph.apply(new Generator(weights, 1))));
    }
}
