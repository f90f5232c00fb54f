package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.format.text.Xml;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** GraphML. Nested graphs are flattened, and other namespaces' elements are passed over, but for yEd's edge labels. */
public final class GraphMlFormat {
    private static final String LABEL = "label";

    /** An edge whose end tag is still to come. One may hold a graph with edges of its own. */
    private static final class OpenEdge {
        int from;
        int to;
        double weight;
    }

    private final Xml xml;
    private final ReadOptions options;
    private final GraphDraft draft;
    private final Numbers numbers;
    /** The id of each edge key that could be the weight, by its name. */
    private final Map<String, String> keys = new LinkedHashMap<>();
    /** The same for node keys. Cytoscape declares an edge's weight so, and uses it on the edges. */
    private final Map<String, String> nodeKeys = new LinkedHashMap<>();
    /** For each such key, the first of its name. */
    private final Map<String, String> aliases = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();
    private final Deque<OpenEdge> edges = new ArrayDeque<>();
    /** The elements that are open, the innermost first. */
    private final Deque<String> path = new ArrayDeque<>();

    private String openKey = "";
    private @Nullable String weightKey;
    /** The name of a node key that is the weight if an edge turns out to use it. */
    private @Nullable String borrowed;

    private double defaultWeight = 1;
    private int graphs;
    private boolean hasNumericLabels;

    private GraphMlFormat(Xml xml, ReadOptions options) {
        this.xml = xml;
        this.options = options;
        draft = new GraphDraft(options.limits());
        numbers = new Numbers(options.decimalComma(), false);
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        return Xml.read(source, xml -> new GraphMlFormat(xml, options).readAll());
    }

    private GraphDraft readAll() throws XMLStreamException {
        while (xml.next()) {
            if (xml.isStart()) {
                // Whatever stands inside a <data> is some program's own, in any namespace.
                String element = path.contains("data") && !xml.name().equals(":edgelabel") ? "" : xml.name();
                int depth = xml.depth();
                open(element);
                if (xml.depth() == depth) {
                    path.push(element);
                }
            } else if (path.pop().equals("edge")) {
                OpenEdge edge = edges.pop();
                draft.edge(edge.from, edge.to, edge.weight);
            }
        }
        if (hasNumericLabels && options.weight() == null && (weightKey == null || borrowed != null)) {
            draft.warn("the edges have numbers as labels, but every edge has weight 1; --weight label takes those");
        }
        numbers.finish();
        return draft;
    }

    private void open(String element) throws XMLStreamException {
        if (xml.depth() == 1 && !element.equals("graphml")) {
            throw new InputException("this XML is not GraphML or GEXF: its root is %s", InputException.quote(element));
        }
        switch (element) {
            case "key" -> declareKey();
            case "default" -> readDefault();
            case "graph" -> openGraph();
            case "node" -> draft.untypedNode(xml.required("id"));
            case "edge" -> openEdge();
            case "data" -> readData();
            case ":edgelabel" -> readLabel();
            case "hyperedge" -> throw new InputException("line %d: hyperedges are not supported", xml.line());
            case "locator" -> throw new InputException("line %d: a part of the graph is in another file", xml.line());
            default -> {}
        }
    }

    private void declareKey() {
        openKey = "";
        String name = xml.optional("attr.name", xml.optional("id", ""));
        boolean numeric = xml.optional("attr.type", "").matches("(?i)int|long|float|double");
        boolean wanted = WeightNames.isKnown(name) || name.equalsIgnoreCase(options.weight());
        if (xml.optional("for", "all").matches("(?i)edge|all") && (numeric || wanted)) {
            openKey = xml.required("id");
            // networkx declares a name once for each type of value that it has.
            aliases.put(openKey, keys.computeIfAbsent(name, absent -> openKey));
        } else if (xml.optional("for", "").equalsIgnoreCase("node") && wanted) {
            String id = xml.required("id");
            aliases.putIfAbsent(id, nodeKeys.computeIfAbsent(name, absent -> id));
        } else if (xml.optional("yfiles.type", "").equals("edgegraphics") && LABEL.equalsIgnoreCase(options.weight())) {
            keys.putIfAbsent(LABEL, ":" + LABEL);
        }
    }

    private void readDefault() throws XMLStreamException {
        if (!openKey.isEmpty()) {
            defaults.put(aliases.getOrDefault(openKey, openKey), xml.content());
        }
    }

    private void openGraph() {
        if (xml.depth() > 2) {
            return;
        }
        if (++graphs > 1) {
            throw new InputException("line %d: the file holds more than one graph", xml.line());
        }
        if (WeightNames.find(keys.keySet(), options.weight()).isEmpty()) {
            borrowed = WeightNames.find(nodeKeys.keySet(), options.weight()).orElse(null);
        }
        weightKey = borrowed != null
                ? nodeKeys.get(borrowed)
                : WeightNames.chooseAttribute(keys.keySet(), options.weight(), draft)
                        .map(keys::get)
                        .orElse(null);
        if (borrowed != null && options.weight() == null && !keys.isEmpty()) {
            draft.warn("no key for edges is named as a weight; --weight NAME would take it from one of "
                    + WeightNames.describe(keys.keySet()));
        }
        String fallback = defaults.getOrDefault(weightKey, "");
        defaultWeight = fallback.isEmpty() ? 1 : numbers.weight(fallback, xml.line());
    }

    private void openEdge() {
        OpenEdge edge = new OpenEdge();
        edge.from = draft.untypedNode(xml.required("source"));
        edge.to = draft.untypedNode(xml.required("target"));
        String inline = WeightNames.isNone(options.weight()) ? "" : xml.optional("weight", "");
        edge.weight = inline.isEmpty() ? defaultWeight : numbers.weight(inline, xml.line());
        edges.push(edge);
    }

    private void readData() throws XMLStreamException {
        if ("edge".equals(path.peek())
                && aliases.getOrDefault(xml.optional("key", ""), "").equals(weightKey)) {
            if (borrowed != null) {
                WeightNames.chooseAttribute(List.of(borrowed), options.weight(), draft);
                borrowed = null;
            }
            setWeight(xml.content());
        }
    }

    private void readLabel() throws XMLStreamException {
        String text = xml.content();
        hasNumericLabels |= Numbers.looksNumeric(text);
        if (!edges.isEmpty() && (":" + LABEL).equals(weightKey)) {
            setWeight(text);
        }
    }

    private void setWeight(String text) {
        if (!text.isEmpty()) {
            edges.element().weight = numbers.weight(text, xml.line());
        }
    }
}
