package dev.roscut.app.cli;

import dev.roscut.app.remote.FanOut;
import dev.roscut.app.report.Report;
import dev.roscut.app.report.Sheets;
import dev.roscut.app.wire.Request;
import dev.roscut.app.wire.Saver;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.StartUp;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.tables.WorkbookWriter;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.OutputFile;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Signals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Find a heavy cut of a graph, or the best values for a QUBO or Ising model.")
final class SolveCommand implements Callable<Integer>, OptionFlags.Owner {
    private final OptionFlags flags = new OptionFlags(option -> true);

    @Parameters(
            paramLabel = "GRAPH",
            description = "A graph file, a model file or a JSON request; - for standard input.")
    Path graph;

    @Option(names = "--json", description = "Print the result object, and nothing else.")
    boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result object (.json), a workbook (.xlsx), or node,part rows (any other name).")
    @Nullable
    Path output;

    @Option(
            names = "--save-every",
            paramLabel = "S",
            description = "With -o: also write the best answer so far, every S seconds.")
    @Nullable
    Double saveSeconds;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write pictures of the result as one file.")
    @Nullable
    Path report;

    @Option(names = "--remote", paramLabel = "URL", description = "Solve on this service and merge here. Repeatable.")
    List<String> remotes = new ArrayList<>();

    @Option(names = "--shards", description = "With --remote: how many seeds to send. Default: one for each URL.")
    @Nullable
    Integer shards;

    private volatile boolean solving;

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() throws IOException {
        Control control = new Control();
        Choices base = flags.apply(Choices.none());
        OutputFile resultFile = open(output);
        OutputFile reportFile = open(report);
        if (shards != null && remotes.isEmpty()) {
            throw new InputException("--shards needs --remote URL");
        }
        if (saveSeconds != null && (output == null || !(saveSeconds > 0 && saveSeconds < Double.POSITIVE_INFINITY))) {
            throw new InputException("--save-every needs -o FILE, and a number of seconds above 0");
        }
        Signals.onStop(() -> interrupt(control));
        StartUp.begin(base);
        Report.Curve curve = new Report.Curve();
        Optional<FanOut> fanOut = remotes.isEmpty()
                ? Optional.empty()
                : Optional.of(new FanOut(remotes, shards == null ? remotes.size() : shards, control));
        Result result;
        try (ProgressLine line = new ProgressLine(control);
                Saver saver = saver(control, fanOut, resultFile)) {
            Request request = Request.read(Console.input(graph), Choices.none(), flags::apply);
            Choices choices = flags.applyFiles(request.choices());
            if (outputEndsWith(".xlsx") && choices.complete(request.graph()).nodes() >= WorkbookWriter.MOST_ROWS) {
                throw new InputException(
                        "a workbook holds fewer than %d rows, which is too few for these nodes; write a .csv file",
                        WorkbookWriter.MOST_ROWS);
            }
            control.onProgress(curve);
            line.solving(request.graph());
            solving = true;
            result = fanOut.isPresent()
                    ? fanOut.get().solve(request.graph(), choices)
                    : Roscut.solve(request.graph(), Options.of(choices), control);
        }
        Console.warn(result.warnings());
        deliver(result, resultFile, reportFile, curve);
        return control.isCancelled() ? Main.INTERRUPTED : result.feasible() ? Main.DONE : Main.INFEASIBLE;
    }

    /** Whichever of the outputs fails, the others still keep the result. */
    private void deliver(
            Result result, @Nullable OutputFile resultFile, @Nullable OutputFile reportFile, Report.Curve curve)
            throws IOException {
        List<String> failures = new ArrayList<>();
        keep(resultFile, file -> writeResult(file, result), failures);
        keep(
                reportFile,
                file -> file.write(out -> Report.write(out, String.valueOf(graph.getFileName()), result, curve)),
                failures);
        try {
            Console.print(out -> print(out, result));
        } catch (IOException failure) {
            failures.forEach(Console::error);
            throw failure;
        }
        if (!failures.isEmpty()) {
            throw new InputException("%s", String.join("; ", failures));
        }
    }

    private static void keep(@Nullable OutputFile file, Consumer<OutputFile> writing, List<String> failures) {
        try {
            if (file != null) {
                file.writeOrRescue(writing);
            }
        } catch (InputException failure) {
            failures.add(String.valueOf(failure.getMessage()));
        }
    }

    /** A write that fails is no reason to give up the solve. */
    private @Nullable Saver saver(Control control, Optional<FanOut> fanOut, @Nullable OutputFile file) {
        return saveSeconds == null || file == null
                ? null
                : new Saver(control, saveSeconds, () -> fanOut.flatMap(FanOut::bestSoFar), best -> {
                    try {
                        writeResult(file, best);
                        return true;
                    } catch (InputException failure) {
                        Console.warn(List.of(String.valueOf(failure.getMessage())));
                        return false;
                    }
                });
    }

    /** The first signal ends the solve with its best so far. While there is none, or on a second signal, it exits. */
    private void interrupt(Control control) {
        if (!solving || control.isCancelled()) {
            Runtime.getRuntime().halt(Main.INTERRUPTED);
        }
        control.cancel();
    }

    private @Nullable OutputFile open(@Nullable Path file) throws IOException {
        if (file == null) {
            return null;
        }
        List<Path> inputs = new ArrayList<>(List.of(graph));
        Stream.of(OptionTable.FIXED, OptionTable.CHECKPOINT, OptionTable.RULES, OptionTable.NODE_SIZES)
                .forEach(option -> flags.texts(option).forEach(name -> inputs.add(Path.of(name))));
        for (Path input : inputs) {
            if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new InputException("%s is an input, and writing there would destroy it", file);
            }
        }
        return new OutputFile(file);
    }

    private void print(Writer out, Result result) throws IOException {
        if (json) {
            writeJson(out, result);
        } else {
            out.write(Summary.of(result) + "\n");
        }
    }

    private void writeResult(OutputFile file, Result result) {
        if (outputEndsWith(".json")) {
            file.write(out -> writeJson(out, result));
        } else if (outputEndsWith(".xlsx")) {
            file.write(WorkbookWriter.of(Sheets.of(result.outcome())));
        } else {
            file.write(out -> PartitionFiles.writeCsv(out, result.outcome().rows()));
        }
    }

    private boolean outputEndsWith(String ending) {
        return String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(ending);
    }

    private static void writeJson(Writer out, Result result) throws IOException {
        Json.write(out, generator -> ResultJson.write(generator, result.outcome()));
        out.write('\n');
    }
}
