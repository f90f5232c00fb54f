package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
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
}
