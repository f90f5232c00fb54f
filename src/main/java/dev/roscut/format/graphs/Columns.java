package dev.roscut.format.graphs;

import static dev.roscut.format.graphs.HeaderNames.namesEnds;
import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the columns of an edge list mean, and where its data starts, worked out from its first rows. */
final class Columns {
    static final int NONE = -1;
    static final int SAMPLE_ROWS = 500;

    private static final int MOST_LEADING_ROWS = 5;
    /** Rows without a header that are wider than this are a matrix, not edges. */
    private static final int WIDEST_ROW = 20;

    final List<String> warnings = new ArrayList<>();
    long firstLine;
    int source;
    int target = 1;
    int weight = NONE;
    /** Whether networkx's attribute dictionaries follow the ends. */
    boolean dictionaries;
    /** Whether the weights are written as + and -. */
    boolean signs;
    /** Whether a colon ends each second node, before its weight. */
    boolean colons;
    /** How many fields the header has, or without one the widest of the first rows. */
    int width;

    private final ReadOptions options;
    private List<String> header = List.of();

    Columns(List<Row> sample, char delimiter, ReadOptions options) {
        this.options = options;
        width = sample.stream()
                .filter(row -> !row.marked())
                .mapToInt(row -> row.fields().size())
                .reduce((a, b) -> b)
                .orElse(2);
        List<Row> rows =
                sample.stream().filter(row -> !isComment(row, delimiter)).toList();
        int first = findData(rows, sample);
        if (first >= rows.size()) {
            throw new InputException("found no edge: a row needs two nodes, and may have a weight");
        }
        List<Row> data = rows.subList(first, rows.size());
        firstLine = data.get(0).line();
        dictionaries = data.stream().anyMatch(row -> row.field(2).startsWith("{"));
        width = header.isEmpty()
                ? data.stream().mapToInt(row -> row.fields().size()).max().orElse(2)
                : header.size();
        if (!dictionaries && !WeightNames.isNone(options.weight())) {
            chooseWeight(data);
            signs = weight != NONE && RowChecks.areSigns(data, weight);
        }
        colons = data.stream()
                .allMatch(
                        row -> row.field(target).matches(".+:") && row.fields().size() > 2);
        warnings.addAll(RowChecks.doubts(data, this, options.header() == null && first == 0));
    }

    boolean hasHeader() {
        return !header.isEmpty();
    }

    /** For the summary. {@code spare} is a column of the file that these do not count. */
    String describe(int spare) {
        IntFunction<String> name = at -> hasHeader() && at < header.size()
                ? quote(header.get(at))
                : "column " + (at + 1 + (spare != NONE && at >= spare ? 1 : 0));
        return "nodes from " + name.apply(source) + " and " + name.apply(target)
                + (dictionaries ? "" : weight == NONE ? ", no weights" : ", weight from " + name.apply(weight));
    }

    /** In a delimited file, a row that starts with a word such as "#tag" is data, if it has a second field. */
    boolean isComment(Row row, char delimiter) {
        boolean tag = row.marked()
                && delimiter != ' '
                && row.fields().size() > 1
                && !row.field(0).matches("(?s)[#%/]++(\\s.*|\\d*)");
        boolean mayBeHeader =
                firstLine == 0 && (namesEnds(row.fields()) || row.fields().size() != width);
        return row.marked() && (!tag || mayBeHeader);
    }

    /** The index of the first row of data. Sets the header, if there is one. */
    private int findData(List<Row> rows, List<Row> sample) {
        if (options.header() == null
                && !rows.isEmpty()
                && HeaderNames.isOneEndAndAWeight(rows.get(0).fields())) {
            throw new InputException(
                    "line %d names one node column and a weight, but an edge needs two nodes; --header no reads it as an edge",
                    rows.get(0).line());
        }
        int titles = 0;
        while (titles < Math.min(rows.size(), MOST_LEADING_ROWS)
                && rows.get(titles).fields().size() < 2) {
            titles++;
        }
        int first = Boolean.FALSE.equals(options.header()) ? titles : afterHeader(rows, titles);
        if (first >= rows.size()) {
            return first;
        }
        // A line of counts, passed over with --header yes, names no columns.
        boolean named = first > titles && !rows.get(first - 1).fields().stream().allMatch(Numbers::looksNumeric);
        if (named && rows.get(first - 1).fields().size() >= 2 && isHeader(rows, first - 1)) {
            setHeader(rows.get(first - 1).fields());
        } else {
            commentedHeader(sample, rows.get(first)).ifPresent(this::setHeader);
        }
        for (int at = 0; at < first; at++) {
            boolean sure = at == first - 1 && (Boolean.TRUE.equals(options.header()) || (named && namesEnds(header)));
            if (!sure) {
                warnings.add("line " + rows.get(at).line() + " was taken for a title or header: "
                        + quote(String.join(" ", rows.get(at).fields())) + "; --header no reads it as an edge");
            }
        }
        if (header.size() > 2 && !namesEnds(header) && !header.get(source).isEmpty()) {
            warnings.add("the nodes were taken from " + quote(header.get(source)) + " and " + quote(header.get(target))
                    + "; name other columns source and target to change that");
        }
        return first;
    }

