package dev.roscut.format.graphs;

import dev.roscut.format.models.ModelFormats;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.format.text.Source;
import dev.roscut.format.text.Workbooks;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An edge on each row: SNAP, networkx, CSV and TSV. */
public final class EdgeListFormat {
    /** An entry of a Python or JSON dictionary; NumPy's wrappers, as in np.float64(1.5), are looked through. */
    private static final Pattern ENTRY =
            Pattern.compile("['\"]([^'\"]{1,99})['\"]\\s*+:\\s*+(?:np\\.\\w++\\()?['\"]?([^,'\")}]*+)");

    /** A whole row with another delimiter than the file's. */
    private static final Pattern UNSPLIT = Pattern.compile(".*[,;\\t|].*|\\S++ .* [-+]?[\\d.]++|[\\d.]++ .*");

    private final ReadOptions options;
    private final char delimiter;
    private final Columns columns;
    private final GraphDraft draft;
    private final Numbers numbers;
    private final Optional<String> attribute;
    private final long firstLine;
    private long firstUnweightedLine;
    private long firstLoneLine;
    private long firstRepeatedHeader;
    private boolean warnedOfMark;
    /** KONECT numbers the two sides of a bipartite graph separately. */
    private boolean twoSided;

    private EdgeListFormat(Columns columns, Set<String> attributes, char delimiter, ReadOptions options) {
        this.options = options;
        this.delimiter = delimiter;
        this.columns = columns;
        firstLine = columns.layout.data().get(0).line();
        draft = new GraphDraft(options.limits());
        numbers = new Numbers(options.decimalComma(), delimiter == ';');
        columns.warnings.forEach(draft::warn);
        attribute = columns.dictionaries
                ? WeightNames.chooseAttribute(attributes, options.weight(), draft)
                : Optional.empty();
    }

    public static GraphDraft read(Source source, char delimiter, ReadOptions options) {
        List<Row> sample = source.read(text -> {
            List<Row> rows = new ArrayList<>();
            int[] counted = new int[1];
            Rows.forEach(text, delimiter, options, row -> {
                // Comments are kept only while they could hold the header.
                if (!row.marked() || rows.size() < Columns.SAMPLE_ROWS) {
                    rows.add(row);
                }
                counted[0] += row.marked() ? 0 : 1 + row.fields().size() / 100;
                return counted[0] < Columns.SAMPLE_ROWS;
            });
            return rows;
        });
        int width = sample.stream()
                .filter(row -> !row.marked())
                .mapToInt(row -> row.fields().size())
                .max()
                .orElse(0);
        sample.removeIf(row -> RowChecks.isTotals(row, width));
        sample.stream()
                .filter(row -> !row.marked())
                .findFirst()
                .filter(top -> HeaderNames.namesColumns(top.fields())
                        || top.fields().stream().skip(2).anyMatch(WeightNames::isKnown))
                .ifPresent(top -> sample.removeIf(
                        row -> row.line() > top.line() + 1 && row.fields().equals(top.fields())));
        List<Row> data = sample.stream().filter(row -> !row.marked()).toList();
        if (options.format() == null && options.header() == null && options.columns() == null && !data.isEmpty()) {
            OtherTables.refuse(source.name(), data, delimiter, options);
        }
        Columns columns = new Columns(sample, delimiter, options);
        Set<String> attributes = columns.dictionaries ? numericAttributes(source, delimiter, options) : Set.of();
        boolean twoSided =
                !sample.isEmpty() && String.join(" ", sample.get(0).fields()).matches("%\\s*bip\\b.*");
        return source.read(text -> {
            EdgeListFormat reader = new EdgeListFormat(columns, attributes, delimiter, options);
            reader.twoSided = twoSided;

            reader.draft.describeFirst(columns.describe());
            Rows.forEach(text, delimiter, options, row -> reader.isTotals(row, width) || reader.add(row));
            return reader.finish();
        });
    }

    private static Set<String> numericAttributes(Source source, char delimiter, ReadOptions options) {
        return source.read(text -> {
            Set<String> names = new LinkedHashSet<>();
            Rows.forEach(text, delimiter, options, row -> {
                dictionary(row).forEach((name, value) -> {
                    if (!row.marked() && WeightNames.isCandidate(name, value)) {
                        names.add(name);
                    }
                });
                return names.size() < WeightNames.MOST_CANDIDATES;
            });
            return names;
        });
    }

    private static Map<String, String> dictionary(Row row) {
        Map<String, String> entries = new LinkedHashMap<>();
        List<String> rest = row.fields()
                .subList(Math.min(2, row.fields().size()), row.fields().size());
        for (Matcher entry = ENTRY.matcher(String.join(",", rest)); entry.find(); ) {
            entries.putIfAbsent(entry.group(1), entry.group(2).strip());
        }
        return entries;
    }

    private boolean isTotals(Row row, int width) {
        // Most rows are full, and are not worth a closer look.
        boolean totals = (row.fields().size() < width || row.fields().contains("")) && RowChecks.isTotals(row, width);
        if (totals) {
            draft.warn("line " + row.line() + " was taken for a row of totals, and passed over");
        }
        return totals;
    }

    /** Warns once of a row that starts as a comment does, and could be an edge. */
    private boolean isComment(Row row) {
        boolean comment = Columns.isComment(row, delimiter);
        if (row.marked()
                && !warnedOfMark
                && (!comment
                        || (row.fields().size() == columns.width
                                && !row.field(0).matches("[#%/]+")))) {
            warnedOfMark = true;
            draft.warn("line " + row.line() + " starts with " + InputException.quote(row.field(0))
                    + ", and it and rows like it were taken for " + (comment ? "comments" : "edges"));
        }
        return comment;
    }

