package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.generate.PenaltyModel;
import dev.roscut.graph.Adjacency;
import java.io.IOException;
import java.io.Writer;

/** Writes a graph as Gset text, with nodes from 1. It reads back with exactly the same weights. */
public final class GraphWriter {
    private GraphWriter() {}

    public static void writeGset(Writer out, Adjacency graph) throws IOException {
        out.write(graph.nodes() + " " + graph.edges() + "\n");
        graph.forEachEdge((u, v, weight) -> out.write((u + 1) + " " + (v + 1) + " " + Numbers.print(weight) + "\n"));
    }

    /** One term a line. Generated names need no escapes. */
    public static void writeRequest(Writer out, PenaltyModel model) throws IOException {
        out.write("{\"qubo\": {\"offset\": " + model.offset() + ", \"terms\": [");
        String separator = "\n";
        for (PenaltyModel.Term term : model.terms()) {
            out.write(separator + "[\"" + term.one() + "\", \"" + term.other() + "\", " + term.coefficient() + "]");
            separator = ",\n";
        }
        out.write("\n]}}\n");
    }
}
