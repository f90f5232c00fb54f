package dev.roscut.format;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Gset, DIMACS and Matrix Market: a header with the counts, then an edge on each line, with nodes from 1. */
final class NumberedFormats {
    private static final int MOST_TITLE_LINES = 5;

    private final Lines lines;
    private final GraphDraft draft;
    private final boolean ignoreWeights;
    private long nodes = -1;
    private long declared;
    private long found;
    private long weighted;
    private long firstUnweightedLine;

    NumberedFormats(Lines lines, GraphDraft draft, ReadOptions options) {
        this.lines = lines;
        this.draft = draft;
        ignoreWeights = WeightNames.isNone(options.weight());
    }

    /** Moves to the first line that starts with a number. */
    static void skipTitle(Lines lines, GraphDraft draft) throws IOException {
        for (int skipped = 0; lines.nextData(); skipped++) {
            if (lines.atNumber() || skipped == MOST_TITLE_LINES) {
                return;
            }
            draft.warn("line " + lines.number() + " was taken for a title: " + quote(lines.text(100)));
        }
        throw new InputException("found no header line with the counts of nodes and edges");
    }

    void readGset() throws IOException {
        skipTitle(lines, draft);
        readCounts();
        lines.expectEnd();
        while (lines.nextData()) {
            readEdge();
        }
        finish(found == declared);
    }

    void readDimacs() throws IOException {
        while (lines.nextData()) {
            String kind = lines.atNumber() && nodes >= 0 ? "e" : lines.word().toLowerCase(Locale.ROOT);
            if (kind.equals("p") && nodes < 0) {
                readProblemLine();
            } else if (kind.equals("e") || (kind.equals("a") && nodes >= 0)) {
                if (nodes < 0) {
                    throw lines.error("an edge comes before the \"p edge NODES EDGES\" line");
                }
                readEdge();
            } else if (nodes >= 0
                    && !kind.startsWith("c")
                    && !List.of("n", "d", "v", "x").contains(kind)) {
                throw lines.error("expected an edge \"e U V\" or a comment, but found %s", quote(kind));
            }
        }
        if (nodes < 0) {
            throw new InputException("a DIMACS file needs a \"p edge NODES EDGES\" line, and this has none");
        }
        // Files differ on whether the header counts an edge once or in both directions.
        if (found != declared && declared == 2 * found) {
            draft.warn("the header declares " + declared + " edges and " + found
                    + " were found; it was taken to count both directions");
        }
        draft.repeats(weighted == 0 ? GraphDraft.Repeats.ALLOWED : GraphDraft.Repeats.NOTHING);
        finish(found == declared || found == 2 * declared || declared == 2 * found);
    }

    void readMatrixMarket() throws IOException {
        List<String> banner = readBanner();
        if (!lines.nextData()) {
            throw new InputException("the Matrix Market file ends before its line of sizes");
        }
        nodes = lines.whole("the row count");
        long columns = lines.whole("the column count");
        declared = lines.whole("the entry count");
        lines.expectEnd();
        if (columns != nodes) {
            throw lines.error("a graph needs a square matrix, not %d by %d", nodes, columns);
        }
        draft.declare(nodes, declared);
        while (lines.nextData()) {
            readEdge();
        }
        if (firstUnweightedLine > 0 && !banner.contains("pattern")) {
            throw new InputException("line %d: the weight is missing", firstUnweightedLine);
        }
        finish(found == declared);
    }

    private List<String> readBanner() throws IOException {
        while (lines.next() && !lines.atNumber()) {
            String line = lines.text(200).strip().toLowerCase(Locale.ROOT);
            if (Detection.MATRIX_MARKET.matcher(line).matches()) {
                List<String> words = List.of(line.split("\\s+", -1));
                for (String kind : List.of("array", "vector", "complex", "hermitian", "skew-symmetric")) {
                    if (words.contains(kind)) {
                        throw lines.error(
                                "%s matrices are not read; a graph is a coordinate matrix that is pattern, integer or"
                                        + " real, and general or symmetric",
                                kind);
                    }
                }
                return words;
            }
        }
        throw new InputException("a Matrix Market file starts with a %s line, and this has none", "%%MatrixMarket");
    }

    private void readProblemLine() {
        String problem = lines.atNumber() ? "" : lines.word();
        if (problem.matches("(?i)w?cnf")) {
            throw lines.error("this is a formula (%s), not a graph", problem);
        }
        readCounts();
    }

    private void readCounts() {
        nodes = lines.whole("the node count");
        declared = lines.whole("the edge count");
        draft.declare(nodes, declared);
    }

    private void readEdge() {
        int from = lines.node(nodes);
        if (!lines.hasWord()) {
            throw lines.error("the edge is cut short; %d edges declared and %d found before it", declared, found);
        }
        int to = lines.node(nodes);
        double weight = 1;
        if (lines.hasWord()) {
            weight = lines.weight();
            weighted++;
            lines.expectEnd();
        } else if (firstUnweightedLine == 0) {
            firstUnweightedLine = lines.number();
        }
        draft.edge(from, to, ignoreWeights ? 1 : weight);
        found++;
    }

    private void finish(boolean countsAgree) {
        if (!countsAgree) {
            throw new InputException(
                    "%d edges declared and %d found%s",
                    declared, found, found < declared ? "; is the file cut short?" : "");
        }
        if (weighted > 0 && firstUnweightedLine > 0) {
            throw new InputException(
                    "line %d: the weight is missing, though other edges have one", firstUnweightedLine);
        }
        lines.numbers.finish();
    }
}
