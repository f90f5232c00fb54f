package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;

/**
 * GML, through JGraphT. That importer passes over edges whose ends it cannot read, and knows no exponents. So the text
 * is first respelled with every value as a string and every element under a number of ours, and judged here afterwards.
 */
public final class GmlFormat {
    private static final int DEEPEST = 50;
    /** The importer's parse tree takes about this much for each character. */
    private static final int BYTES_PER_CHARACTER = 100;

    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|#[^\\r\\n]*+|[\\[\\]\"]|[^\\s\\[\\]\"]++");
    private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*+");
    /** Keeps the importer from treating id, source, target and weight in its own way. */
    private static final String PREFIX = "x";

    private final List<Map<String, String>> nodes = new ArrayList<>();
    private final List<Map<String, String>> edges = new ArrayList<>();

    private GmlFormat() {}

    public static GraphDraft read(Source source, ReadOptions options) {
        GmlFormat file = new GmlFormat();
        file.parse(respell(source.readAll(options.limits(), "this much GML", BYTES_PER_CHARACTER)));
        return file.toDraft(options);
    }

    /** Writes each node and edge as a node of the importer's, with a kind and a line among its attributes. */
    private static String respell(String text) {
        StringBuilder out = new StringBuilder();
        String key = "";
        int depth = 0;
        int line = 1;
        int counted = 0;
        int graphs = 0;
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
                out.append("]\n");
            } else if (key.isEmpty() && KEY.matcher(word).matches()) {
                key = word.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
                key = key.isEmpty() ? "unnamed" : key;
            } else if (key.isEmpty() || word.equals("]") || word.equals("\"")) {
                throw new InputException("line %d: unexpected %s in GML", line, quote(word));
            } else if (word.equals("[")) {
                graphs += depth == 0 && key.equals("graph") ? 1 : 0;
                out.append(opening(key, depth++, counted, line));
                key = "";
            } else {
                String value = word.replace("\"", "").replace("\\", "&#92;");
                out.append(PREFIX).append(key).append(" \"").append(value).append("\"\n");
                key = "";
            }
        }
        if (depth > 0 || !key.isEmpty() || graphs != 1) {
            throw new InputException(
                    "GML needs one whole \"graph [ ... ]\"; line %d ends with %d begun and %d lists open",
                    line, graphs, depth);
        }
        return out.toString();
    }

    private static String opening(String key, int depth, int uniqueNumber, int line) {
        if (depth >= DEEPEST) {
            throw new LimitException("line %d: the GML is nested past the limit of %d levels", line, DEEPEST);
        }
        if (depth == 1 && (key.equals("node") || key.equals("edge"))) {
            return "node [ id " + uniqueNumber + " kind \"" + key + "\" line \"" + line + "\"\n";
        }
        return depth == 0 && key.equals("graph") ? "graph [\n" : PREFIX + key + " [\n";
    }

    private void parse(String respelled) {
        Map<Integer, Map<String, String>> elements = new LinkedHashMap<>();
        GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
        importer.addVertexAttributeConsumer(
                (place, value) -> elements.computeIfAbsent(place.getFirst(), absent -> new HashMap<>())
                        .put(place.getSecond(), StringEscapeUtils.unescapeHtml4(value.getValue())));
        try {
            importer.importInput(new StringReader(respelled));
        } catch (ImportException | IllegalArgumentException failure) {
            throw new InputException("the GML cannot be read: %s", quote(String.valueOf(failure.getMessage())));
        }
        elements.values().forEach(element -> ("node".equals(element.get("kind")) ? nodes : edges).add(element));
    }

    /** Nodes go by their labels where each has its own, as networkx writes them, and otherwise by their ids. */
    private GraphDraft toDraft(ReadOptions options) {
        GraphDraft draft = new GraphDraft(options.limits());
        Set<String> labels = new HashSet<>();
        boolean labelled = nodes.stream()
                .map(node -> node.getOrDefault(PREFIX + "label", ""))
                .allMatch(label -> !label.isEmpty() && labels.add(label));
        Map<String, Integer> byId = new HashMap<>();
        for (Map<String, String> node : nodes) {
            String id = required(node, "id");
            if (byId.put(id, draft.untypedNode(labelled ? required(node, "label") : id)) != null) {
                throw new InputException("line %s: a second node has the id %s", line(node), quote(id));
            }
        }
        Optional<String> attribute = WeightNames.chooseAttribute(numericAttributes(), options.weight(), draft);
        Numbers numbers = new Numbers(options.decimalComma(), false);
        for (Map<String, String> edge : edges) {
            String weight = attribute.map(name -> edge.get(PREFIX + name)).orElse("1");
            draft.edge(end(edge, "source", byId), end(edge, "target", byId), numbers.weight(weight, line(edge)));
        }
        numbers.finish();
        return draft;
    }

    private Set<String> numericAttributes() {
        Set<String> names = new LinkedHashSet<>();
        edges.forEach(edge -> edge.forEach((key, value) -> {
            if (key.startsWith(PREFIX) && WeightNames.isCandidate(key.substring(1), value)) {
                names.add(key.substring(1));
            }
        }));
        return names;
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
        String value = element.get(PREFIX + key);
        if (value == null) {
            throw new InputException(
                    "line %d: this %s has no %s", line(element), element.getOrDefault("kind", ""), key);
        }
        return value;
    }

    private static long line(Map<String, String> element) {
        return Long.parseLong(element.getOrDefault("line", "0"));
    }
}
