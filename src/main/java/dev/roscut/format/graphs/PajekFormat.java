package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Pajek's .net and .paj. Nodes go by their labels if each has its own, and otherwise by their numbers. */
public final class PajekFormat {
    private final Lines lines;
    private final ReadOptions options;
    private final GraphDraft draft;
    private final Map<Integer, String> labels = new HashMap<>();
    private String section = "";
    private int nodes = -1;
    /** In a two-mode network, the nodes of the first mode, which are a matrix's rows. */
    private int firstMode;

    private int[] numbers = new int[0];
    private long cell;

    private PajekFormat(Lines lines, ReadOptions options) {
        this.lines = lines;
        this.options = options;
        draft = new GraphDraft(options.limits());
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        return source.read(text -> new PajekFormat(new Lines(text, ' ', options), options).readAll());
    }

    private GraphDraft readAll() throws IOException {
        while (lines.next()) {
            if (lines.hasWord() && lines.text(200).strip().startsWith("*")) {
                open(lines.word().toLowerCase(Locale.ROOT));
            } else if (lines.hasWord()) {
                readLine();
            }
        }
        if (nodes < 0) {
            throw new InputException("a Pajek file needs a \"*Vertices N\" line, and this has none");
        }
        closeMatrix();
        nameNodes();
        lines.numbers.finish();
        return draft;
    }

    private void open(String keyword) {
        closeMatrix();
        if (keyword.equals("*network") && nodes >= 0) {
            throw lines.error("the file holds more than one network");
        }
        if (keyword.matches("\\*(partition|vector|permutation|cluster|hierarchy)")) {
            // These have *Vertices lines of their own.
            section = "passed over";
        } else if (keyword.equals("*vertices") && !section.equals("passed over")) {
            if (nodes >= 0) {
                throw lines.error("the file holds more than one network");
            }
            long count = lines.whole("the node count");
            options.limits().checkGraph(count, 0);
            nodes = (int) count;
            firstMode = lines.hasWord() ? (int) Math.min(nodes, lines.whole("the first mode's node count")) : 0;
            section = keyword;
        } else if (keyword.matches("\\*((arcs|edges)(list)?|matrix)")) {
            if (nodes < 0) {
                throw lines.error("%s comes before *Vertices", quote(keyword));
            }
            nameNodes();
            section = keyword;
        } else if (keyword.equals("*network")) {
            section = "";
        } else if (!keyword.equals("*vertices")) {
            throw lines.error("%s is no section of a Pajek network", quote(keyword));
        }
    }

    private void readLine() {
        switch (section) {
            case "*vertices" -> {
                int node = lines.node(nodes);
                List<String> words = Rows.splitOnSpace(lines.text(2000));
                if (words.size() > 1) {
                    labels.put(node, words.get(1));
                }
            }
            case "*arcs", "*edges" -> {
                // A relation's number may stand first, as in "2: 5 7 1".
                if (lines.text(20).strip().matches("\\d+:.*")) {
                    lines.word();
                }
                edge(lines.node(nodes), lines.node(nodes), lines.atNumber() ? lines.weight() : 1);
            }
            case "*arcslist", "*edgeslist" -> {
                int node = lines.node(nodes);
                while (lines.hasWord()) {
                    edge(node, lines.node(nodes), 1);
                }
            }
            case "*matrix" -> readCells();
            default -> {}
        }
    }

    private void readCells() {
        for (int columns = nodes - firstMode; lines.hasWord(); cell++) {
            if (cell == matrixCells()) {
                throw lines.error("the matrix has more than its %d cells", cell);
            }
            double weight = lines.weight();
            if (weight != 0) {
                edge((int) (cell / columns), firstMode + (int) (cell % columns), weight);
            }
        }
    }

    private long matrixCells() {
        return (long) (firstMode > 0 ? firstMode : nodes) * (nodes - firstMode);
    }

    private void closeMatrix() {
        if (section.equals("*matrix") && cell < matrixCells()) {
            throw lines.error("the matrix has %d of its %d cells", cell, matrixCells());
        }
        cell = 0;
    }

    private void edge(int from, int to, double weight) {
        draft.edge(numbers[from], numbers[to], WeightNames.isNone(options.weight()) ? 1 : weight);
    }

    private void nameNodes() {
        if (numbers.length == 0) {
            boolean named = labels.size() == nodes && NodeIds.areDistinct(labels.values());
            if (!named) {
                draft.declare(nodes, 0);
            }
            numbers = IntStream.range(0, nodes)
                    .map(node -> named ? draft.untypedNode(Objects.requireNonNull(labels.get(node))) : node)
                    .toArray();
        }
    }
}
