package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** GML. Of its nested lists, only the nodes and edges of the one graph are kept, each with its own values. */
public final class GmlFormat {
    private static final int DEEPEST = 50;
    private static final int BYTES_PER_CHARACTER = 40;

    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|#[^\\r\\n]*+|[\\[\\]\"]|[^\\s\\[\\]\"]++");
    private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*+");
    /** No key of the file's can be this. */
    private static final String LINE = " ";

    private final List<Map<String, String>> nodes = new ArrayList<>();
    private final List<Map<String, String>> edges = new ArrayList<>();

    private Map<String, String> element = new HashMap<>();
    private boolean inGraph;
    private int depth;
    private int graphs;

    private GmlFormat() {}

    public static GraphDraft read(Source source, ReadOptions options) {
        GmlFormat file = new GmlFormat();
        file.parse(source.readAll(options.limits(), "this much GML", BYTES_PER_CHARACTER));
        return file.toDraft(options);
    }

    private void parse(String text) {
        String key = "";
        int line = 1;
        int counted = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            for (; counted < token.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            String word = token.group();
            if (word.startsWith("#")) {
                continue;
            }
            if (key.isEmpty() && word.equals("]") && depth > 0) {
                depth--;
            } else if (key.isEmpty() && KEY.matcher(word).matches()) {
                key = word.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
                key = key.isEmpty() ? "unnamed" : key;
            } else if (key.isEmpty() || word.equals("]") || word.equals("\"")) {
                throw new InputException("line %d: unexpected %s in GML", line, quote(word));
            } else if (word.equals("[")) {
                open(key, line);
                key = "";
            } else {
                if (depth == 2) {
                    element.put(key, StringEscapeUtils.unescapeHtml4(word.replace("\"", "")));
                }
                key = "";
            }
        }
        if (depth > 0 || !key.isEmpty() || graphs != 1) {
            throw new InputException(
                    "GML needs one whole \"graph [ ... ]\"; line %d ends with %d begun and %d lists open",
                    line, graphs, depth);
        }
    }

    private void open(String key, int line) {
        if (++depth > DEEPEST) {
            throw new LimitException("line %d: the GML is nested past the limit of %d levels", line, DEEPEST);
        }
        inGraph = depth == 1 ? key.equals("graph") : inGraph;
        graphs += depth == 1 && inGraph ? 1 : 0;
        element = depth > 2 ? element : new HashMap<>(Map.of(LINE, key + " " + line));
        if (depth == 2 && inGraph && key.matches("node|edge")) {
            (key.equals("node") ? nodes : edges).add(element);
        }
    }

    /** Nodes go by their labels where each has its own, as networkx writes them, and otherwise by their ids. */
    private GraphDraft toDraft(ReadOptions options) {
        GraphDraft draft = new GraphDraft(options.limits());
        Set<String> labels = new HashSet<>();
        boolean labelled = nodes.stream()
                .map(node -> node.getOrDefault("label", ""))
                .allMatch(label -> !label.isEmpty() && labels.add(label));
        Map<String, Integer> byId = new HashMap<>();
        for (Map<String, String> node : nodes) {
            String id = required(node, "id");
            if (byId.put(id, draft.untypedNode(labelled ? required(node, "label") : id)) != null) {
                throw new InputException("line %s: a second node has the id %s", line(node), quote(id));
            }
        }
        Optional<String> attribute = WeightNames.chooseAmong(edges, false, options.weight(), draft);
        Numbers numbers = new Numbers(options.decimalComma(), false);
        for (Map<String, String> edge : edges) {
            String weight = attribute.map(name -> edge.get(name)).orElse("1");
            draft.edge(end(edge, "source", byId), end(edge, "target", byId), numbers.weight(weight, line(edge)));
        }
        numbers.finish();
        return draft;
    }

    private static int end(Map<String, String> edge, String key, Map<String, Integer> byId) {
        Integer node = byId.get(required(edge, key));
        if (node == null) {
            throw new InputException(
                    "line %d: the edge's %s %s is no node's id", line(edge), key, quote(required(edge, key)));
        }
        return node;
    }

    private static String required(Map<String, String> element, String key) {
        String value = element.get(key);
        if (value == null) {
            throw new InputException(
                    "line %d: this %s has no %s",
                    line(element), element.getOrDefault(LINE, "").split(" ", -1)[0], key);
        }
        return value;
    }

    private static long line(Map<String, String> element) {
        return Long.parseLong(element.getOrDefault(LINE, "").split(" ", -1)[1]);
    }
}
