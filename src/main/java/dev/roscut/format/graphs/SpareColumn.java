package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A column of an edge list that stands where a node would, and is none: row numbers, an arrow, or a word such as "e".
 *
 * @param column from 0; or NONE
 * @param shortHeader the line of a header that has no cell for it; or 0
 * @param header whether the first row is surely a header
 */
record SpareColumn(int column, long shortHeader, boolean header, Optional<String> warning) {
    private static final SpareColumn ABSENT = new SpareColumn(Columns.NONE, 0, false, Optional.empty());
    private static final Pattern ARROW = Pattern.compile("<?[-=]{1,2}>?|<|>|[\u2192\u2194\u2013\u2014~]");
    /** Fewer rows may count up by chance. */
    private static final int CONVINCING_ROWS = 4;

    static SpareColumn find(List<Row> sample, ReadOptions options) {
        List<Row> rows = sample.stream()
                .filter(row -> !row.marked() && row.fields().size() > 1)
                .toList();
        if (rows.isEmpty()) {
            return ABSENT;
        }
        if (rows.stream().allMatch(row -> row.fields().size() > 2 && isArrow(row.field(1)))) {
            return new SpareColumn(1, 0, false, Optional.empty());
        }
        if (rows.stream()
                .allMatch(row -> row.fields().size() > 2
                        && row.field(0).matches("(?i)e|edge")
                        && Numbers.isWhole(row.field(1))
                        && Numbers.isWhole(row.field(2)))) {
            return new SpareColumn(
                    0,
                    0,
                    false,
                    Optional.of("the " + quote(rows.get(0).field(0)) + " at the start of each row was passed over"));
        }
        return Boolean.FALSE.equals(options.header())
                ? rowNumbers(rows, options)
                : underHeader(rows).orElseGet(() -> rowNumbers(rows, options));
    }

    static boolean isArrow(String field) {
        return ARROW.matcher(field).matches();
    }

    Row without(Row row) {
        if (column == Columns.NONE
                || row.marked()
                || row.line() == shortHeader
                || row.fields().size() <= Math.max(1, column)) {
            return row;
        }
        List<String> fields = new ArrayList<>(row.fields());
        fields.remove(column);
        return new Row(row.line(), fields, false);
    }

    /** A user counts the file's columns, this one among them. */
    ReadOptions adjusted(ReadOptions options) {
        String weight = options.weight();
        if (column != Columns.NONE
                && weight != null
                && weight.matches("\\d{1,6}")
                && Integer.parseInt(weight) > column + 1) {
            weight = String.valueOf(Integer.parseInt(weight) - 1);
        }
        return options.with(weight, header ? Boolean.TRUE : options.header());
    }

    /** pandas and R's write.csv leave the corner empty, and R's write.table leaves it out. */
    private static Optional<SpareColumn> underHeader(List<Row> rows) {
        Row first = rows.get(0);
        List<Row> body = rows.subList(1, rows.size());
        if (first.fields().size() > 2 && first.field(0).matches("|Unnamed: 0")) {
            // Under two blanks stand both levels of an index, which are the nodes.
            return Optional.of(new SpareColumn(first.field(1).isEmpty() ? Columns.NONE : 0, 0, true, Optional.empty()));
        }
        if (first.field(0).equals("[,1]")) {
            // R prints a matrix so.
            return Optional.of(new SpareColumn(0, first.line(), true, Optional.empty()));
        }
        boolean oneShort = !body.isEmpty()
                && body.stream()
                        .allMatch(row ->
                                row.fields().size() == first.fields().size() + 1 && Numbers.isWhole(row.field(0)))
                && body.stream().map(row -> row.field(0)).distinct().count() == body.size()
                && first.fields().stream().noneMatch(Numbers::looksNumeric)
                && (first.fields().size() > 2
                        || HeaderNames.namesEnds(first.fields())
                        || HeaderNames.isPair(first.fields()))
                && counts(body);
        return oneShort ? Optional.of(new SpareColumn(0, first.line(), true, Optional.empty())) : Optional.empty();
    }

    /** Without a header they must count the rows, beside two columns that are alike. A path or a tree counts up too. */
    private static SpareColumn rowNumbers(List<Row> rows, ReadOptions options) {
        boolean names = rows.stream()
                .noneMatch(row -> Numbers.looksNumeric(row.field(1))
                        || Numbers.looksNumeric(row.field(2))
                        || row.field(2).startsWith("{"));
        boolean numbers = rows.stream()
                .allMatch(row ->
                        row.fields().size() > 3 && Numbers.isWhole(row.field(1)) && Numbers.isWhole(row.field(2)));
        boolean spare = rows.size() >= CONVINCING_ROWS
                && !"3".equals(options.weight())
                && counts(rows)
                && rows.stream().allMatch(row -> row.fields().size() > 2)
                && (names || (numbers && shareNodes(rows) && !RowChecks.areTimestamps(rows, 3)));
        return spare
                ? new SpareColumn(
                        0,
                        0,
                        false,
                        Optional.of("the first column was taken for row numbers"
                                + (names ? "" : "; --weight 3 reads it as a node")))
                : ABSENT;
    }

    private static boolean counts(List<Row> rows) {
        return rows.stream().allMatch(row -> Numbers.isWhole(row.field(0)))
                && MatrixShape.isSeries(rows.stream().map(row -> row.field(0)).toList());
    }

    private static boolean shareNodes(List<Row> rows) {
        Set<String> second = rows.stream().map(row -> row.field(1)).collect(Collectors.toSet());
        return rows.stream().anyMatch(row -> second.contains(row.field(2)))
                && rows.stream().noneMatch(row -> row.field(1).equals(row.field(2)))
                && rows.stream().map(row -> row.field(2)).distinct().count() > 1;
    }
}
