package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One reading of an edge list's first rows: where its data starts, and which two columns hold the nodes. All readings are
 * scored by their {@link Doubt}s, and the least doubtful one wins.
 *
 * @param above the titles and the header
 * @param header empty if there is none
 */
record Layout(List<Row> above, List<String> header, List<Row> data, int source, int target) {
    private static final int MOST_LEADING_ROWS = 5;

    /** The weight of a doubt that alone is no more than a warning, of one that outweighs that, and of one that rules a reading out. */
    private static final int SLIGHT = 1;

    private static final int STRONG = 3;
    private static final int DECISIVE = 20;
    private static final Pattern ARROW = Pattern.compile("<?[-=]{1,2}>?|<|>|[\u2192\u2194\u2013\u2014~]");

    /** The sample has the comments too, of which one may be SNAP's "# FromNodeId ToNodeId". */
    static Layout best(List<Row> given, List<Row> sample, ReadOptions options) {
        List<Row> rows = withCorner(given, options);
        int titles = (int) rows.stream()
                .limit(MOST_LEADING_ROWS)
                .takeWhile(row -> row.fields().size() < 2)
                .count();
        int earliest = titles + (Boolean.TRUE.equals(options.header()) ? 1 : 0);
        int latest = Boolean.FALSE.equals(options.header()) ? titles : Math.max(earliest, MOST_LEADING_ROWS);
        List<Layout> layouts = new ArrayList<>();
        for (int first = earliest; first <= Math.min(latest, rows.size()); first++) {
            List<Row> data = rows.subList(first, rows.size());
            List<String> header = header(rows.subList(titles, first), data, sample, options);
            for (List<Integer> ends : ends(header, options)) {
                layouts.add(new Layout(rows.subList(0, first), header, data, ends.get(0), ends.get(1)));
            }
        }
        Layout best = layouts.stream()
                .map(layout -> Map.entry(layout, Doubt.sum(layout.doubts(options))))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElseThrow(() -> options.columns() == null
                        ? noEdge()
                        : new InputException("no header has the columns %s", quote(options.columns())));
        if (best.data.isEmpty()) {
            throw noEdge();
        }
        return best;
    }

    static boolean isArrow(String field) {
        return ARROW.matcher(field).matches();
    }

    /** The header's, or without one that of the widest row. */
    int width() {
        return header.isEmpty()
                ? data.stream().mapToInt(row -> row.fields().size()).max().orElse(2)
                : header.size();
    }

    /** The column that follows the nodes. */
    int next() {
        return Math.max(source, target) + 1;
    }

    List<Doubt> doubts(ReadOptions options) {
        List<Doubt> doubts = new ArrayList<>();
        for (int at = 0; at < above.size(); at++) {
            boolean belowTheHeader = at > 0
                    && !isWorded(above.get(at), data)
                    && (HeaderNames.namesColumns(above.get(at - 1).fields())
                            || (isWorded(above.get(at - 1), data) && sharesANode(above.get(at))));
            doubts.add(
                    belowTheHeader
                            ? new Doubt(DECISIVE, "")
                            : ofPassingOver(above.get(at), at == above.size() - 1, options));
        }
        for (int at = 0;
                options.header() == null && at < Math.min(data.size(), MOST_LEADING_ROWS - above.size());
                at++) {
            List<Row> below = data.subList(at + 1, data.size());
            Row row = data.get(at);
            doubts.add(new Doubt(
                    isWorded(row, below)
                                    || (at == 0
                                            && ((hasCorner(row) && !HeaderNames.namesColumns(header))
                                                    || isCoded(row, below)))
                            ? DECISIVE
                            : lacksNumbers(row, below) ? STRONG : 0,
                    ""));
        }
        if (options.columns() == null && !HeaderNames.namesColumns(header)) {
            doubts.add(ofTheEnds(options));
        }
        return doubts;
    }

    private boolean sharesANode(Row row) {
        List<String> ends = List.of(row.field(source), row.field(target));
        return data.stream()
                .anyMatch(other -> ends.contains(other.field(source)) || ends.contains(other.field(target)));
    }

