package dev.roscut.scorecard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** The table that is a {@link Race}, and the rival in it. */
    private static final String RACE = "networks";

    private static final String CONTROL = "--method anneal";

    /** Of two equal builds, one is behind in all of so many runs once in 70 times. */
    private static final int DECIDING_RUNS = 4;

    @Parameters(paramLabel = "DATA", description = "The folder of benchmark data.")
    Path data;

    @Option(
            names = "--against",
            paramLabel = "FOLDER",
            description = "Compare with this checkout or package, and write nothing.")
    Path other;

    @Option(
            names = "--race",
            paramLabel = "RIVAL",
            description =
                    "Compare the time to equal cuts with a checkout, or with flags of solve, and write nothing. Repeatable.")
    List<String> rivals = new ArrayList<>();

    @Option(names = "--tables", paramLabel = "REGEX", description = "Only these tables.")
    String tables = ".*";

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only the rows whose kind holds this. Nothing is written.")
    String only = "";

    @Option(names = "--runs", description = "Seeds for each figure of a table. Default: 3, and 6 in a race.")
    Integer runs;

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
            if (!rivals.isEmpty()) {
                race(byTable.getOrDefault(RACE, List.of()), rivals);
                return 0;
            }
            for (Map.Entry<String, List<Row>> table : byTable.entrySet()) {
                write(
                        table.getKey(),
                        table.getKey().equals(RACE)
                                ? race(table.getValue(), List.of(CONTROL))
                                : measure(table.getValue(), table.getKey().equals(MAIN)));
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
                while (values.size() < Objects.requireNonNullElse(runs, 3)) {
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

    /** All take turns run by run, so that a change in the machine's speed meets them alike. Returns the tables. */
    private String race(List<Row> rows, List<String> others) throws Exception {
        List<Build> builds = new ArrayList<>(List.of(own));
        others.forEach(rival -> builds.add(rival.startsWith("-") ? own : new Build(Path.of(rival))));
        int seeds = Objects.requireNonNullElse(runs, Race.SEEDS);
        double[][][][] cuts = new double[builds.size()][rows.size()][seeds][Race.SECONDS.length];
        try {
            for (int turn = 0; turn < seeds * rows.size() * Race.SECONDS.length; turn++) {
                int time = turn % Race.SECONDS.length;
                int row = turn / Race.SECONDS.length % rows.size();
                int seed = turn / Race.SECONDS.length / rows.size();
                for (int side = 0; side < builds.size(); side++) {
                    String flags = side > 0 && others.get(side - 1).startsWith("-") ? " " + others.get(side - 1) : "";
                    Row timed = rows.get(row).with("--no-bound --time " + Race.SECONDS[time] + flags);
                    cuts[side][row][seed][time] = run(builds.get(side), timed, true, 1 + seed);
                }
            }
        } finally {
            builds.stream().filter(build -> build != own).forEach(Build::close);
        }
        StringJoiner tables = new StringJoiner("\n");
        for (int side = 1; side < builds.size(); side++) {
            List<Race.Heat> heats = new ArrayList<>();
            for (int row = 0; row < rows.size(); row++) {
                heats.add(new Race.Heat(rows.get(row).kind(), rows.get(row).shown(), cuts[0][row], cuts[side][row]));
                System.out.println(heats.get(row).means());
            }
            tables.add(new Race(heats).table(others.get(side - 1)));
        }
        System.out.print(tables);
        return tables.toString();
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
