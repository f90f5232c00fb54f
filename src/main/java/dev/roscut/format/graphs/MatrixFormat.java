package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** An adjacency matrix as text: bare or labelled, whole or triangular. Without labels the nodes are 1 to n. */
public final class MatrixFormat {
    private final MatrixShape shape;
    private final Lines lines;
    private final GraphDraft draft;
    private final MatrixEntries entries;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> labels = new ArrayList<>();
    /** Whether the rows are named as the columns are, and so may come in any order. */
    private boolean byName;
    /** After a row that is blank but for its end, the last row of a triangle may be all blank. */
    private boolean lastRowWasTriangular;

    private boolean firstRowCountsUp = true;

    private MatrixFormat(MatrixShape shape, Lines lines, ReadOptions options) {
        this.shape = shape;
        this.lines = lines;
        draft = new GraphDraft(options.limits());
        entries = new MatrixEntries(draft, options);
        shape.names().forEach(name -> columns.put(composed(name), columns.size()));
    }

    /** In a large matrix, only the count of rows tells whether a first row of 0, 1, 2, ... is its header. */
    public static GraphDraft read(Source source, char delimiter, ReadOptions options) {
        List<MatrixShape> shapes = MatrixShape.of(source, delimiter, options);
        if (shapes.isEmpty()) {
            throw new InputException(
                    "this is no adjacency matrix: that is square or a triangle, and holds only numbers beside its labels");
        }
        MatrixShape likeliest = shapes.get(0);
        MatrixShape bare = shapes.get(shapes.size() - 1);
        boolean mayBeBare = !likeliest.labelled()
                && bare.names().isEmpty()
                && bare.firstLine() < likeliest.firstLine()
                && source.read(text -> rowsFrom(bare.firstLine(), new Lines(text, delimiter, options))) == bare.size();
        return read(source, mayBeBare ? bare : likeliest, delimiter, options);
    }

    private static long rowsFrom(long firstLine, Lines lines) throws IOException {
        long rows = 0;
        while (lines.next()) {
            rows += lines.number() >= firstLine && lines.hasCells() ? 1 : 0;
        }
        return rows;
    }

    private static GraphDraft read(Source source, MatrixShape shape, char delimiter, ReadOptions options) {
        if (!shape.names().isEmpty()
                && RowChecks.isTotal(shape.names().get(shape.names().size() - 1))) {
            throw new InputException("the matrix ends in a column of totals; delete it, and any row of totals");
        }
        return source.read(
                text -> new MatrixFormat(shape, new Lines(text, delimiter, options), options).readAll(options));
    }

    private int readRows() throws IOException {
        int rows = 0;
        boolean blankRow = false;
        while (lines.next()) {
            blankRow |=
                    !lines.hasCells() && lines.text(2).matches("[,;]{2}") && lines.number() >= shape.firstLine() - 1;
            if (lines.number() >= shape.firstLine() && lines.hasCells()) {
                if (blankRow && shape.gaps() && !shape.labelled()) {
                    throw lines.error(
                            "a row above is all blank, so this row's node is unclear; fill the blanks with 0, or label the rows");
                }
                readRow(rows++);
            }
        }
        return rows;
    }

