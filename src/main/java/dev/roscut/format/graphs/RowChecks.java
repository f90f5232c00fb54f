package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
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

    /** Of a sign that is written as a mark or a word; otherwise 0. */
    static int sign(String cell) {
        return cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))
                ? 0
                : cell.matches("(?i)\\+|pos(itive)?|plus")
                        ? 1
                        : cell.matches("(?i)[-\u2212]|neg(ative)?|minus") ? -1 : 0;
    }

    static boolean countUp(List<Row> rows) {
        return rows.stream().allMatch(row -> Numbers.isWhole(row.field(0)))
                && MatrixShape.isSeries(rows.stream().map(row -> row.field(0)).toList());
    }

    /** A first column that counts the rows, beside two columns that are alike. A path or a tree counts up too. */
    static boolean areRowNumbers(List<Row> rows) {
        boolean names = rows.stream()
                .noneMatch(row -> Numbers.looksNumeric(row.field(1))
                        || Numbers.looksNumeric(row.field(2))
                        || row.field(2).matches("|\\{.*"));
        boolean numbers = rows.stream()
                .allMatch(row -> row.fields().size() > 3
                        && Numbers.isWhole(row.field(1))
                        && Numbers.isWhole(row.field(2))
                        && !row.field(1).equals(row.field(2)));
        return rows.size() > CONVINCING_ROWS
                && countUp(rows)
                && (names
                        || (numbers
                                && column(rows, 2).size() > 1
                                && !Collections.disjoint(column(rows, 1), column(rows, 2))
                                && !areTimestamps(rows, 3)));
    }

    private static Set<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.field(column)).collect(Collectors.toSet());
    }

    /** Doubts about the graph that a layout gives. */
    static List<Doubt> doubts(Layout layout, int weight, ReadOptions options) {
        List<Row> data = layout.data();
        List<Doubt> doubts = new ArrayList<>();
        if (data.size() < CONVINCING_ROWS || options.columns() != null) {
            return doubts;
        }
        boolean whole = data.size() < Columns.SAMPLE_ROWS;
        boolean bare = layout.header().isEmpty();
        Map<String, Long> uses = data.stream()
                .flatMap(row -> Stream.of(row.field(layout.source()), row.field(layout.target())))
                .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
        for (int column : new int[] {layout.source(), layout.target()}) {
            String word = data.get(1).field(column);
            if (bare
                    && whole
                    && !Numbers.looksNumeric(word)
                    && column(data, column).size() == 1) {
                doubts.add(new Doubt(
                        1,
                        "one node column holds " + quote(word)
                                + " on every row, so the graph is a star; --columns picks others"));
            }
        }
        if (uses.size() == 2 * data.size() && whole && !HeaderNames.namesColumns(layout.header())) {
            doubts.add(new Doubt(1, "no two edges share a node; is this a table of nodes?"));
        } else if (options.header() == null && layout.above().isEmpty()) {
            signOfAHeader(data, uses)
                    .ifPresent(sign -> doubts.add(new Doubt(
                            2,
                            "line " + data.get(0).line() + " was read as an edge, but " + sign
                                    + "; --header yes passes over it")));
        }
        if (data.stream()
                .anyMatch(row -> NUMBER_LIST.matcher(row.field(layout.target())).matches())) {
            doubts.add(
                    new Doubt(1, "some nodes look like lists of nodes; an adjacency list is written as \"1: 2, 3\""));
        }
        if (bare && weight == 2 && couldBeRowNumbers(data)) {
            doubts.add(new Doubt(
                    1, "the first column counts the rows, and was read as a node; --columns 2,3 passes over it"));
        }
        return doubts;
    }

    private static Optional<String> signOfAHeader(List<Row> data, Map<String, Long> uses) {
        List<String> top = data.get(0).fields();
        if (top.equals(List.of("0", "1", "2")) && uses.getOrDefault("0", 0L) == 1) {
            return Optional.of("may be pandas' column numbers");
        }
        if (top.size() > 3 && data.stream().skip(1).allMatch(row -> row.fields().size() < top.size())) {
            return Optional.of("it is longer than the others");
        }
        boolean apart = top.size() == 2
                && data.size() < Columns.SAMPLE_ROWS
                && (uses.size() < data.size() + 2
                        || data.stream()
                                .skip(1)
                                .allMatch(
                                        row -> row.fields().stream().anyMatch(node -> uses.getOrDefault(node, 0L) > 1)))
                && top.stream().allMatch(node -> !Numbers.looksNumeric(node) && uses.getOrDefault(node, 0L) == 1);
        return apart ? Optional.of("no other edge has its nodes") : Optional.empty();
    }

    private static boolean couldBeRowNumbers(List<Row> data) {
        Set<String> second = column(data, 1);
        Set<String> third = column(data, 2);
        return data.size() > CONVINCING_ROWS + 1
                && countUp(data)
                && third.stream().allMatch(Numbers::isWhole)
                && third.size() > 2
                && !Collections.disjoint(second, third)
                && second.size() < 0.8 * data.size();
    }
}