    private Doubt ofPassingOver(Row row, boolean last, ReadOptions options) {
        boolean numeric = row.fields().stream().anyMatch(Numbers::looksNumeric);
        boolean overNumbers = !numeric
                && row.fields().size() > 1
                && data.size() > 2
                && areNumbers(data, source)
                && areNumbers(data, target);
        if (last
                && (Boolean.TRUE.equals(options.header())
                        || isWorded(row, data)
                        || hasCorner(row)
                        || (overNumbers && !header.isEmpty()))) {
            return new Doubt(0, "");
        }
        boolean likeAnEdge = (data.isEmpty()
                        || data.stream()
                                .anyMatch(other ->
                                        other.fields().size() == row.fields().size()))
                && row.fields().stream().skip(source).limit(3).anyMatch(Numbers::looksNumeric)
                && (row.field(next()).isEmpty() || Numbers.looksNumeric(row.field(next())));
        return new Doubt(
                row.fields().size() < 2 ? 0 : likeAnEdge && !isCoded(row, data) ? STRONG + SLIGHT : SLIGHT,
                "line " + row.line() + " was taken for a title or header: " + quote(String.join(" ", row.fields()))
                        + "; --header no reads it as an edge");
    }

    /** The first two columns are the nodes, unless one of them is an arrow, a tag or a row number. */
    private Doubt ofTheEnds(ReadOptions options) {
        boolean arrows = data.stream().allMatch(row -> row.fields().size() > 2 && isArrow(row.field(1)));
        if (target - source > 1 || arrows) {
            return new Doubt(arrows && target - source > 1 ? 0 : DECISIVE, "");
        }
        boolean tags = data.stream()
                .allMatch(row -> row.field(0).matches("(?i)e|edge")
                        && Numbers.isWhole(row.field(1))
                        && Numbers.isWhole(row.field(2)));
        boolean counts = !"3".equals(options.weight()) && header.isEmpty() && RowChecks.areRowNumbers(data);
        boolean named = startsWithAnIndex();
        if ((source == 1) != (tags || counts || named)) {
            return new Doubt(DECISIVE, "");
        }
        if (tags || counts) {
            return new Doubt(
                    SLIGHT,
                    tags
                            ? "the " + quote(data.get(0).field(0)) + " at the start of each row was passed over"
                            : "the first column was taken for row numbers; --columns 1,2 or --weight 3 reads it as a node");
        }
        boolean others = header.stream()
                        .skip(next())
                        .filter(name -> !WeightNames.isKnown(name) && !HeaderNames.isBookkeeping(name))
                        .count()
                > 1;
        return new Doubt(
                0,
                others || (named && !header.get(0).isEmpty())
                        ? "the nodes were taken from " + quote(header.get(source)) + " and " + quote(header.get(target))
                                + "; --columns changes that"
                        : "");
    }

    private boolean startsWithAnIndex() {
        return header.size() > 2
                && !header.get(1).isEmpty()
                && (header.get(0).isEmpty()
                        || (!WeightNames.isKnown(header.get(2))
                                && (HeaderNames.isBookkeeping(header.get(0)) || WeightNames.isKnown(header.get(0)))));
    }

    /** Whether a row has text where all below it have numbers, as a header or a title has. */
    private boolean lacksNumbers(Row row, List<Row> below) {
        List<Row> rest = below.stream()
                .dropWhile(next -> next.line() <= row.line() + MOST_LEADING_ROWS
                        && next.fields().stream().noneMatch(Numbers::looksNumeric))
                .toList();
        boolean ids = areNumbers(rest, source)
                && areNumbers(rest, target)
                && !(Numbers.looksNumeric(row.field(source)) && Numbers.looksNumeric(row.field(target)));
        return ids || (areNumbers(rest, next()) && !row.field(next()).isEmpty() && !areNumbers(List.of(row), next()));
    }

