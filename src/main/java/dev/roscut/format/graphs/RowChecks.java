package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Rows.Row;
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
    private static final Pattern NUMBER_LIST = Pattern.compile("\\d++(,\\d++)++");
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
    static boolean couldBeASmallMatrix(List<Row> rows, boolean model) {
        boolean numbered =
                model && rows.size() == 4 && MatrixShape.isSeries(rows.get(0).fields());
        return (rows.size() == 3 || numbered)
                && rows.stream()
                        .allMatch(row -> row.fields().size() == 3
                                && row.fields().stream().allMatch(Numbers::looksNumeric))
                && rows.stream()
                        .anyMatch(row -> model
                                || row.field(0).equals(row.field(1))
                                || !Numbers.isWhole(row.field(0))
                                || !Numbers.isWhole(row.field(1)));
    }

    static boolean areSigns(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.field(column).matches("[-+\u2212]"));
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
        if (data.stream()
                .anyMatch(row -> NUMBER_LIST.matcher(row.field(columns.target)).matches())) {
            doubts.add("some nodes look like lists of nodes; an adjacency list is written as \"1: 2, 3\"");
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
