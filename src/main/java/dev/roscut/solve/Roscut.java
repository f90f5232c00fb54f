package dev.roscut.solve;

import dev.roscut.engine.Pipeline;
import dev.roscut.format.Assignment;
import dev.roscut.format.GraphReader;
import dev.roscut.format.Source;
import dev.roscut.graph.Api;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Internal;
import dev.roscut.host.Limits;
import dev.roscut.result.Evaluation;
import java.nio.file.Path;
import java.util.List;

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
        return GraphReader.read(Source.of(file), options.choices().reading());
    }

    /** Solves on the calling thread and, as the options allow, on others. */
    public static Result solve(Graph graph, Options options) {
        return solve(graph, options, new Control());
    }

    /** Solves, with progress and cancelling. Interrupting the calling thread cancels too, and leaves it interrupted. */
    public static Result solve(Graph graph, Options options, Control control) {
        return new Result(Pipeline.solve(graph, options.choices(), control.watcher()));
    }

    /** Solves from the starts that other machines have found. */
    @Internal
    public static Result merge(Graph graph, Options options, Control control, List<String> warnings) {
        return new Result(Pipeline.merge(graph, options.choices(), control.watcher(), warnings));
    }

    /** The cut of a partition that is given as {@link Result#parts}. */
    public static double evaluate(Graph graph, List<? extends List<?>> parts) {
        return Evaluation.of(graph, Assignment.ofParts("parts", parts), Limits.configured())
                .cut();
    }
}
