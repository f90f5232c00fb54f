package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Sizes for nodes as a user gave them, not yet checked against a graph.
 *
 * @param sizes by the text of each node's id
 */
public record NodeSizes(String source, Map<String, Integer> sizes, List<String> warnings) {
    /** So that every sum of sizes and limits fits an int. */
    private static final int MOST_TOTAL = 500_000_000;

    private static final int BYTES_PER_NODE = 160;
    private static final NamedColumns COLUMNS =
            new NamedColumns(List.of("node", "size"), 2, cells -> Numbers.isDecimal(cells.get(1)));

    public static NodeSizes of(String source, Map<?, ? extends Number> given) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        given.forEach((node, size) -> put(sizes, source, node.toString(), size.toString()));
        return new NodeSizes(source, sizes, List.of());
    }

    /** {@code node,size} rows, or a JSON object. */
    public static NodeSizes read(Source source, Limits limits) {
        if (source.startsWithJson("{")) {
            return Json.read(source, json -> read(json, source.name(), limits));
        }
        Map<String, Integer> sizes = new LinkedHashMap<>();
        List<String> warnings = COLUMNS.read(source, limits, () -> {
            sizes.clear();
            return (line, cells, numbers) -> {
                put(sizes, "line " + line, cells.get(0), cells.get(1));
                limits.checkMemory(source.name(), (double) BYTES_PER_NODE * sizes.size());
            };
        });
        return new NodeSizes(source.name(), sizes, warnings);
    }

    public static NodeSizes read(JsonParser json, String name, Limits limits) throws IOException {
        Json.expect(
                json, JsonToken.START_OBJECT, "an object of nodes and their sizes, or a string holding a file's text");
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (String node; (node = Json.nextField(json)) != null; ) {
            put(sizes, name, node, Numbers.print(Json.finite(json)));
            limits.checkMemory(name, (double) BYTES_PER_NODE * sizes.size());
        }
        return new NodeSizes(name, sizes, List.of());
    }

    /** The graph with the nodes that only this table names. */
    public Graph complete(Graph graph, Limits limits) {
        ToIntFunction<String> finder = graph.ids().lenientFinder();
        List<String> added = sizes.keySet().stream()
                .filter(node -> finder.applyAsInt(node) < 0)
                .map(node -> graph.nodes() > 0 && graph.ids().get(0) instanceof Long ? NodeIds.unpadded(node) : node)
                .distinct()
                .toList();
        if (added.isEmpty()) {
            return graph;
        }
        limits.checkGraph((long) graph.nodes() + added.size(), graph.edges());
        return graph.withNodes(
                added,
                source + " adds " + added.size() + (added.size() == 1 ? " node" : " nodes") + " without edges, such as "
                        + quote(added.get(0)));
    }

    /** Each node's size, for a graph that has all the nodes. Empty if all are 1. */
    public int[] of(Graph graph) {
        int[] all = new int[graph.nodes()];
        Arrays.fill(all, 1);
        ToIntFunction<String> finder = graph.ids().lenientFinder();
        BitSet given = new BitSet();
        sizes.forEach((name, size) -> {
            int node = finder.applyAsInt(name);
            if (given.get(node) && all[node] != size) {
                throw new InputException("%s: %s has both the size %d and %d", source, quote(name), all[node], size);
            }
            given.set(node);
            all[node] = size;
        });
        if (Arrays.stream(all).asLongStream().sum() > MOST_TOTAL) {
            throw new InputException(
                    "the sizes in %s add up to more than %d; give them in a larger unit", source, MOST_TOTAL);
        }
        return Arrays.stream(all).allMatch(size -> size == 1) ? new int[0] : all;
    }

    public void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, Integer> entry : sizes.entrySet()) {
            json.writeNumberField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    private static void put(Map<String, Integer> sizes, String place, String node, String text) {
        int size = RuleTable.whole(place, "the size of " + quote(node), text, 0);
        if (node.isEmpty()) {
            throw new InputException("%s: the node is missing", place);
        }
        Integer before = sizes.put(NodeIds.composed(node), size);
        if (before != null && before != size) {
            throw new InputException("%s: %s has both the size %d and %d", place, quote(node), before, size);
        }
    }
}
