package dev.roscut.format.graphs;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;

/** METIS: {@code nodes edges [format [constraints]]}, then each node's neighbours on a line of its own. */
public final class MetisFormat {
    private MetisFormat() {}

    /** A blank line is a node without neighbours, unless the file has a line for every node without it. */
    public static GraphDraft read(Source source, ReadOptions options) {
        long filledLines = source.read(text -> {
            Lines lines = new Lines(text, ' ', options);
            NumberedFormats.skipTitle(lines, new GraphDraft(options.limits()));
            long count = 0;
            while (lines.nextData()) {
                count++;
            }
            return count;
        });
        return source.read(text -> read(new Lines(text, ' ', options), filledLines, options));
    }

    private static GraphDraft read(Lines lines, long filledLines, ReadOptions options) throws IOException {
        GraphDraft draft = new GraphDraft(options.limits());
        NumberedFormats.skipTitle(lines, draft);
        long nodes = lines.whole("the node count");
        long edges = lines.whole("the edge count");
        long flags = lines.hasWord() ? lines.whole("the format") : 0;
        if (!String.valueOf(flags).matches("[01]{1,3}")) {
            throw lines.error("a METIS format is up to three binary digits, not %d", flags);
        }
        long constraints = lines.hasWord() ? Math.max(1, lines.whole("the constraint count")) : 1;
        lines.expectEnd();
        draft.declare(nodes, 2 * Math.min(edges, Long.MAX_VALUE / 2));
        draft.repeats(GraphDraft.Repeats.REQUIRED);
        long nodeValues = flags / 100 + flags / 10 % 10 * constraints;
        boolean useWeights = !WeightNames.isNone(options.weight());
        long entries = 0;
        for (int node = 0; lines.next(); ) {
            if (!lines.hasWord()) {
                node += lines.isBlank() && filledLines < nodes ? 1 : 0;
                continue;
            }
            if (node >= nodes) {
                throw lines.error("more lines than the %d nodes declared", nodes);
            }
            for (long skipped = 0; skipped < nodeValues; skipped++) {
                lines.whole("a node's size or weight");
            }
            while (lines.hasWord()) {
                int neighbour = lines.node(nodes);
                double weight = flags % 10 == 1 ? lines.weight() : 1;
                draft.edge(node, neighbour, useWeights ? weight : 1);
                entries += neighbour == node ? 0 : 1;
            }
            node++;
        }
        if (entries != 2 * edges) {
            throw new InputException(
                    "%d edges declared, which need %d neighbours on the METIS lines, and %d found",
                    edges, 2 * edges, entries);
        }
        lines.numbers.finish();
        return draft;
    }
}
