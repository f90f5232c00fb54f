package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Gset, DIMACS and Matrix Market's coordinates: a header with the counts, then an edge on each line. */
public final class NumberedFormats {
    private static final int MOST_TITLE_LINES = 5;

    private final Lines lines;
    private final GraphDraft draft;
    private final boolean ignoreWeights;
    private long nodes = -1;
    private int firstNode = 1;
    private String ifZero = "";
    private boolean warnedOfLists;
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

    public static GraphDraft readGset(Source source, char delimiter, ReadOptions options) {
        return source.read(text -> {
            NumberedFormats reader =
                    new NumberedFormats(new Lines(text, delimiter, options), new GraphDraft(options.limits()), options);
            reader.ifZero = "; for nodes from 0 under a line of counts, say --format edges --header yes";
            skipTitle(reader.lines, reader.draft);
            long nodes = reader.lines.whole("the node count");
            long edges = reader.lines.whole("the edge count");
            reader.lines.expectEnd();
            reader.readEntries(nodes, edges, false);
            return reader.draft;
        });
    }

    /** Some count their nodes from 0, which shows only when a 0 comes. */
    public static GraphDraft readDimacs(Source source, ReadOptions options) {
        IntFunction<GraphDraft> from = first -> source.read(text -> {
            NumberedFormats reader =
                    new NumberedFormats(new Lines(text, ' ', options), new GraphDraft(options.limits()), options);
            reader.firstNode = first;
            reader.readDimacs();
            return reader.draft;
        });
        try {
            return from.apply(1);
        } catch (InputException failure) {
            if (!String.valueOf(failure.getMessage()).contains("node 0 is outside")) {
                throw failure;
            }
            return from.apply(0);
        }
    }

    /** The lines that are left, each an edge. Counts that the file does not give are negative. */
    void readEntries(long nodeCount, long edgeCount, boolean needsWeights) throws IOException {
        declare(nodeCount, edgeCount);
        while (lines.nextData()) {
            readEdge();
        }
        if (needsWeights && firstUnweightedLine > 0) {
            throw new InputException("line %d: the weight is missing", firstUnweightedLine);
        }
        finish(found == declared);
    }

    private void readDimacs() throws IOException {
        while (lines.nextData()) {
            readDimacsLine();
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

    private void readDimacsLine() {
        String kind = lines.atNumber() && nodes >= 0 ? "e" : lines.word().toLowerCase(Locale.ROOT);
        if (kind.equals("p") && nodes < 0) {
            readProblemLine();
        } else if (kind.equals("f") && nodes >= 0) {
            if (!warnedOfLists) {
                draft.warn("the \"f\" lines, which list the parts that a node may take, were passed over");
            }
            warnedOfLists = true;
        } else if (kind.equals("e") || kind.equals("p") || (kind.equals("a") && nodes >= 0)) {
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

    private void readProblemLine() {
        String problem = lines.atNumber() ? "" : lines.word();
        if (problem.matches("(?i)w?cnf")) {
            throw lines.error("this is a formula (%s), not a graph", problem);
        }
        long nodeCount = lines.whole("the node count");
        declare(nodeCount, lines.hasWord() ? lines.whole("the edge count") : -1);
        if (declared < 0) {
            draft.warn("the header gives no edge count, so nothing shows whether the file is whole");
        }
    }

    private void declare(long nodeCount, long edgeCount) {
        nodes = nodeCount;
        declared = edgeCount;
        if (nodes >= 0 && firstNode == 1) {
            draft.declare(nodes, Math.max(0, declared));
        } else if (nodes >= 0) {
            draft.describe("nodes from 0");
            for (long node = 0; node < nodes; node++) {
                draft.node(node);
            }
        }
    }

    private int node() {
        return nodes < 0 ? draft.node(lines.whole("a node")) : lines.node(nodes, firstNode, ifZero);
    }

    private void readEdge() {
        int from = node();
        if (!lines.hasWord()) {
            throw lines.error(
                    "the edge is cut short; %s and %d found before it",
                    declared < 0 ? "no count" : declared + " edges declared", found);
        }
        int to = node();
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
        if (declared >= 0 && !countsAgree) {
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
