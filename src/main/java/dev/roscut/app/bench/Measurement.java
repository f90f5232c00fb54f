package dev.roscut.app.bench;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The runs of one case. Times are the solver's: they start once the graph has been read.
 *
 * @param curve seconds and cut at each improvement, one run after another
 */
public record Measurement(Case subject, List<Result> results, List<double[]> curve) {
    public static Measurement of(Case subject, Options base, int runs, boolean toReference) {
        Options options = base.k(subject.k());
        options = toReference && !Double.isNaN(subject.reference()) ? options.target(subject.reference()) : options;
        List<Result> results = new ArrayList<>();
        List<double[]> curve = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Graph graph = subject.graph().apply(run);
            Control control = new Control().onProgress(now -> {
                // An expected cut is no partition's.
                if (!now.stage().equals("optimize")) {
                    curve.add(new double[] {now.seconds(), now.cut()});
                }
            });
            Result result = Roscut.solve(graph, options.seed(options.choices().seed() + run), control);
            double recomputed = Roscut.evaluate(result.graph(), result.parts());
            if (recomputed != result.cut()) {
                throw new IllegalStateException(
                        subject.name() + ": the parts cut " + recomputed + ", not " + result.cut());
            }
            results.add(result);
        }
        return new Measurement(subject, results, curve);
    }

    /** Runs the whole pipeline on a small graph, so that a timing does not include compiling it. */
    public static void warmUp(Options options) {
        Graph toy = Graph.of(new Generator(Generator.Weights.SIGNED, 1).torus(24, 24));
        Options brief = Options.defaults()
                .k(options.choices().k())
                .device(options.choices().device())
                .timeLimit(1.5);
        Roscut.solve(toy, brief.bound(false));
        Roscut.solve(Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(400, 6000)), brief);
    }

    public Result best() {
        return Collections.max(results, Comparator.comparingDouble(Result::cut));
    }

    double mean(ToDoubleFunction<Result> figure) {
        return results.stream().mapToDouble(figure).sum() / results.size();
    }

    /** The mean cut as a percentage of the reference; not finite where there is none. */
    double percent() {
        return 100 * mean(Result::cut) / subject.reference();
    }

    /** The mean gap between bound and cut, in percent; not finite where a cut is zero. */
    double gap() {
        return 100 * mean(result -> result.gap().orElse(Double.NaN));
    }

    double steps() {
        return mean(result -> result.stages().stream()
                .mapToInt(stage -> stage.steps().orElse(0))
                .sum());
    }
}
