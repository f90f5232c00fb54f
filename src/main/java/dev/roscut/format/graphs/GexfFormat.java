package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.format.text.Xml;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** Gephi's GEXF. Nodes go by their labels if each has its own, and otherwise by their ids. Time is ignored. */
public final class GexfFormat {
    private static final String WEIGHT = "weight";

    private final ReadOptions options;
    private final Map<String, String> labels = new LinkedHashMap<>();
    /** The id of each edge attribute that could be the weight, by its title. */
    private final Map<String, String> attributes = new LinkedHashMap<>();

    private final Map<String, String> defaults = new HashMap<>();

    private GexfFormat(ReadOptions options) {
        this.options = options;
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        GexfFormat file = Xml.read(source, xml -> new GexfFormat(options).scan(xml));
        return Xml.read(source, file::readEdges);
    }

    private GexfFormat scan(Xml xml) throws XMLStreamException {
        boolean ofEdges = false;
        String open = "";
        while (xml.next()) {
            if (xml.depth() == 1 && xml.isStart() && !xml.name().equals("gexf")) {
                throw new InputException("this XML is not GEXF: its root is %s", InputException.quote(xml.name()));
            }
            switch (xml.isStart() ? xml.name() : "") {
                case "node" -> {
                    labels.put(xml.required("id"), xml.optional("label", ""));
                    options.limits().checkGraph(labels.size(), 0);
                    options.limits().checkMemory("the graph's nodes", 400.0 * labels.size());
                }
                case "attributes" -> ofEdges = xml.optional("class", "").equalsIgnoreCase("edge");
                case "attribute" -> open = ofEdges ? declare(xml) : "";
                case "default" -> defaults.put(open, xml.content());
                case "edge" -> {
                    if (!xml.optional(WEIGHT, "").isEmpty()) {
                        attributes.putIfAbsent(WEIGHT, WEIGHT);
                    }
                }
                case "attvalue" -> {
                    if (key(xml).equals(WEIGHT)) {
                        attributes.putIfAbsent(WEIGHT, WEIGHT);
                    }
                }
                default -> {}
            }
        }
        return this;
    }

    private String declare(Xml xml) {
        String id = xml.required("id");
        String title = xml.optional("title", id);
        boolean numeric =
                xml.optional("type", "").matches("(?i)integer|long|float|double") && !title.equals("networkx_key");
        if (attributes.size() < WeightNames.MOST_CANDIDATES && (numeric || WeightNames.isKnown(title))) {
            attributes.putIfAbsent(title, id);
        }
        return id;
    }

    private GraphDraft readEdges(Xml xml) throws XMLStreamException {
        GraphDraft draft = new GraphDraft(options.limits());
        Numbers numbers = new Numbers(options.decimalComma(), false);
        boolean named = !labels.containsValue("") && NodeIds.areDistinct(labels.values());
        Map<String, Integer> nodes = new HashMap<>();
        labels.forEach((id, label) -> nodes.put(id, draft.untypedNode(named ? label : id)));
        Optional<String> title = WeightNames.chooseAttribute(attributes.keySet(), options.weight(), draft);
        String key = title.map(attributes::get).orElse("");
        int[] ends = new int[2];
        String weight = "";
        boolean timed = false;
        for (int values = 0; xml.next(); ) {
            if (xml.name().equals("edge") && xml.isStart()) {
                Arrays.setAll(ends, end -> node(xml, end == 0 ? "source" : "target", nodes, draft));
                weight = title.filter(WEIGHT::equalsIgnoreCase)
                        .map(inline -> xml.optional(WEIGHT, ""))
                        .orElse("");
                values = 0;
            } else if (xml.name().equals("edge")) {
                String text = weight.isEmpty() ? defaults.getOrDefault(key, "1") : weight;
                draft.edge(ends[0], ends[1], title.isEmpty() ? 1 : numbers.weight(text.strip(), xml.line()));
                timed |= values > 1;
            } else if (xml.name().equals("attvalue") && xml.isStart() && key(xml).equals(key) && values++ == 0) {
                weight = xml.optional("value", "");
            }
        }
        if (timed) {
            draft.warn("some weights change over time; the first value of each counts");
        }
        numbers.finish();
        return draft;
    }

    private int node(Xml xml, String end, Map<String, Integer> nodes, GraphDraft draft) {
        String id = xml.required(end);
        Integer node = nodes.get(id);
        if (node == null && !labels.isEmpty()) {
            throw new InputException(
                    "line %d: the edge's %s %s is no node's id", xml.line(), end, InputException.quote(id));
        }
        return node == null ? draft.untypedNode(id) : node;
    }

    private static String key(Xml xml) {
        return xml.optional("for", xml.optional("id", ""));
    }
}