    /** As in files that were joined end to end. */
    private boolean repeatsTheHeader(Row row) {
        boolean repeats = options.header() == null && row.fields().equals(columns.layout.header());
        firstRepeatedHeader = repeats && firstRepeatedHeader == 0 ? row.line() : firstRepeatedHeader;
        return repeats;
    }

    private boolean add(Row row) {
        if (row.line() < firstLine || isComment(row) || repeatsTheHeader(row)) {
            return true;
        }
        String from = row.field(columns.layout.source());
        String to = columns.colons
                ? row.field(columns.layout.target()).replaceFirst(":$", "")
                : row.field(columns.layout.target());
        checkNodes(row, from, to);
        if (row.fields().size() < columns.width && addShort(row, from, to)) {
            return true;
        }
        if (from.isEmpty() || to.isEmpty()) {
            throw new InputException(
                    "line %d: an edge needs two nodes, but the row is %s%s",
                    row.line(),
                    InputException.quote(String.join(" ", row.fields())),
                    from.isEmpty() && to.isEmpty() ? "; is it a row of totals?" : "");
        }
        if (!columns.dictionaries && row.fields().size() > columns.width && options.weight() == null) {
            throw new InputException(
                    "line %d has %d fields, where the first rows have %d; quote a name that holds the separator, or"
                            + " say --weight COLUMN",
                    row.line(), row.fields().size(), columns.width);
        }
        draft.edge(
                draft.untypedNode(twoSided ? "L" + from : from),
                draft.untypedNode(twoSided ? "R" + to : to),
                weight(row));
        return true;
    }

    private static void checkNodes(Row row, String from, String to) {
        if (to.equals("{}") || to.startsWith("{'")) {
            throw new InputException(
                    "line %d has attributes after one node, as in a multiline adjacency list; write an edge list",
                    row.line());
        }
        if (Workbooks.isFault(from) || Workbooks.isFault(to)) {
            throw new InputException(
                    "line %d: %s is a spreadsheet's error, and no node",
                    row.line(), InputException.quote(Workbooks.isFault(from) ? from : to));
        }
    }

    /** A node without an edge; or in a model, a variable and its linear term. */
    private boolean addShort(Row row, String from, String to) {
        boolean model = options.meaning().isModel();
        boolean lone = !model
                && !twoSided
                && to.isEmpty()
                && row.field(columns.weight).isEmpty()
                && !UNSPLIT.matcher(from).matches();
        if (from.isEmpty()
                || !(lone || (model && columns.weight == 2 && row.fields().size() == 2 && Numbers.looksNumeric(to)))) {
            return false;
        }
        int node = draft.untypedNode(from);
        if (model) {
            draft.edge(node, node, numbers.weight(to, row.line()));
        }
        firstLoneLine = firstLoneLine == 0 ? row.line() : firstLoneLine;
        return true;
    }

    private double weight(Row row) {
        if (columns.dictionaries
                && row.fields().size() > 2
                && !row.fields().get(row.fields().size() - 1).contains("}")) {
            throw new InputException("line %d: expected a whole {...} of attributes after the nodes", row.line());
        }
        if (columns.weight == Columns.NONE && attribute.isEmpty()) {
            return unweighted(row);
        }
        String text =
                attribute.isPresent() ? dictionary(row).getOrDefault(attribute.get(), "") : row.field(columns.weight);
        if (text.isEmpty()) {
            firstUnweightedLine = firstUnweightedLine == 0 ? row.line() : firstUnweightedLine;
            text = String.valueOf((int) unweighted(row));
        }
        int worded = RowChecks.sign(text);
        double weight = worded != 0 ? worded : numbers.weight(text, row.line());
        String sign = row.field(columns.sign);
        double factor = sign.isEmpty() ? 0 : RowChecks.sign(sign) != 0 ? RowChecks.sign(sign) : Numbers.parse(sign);
        if (!sign.isEmpty() && weight != 0 && (Math.abs(factor) != 1 || (weight < 0 && factor > 0))) {
            throw new InputException(
                    "line %d: the sign %s does not fit the weight %s; a sign is 1 or -1, + or -, or positive or negative",
                    row.line(), InputException.quote(sign), InputException.quote(text));
        }
        return factor < 0 ? -Math.abs(weight) : weight;
    }

    private double unweighted(Row row) {
        if (options.meaning().isModel() && !WeightNames.isNone(options.weight())) {
            throw ModelFormats.noCoefficient(row.line());
        }
        return 1;
    }

    private GraphDraft finish() {
        numbers.finish();
        if (twoSided) {
            draft.warn(
                    "the graph is marked as bipartite, so the first column's nodes are L1, L2, ... and the second's R1, R2, ...");
        }
        if (firstLoneLine > 0) {
            draft.warn((options.meaning().isModel()
                            ? "rows of two fields are linear terms"
                            : "rows with one node add it without an edge")
                    + "; the first is on line " + firstLoneLine);
        }
        if (firstRepeatedHeader > 0) {
            draft.warn("rows that repeat the header were passed over; the first is on line " + firstRepeatedHeader);
        }
        if (firstUnweightedLine > 0) {
            draft.warn("edges without a weight count as 1; the first is on line " + firstUnweightedLine);
        }
        return draft;
    }
}
