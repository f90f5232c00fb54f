package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.format.text.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How an adjacency matrix stands in a text, worked out from its first rows.
 *
 * @param firstLine where the rows of numbers start
 * @param names the column labels, if there are any
 * @param labelled whether each row starts with a label
 * @param size the number of nodes; 0 for a lower triangle that only its end can tell
 * @param gaps whether it has blank cells, so that a row may end early
 * @param sure whether no edge list looks like this
 */
public record MatrixShape(
        long firstLine, List<String> names, boolean labelled, MatrixForm form, int size, boolean gaps, boolean sure) {
    /** Up to this size a square of numbers may well be a few edges, and must show more signs of a matrix. */
    private static final int LARGEST_DOUBTFUL = 8;

    private static final int ENOUGH_ROWS = 24;
    private static final int MOST_TITLES = 5;
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|na|nan|n/a|null|none|-|\u2013|\u2014");
    private static final Pattern SERIES = Pattern.compile("(?:[VX]|Var|\\[,?)?(\\d++),?]?");

    /** What spreadsheets and data frames write where there is no edge. */
    public static boolean isBlank(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }

    /** Whether the labels only count from 0 or 1, as programs do where there are no names. */
    static boolean isSeries(List<String> labels) {
        long first = -1;
        for (int at = 0; at < labels.size(); at++) {
            Matcher counted = SERIES.matcher(labels.get(at));
            if (!counted.matches() || !Numbers.isWhole(counted.group(1))) {
                return false;
            }
            first = at == 0 ? Long.parseLong(counted.group(1)) : first;
            if (first > 1 || Long.parseLong(counted.group(1)) != first + at) {
                return false;
            }
        }
        return true;
    }

    /** The layouts that the first rows fit, the likeliest first. A first row that can be labels usually is. */
    public static List<MatrixShape> of(Source source, char delimiter, ReadOptions options) {
        List<Row> rows = source.read(text -> {
            List<Row> first = new ArrayList<>();
            Rows.forEach(text, delimiter, options, row -> {
                if (!row.marked()) {
                    first.add(row);
                }
                return first.size() < ENOUGH_ROWS + MOST_TITLES;
            });
            return first;
        });
        boolean whole = rows.size() < ENOUGH_ROWS + MOST_TITLES;
        List<MatrixShape> fitting = new ArrayList<>();
        for (int start = 0; start < Math.min(rows.size(), MOST_TITLES); start++) {
            for (MatrixForm form : MatrixForm.values()) {
                for (boolean labelled : new boolean[] {false, true}) {
                    new Fit(
                                    rows,
                                    start,
                                    labelled,
                                    form,
                                    whole,
                                    options.meaning().isModel())
                            .shape()
                            .ifPresent(fitting::add);
                }
            }
        }
        fitting.sort(
                Comparator.comparing((MatrixShape shape) -> !shape.sure).thenComparing(shape -> shape.names.isEmpty()));
        return fitting;
    }

    /** One guess at the layout, held against the rows. */
    private record Fit(List<Row> all, int start, boolean labelled, MatrixForm form, boolean whole, boolean model) {
        Optional<MatrixShape> shape() {
            List<List<String>> body = all.subList(start, all.size()).stream()
                    .map(row -> row.fields()
                            .subList(
                                    labelled ? Math.min(1, row.fields().size()) : 0,
                                    row.fields().size()))
                    .toList();
            List<String> names = names();
            int widest = body.stream().mapToInt(List::size).max().orElse(0);
            int size = !names.isEmpty() ? names.size() : declared() > 0 ? declared() : form.size(widest, whole);
            if (!hasOnlyTitlesAbove(!names.isEmpty())
                    || !holdsNumbers(body)
                    || !isLabelledAsGuessed(names)
                    || !form.fits(body, size, whole, model)) {
                return Optional.empty();
            }
            boolean gaps = form == MatrixForm.FULL && MatrixForm.hasGaps(body);
            return Optional.of(new MatrixShape(
                    all.get(start).line(), names, labelled, form, size, gaps, isSure(body, names, size)));
        }

        /** The row above, less its corner, if that is no count and no title. */
        private List<String> names() {
            List<String> above = start == 0 ? List.of() : all.get(start - 1).fields();
            int widest = all.stream()
                    .skip(start)
                    .mapToInt(row -> row.fields().size())
                    .max()
                    .orElse(0);
            boolean corner = labelled && !above.isEmpty() && hasCorner(above, widest);
            List<String> names = above.subList(corner ? 1 : 0, above.size());
            boolean valid = names.size() > 1
                    && names.size() >= widest - (labelled ? 1 : 0)
                    && Set.copyOf(names).size() == names.size()
                    && !names.contains("")
                    && !(corner && Numbers.looksNumeric(above.get(0)))
                    && (isSeries(names)
                            || names.stream().noneMatch(Numbers::looksNumeric)
                            || (labelled ? !isBareWithBlankDiagonal(above) : isAdjacencyBelow(names.size())));
            return valid && (!whole || names.size() <= all.size() - start + 1) ? names : List.of();
        }

        /** Only then can a row of other numbers above it be the nodes' names. */
        private boolean isAdjacencyBelow(int size) {
            List<List<String>> body = all.stream().skip(start).map(Row::fields).toList();
            return size > 2
                    && (!whole || body.size() == size)
                    && holdsNumbers(body)
                    && body.size() <= size
                    && hasEmptyDiagonal(body)
                    && isSymmetric(body);
        }

        /** There the first row repeats the first column, just as labels would. */
        private boolean isBareWithBlankDiagonal(List<String> above) {
            return above.get(0).isEmpty()
                    && above.stream().skip(1).allMatch(Numbers::looksNumeric)
                    && IntStream.range(start, all.size())
                            .allMatch(at -> all.get(at).field(at - start + 1).isEmpty());
        }

        /** R leaves the corner out, and a triangle's rows may all be short of the header. */
        private boolean hasCorner(List<String> above, int widest) {
            int firstLabel = above.indexOf(all.get(start).field(0));
            return above.get(0).isEmpty() || firstLabel == 1 || (above.size() == widest && firstLabel != 0);
        }

        /** A line that gives the size once, or twice. */
        private int declared() {
            List<String> above = start == 0 ? List.of() : all.get(start - 1).fields();
            boolean counts = !above.isEmpty()
                    && above.size() <= 2
                    && Set.copyOf(above).size() == 1
                    && above.get(0).matches("\\d{1,8}");
            return counts ? Integer.parseInt(above.get(0)) : 0;
        }

        private boolean hasOnlyTitlesAbove(boolean named) {
            return all.subList(0, Math.max(0, start - (named || declared() > 0 ? 1 : 0))).stream()
                    .allMatch(row -> !Numbers.looksNumeric(row.field(0))
                            && row.fields().stream()
                                            .filter(Numbers::looksNumeric)
                                            .count()
                                    <= (row.fields().size() == 3 ? 0 : 1));
        }

        private static boolean holdsNumbers(List<List<String>> body) {
            // The ends of a long row say as much as all of it.
            return body.stream()
                    .allMatch(row -> IntStream.range(0, row.size())
                            .filter(at -> at < 50 || at >= row.size() - 2)
                            .allMatch(at -> Numbers.looksNumeric(row.get(at)) || isBlank(row.get(at))));
        }

        private boolean isLabelledAsGuessed(List<String> names) {
            List<String> labels = labels();
            return !labelled
                    || (Set.copyOf(labels).size() == labels.size()
                            && !labels.contains("")
                            && (!names.isEmpty() || labels.stream().noneMatch(Numbers::looksNumeric)));
        }

        private List<String> labels() {
            return all.stream().skip(start).map(row -> row.field(0)).toList();
        }

        private boolean isSure(List<List<String>> body, List<String> names, int size) {
            // pandas numbers an edge list's rows and columns too, but that is not symmetric.
            if (labelled
                    && !names.isEmpty()
                    && names.containsAll(labels())
                    && (!isSeries(names) || isSymmetric(body))) {
                return true;
            }
            if (namesAnEdgeList(names) && !(isSymmetric(body) && hasEmptyDiagonal(body))) {
                return false;
            }
            if (form == MatrixForm.UPPER || form == MatrixForm.LOWER) {
                return body.size() > 2;
            }
            if (form != MatrixForm.FULL) {
                // An adjacency list has rows of all lengths too, but names no node twice in one.
                return body.size() > 2
                        && (labelled
                                || !isSeries(names)
                                || body.stream()
                                        .anyMatch(row -> Set.copyOf(row).size() < row.size()
                                                || !row.stream().allMatch(Numbers::isWhole)));
            }
            return size > LARGEST_DOUBTFUL || (size > 2 && hasEmptyDiagonal(body)) || (size > 3 && isSymmetric(body));
        }

        private static boolean namesAnEdgeList(List<String> names) {
            return !isSeries(names)
                    && names.size() <= LARGEST_DOUBTFUL * 2
                    && (HeaderNames.namesColumns(names)
                            || names.stream().anyMatch(name -> name.length() > 2 && WeightNames.isKnown(name)));
        }

        private static boolean hasEmptyDiagonal(List<List<String>> body) {
            return IntStream.range(0, body.size()).allMatch(at -> value(body, at, at) == 0);
        }

        private static boolean isSymmetric(List<List<String>> body) {
            return IntStream.range(0, body.size() * body.size())
                    .allMatch(at -> value(body, at / body.size(), at % body.size())
                            == value(body, at % body.size(), at / body.size()));
        }

        private static double value(List<List<String>> body, int row, int column) {
            String cell = column < body.get(row).size() ? body.get(row).get(column) : "";
            return isBlank(cell) ? 0 : Numbers.parse(cell.replace(',', '.'));
        }
    }
}
