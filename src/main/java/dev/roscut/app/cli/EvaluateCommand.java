package dev.roscut.app.cli;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "evaluate", description = "Recompute a partition's cut, or a model's objective.")
final class EvaluateCommand implements Callable<Integer>, OptionFlags.Owner {
    private final OptionFlags flags = new OptionFlags(OptionTable::judgesAPartition);

    @Parameters(index = "0", paramLabel = "GRAPH", description = "A graph file; - for standard input.")
    Path graph;

    @Parameters(index = "1", paramLabel = "PARTITION", description = "Our JSON, node,part rows, or one label a line.")
    Path partition;

    @Option(names = "--json", description = "Print the figures as JSON.")
    boolean json;

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() throws IOException {
        Limits limits = Limits.configured();
        Request request = Request.read(Console.input(graph), Choices.none(), flags::apply);
        Evaluation evaluation = Evaluation.of(
                request.graph(),
                PartitionFiles.read(Console.input(partition), limits),
                flags.applyFiles(request.choices()));
        Console.warn(evaluation.instance().warnings());
        Console.println(json ? evaluation.toJson() : Summary.of(evaluation));
        return Main.DONE;
    }
}
