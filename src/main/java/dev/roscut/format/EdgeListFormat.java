package dev.roscut.format;

import dev.roscut.format.Rows.Row;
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
final class EdgeListFormat {
    private static final int SAMPLE_ROWS = 500;
    /** An entry of a Python or JSON dictionary; NumPy's wrappers, as in np.float64(1.5), are looked through. */
    private static final Pattern ENTRY =
            Pattern.compile("['\"]([^'\"]{1,99})['\"]\\s*+:\\s*+(?:np\\.\\w++\\()?['\"]?([^,'\")}]*+)");

    private final ReadOptions options;
    private final char delimiter;
    private final Columns columns;
    private final GraphDraft draft;
    private final Numbers numbers;
    private final Optional<String> attribute;
    private long firstUnweightedLine;
    private boolean warnedOfMark;

    private EdgeListFormat(Columns columns, Set<String> attributes, char delimiter, ReadOptions options) {
        this.options = options;
        this.delimiter = delimiter;
        this.columns = columns;
        draft = new GraphDraft(options.limits());
        numbers = new Numbers(options.decimalComma(), delimiter == ';');
        columns.warnings.forEach(draft::warn);
        attribute = columns.dictionaries
                ? WeightNames.chooseAttribute(attributes, options.weight(), draft::warn)
                : Optional.empty();
    }

    static GraphDraft read(Source source, char delimiter, ReadOptions options) {
        List<Row> sample = source.read(text -> {
            List<Row> rows = new ArrayList<>();
            int[] data = new int[1];
            Rows.forEach(text, delimiter, options, row -> {
                // Comments are kept only while they could hold the header.
                if (!row.marked() || rows.size() < SAMPLE_ROWS) {
                    rows.add(row);
                }
                data[0] += row.marked() ? 0 : 1 + row.fields().size() / 100;
                return data[0] < SAMPLE_ROWS;
            });
            return rows;
        });
        Columns columns = new Columns(sample, delimiter, options);
        Set<String> attributes = columns.dictionaries ? numericAttributes(source, delimiter, options) : Set.of();
        return source.read(text -> {
            EdgeListFormat reader = new EdgeListFormat(columns, attributes, delimiter, options);
            Rows.forEach(text, delimiter, options, reader::add);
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

    private boolean add(Row row) {
        if (row.line() < columns.firstLine) {
            return true;
        }
        boolean comment = columns.isComment(row, delimiter);
        if (row.marked()
                && !warnedOfMark
                && (!comment
                        || (row.fields().size() == columns.width
                                && !row.field(0).matches("[#%/]+")))) {
            warnedOfMark = true;
            draft.warn("line " + row.line() + " starts with " + InputException.quote(row.field(0))
                    + ", and it and rows like it were taken for " + (comment ? "comments" : "edges"));
        }
        if (comment) {
            return true;
        }
        String from = row.field(columns.source);
        String to = row.field(columns.target);
        if (from.isEmpty() || to.isEmpty()) {
            throw new InputException(
                    "line %d: an edge needs two nodes, but the row is %s",
                    row.line(), InputException.quote(String.join(" ", row.fields())));
        }
        if (!columns.dictionaries && row.fields().size() > columns.width && options.weight() == null) {
            throw new InputException(
                    "line %d has %d fields, where the first rows have %d; quote a name that holds the separator, or"
                            + " say --weight COLUMN",
                    row.line(), row.fields().size(), columns.width);
        }
        draft.edge(draft.untypedNode(from), draft.untypedNode(to), weight(row));
        return true;
    }

    private double weight(Row row) {
        if (columns.dictionaries
                && row.fields().size() > 2
                && !row.fields().get(row.fields().size() - 1).contains("}")) {
            throw new InputException("line %d: expected a whole {...} of attributes after the nodes", row.line());
        }
        if (columns.weight == Columns.NONE && attribute.isEmpty()) {
            return 1;
        }
        String text =
                attribute.isPresent() ? dictionary(row).getOrDefault(attribute.get(), "") : row.field(columns.weight);
        if (text.isEmpty()) {
            firstUnweightedLine = firstUnweightedLine == 0 ? row.line() : firstUnweightedLine;
            return 1;
        }
        return numbers.weight(text, row.line());
    }

    private GraphDraft finish() {
        numbers.finish();
        if (firstUnweightedLine > 0) {
            draft.warn("edges without a weight count as 1; the first is on line " + firstUnweightedLine);
        }
        return draft;
    }
}
