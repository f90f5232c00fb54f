package dev.roscut.solve;

import dev.roscut.engine.Pipeline;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.engine.result.Outcome;
import dev.roscut.format.GraphReader;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Api;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Internal;
import dev.roscut.graph.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Weighted Max-k-Cut: splits a graph's nodes into k parts so that the edges between parts weigh the most.
 *
 * <pre>{@code
 * Graph graph = Graph.builder().edge("a", "b", 2.5).edge("b", "c", 1).edge("a", "c", -1).build();
 * Result result = Roscut.solve(graph, Options.defaults().k(2));
 * }</pre>
 *
 * <p>Any number of threads may solve at once. Bad input throws an {@link InputException}. Start the JVM with {@code
 * --add-modules jdk.incubator.vector} for full speed, and with {@code ORT_DISABLE_TELEMETRY=1} in its environment.
 */
@Api
public final class Roscut {
    private Roscut() {}

    /** Reads a graph file of any supported format, packed or not. */
    public static Graph read(Path file, Options options) {
        Graph graph = GraphReader.read(Source.of(file), options.choices().reading());
        if (graph.model().isPresent()) {
            throw new InputException("%s holds a QUBO or Ising model, and no graph; readModel reads it", file);
        }
        return graph;
    }

    /** Reads a QUBO or Ising model. Where the file does not say which, {@code with("problem", "qubo")} does. */
    public static Model readModel(Path file, Options options) {
        Graph graph = GraphReader.read(Source.of(file), options.choices().reading());
        if (graph.model().isEmpty()) {
            throw new InputException("%s reads as a graph; the option problem makes it a qubo or an ising model", file);
        }
        return Model.of(graph);
    }

    /** Solves a model. */
    public static Result solve(Model model, Options options) {
        return solve(model.graph(), options);
    }

    /** Solves a model, with progress and cancelling. */
    public static Result solve(Model model, Options options, Control control) {
        return solve(model.graph(), options, control);
    }

    /** The objective at some values, which are given as {@link Result#values}. */
    public static double evaluate(Model model, Map<?, Integer> values) {
        return Evaluation.of(model.graph(), Assignment.of("values", values), Choices.none())
                .value();
    }

    /** The names of at most 1,000 of a model's constraints that some values break. The hard ones come first. */
    public static List<String> brokenConstraints(Model model, Map<?, Integer> values) {
        return Evaluation.of(model.graph(), Assignment.of("values", values), Choices.none())
                .appraisal()
                .brokenConstraints();
    }

    /** Solves on the calling thread and, as the options allow, on others. */
    public static Result solve(Graph graph, Options options) {
        return solve(graph, options, new Control());
    }

    /** Solves, with progress and cancelling. Interrupting the calling thread cancels too, and leaves it interrupted. */
    public static Result solve(Graph graph, Options options, Control control) {
        return new Result(Pipeline.solve(
                options.choices().reading().meaning().applyTo(graph), options.choices(), control.watcher()));
    }

    /** Solves from the starts and the bound that other machines have found. */
    @Internal
    public static Result merge(
            Graph graph, Options options, Control control, Outcome.Bound bound, List<String> warnings) {
        return new Result(Pipeline.merge(graph, options.choices(), control.watcher(), bound, warnings));
    }

    /** The cut of a partition that is given as {@link Result#parts}. */
    public static double evaluate(Graph graph, List<? extends List<?>> parts) {
        return Evaluation.of(graph, Assignment.ofParts("parts", parts), Choices.none())
                .value();
    }

    /** What a partition that is given as {@link Result#parts} comes to under the options' rules and sizes. */
    public static Score evaluate(Graph graph, List<? extends List<?>> parts, Options options) {
        Graph meant = options.choices().reading().meaning().applyTo(graph);
        Evaluation evaluation = Evaluation.of(meant, Assignment.ofParts("parts", parts), options.choices());
        return new AppraisedScore(evaluation.instance(), evaluation.appraisal());
    }
}
