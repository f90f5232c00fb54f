package dev.roscut.scorecard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The tables that sum up whole collections of graphs, with a line for each run of {@code roscut bench}. */
enum Suite {
    GSET("Gset, k = 2: gset --reference @best-known.csv -k 2 --time 10 --to-reference --no-bound"),
    ALONE(
            "Four at k = 2, 10 s: " + Alone.TWO + " --time 10",
            "Two at k = 3, 10 s: " + Alone.THREE + " --time 10",
            "Four at k = 2, 10 s, `anneal`: " + Alone.TWO + " --time 10 --method anneal",
            "Two at k = 3, 10 s, `anneal`: " + Alone.THREE + " --time 10 --method anneal",
            "Four at k = 2, 60 s: " + Alone.TWO + " --time 60",
            "Two at k = 3, 60 s: " + Alone.THREE + " --time 60"),
    PAPER(
            "The four large Gset graphs, k = 2: gset --reference @paper-results.csv --column ros --method paper -k 2",
            "anna, david and huck: color --reference @paper-results.csv --column ros --method paper --runs 5");

    private static final Pattern SUMMARY = Pattern.compile(
            "(\\d+) rows, (\\S+) s .* Mean (\\S+) of the reference .* worst (\\S+); (\\d+) above, (\\d+) equal, (\\d+) below");

    private static final class Alone {
        static final String BATCH = "gset --reference @best-known.csv --no-refine --replicas 32 --no-bound";
        static final String TWO = BATCH + " -k 2 --only G14|G22|G32|G55";
        static final String THREE = BATCH + " -k 3 --only G22|G35";
    }

    private final List<String> lines;

    Suite(String... lines) {
        this.lines = List.of(lines);
    }

    String table() {
        return name().toLowerCase(Locale.ROOT);
    }

    String measure(Build build, Path data) throws IOException, InterruptedException {
        StringBuilder table = new StringBuilder(
                "| Graphs | Rows | Mean share of the reference | Worst | Above / equal / below | Seconds, geometric mean |\n"
                        + "|---|--:|--:|--:|---|--:|\n");
        for (String line : lines) {
            String[] halves = line.split(": ");
            List<String> arguments = new Row("", "", "", "bench @" + halves[1], Measure.CUT, "").arguments(data);
            String printed = build.run(arguments).orElseThrow();
            System.out.print(printed);
            MatchResult found = SUMMARY.matcher(printed).results().findFirst().orElseThrow();
            table.append(String.format(
                    "| %s | %s | %s | %s | %s / %s / %s | %s |%n",
                    halves[0],
                    found.group(1),
                    found.group(3),
                    found.group(4),
                    found.group(5),
                    found.group(6),
                    found.group(7),
                    found.group(2)));
        }
        return table.toString();
    }
}
