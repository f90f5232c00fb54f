package dev.roscut.format;

import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One graph as the text of every format. Nodes count from 1. */
record Samples(Adjacency graph) {
    Map<String, String> all() {
        String counts = graph.nodes() + " " + graph.edges();
        Map<String, String> files = new LinkedHashMap<>();
        files.put("gset", counts + "\n" + edges("%s %s %s\n"));
        files.put("mqlib", "# made up\n" + counts + "\n" + edges("%s %s %s\n# between\n"));
        files.put("dimacs", "c made up\np edge " + counts + "\n" + edges("e %s %s %s\n"));
        files.put("dimacs-bare", "p " + counts + "\n" + edges("%s %s %s\n"));
        files.put(
                "mtx",
                "%%MatrixMarket matrix coordinate real symmetric\n% made up\n" + graph.nodes() + " " + counts + "\n"
                        + edges("%2$s %1$s %3$s\n"));
        files.put(
                "mtx-general",
                "%%MatrixMarket matrix coordinate real general\n" + graph.nodes() + " " + graph.nodes() + " "
                        + 2 * graph.edges() + "\n" + edges("%1$s %2$s %3$s\n%2$s %1$s %3$s\n"));
        files.put("metis", "% made up\n" + counts + " 1\n" + metisLines());
        files.put("snap", "# made up\n# FromNodeId\tToNodeId\tWeight\n" + edges("%s\t%s\t%s\n"));
        files.put("networkx", edges("%s %s {'colour': 'red', 'weight': %s}\n"));
        files.put("csv", edges("%s,%s,%s\n"));
        files.put("csv-columns", "Id,Weight,Type,Target,Source\n" + edges("7,%3$s,\"one, two\",%2$s,%1$s\n"));
        files.put("semicolons", "Source;Target;Weight\n" + edges("%s;%s;%s\n").replace('.', ','));
        files.put(
                "graphml",
                "<?xml version=\"1.0\"?>\n<graphml>\n<key id=\"d0\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n<graph>\n"
                        + nodes("<node id=\"%d\"/>\n", "")
                        + edges("<edge source=\"%s\" target=\"%s\"><data key=\"d0\">%s</data></edge>\n")
                        + "</graph>\n</graphml>\n");
        files.put(
                "gml",
                "graph [\n" + nodes("node [ id %d graphics [ x 1.0 ] ]\n", "")
                        + edges("edge [ source %s target %s weight %s ]\n") + "]\n");
        files.put(
                "node-link",
                "{\"graph\": {},\n\"links\": ["
                        + edges("{\"source\": %s, \"target\": %s, \"weight\": %s},\n")
                                .replaceFirst(",\n$", "") + "],\n\"nodes\": [" + nodes("{\"id\": %d}", ",") + "]}\n");
        files.putAll(fromOtherPrograms());
        return files;
    }

    private Map<String, String> fromOtherPrograms() {
        int size = graph.nodes();
        String labels = nodes(",%d", "");
        Map<String, String> files = new LinkedHashMap<>();
        files.put("matrix", rows((row, column) -> true, " ", false));
        files.put("matrix-counted", size + "\n" + rows((row, column) -> true, "\t", false));
        files.put("matrix-labelled", labels + "\n" + rows((row, column) -> true, ",", true));
        files.put("matrix-lower", rows((row, column) -> column <= row, " ", false));
        files.put("matrix-upper", rows((row, column) -> column >= row, ",", false));
        files.put(
                "mtx-array",
                "%%MatrixMarket matrix array real general\n" + size + " " + size + "\n"
                        + rows((row, column) -> true, "\n", false));
        files.put(
                "pajek",
                "% made up\n*Vertices " + size + "\n" + nodes("%1$d \"%1$d\" 0.5 0.5\n", "") + "*Edges\n"
                        + edges("%s %s %s c red\n"));
        files.put("dot", "// made up\ngraph g {\n" + nodes("%d;\n", "") + edges("%s -- %s [weight=%s];\n") + "}\n");
        files.put(
                "gexf",
                "<gexf xmlns=\"http://gexf.net/1.3\">\n<graph>\n<nodes>\n"
                        + nodes("<node id=\"n%1$d\" label=\"%1$d\"/>\n", "") + "</nodes>\n<edges>\n"
                        + edges("<edge source=\"n%s\" target=\"n%s\" weight=\"%s\"/>\n")
                        + "</edges>\n</graph>\n</gexf>\n");
        files.put("python", "[" + edges("(%s, %s, {'weight': %s}),\n") + "]\n");
        return files;
    }

    private String rows(BiPredicate<Integer, Integer> kept, String between, boolean labelled) {
        double[][] cells = new double[graph.nodes()][graph.nodes()];
        graph.forEachEdge((u, v, weight) -> {
            cells[u][v] = weight;
            cells[v][u] = weight;
        });
        return IntStream.range(0, cells.length)
                .mapToObj(row -> IntStream.range(0, cells.length)
                        .filter(column -> kept.test(row, column))
                        .mapToObj(column -> Numbers.print(cells[row][column]))
                        .collect(Collectors.joining(between, labelled ? (row + 1) + between : "", "\n")))
                .collect(Collectors.joining());
    }

    /** Each edge as "id id weight", in a fixed order. */
    static List<String> describe(Graph graph) {
        TreeSet<String> edges = new TreeSet<>();
        graph.adjacency()
                .forEachEdge((u, v, weight) ->
                        edges.add(graph.ids().get(u) + " " + graph.ids().get(v) + " " + Numbers.print(weight)));
        return List.copyOf(edges);
    }

    private String edges(String pattern) {
        StringBuilder text = new StringBuilder();
        graph.forEachEdge((u, v, weight) -> text.append(pattern.formatted(
                u + 1, v + 1, weight == (int) weight ? String.valueOf((int) weight) : String.valueOf(weight))));
        return text.toString();
    }

    private String nodes(String pattern, String between) {
        return IntStream.rangeClosed(1, graph.nodes())
                .mapToObj(pattern::formatted)
                .collect(Collectors.joining(between));
    }

    private String metisLines() {
        List<String> lines = new ArrayList<>();
        for (int node = 0; node < graph.nodes(); node++) {
            lines.add(IntStream.range(graph.starts()[node], graph.starts()[node + 1])
                    .mapToObj(at -> graph.neighbours()[at] + 1 + " " + graph.weights()[at])
                    .collect(Collectors.joining(" ")));
        }
        return String.join("\n", lines) + "\n";
    }

    /** Each edge's weight, by its ends' names. */
    static Map<Set<String>, Double> weights(Graph graph) {
        Map<Set<String>, Double> found = new HashMap<>();
        graph.adjacency()
                .forEachEdge((u, v, weight) -> found.put(
                        Set.of(graph.ids().get(u).toString(), graph.ids().get(v).toString()), weight));
        return found;
    }
}
