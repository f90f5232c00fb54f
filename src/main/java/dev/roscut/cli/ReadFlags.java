package dev.roscut.cli;

import dev.roscut.solve.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a graph. They stay text here, since {@link Options} checks every value. */
final class ReadFlags {
    @Option(
            names = "--format",
            description = "gset, dimacs, edges, mtx, metis, graphml, gml or json. Default: detected.")
    @Nullable
    String format;

    @Option(names = "--duplicates", description = "Repeated pairs: auto (default), sum, once or error.")
    @Nullable
    String duplicates;

    @Option(names = "--weight", description = "The weight's column or attribute: a name, a column number, or none.")
    @Nullable
    String weight;

    @Option(
            names = "--header",
            description = "Whether an edge list starts with a header: yes or no. Default: detected.")
    @Nullable
    String header;

    @Option(names = "--decimal", description = "The decimal mark: point or comma. Default: detected.")
    @Nullable
    String decimal;

    static Options set(Options options, String field, String flag, @Nullable String value) {
        return value == null ? options : options.with(field, value, flag);
    }

    Options apply(Options base) {
        Options options = set(base, "format", "--format", format);
        options = set(options, "duplicates", "--duplicates", duplicates);
        options = set(options, "weight", "--weight", weight);
        options = set(options, "header", "--header", header);
        return set(options, "decimal", "--decimal", decimal);
    }
}
