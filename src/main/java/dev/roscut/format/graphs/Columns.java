package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the columns of an edge list mean: the best {@link Layout} of its first rows, and where the weight stands. */
final class Columns {
    static final int NONE = -1;
    static final int SAMPLE_ROWS = 500;

    /** Rows without a header that are wider than this are a matrix, not edges. */
    private static final int WIDEST_ROW = 20;

    /** From this weight of doubts about the best reading, it is refused. */
    private static final int TOO_DOUBTFUL = 3;

    final Layout layout;
    final List<String> warnings;
    final int width;
    final int weight;

    /** A column of signs beside that of the weights' sizes. */
    final int sign;

    /** Whether networkx's attribute dictionaries follow the ends. */
    final boolean dictionaries;

    /** Whether a colon ends each second node, before its weight. */
    final boolean colons;

    private final ReadOptions options;
    private final List<Doubt> doubts = new ArrayList<>();

    Columns(List<Row> sample, char delimiter, ReadOptions options) {
        this.options = options;
        layout = Layout.best(withoutComments(sample, delimiter, options), sample, options);
        width = layout.width();
        dictionaries =
                layout.data().stream().anyMatch(row -> row.field(layout.next()).startsWith("{"));
        colons = layout.data().stream()
                .allMatch(row -> row.field(layout.target()).matches(".+:")
                        && row.fields().size() > layout.next());
        layout.doubts(options).stream()
                .filter(doubt -> !doubt.warning().isEmpty())
                .forEach(doubts::add);
        if (options.meaning().isModel()
                && options.weight() == null
                && !dictionaries
                && width > 3 + (layout.header().contains("") ? 1 : 0)) {
            throw new InputException(
                    "the rows have %d fields, where a term has 3: a model of higher order is not read, and --weight COLUMN passes over other columns",
                    width);
        }
        weight = dictionaries || WeightNames.isNone(options.weight()) ? NONE : chooseWeight();
        int signs = layout.header().stream().map(WeightNames::plain).toList().indexOf("sign");
        sign = weight != NONE && signs != weight && signs != layout.source() && signs != layout.target() ? signs : NONE;
        doubts.addAll(RowChecks.doubts(layout, weight, options));
        warnings = doubts.stream().map(Doubt::warning).toList();
        if (doubts.stream().filter(doubt -> doubt.weight() > 0).count() > 1
                && Doubt.sum(doubts) >= TOO_DOUBTFUL
                && options.columns() == null
                && options.format() == null) {
            throw new InputException(
                    "as an edge list, the file needs too many guesses (%s); say --columns A,B",
                    String.join(". And ", warnings));
        }
    }

    private static List<Row> withoutComments(List<Row> sample, char delimiter, ReadOptions options) {
        int usual = sample.stream()
                .filter(row -> !row.marked())
                .mapToInt(row -> row.fields().size())
                .reduce((a, b) -> b)
                .orElse(2);
        List<Row> rows = sample.stream()
                .filter(row -> !isComment(row, delimiter)
                        && !(row.marked()
                                && (HeaderNames.namesEnds(row.fields())
                                        || row.fields().size() != usual)))
                .toList();
        if (options.header() == null
                && !rows.isEmpty()
                && HeaderNames.isOneEndAndAWeight(rows.get(0).fields())) {
            throw new InputException(
                    "line %d names one node column and a weight, but an edge needs two nodes; --header no reads it as an edge",
                    rows.get(0).line());
        }
        return rows;
    }

    /** In a delimited file, a row that starts with a word such as "#tag" is data, if it has a second field. */
    static boolean isComment(Row row, char delimiter) {
        return row.marked()
                && (delimiter == ' ' || row.fields().size() < 2 || row.field(0).matches("(?s)[#%/]++(\\s.*|\\d*)"));
    }

    /** For the summary. */
    String describe() {
        IntFunction<String> name =
                at -> at < layout.header().size() ? quote(layout.header().get(at)) : "column " + (at + 1);
        return "nodes from " + name.apply(layout.source()) + " and " + name.apply(layout.target())
                + (dictionaries ? "" : weight == NONE ? ", no weights" : ", weight from " + name.apply(weight))
                + (sign == NONE ? "" : " and its sign from " + name.apply(sign));
    }