    /** Over rows of names: pandas' 0, 1, 2, or single letters such as v and w. */
    private static boolean isCodedHeader(List<Row> rows) {
        List<String> first = rows.get(0).fields();
        boolean numbers = first.get(0).equals("0") && MatrixShape.isSeries(first);
        boolean letters = rows.size() > 2 && first.stream().allMatch(name -> name.matches("[a-zA-Z]"));
        return (numbers || letters)
                && rows.stream()
                        .skip(1)
                        .flatMap(row -> Stream.of(row.field(0), row.field(1)))
                        .allMatch(node -> !Numbers.looksNumeric(node) && (numbers || node.length() > 1));
    }

    private boolean isHeader(List<Row> rows, int at) {
        List<String> fields = rows.get(at).fields();
        return options.header() != null || namesEnds(fields) || fields.size() == width;
    }

    private int afterHeader(List<Row> rows, int titles) {
        boolean coded = titles + 1 < rows.size() && isCodedHeader(rows.subList(titles, rows.size()));
        return coded ? titles + 1 : afterWordedHeader(rows, titles);
    }

    private int afterWordedHeader(List<Row> rows, int titles) {
        for (int at = titles; at < Math.min(rows.size(), MOST_LEADING_ROWS); at++) {
            List<String> fields = rows.get(at).fields();
            boolean namesAreNodes = rows.subList(at + 1, rows.size()).stream()
                    .anyMatch(row -> fields.subList(0, Math.min(2, fields.size())).stream()
                            .anyMatch(name -> !name.isEmpty()
                                    && (HeaderNames.isLikeNode(name, row.field(0))
                                            || HeaderNames.isLikeNode(name, row.field(1)))));
            boolean hasNumbers = fields.stream().anyMatch(Numbers::looksNumeric);
            boolean hasWeightName = fields.stream().skip(2).anyMatch(WeightNames::isKnown);
            if (!hasNumbers
                    && (hasWeightName
                            || ((namesEnds(fields) || HeaderNames.isPair(fields))
                                    && !namesAreNodes
                                    && at + 1 < rows.size()))) {
                return at + 1;
            }
        }
        // Otherwise a header is what lacks the numbers that all the later rows have.
        int byIds = leadingRowsWithout(
                rows, row -> Numbers.looksNumeric(row.field(0)) && Numbers.looksNumeric(row.field(1)));
        if (byIds >= 0 && rows.subList(0, byIds).stream().noneMatch(this::looksLikeEdge)) {
            return Math.max(byIds, options.header() == null ? 0 : titles + 1);
        }
        int byWeight = leadingRowsWithout(
                rows, row -> Numbers.looksNumeric(row.field(2)) || row.field(2).startsWith("{"));
        boolean weightIsNamed = byWeight > 0 && !rows.get(byWeight - 1).field(2).isEmpty();
        return Math.max(weightIsNamed ? byWeight : titles, options.header() == null ? 0 : titles + 1);
    }

    private boolean looksLikeEdge(Row row) {
        return row.fields().size() == width && row.fields().stream().limit(3).anyMatch(Numbers::looksNumeric);
    }

    /** How many rows come before the test holds for good; -1 if it does not, or only after too many. */
    private static int leadingRowsWithout(List<Row> rows, Predicate<Row> test) {
        int count = 0;
        while (count < rows.size() && !test.test(rows.get(count))) {
            count++;
        }
        boolean holds =
                count < rows.size() && rows.subList(count, rows.size()).stream().allMatch(test);
        return holds && count <= MOST_LEADING_ROWS ? count : -1;
    }

