package dev.roscut.format.graphs;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matrix Market, as coordinates or as an array. Archives of graphs also leave out its banner, or its line of sizes. */
public final class MatrixMarketFormat {
    public static final Pattern BANNER = Pattern.compile("(?i)%++\\s*+matrixmarket.*");

    private static final Pattern COMMENTED_SIZES = Pattern.compile("%++\\s*+(\\d{1,9})\\s++\\1\\s++(\\d{1,18})\\s*+");

    private final Lines lines;
    private final ReadOptions options;
    private final GraphDraft draft;
    private List<String> banner = List.of();
    private long nodes = -1;
    private long declared = -1;

    private MatrixMarketFormat(Lines lines, ReadOptions options) {
        this.lines = lines;
        this.options = options;
        draft = new GraphDraft(options.limits());
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        // Only a first line that is no square's sizes needs the rest of the file to tell what it is.
        LongSupplier dataLines = () -> source.read(text -> {
            long count = 0;
            for (Lines all = new Lines(text, ' ', options); all.nextData(); ) {
                count += all.atNumber() ? 1 : 0;
            }
            return count;
        });
        return source.read(text -> new MatrixMarketFormat(new Lines(text, ' ', options), options).readAll(dataLines));
    }

    private GraphDraft readAll(LongSupplier dataLines) throws IOException {
        readComments();
        List<String> first = Rows.splitOnSpace(lines.text(200).replaceFirst("%.*", ""));
        if (banner.contains("symmetric") && options.meaning().isModel()) {
            draft.mirror();
        }
        if (banner.contains("array")) {
            return readArray();
        }
        boolean sizes = first.size() == 3 && first.stream().allMatch(Numbers::isWhole);
        if (sizes
                && (first.get(0).equals(first.get(1))
                        || (nodes < 0 && Long.parseLong(first.get(2)) == dataLines.getAsLong() - 1))) {
            readSizes();
            declared = lines.whole("the entry count");
            lines.expectEnd();
        } else if (banner.isEmpty()) {
            throw new InputException(
                    "a Matrix Market file starts with a %s line, or with its sizes, and this has neither",
                    "%%MatrixMarket");
        } else {
            lines.again();
        }
        if (nodes < 0) {
            draft.warn(
                    "the line of sizes is missing, so nothing shows whether the file is whole, or has nodes without edges");
        }
        new NumberedFormats(lines, draft, options)
                .readEntries(nodes, declared, !banner.isEmpty() && !banner.contains("pattern"));
        return draft;
    }

    /** Ends on the first line of numbers. */
    private void readComments() throws IOException {
        while (lines.next()) {
            if (lines.atNumber()) {
                return;
            }
            String line = lines.text(200).strip().toLowerCase(Locale.ROOT);
            Matcher sizes = COMMENTED_SIZES.matcher(line);
            if (sizes.matches()) {
                nodes = Long.parseLong(sizes.group(1));
                declared = Long.parseLong(sizes.group(2));
            } else if (banner.isEmpty() && BANNER.matcher(line).matches()) {
                banner = List.of(line.split("\\s+", -1));
            }
            for (String kind : List.of("vector", "complex", "hermitian", "skew-symmetric")) {
                if (banner.contains(kind)) {
                    throw lines.error(
                            "%s matrices are not read; a graph's is pattern, integer or real, and general or symmetric",
                            kind);
                }
            }
        }
        throw new InputException("the Matrix Market file ends before its line of sizes");
    }

    private void readSizes() {
        nodes = lines.whole("the row count");
        long columns = lines.whole("the column count");
        if (columns != nodes) {
            throw lines.error("a graph needs a square matrix, not %d by %d", nodes, columns);
        }
    }

    /** The columns come one after another, which for a graph is as good as the rows. */
    private GraphDraft readArray() throws IOException {
        readSizes();
        lines.expectEnd();
        draft.declare(nodes, 0);
        MatrixEntries entries = new MatrixEntries(draft, options);
        boolean half = banner.contains("symmetric");
        for (int row = 0; row < nodes; row++) {
            for (int column = half ? row : 0; column < nodes; column++) {
                if (!lines.hasWord() && !lines.nextData()) {
                    throw new InputException(
                            "the array of %d by %d ends in column %d; is the file cut short?", nodes, nodes, row + 1);
                }
                entries.add(row, column, lines.weight());
            }
        }
        if (lines.hasWord() || lines.nextData()) {
            throw lines.error("the array has more values than its sizes say");
        }
        lines.numbers.finish();
        entries.finish(node -> node, !WeightNames.isNone(options.weight()));
        return draft;
    }
}