    private int chooseWeight() {
        String chosen = options.weight();
        if (chosen == null || !chosen.matches("\\d{1,6}")) {
            return chosen != null || !layout.header().isEmpty()
                    ? chooseByName()
                    : chooseByPlace(layout.data(), layout.next());
        }
        int column = Integer.parseInt(chosen) - 1;
        if (column < 0 || column >= width || column == layout.source() || column == layout.target()) {
            throw new InputException(
                    "column %s cannot hold the weight: the rows have %d, with the nodes in %d and %d",
                    chosen, width, layout.source() + 1, layout.target() + 1);
        }
        return column;
    }

    private int chooseByPlace(List<Row> data, int place) {
        int further = width - place - 1;
        if (width > WIDEST_ROW
                || (further > 0 && data.size() == further + 3 && !RowChecks.areTimestamps(data, place + 1))) {
            throw new InputException(
                    "rows of %d fields look like a matrix, but may be edges; say --format matrix, or --weight COLUMN",
                    width);
        }
        if (further > 0
                && data.stream().map(row -> row.fields().size()).distinct().count() > 2) {
            throw new InputException(
                    "the rows have up to %d fields, and many have fewer; say --format adjlist for an adjacency list, or --weight COLUMN",
                    width);
        }
        if (further < 0) {
            boolean unused = options.columns() != null && width > 2;
            return unused
                    ? note(
                            0,
                            "every edge has weight 1; --weight COLUMN would take it from a column before the nodes",
                            NONE)
                    : NONE;
        }
        if (further == 0 && !options.meaning().isModel() && RowChecks.areTimestamps(data, place)) {
            return note(
                    0,
                    "the last column looks like timestamps, so every edge has weight 1; --weight " + width
                            + " takes it as the weight",
                    NONE);
        }
        if (data.stream()
                .noneMatch(row -> Numbers.looksNumeric(row.field(place)) || RowChecks.sign(row.field(place)) != 0)) {
            String field = data.get(0).field(place);
            throw new InputException(
                    "line %d: the field after the nodes, %s, is %s; say --weight COLUMN, --weight none, --columns A,B or --format adjlist",
                    data.get(0).line(),
                    quote(field),
                    field.matches("\\d++[-/.]\\d++[-/.]\\d.*") ? "a date, and no weight" : "no weight");
        }
        if (RowChecks.couldBeASmallMatrix(data, options.meaning().isModel())) {
            return note(
                    0,
                    "three rows of three numbers were taken for edges; --format matrix reads them as a matrix",
                    place);
        }
        return further == 0
                ? place
                : note(
                        1,
                        "column " + (place + 1) + " of " + width + " was taken for the weight; --weight changes that",
                        place);
    }

    private int chooseByName() {
        List<String> header = layout.header();
        List<String> others = IntStream.range(0, header.size())
                .filter(at -> at != layout.source()
                        && at != layout.target()
                        && !header.get(at).isEmpty())
                .mapToObj(header::get)
                .toList();
        Optional<String> named = WeightNames.choose(others, options.weight());
        if (named.isPresent() && Collections.frequency(others, named.get()) > 1) {
            throw new InputException(
                    "several columns are named %s; keep one table, or say --weight NUMBER", quote(named.get()));
        }
        if (named.isPresent() || others.isEmpty()) {
            return named.map(header::lastIndexOf).orElse(NONE);
        }
        List<String> numeric = others.stream()
                .filter(name -> layout.data().stream()
                        .anyMatch(row -> Numbers.looksNumeric(row.field(header.lastIndexOf(name)))))
                .filter(name -> !HeaderNames.isBookkeeping(name)
                        && !RowChecks.areTimestamps(layout.data(), header.lastIndexOf(name)))
                .toList();
        if (numeric.size() > 1) {
            throw new InputException(
                    "any of the columns %s could be the weight; say --weight NAME, or --weight none",
                    WeightNames.describe(numeric));
        }
        return numeric.isEmpty()
                ? note(0, WeightNames.unweighted(others), NONE)
                : note(
                        0,
                        "the weight was taken from " + quote(numeric.get(0)) + "; --weight changes that",
                        header.lastIndexOf(numeric.get(0)));
    }

    private int note(int doubt, String warning, int column) {
        doubts.add(new Doubt(doubt, warning));
        return column;
    }
}