    private GraphDraft readAll(ReadOptions options) throws IOException {
        int rows = readRows();
        int size = shape.size() > 0 ? shape.size() : shape.form().node(rows);
        int missing = size - shape.form().node(rows);
        if (missing
                > (shape.form() == MatrixForm.STRICT_UPPER || (shape.form() == MatrixForm.FULL && lastRowWasTriangular)
                        ? 1
                        : 0)) {
            throw new InputException(
                    "a matrix of %d columns has only %d rows; is the file cut short, or is it no adjacency matrix?",
                    size, rows);
        }
        lines.numbers.finish();
        List<String> names = names(size);
        int[] nodes = new int[size];
        if (names.isEmpty()) {
            draft.declare(size, 0);
        }
        Arrays.setAll(nodes, at -> names.isEmpty() ? at : draft.untypedNode(names.get(at)));
        entries.finish(at -> nodes[at], !WeightNames.isNone(options.weight()));
        draft.describe(size + " by " + size + (shape.form() == MatrixForm.FULL ? "" : ", a triangle")
                + (names.isEmpty() ? ", nodes from 1" : ""));
        if (shape.names().isEmpty()
                && (shape.form() == MatrixForm.STRICT_LOWER || shape.form() == MatrixForm.STRICT_UPPER)) {
            draft.warn("the rows were taken for a matrix's triangle without its diagonal, on " + size + " nodes");
        } else if (size == 3 && names.isEmpty() && options.format() == null) {
            draft.warn("three rows of three numbers were taken for a matrix; --format edges reads them as edges");
        } else if (firstRowCountsUp && size > 3 && names.isEmpty() && shape.form() == MatrixForm.FULL) {
            draft.warn(
                    "the first row, 0 1 2 and so on, was taken for weights; if it holds labels, leave its first cell empty");
        }
        return draft;
    }

    /** A row and its column may spell one accent in two ways. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Returns the row's node. */
    private int readLabel(int place) {
        String label = composed(lines.cell());
        byName = place == 0 ? columns.containsKey(label) && shape.form() == MatrixForm.FULL : byName;
        if (RowChecks.isTotal(label) && !columns.containsKey(label)) {
            throw lines.error("this is a row of totals; delete it");
        }
        if (byName && !columns.containsKey(label)) {
            throw lines.error("the row %s has no column of that name", quote(label));
        }
        labels.add(label);
        return byName
                ? Objects.requireNonNull(columns.get(label))
                : shape.form().node(place);
    }

    private void readRow(int place) {
        int node = shape.labelled() ? readLabel(place) : shape.form().node(place);
        if (shape.size() > 0 && shape.form().node(place) >= shape.size()) {
            throw lines.error(
                    "a matrix of %d columns has more rows than that, so it is no adjacency matrix", shape.size());
        }
        int first = shape.form().firstColumn(node);
        int cells = shape.form().cells(node, shape.size());
        int count = 0;
        int filled = 0;
        for (; count < cells && lines.hasCell(); count++) {
            double weight = lines.cellWeight();
            entries.add(node, first + count, Double.isNaN(weight) ? 0 : weight);
            filled += Double.isNaN(weight) ? 0 : 1;
            firstRowCountsUp &= place > 0 || weight == count;
        }
        lastRowWasTriangular = filled <= 2 && count > 2;
        if (lines.hasCells() || (count < cells && !shape.gaps())) {
            throw lines.error(
                    "this row of the matrix must have %d cells, but has %s", cells, lines.hasCells() ? "more" : count);
        }
    }

    /** Empty where the nodes are just numbered. Where one side only counts, the other has the names. */
    private List<String> names(int size) {
        List<String> above = shape.names();
        if (Set.copyOf(labels).size() < labels.size()) {
            throw new InputException("two rows of the matrix have the same label");
        }
        if (byName || labels.size() < size) {
            return above.isEmpty()
                            || (!shape.labelled() && above.get(0).matches("[VX\\[].*") && MatrixShape.isSeries(above))
                    ? List.of()
                    : above;
        }
        if (MatrixShape.isSeries(labels)) {
            return !MatrixShape.isSeries(above) ? above : Numbers.isWhole(labels.get(0)) ? labels : List.of();
        }
        // R respells the names of columns, as in "New.York" or "X12".
        boolean alike = IntStream.range(0, above.size())
                .allMatch(at -> WeightNames.plain(above.get(at))
                        .replaceFirst("^x", "")
                        .equals(WeightNames.plain(labels.get(at)).replaceFirst("^x", "")));
        if (!alike && !MatrixShape.isSeries(above)) {
            throw new InputException(
                    "the matrix's rows, such as %s, and its columns, such as %s, name different nodes; write such a table as an edge list",
                    quote(labels.get(0)), quote(above.get(0)));
        }
        return labels;
    }
}