    /** SNAP's "# FromNodeId ToNodeId". */
    private static Optional<List<String>> commentedHeader(List<Row> sample, Row data) {
        return sample.stream()
                .filter(row -> row.marked() && row.line() < data.line())
                .map(row -> row.field(0).matches("[#%/]+")
                        ? row.fields().subList(1, row.fields().size())
                        : row.fields())
                .filter(fields -> fields.size() == data.fields().size() && namesEnds(fields))
                .reduce((earlier, later) -> later);
    }

    private void setHeader(List<String> names) {
        header = names;
        List<Integer> ends = HeaderNames.ends(names);
        if (!ends.isEmpty()) {
            source = ends.get(0);
            target = ends.get(1);
        } else if (names.size() > 2
                && !HeaderNames.isPair(names)
                && !names.get(1).isEmpty()
                && !WeightNames.isKnown(names.get(2))
                && (HeaderNames.isBookkeeping(names.get(0)) || WeightNames.isKnown(names.get(0)))) {
            source = 1;
            target = 2;
        }
    }

    private void chooseWeight(List<Row> data) {
        String chosen = options.weight();
        if (chosen != null && chosen.matches("\\d{1,6}")) {
            weight = Integer.parseInt(chosen) - 1;
            if (weight < 0 || weight >= width || weight == source || weight == target) {
                throw new InputException(
                        "column %s cannot hold the weight: the rows have %d, with the nodes in %d and %d",
                        chosen, width, source + 1, target + 1);
            }
        } else if (chosen != null || !header.isEmpty()) {
            chooseByName(data);
        } else {
            chooseByPlace(data);
        }
    }

    private void chooseByPlace(List<Row> data) {
        if (width > WIDEST_ROW || (width > 3 && data.size() == width && !RowChecks.areTimestamps(data, 3))) {
            throw new InputException(
                    "rows of %d fields look like a matrix, but may be edges; say --format matrix, or --weight COLUMN",
                    width);
        } else if (width > 3
                && data.stream().map(row -> row.fields().size()).distinct().count() > 2) {
            throw new InputException(
                    "the rows have up to %d fields, and many have fewer; say --format adjlist for an adjacency list, or --weight COLUMN",
                    width);
        } else if (width == 3 && !options.meaning().isModel() && RowChecks.areTimestamps(data, 2)) {
            warnings.add(
                    "the third column looks like timestamps, so every edge has weight 1; --weight 3 takes it as the weight");
        } else if (width > 2) {
            if (data.stream().noneMatch(row -> Numbers.looksNumeric(row.field(2))) && !RowChecks.areSigns(data, 2)) {
                throw new InputException(
                        "line %d: the third field, %s, is no weight; say --weight COLUMN, --weight none, or --format adjlist",
                        firstLine, quote(data.get(0).field(2)));
            }
            weight = 2;
            if (RowChecks.couldBeASmallMatrix(data, options.meaning().isModel())) {
                warnings.add(
                        "three rows of three numbers were taken for edges; --format matrix reads them as a matrix");
            } else if (width > 3) {
                warnings.add("the third of " + width + " columns was taken for the weight; --weight changes that");
            }
        }
    }

    private void chooseByName(List<Row> data) {
        List<Integer> others = IntStream.range(0, header.size())
                .filter(at -> at != source && at != target && !header.get(at).isEmpty())
                .boxed()
                .toList();
        Optional<String> named =
                WeightNames.choose(others.stream().map(header::get).toList(), options.weight());
        List<String> numeric = others.stream()
                .filter(at -> data.stream().anyMatch(row -> Numbers.looksNumeric(row.field(at))))
                .map(header::get)
                .filter(name ->
                        !HeaderNames.isBookkeeping(name) && !RowChecks.areTimestamps(data, header.lastIndexOf(name)))
                .toList();
        if (named.isEmpty() && numeric.size() > 1) {
            throw new InputException(
                    "any of the columns %s could be the weight; say --weight NAME, or --weight none",
                    WeightNames.describe(numeric));
        }
        if (named.isEmpty() && numeric.size() == 1) {
            warnings.add("the weight was taken from " + quote(numeric.get(0)) + "; --weight changes that");
        }
        if (named.isEmpty() && numeric.isEmpty() && !others.isEmpty()) {
            warnings.add(WeightNames.unweighted(others.stream().map(header::get).toList()));
        }
        weight = named.or(() -> numeric.stream().findFirst())
                .map(header::lastIndexOf)
                .orElse(NONE);
    }
}
