package dev.roscut.scorecard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures this checkout on the rows of {@code config/scorecard.csv}. The {@code scorecard} script starts it. */
@Command(
        name = "scorecard",
        mixinStandardHelpOptions = true,
        description = "Write the tables of docs/performance.md, or compare two builds.")
public final class Scorecard implements Callable<Integer> {
    /** The table that is measured both cold and warm, and on which builds are compared. */
    private static final String MAIN = "scorecard";

    /** Of two equal builds, one is behind in all of so many runs once in 70 times. */
    private static final int DECIDING_RUNS = 4;

    @Parameters(paramLabel = "DATA", description = "The folder of benchmark data.")
    Path data;

    @Option(
            names = "--against",
            paramLabel = "FOLDER",
            description = "Compare with this checkout or package, and write nothing.")
    Path other;

    @Option(names = "--tables", paramLabel = "REGEX", description = "Only these tables.")
    String tables = ".*";

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only the rows whose kind holds this. Nothing is written.")
    String only = "";

    @Option(names = "--runs", description = "Seeds for each figure of a table. Default: 3.")
    int runs = 3;

    private final Build own = new Build(Path.of("."));

    public static void main(String... arguments) {
        System.exit(new CommandLine(new Scorecard()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Map<String, List<Row>> byTable = Row.readAll(Path.of("config/scorecard.csv")).stream()
                .filter(row -> row.table().matches(tables)
                        && Pattern.compile(only).matcher(row.kind()).find())
                .collect(Collectors.groupingBy(Row::table, LinkedHashMap::new, Collectors.toList()));
        try (own) {
            if (other != null) {
                return compare(byTable.getOrDefault(MAIN, List.of()));
            }
            for (Map.Entry<String, List<Row>> table : byTable.entrySet()) {
                write(table.getKey(), measure(table.getValue(), table.getKey().equals(MAIN)));
            }
            for (Suite suite : Suite.values()) {
                if (only.isEmpty() && suite.table().matches(tables)) {
                    write(suite.table(), suite.measure(own, data));
                }
            }
        }
        return 0;
    }

    private void write(String table, String content) throws IOException {
        if (only.isEmpty()) {
            new Page(Path.of("docs/performance.md")).replace(table, content);
        }
    }

    private String measure(List<Row> rows, boolean alsoWarm) throws Exception {
        StringBuilder table = new StringBuilder("| Kind | Run | Figure | Reference | "
                + (alsoWarm ? "Cold | Warm |\n|---|---|---|--:|--:|--:|\n" : "Ours |\n|---|---|---|--:|--:|\n"));
        for (Row row : rows) {
            StringJoiner line = new StringJoiner(" | ", "| ", " |\n");
            line.add(row.kind()).add("`" + row.shown() + "`").add(row.measure().label);
            line.add(row.reference().isEmpty() ? "" : row.measure().show(Double.parseDouble(row.reference())));
            for (boolean warm : alsoWarm ? List.of(false, true) : List.of(false)) {
                List<Double> values = new ArrayList<>();
                while (values.size() < runs) {
                    values.add(run(own, row, warm, 1 + values.size()));
                }
                line.add(row.measure().show(values));
            }
            System.out.print(line);
            table.append(line);
        }
        return table.toString();
    }

    /** A row is run again for as long as every run of ours is behind every run of theirs, which takes the noise out. */
    private int compare(List<Row> rows) throws Exception {
        int worse = 0;
        System.out.println("| Kind | Process | Theirs | Ours | |\n|---|---|--:|--:|---|");
        try (Build theirs = new Build(other)) {
            for (Row row : rows) {
                for (boolean warm : List.of(false, true)) {
                    List<Double> before = new ArrayList<>();
                    List<Double> after = new ArrayList<>();
                    do {
                        before.add(run(theirs, row, warm, 1 + before.size()));
                        after.add(run(own, row, warm, 1 + after.size()));
                    } while (row.measure().isBehind(after, before) && after.size() < DECIDING_RUNS);
                    boolean behind = row.measure().isBehind(after, before);
                    worse += behind ? 1 : 0;
                    System.out.printf(
                            "| %s | %s | %s | %s | %s |%n",
                            row.kind(),
                            warm ? "warm" : "cold",
                            row.measure().show(before),
                            row.measure().show(after),
                            behind ? "worse" : "");
                }
            }
        }
        System.out.println("\n" + worse + " of " + 2 * rows.size() + " are worse.");
        return worse == 0 ? 0 : 1;
    }

    private double run(Build build, Row row, boolean warm, int seed) throws Exception {
        List<String> flags = new ArrayList<>(row.arguments(data));
        flags.addAll(List.of("--seed", String.valueOf(seed)));
        return row.measure().of(warm ? build.warm(input(row), flags) : build.cold(input(row), flags));
    }

    private Path input(Row row) throws Exception {
        if (!row.input().startsWith("generate ")) {
            return data.resolve(row.input());
        }
        Path file = Path.of("target", "scorecard", row.input().replaceAll("\\W+", "-") + ".txt");
        if (!Files.exists(file)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, own.run(List.of(row.input().split(" "))).orElseThrow());
        }
        return file;
    }
}
