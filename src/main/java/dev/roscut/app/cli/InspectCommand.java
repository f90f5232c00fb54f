package dev.roscut.app.cli;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Show how a file is read, without solving.")
final class InspectCommand implements Callable<Integer>, OptionFlags.Owner {
    private static final int SHOWN_EDGES = 5;

    private final OptionFlags flags = new OptionFlags(option -> option.reach() == Option.Reach.READING);

    @Parameters(
            paramLabel = "FILE",
            description = "A graph file, a model file or a JSON request; - for standard input.")
    Path file;

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() throws IOException {
        Graph graph =
                Request.read(Console.input(file), Choices.none(), flags::apply).graph();
        Console.warn(graph.warnings());
        List<String> first = new ArrayList<>();
        DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
        Adjacency.EdgeVisitor<RuntimeException> note = (u, v, weight) -> {
            weights.accept(weight);
            if (first.size() < SHOWN_EDGES) {
                first.add(quote(graph.ids().get(u)) + " " + quote(graph.ids().get(v)) + " " + Numbers.print(weight));
            }
        };
        graph.model()
                .ifPresent(model -> IntStream.range(0, graph.nodes())
                        .filter(node -> model.linear()[node] != 0)
                        .forEach(node -> note.visit(node, node, model.linear()[node])));
        graph.adjacency().forEachEdge(note);
        Console.println("read as  " + graph.reading());
        Console.println(graph.model()
                .map(model -> "model    " + Names.of(model.kind()) + ", " + Names.of(model.sense()) + ", "
                        + graph.nodes() + " variables, " + graph.edges() + " interactions, "
                        + (model.constraints().isEmpty()
                                ? ""
                                : model.constraints().size() + " constraints, ") + "offset "
                        + Numbers.print(model.offset()))
                .orElse("graph    " + graph.nodes() + " nodes, " + graph.edges() + " edges, total weight "
                        + Numbers.print(graph.totalWeight())));
        if (!first.isEmpty()) {
            Console.println("weights  " + Numbers.print(weights.getMin()) + " to " + Numbers.print(weights.getMax()));
            Console.println("first    " + String.join("\n         ", first));
        }
        return Main.DONE;
    }
}