    private static boolean areNumbers(List<Row> rows, int column) {
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> Numbers.looksNumeric(row.field(column))
                                || row.field(column).startsWith("{"));
    }

    /** The usual words, which are no nodes' names. */
    private static boolean isWorded(Row row, List<Row> below) {
        List<String> fields = row.fields();
        return fields.stream().noneMatch(Numbers::looksNumeric)
                && (fields.stream().skip(2).anyMatch(WeightNames::isKnown)
                        || (HeaderNames.namesColumns(fields)
                                && !below.isEmpty()
                                && below.stream()
                                        .noneMatch(other -> fields.stream()
                                                .limit(2)
                                                .anyMatch(name -> !name.isEmpty()
                                                        && (HeaderNames.isLikeNode(name, other.field(0))
                                                                || HeaderNames.isLikeNode(name, other.field(1)))))));
    }

    /** Over rows of names: pandas' 0, 1, 2, or single letters such as v and w. */
    private static boolean isCoded(Row row, List<Row> below) {
        boolean numbers = row.field(0).equals("0") && MatrixShape.isSeries(row.fields());
        boolean letters = below.size() > 1 && row.fields().stream().allMatch(name -> name.matches("[a-zA-Z]"));
        return (numbers || letters)
                && !below.isEmpty()
                && below.stream()
                        .flatMap(other -> Stream.of(other.field(0), other.field(1)))
                        .allMatch(node -> !Numbers.looksNumeric(node) && (numbers || node.length() > 1));
    }

    /** pandas and R's write.csv leave the cell above the row numbers empty. */
    private static boolean hasCorner(Row row) {
        return row.fields().size() > 2 && row.field(0).isEmpty();
    }

    /** R's write.table and print leave that cell out, and pandas may have named it. */
    private static List<Row> withCorner(List<Row> rows, ReadOptions options) {
        if (rows.size() < 2 || Boolean.FALSE.equals(options.header())) {
            return rows;
        }
        List<String> top = rows.get(0).fields();
        List<Row> body = rows.subList(1, rows.size());
        boolean leftOut = top.get(0).equals("[,1]")
                || (body.stream().allMatch(row -> row.fields().size() == top.size() + 1)
                        && top.stream().noneMatch(Numbers::looksNumeric)
                        && (top.size() > 2 || HeaderNames.namesColumns(top))
                        && RowChecks.countUp(body));
        if (!leftOut && !top.get(0).equals("Unnamed: 0")) {
            return rows;
        }
        List<String> header =
                Stream.concat(Stream.of(""), top.stream().skip(leftOut ? 0 : 1)).toList();
        return Stream.concat(Stream.of(new Row(rows.get(0).line(), header, false)), body.stream())
                .toList();
    }

    /** A line of counts, passed over with --header yes, names no columns. */
    private static List<String> header(List<Row> passed, List<Row> data, List<Row> sample, ReadOptions options) {
        List<String> last =
                passed.isEmpty() ? List.of() : passed.get(passed.size() - 1).fields();
        int width = data.isEmpty()
                ? last.size()
                : data.get(data.size() - 1).fields().size();
        if (!last.stream().allMatch(Numbers::looksNumeric)
                && (options.header() != null
                        || options.columns() != null
                        || last.size() == width
                        || isWorded(passed.get(passed.size() - 1), data))) {
            return last;
        }
        return sample.stream()
                .filter(row -> row.marked()
                        && !data.isEmpty()
                        && row.line() < data.get(0).line())
                .map(row -> row.fields()
                        .subList(
                                row.field(0).matches("[#%/]+") ? 1 : 0,
                                row.fields().size()))
                .filter(fields -> fields.size() == data.get(0).fields().size() && HeaderNames.namesEnds(fields))
                .reduce(List.of(), (earlier, later) -> later);
    }

    private static List<List<Integer>> ends(List<String> header, ReadOptions options) {
        if (options.columns() == null) {
            return HeaderNames.namesColumns(header)
                    ? List.of(HeaderNames.columns(header))
                    : List.of(List.of(0, 1), List.of(1, 2), List.of(0, 2));
        }
        List<String> names = header.stream().map(WeightNames::plain).toList();
        List<Integer> ends = Stream.of(options.columns().split(",", -1))
                .map(name -> name.strip().matches("\\d{1,6}")
                        ? Integer.parseInt(name.strip()) - 1
                        : names.indexOf(WeightNames.plain(name)))
                .toList();
        if (ends.size() != 2 || (ends.get(0).equals(ends.get(1)) && ends.get(0) >= 0)) {
            throw new InputException(
                    "columns must be two different names or numbers from 1, such as 2,3, not %s",
                    quote(options.columns()));
        }
        return ends.contains(-1) ? List.of() : List.of(ends);
    }

    private static InputException noEdge() {
        return new InputException(
                "found no edge: a row needs two nodes, and may have a weight; --delimiter says what parts them");
    }
}
