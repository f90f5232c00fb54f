package dev.roscut.app.cli;

import dev.roscut.app.bench.Case;
import dev.roscut.app.bench.Cases;
import dev.roscut.app.bench.Measurement;
import dev.roscut.app.bench.Table;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option.Reach;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.OutputFile;
import dev.roscut.generate.Generator;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Solve many graphs, check each cut and bound, and print a Markdown table.")
final class BenchCommand implements Callable<Integer>, OptionFlags.Owner {
    /** The graphs differ, so no option about one graph's nodes or file applies, and k is a list of its own. */
    private final OptionFlags flags =
            new OptionFlags(option -> (option.reach() != Reach.READING || option.equals(OptionTable.NEGATE))
                    && !Set.of(
                                    OptionTable.K,
                                    OptionTable.START,
                                    OptionTable.FIXED,
                                    OptionTable.RULES,
                                    OptionTable.NODE_SIZES,
                                    OptionTable.PART_NAMES)
                            .contains(option));

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "The graphs. Without it: the generated families.")
    @Nullable
    Path folder;

    @Option(
            names = "--reference",
            paramLabel = "CSV",
            description = "A table with instance, k and cut. A row named D-regular-N is generated.")
    @Nullable
    Path reference;

    @Option(names = "--column", description = "The table's column of reference cuts. Default: cut.")
    String column = "cut";

    @Option(
            names = "--where",
            paramLabel = "COLUMN=REGEX",
            description = "Only the table's rows that match. Repeatable.")
    Map<String, String> filters = new LinkedHashMap<>();

    @Option(names = "-k", split = ",", description = "Only these numbers of parts. Without a table: 2.")
    List<Integer> ks = new ArrayList<>();

    @Option(names = "--only", paramLabel = "REGEX", description = "Only the instances whose whole names match.")
    String only = ".*";

    @Option(
            names = "--runs",
            description = "Runs to average, each with the next seed and a new generated graph. Default: 1.")
    int runs = 1;

    @Option(names = "--to-reference", description = "Stop each run at its reference cut, to time that.")
    boolean toReference;

    @Option(names = "--renumber", description = "Shuffle each graph's nodes.")
    boolean renumber;

    @Option(names = "--perturb", description = "Multiply each weight by a number from 0.9 to 1.1.")
    boolean perturb;

    @Option(names = "--save", paramLabel = "FOLDER", description = "Keep the partitions that pass their reference.")
    @Nullable
    Path save;

    @Option(
            names = "--curves",
            paramLabel = "FILE",
            description = "Write instance,k,seconds,cut rows as each run improves.")
    @Nullable
    Path curves;

    @Option(
            names = "--cuts",
            paramLabel = "FILE",
            description = "Write each row's median cut, as a table for --reference.")
    @Nullable
    Path cuts;

    @Override
    public OptionFlags flags() {
        return flags;
    }

    @Override
    public Integer call() throws IOException {
        if (runs < 1 || (save != null && (renumber || perturb))) {
            throw new InputException("--runs must be 1 or more, and --save needs the graphs as they are");
        }
        Options options = Options.of(flags.applyFiles(flags.apply(Choices.none())));
        OutputFile curveFile = curves == null ? null : new OutputFile(curves);
        OutputFile cutFile = cuts == null ? null : new OutputFile(cuts);
        List<Case> cases = new Cases(folder, ks, only).list(reference, column, filters);
        if (save != null) {
            OutputFile.createFolder(save);
        }
        cases.stream().map(each -> Math.min(4, each.k())).distinct().forEach(k -> Measurement.warmUp(options.k(k)));
        Table table = new Table();
        Console.println(Table.HEADER);
        for (Case each : cases) {
            Measurement measured = Measurement.of(varied(each), options, runs, toReference);
            Console.println(table.add(measured));
            if (save != null && measured.best().cut() > each.reference()) {
                new OutputFile(save.resolve(each.name() + "-k" + each.k() + ".csv"))
                        .write(out -> PartitionFiles.writeCsv(
                                out, measured.best().outcome().rows()));
            }
        }
        Console.println("\n" + table.summary());
        if (curveFile != null) {
            curveFile.writeOrRescue(file -> file.write(table::writeCurves));
        }
        if (cutFile != null) {
            cutFile.writeOrRescue(file -> file.write(table::writeCuts));
        }
        // Perturbed weights make another problem, and a mean over generated graphs is no one graph's cut.
        List<String> wrong =
                perturb || (folder == null && reference != null) ? List.of() : table.boundsBelowReference();
        wrong.forEach(Console::error);
        return wrong.isEmpty() ? Main.DONE : Main.OUR_FAULT;
    }

    private Case varied(Case original) {
        Case weighted = perturb ? original.changed(new Generator(Generator.Weights.PERTURBED, 1)::reweigh) : original;
        return renumber ? weighted.changed(new Generator(Generator.Weights.UNIT, 1)::renumber) : weighted;
    }
}
