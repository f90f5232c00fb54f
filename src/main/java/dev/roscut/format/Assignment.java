package dev.roscut.format;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Parts for nodes as a user gave them, not yet checked against a graph.
 *
 * @param source how messages name it
 * @param nodes the ids' text; empty where the parts simply follow the graph's node order
 * @param partCount how many parts it has, empty ones included
 */
public record Assignment(String source, List<String> nodes, int[] parts, int partCount) {
    public static Assignment of(String source, List<String> nodes, List<Integer> parts) {
        int[] numbers = parts.stream().mapToInt(Integer::intValue).toArray();
        return new Assignment(
                source, nodes, numbers, Arrays.stream(numbers).max().orElse(0) + 1);
    }

    /** From one list of ids for each part. */
    public static Assignment ofParts(String source, List<? extends List<?>> members) {
        List<String> nodes = new ArrayList<>();
        int[] parts = new int[members.stream().mapToInt(List::size).sum()];
        for (int part = 0; part < members.size(); part++) {
            for (Object id : members.get(part)) {
                parts[nodes.size()] = part;
                nodes.add(String.valueOf(id));
            }
        }
        return new Assignment(source, nodes, parts, members.size());
    }

    /** Each node's part, or {@link Problem#FREE} where it has none. */
    public int[] partial(Graph graph, int k) {
        boolean inOrder = nodes.isEmpty() && parts.length > 0;
        if (inOrder && parts.length != graph.nodes()) {
            throw new InputException(
                    "%s has %d labels, but the graph has %d nodes", source, parts.length, graph.nodes());
        }
        int[] labels = Problem.noPins(graph.nodes());
        ToIntFunction<String> finder =
                parts.length == 0 ? text -> -1 : graph.ids().finder();
        for (int at = 0; at < parts.length; at++) {
            int node = inOrder ? at : finder.applyAsInt(nodes.get(at));
            node = node < 0 ? finder.applyAsInt(NodeIds.canonical(nodes.get(at))) : node;
            if (node < 0) {
                throw new InputException("%s names node %s, which is not in the graph", source, quote(nodes.get(at)));
            }
            if (parts[at] < 0 || parts[at] >= k) {
                throw new InputException(
                        "%s puts node %s in part %d, but with k = %d the parts are 0 to %d",
                        source, quote(graph.ids().get(node)), parts[at], k, k - 1);
            }
            if (labels[node] != Problem.FREE && labels[node] != parts[at]) {
                throw new InputException(
                        "%s puts node %s in both part %d and part %d",
                        source, quote(graph.ids().get(node)), labels[node], parts[at]);
            }
            labels[node] = parts[at];
        }
        return labels;
    }

    /** Each node's part. Every node must have one, and pinned nodes their own. */
    public int[] complete(Graph graph, int k, int[] pins) {
        int[] labels = partial(graph, k);
        for (int node = 0; node < labels.length; node++) {
            if (labels[node] == Problem.FREE) {
                throw new InputException(
                        "%s misses node %s", source, quote(graph.ids().get(node)));
            }
            if (pins[node] != Problem.FREE && pins[node] != labels[node]) {
                throw new InputException(
                        "%s puts node %s in part %d, but it is fixed in part %d",
                        source, quote(graph.ids().get(node)), labels[node], pins[node]);
            }
        }
        return labels;
    }
}
