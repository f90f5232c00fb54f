package dev.roscut.cli;

import dev.roscut.format.PartitionFiles;
import dev.roscut.graph.Limits;
import dev.roscut.solve.Evaluation;
import dev.roscut.solve.Options;
import dev.roscut.solve.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Recompute a partition's cut.")
final class EvaluateCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "GRAPH", description = "A graph file; - for standard input.")
    Path graph;

    @Parameters(index = "1", paramLabel = "PARTITION", description = "Our JSON, node,part rows, or one label a line.")
    Path partition;

    @Mixin
    ReadFlags readFlags;

    @Option(names = "--json", description = "Print cut, k and graph as JSON.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        Limits limits = Limits.configured();
        Request request = Request.read(Console.input(graph), Options.defaults(), readFlags::apply);
        Evaluation evaluation =
                Evaluation.of(request.graph(), PartitionFiles.read(Console.input(partition), limits), limits);
        Console.warn(request.graph().warnings());
        Console.println(json ? evaluation.toJson() : Summary.of(evaluation));
        return Main.DONE;
    }
}
