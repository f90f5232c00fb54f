package dev.roscut.format;

import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** GraphML, streamed. DTDs and external entities are off. Nested graphs are flattened. */
final class GraphMlFormat {
    private static final int DEEPEST = 100;

    private final XMLStreamReader xml;
    private final ReadOptions options;
    private final GraphDraft draft;
    private final Numbers numbers;
    /** The id of each edge key that could be the weight, by its name. */
    private final Map<String, String> keys = new LinkedHashMap<>();

    /** For each such key, the first of its name. */
    private final Map<String, String> aliases = new HashMap<>();

    private final Map<String, String> defaults = new HashMap<>();
    private String openKey = "";
    private @Nullable String weightKey;
    private double defaultWeight = 1;
    private int graphs;
    private int depth;
    private boolean inEdge;
    private int from;
    private int to;
    private double weight;

    private GraphMlFormat(XMLStreamReader xml, ReadOptions options) {
        this.xml = xml;
        this.options = options;
        draft = new GraphDraft(options.limits());
        numbers = new Numbers(options.decimalComma(), false);
    }

    static GraphDraft read(Source source, ReadOptions options) {
        return source.read(text -> parse(text, options));
    }

    private static GraphDraft parse(Reader text, ReadOptions options) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // XML allows nothing before its declaration, but editors leave blank lines there.
        PushbackReader trimmed = new PushbackReader(text);
        int first = trimmed.read();
        while (first >= 0 && first <= ' ') {
            first = trimmed.read();
        }
        trimmed.unread(first < 0 ? ' ' : first);
        try {
            return new GraphMlFormat(factory.createXMLStreamReader(trimmed), options).readAll();
        } catch (XMLStreamException | MissingResourceException failure) {
            // The JDK's parser lacks the message for some faults in a DTD, and fails while it reports them.
            if (failure instanceof XMLStreamException broken
                    && broken.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String message = String.valueOf(failure.getMessage())
                    .replaceFirst("(?s)ParseError at \\[row,col]:\\[(-?\\d+),-?\\d+]\\s*Message: ", "line $1: ");
            throw new InputException("not well-formed XML: %s", message.replaceAll("\\p{Cntrl}", " "));
        }
    }

    private GraphDraft readAll() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                open(xml.getLocalName().toLowerCase(Locale.ROOT));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                if (inEdge && xml.getLocalName().equalsIgnoreCase("edge")) {
                    draft.edge(from, to, weight);
                    inEdge = false;
                }
            }
        }
        numbers.finish();
        return draft;
    }

    private void open(String element) throws XMLStreamException {
        if (++depth > DEEPEST) {
            throw new LimitException("line %d: the XML is nested past the limit of %d levels", line(), DEEPEST);
        }
        if (depth == 1 && !element.equals("graphml")) {
            throw new InputException("this XML is not GraphML: its root is %s", InputException.quote(element));
        }
        switch (element) {
            case "key" -> declareKey();
            case "default" -> readDefault();
            case "graph" -> openGraph();
            case "node" -> draft.untypedNode(required("id"));
            case "edge" -> {
                from = draft.untypedNode(required("source"));
                to = draft.untypedNode(required("target"));
                String inline = WeightNames.isNone(options.weight()) ? "" : optional("weight", "");
                weight = inline.isEmpty() ? defaultWeight : numbers.weight(inline, line());
                inEdge = true;
            }
            case "data" -> {
                if (inEdge && aliases.getOrDefault(optional("key", ""), "").equals(weightKey)) {
                    String text = content();
                    weight = text.isEmpty() ? weight : numbers.weight(text, line());
                }
            }
            case "hyperedge" -> throw new InputException("line %d: hyperedges are not supported", line());
            default -> {}
        }
    }

    private void declareKey() {
        openKey = "";
        String name = optional("attr.name", optional("id", ""));
        boolean numeric = optional("attr.type", "").matches("(?i)int|long|float|double");
        boolean wanted = WeightNames.isKnown(name) || name.equalsIgnoreCase(options.weight());
        if (optional("for", "all").matches("(?i)edge|all") && (numeric || wanted)) {
            openKey = required("id");
            // networkx declares a name once for each type of value that it has.
            aliases.put(openKey, keys.computeIfAbsent(name, absent -> openKey));
        }
    }

    private void readDefault() throws XMLStreamException {
        if (!openKey.isEmpty()) {
            defaults.put(aliases.getOrDefault(openKey, openKey), content());
        }
    }

    private void openGraph() {
        if (depth > 2) {
            return;
        }
        if (++graphs > 1) {
            throw new InputException("line %d: the file holds more than one graph", line());
        }
        weightKey = WeightNames.chooseAttribute(keys.keySet(), options.weight(), draft::warn)
                .map(keys::get)
                .orElse(null);
        String fallback = defaults.getOrDefault(weightKey, "");
        defaultWeight = fallback.isEmpty() ? 1 : numbers.weight(fallback, line());
    }

    /** Reads to the element's end, which the main loop therefore does not see. */
    private String content() throws XMLStreamException {
        depth--;
        return xml.getElementText().strip();
    }

    private String required(String attribute) {
        String value = optional(attribute, "");
        if (value.isEmpty()) {
            throw new InputException("line %d: <%s> has no %s", line(), xml.getLocalName(), attribute);
        }
        return value;
    }

    private String optional(String attribute, String fallback) {
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            if (xml.getAttributeLocalName(at).equalsIgnoreCase(attribute)) {
                return xml.getAttributeValue(at);
            }
        }
        return fallback;
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }
}
