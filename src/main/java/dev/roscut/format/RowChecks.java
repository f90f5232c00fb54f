package dev.roscut.format;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.Rows.Row;
import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the first rows of an edge list must show, since almost any table could be read as one. */
final class RowChecks {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|totale|all)[:.]?");
    /** Seconds or milliseconds since 1970, from the year 1989 to 2036. */
    private static final Pattern TIMESTAMP = Pattern.compile("([6-9]|1\\d|20)\\d{8}(\\d{3}|\\.\\d*)?");

    private static final int CONVINCING_ROWS = 3;

    private RowChecks() {}

    static boolean isTotal(String cell) {
        return TOTAL.matcher(cell).matches();
    }

    /** A word for "total" with a number, and no second node. */
    static boolean isTotals(Row row, int width) {
        List<String> filled =
                row.fields().stream().filter(field -> !field.isEmpty()).toList();
        return !filled.isEmpty()
                && isTotal(filled.get(0))
                && filled.size() > 1
                && filled.size() < width
                && filled.stream().skip(1).allMatch(Numbers::looksNumeric);
    }

    static boolean areTimestamps(List<Row> rows, int column) {
        return rows.stream()
                .allMatch(row -> TIMESTAMP.matcher(row.field(column)).matches());
    }

    /** Three rows of three numbers, with a loop or a fraction where the nodes would be. */
    static boolean couldBeASmallMatrix(List<Row> rows) {
        return rows.size() == 3
                && rows.stream()
                        .allMatch(row -> row.fields().size() == 3
                                && row.fields().stream().allMatch(Numbers::looksNumeric))
                && rows.stream()
                        .anyMatch(row -> row.field(0).equals(row.field(1))
                                || !Numbers.isWhole(row.field(0))
                                || !Numbers.isWhole(row.field(1)));
    }

    static boolean areSigns(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.field(column).matches("[-+\u2212]"));
    }

    /** Refuses tables that hold something other than edges. Saying the format, or the header, overrules this. */
    static void refuseOtherTables(String name, List<Row> rows) {
        List<String> first =
                rows.get(0).fields().stream().map(WeightNames::plain).toList();
        if (HeaderNames.namesEnds(first)) {
            return;
        }
        if (first.contains("interaction") && (first.contains("suid") || first.contains("sharedname"))) {
            throw Foreign.refusal(
                    name, "one of Cytoscape's tables, with no columns for the ends", "export the network as GraphML");
        }
        if (first.size() > 1
                && rows.size() > 1
                && first.get(0).matches("(node|vertex)?(id|name)|node|vertex")
                && first.get(1)
                        .matches(
                                "label|name|nodename|group|class|type|category|x|lat|latitude|lon|longitude|part|community|colou?r")) {
            throw new InputException(
                    "%s is a table of nodes, headed %s, and not of edges; give the table that has a source and a target on each row",
                    name, WeightNames.describe(rows.get(0).fields()));
        }
        if (isSif(rows)) {
            throw Foreign.sif(name);
        }
    }

    /** Doubts about rows that have been read as edges all the same. */
    static List<String> doubts(List<Row> data, Columns columns, boolean guessedNoHeader) {
        List<String> doubts = new ArrayList<>();
        if (data.size() < CONVINCING_ROWS) {
            return doubts;
        }
        Map<String, Long> uses = data.stream()
                .flatMap(row -> Stream.of(row.field(columns.source), row.field(columns.target)))
                .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
        for (int column : new int[] {columns.source, columns.target}) {
            String word = data.get(0).field(column);
            if (!columns.hasHeader()
                    && data.size() < Columns.SAMPLE_ROWS
                    && !Numbers.looksNumeric(word)
                    && data.stream().allMatch(row -> row.field(column).equals(word))) {
                doubts.add("one node column holds " + quote(word)
                        + " on every row, so the graph is a star; is that column a node?");
            }
        }
        if (uses.size() == 2 * data.size() && data.size() < Columns.SAMPLE_ROWS) {
            doubts.add("no two edges share a node; is this a table of nodes?");
        } else if (guessedNoHeader) {
            signOfAHeader(data, uses)
                    .ifPresent(sign -> doubts.add("line " + data.get(0).line() + " was read as an edge, but " + sign
                            + "; --header yes passes over it"));
        }
        if (!columns.hasHeader() && columns.weight == 2 && couldBeRowNumbers(data)) {
            doubts.add("the first column counts the rows, and was read as a node; if it holds row numbers, delete it");
        }
        return doubts;
    }

    private static Optional<String> signOfAHeader(List<Row> data, Map<String, Long> uses) {
        List<String> top = data.get(0).fields();
        if (top.equals(List.of("0", "1", "2")) && uses.getOrDefault("0", 0L) == 1) {
            return Optional.of("may be pandas' column numbers");
        }
        boolean apart = top.size() == 2
                && data.size() < Columns.SAMPLE_ROWS
                && uses.size() < data.size() + 2
                && top.stream().allMatch(node -> !Numbers.looksNumeric(node) && uses.getOrDefault(node, 0L) == 1);
        return apart ? Optional.of("no other edge has its nodes") : Optional.empty();
    }

    /** A few words in the middle, which are no nodes, and nodes on both sides. */
    private static boolean isSif(List<Row> all) {
        List<Row> rows = all.stream().filter(row -> row.fields().size() > 1).toList();
        if (rows.size() < 2
                || rows.stream()
                        .anyMatch(row -> row.fields().size() < 3
                                || Numbers.looksNumeric(row.field(1))
                                || row.field(2).startsWith("{"))) {
            return false;
        }
        Set<String> kinds = rows.stream().map(row -> row.field(1)).collect(Collectors.toSet());
        Set<String> left = rows.stream().map(row -> row.field(0)).collect(Collectors.toSet());
        boolean nodesOnTheRight =
                rows.stream().allMatch(row -> Numbers.looksNumeric(row.field(0)) == Numbers.looksNumeric(row.field(2)))
                        && rows.stream().anyMatch(row -> left.contains(row.field(2)));
        return 2 * kinds.size() <= rows.size() && Collections.disjoint(kinds, left) && nodesOnTheRight;
    }

    private static boolean couldBeRowNumbers(List<Row> data) {
        List<String> first = data.stream().map(row -> row.field(0)).toList();
        Set<String> second = data.stream().map(row -> row.field(1)).collect(Collectors.toSet());
        Set<String> third = data.stream().map(row -> row.field(2)).collect(Collectors.toSet());
        return data.size() > CONVINCING_ROWS + 1
                && MatrixShape.isSeries(first)
                && third.stream().allMatch(Numbers::isWhole)
                && third.size() > 2
                && !Collections.disjoint(second, third)
                && second.size() < 0.8 * data.size();
    }
}
