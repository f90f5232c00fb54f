package dev.roscut.format.graphs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.Foreign;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.PackedRows;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A graph object: {@code edges} as {@code [from, to, weight]} lists, or networkx's node-link form. The first pass takes
 * the nodes and notes the attributes, and the second takes the edges, so the order of fields does not matter.
 */
public final class JsonFormat {
    private static final Set<String> NODE_LINK_FIELDS = Set.of("directed", "multigraph", "graph");

    /** Fields of a link under which some programs keep its attributes. */
    private static final Set<String> WRAPPERS = Set.of("attributes", "attrs", "data", "properties", "metadata");

    private final GraphDraft draft;
    private final Set<String> attributes = new LinkedHashSet<>();
    /** The top-level field that holds the graph; empty where the whole document is the graph. */
    private final String within;

    private @Nullable String weightName;
    private boolean useWeights = true;
    private boolean hasEdges;
    private boolean hasLinks;
    /** A field that only other programs' JSON has. */
    private String foreign = "";

    private int declared;
    /** While every declared node is an object with a name, a link's integer end is a position in their list. */
    private boolean endsArePositions = true;

    private boolean numericNames;
    private boolean warnedOfUndeclared;

    private interface FieldReader {
        void read(String field, JsonParser json) throws IOException;
    }

    private JsonFormat(String within, Limits limits) {
        draft = new GraphDraft(limits);
        this.within = within;
    }

    /** Whether the text opens as a JSON object does, and not as one of Python's dictionaries. */
    public static boolean isObject(Source source) {
        return source.read(
                text -> Source.nextCharacter(text) == '{' && "'(0123456789".indexOf(Source.nextCharacter(text)) < 0);
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        return Json.read(source, json -> scan(json, "", options.limits())).readEdges(source, options);
    }

    /** The first pass, over the object at the parser. That is the value of a top-level field, or with "" the document. */
    public static JsonFormat scan(JsonParser json, String within, Limits limits) throws IOException {
        JsonFormat reader = new JsonFormat(within, limits);
        return reader.walk(json, "", reader::firstPass);
    }

    /** The second pass, over the whole document. */
    public GraphDraft readEdges(Source source, ReadOptions options) {
        if (!hasEdges && !foreign.isEmpty()) {
            throw foreign.equals("elements")
                    ? Foreign.refusal(source.name(), "Cytoscape's JSON", "export the network as GraphML")
                    : Foreign.refusal(source.name(), "networkx's adjacency JSON", "write it with node_link_data");
        }
        if (!hasEdges) {
            throw new InputException("%s needs an \"edges\" or \"links\" list", within.isEmpty() ? "the JSON" : within);
        }
        useWeights = !WeightNames.isNone(options.weight());
        // Triples have their weights by place, so there is nothing to choose or to tell.
        if (hasLinks || options.weight() != null) {
            weightName = WeightNames.chooseAttribute(attributes, options.weight(), draft)
                    .orElse(null);
        }
        return Json.read(source, json -> walk(json, within, this::secondPass)).draft;
    }

    private JsonFormat walk(JsonParser json, String into, FieldReader reader) throws IOException {
        if (within.isEmpty() && json.currentToken() == JsonToken.START_ARRAY) {
            // A bare list of edges, as pandas writes its records.
            reader.read("edges", json);
            json.skipChildren();
            return this;
        }
        Json.expect(json, JsonToken.START_OBJECT, "an object");
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (into.isEmpty()) {
                reader.read(field, json);
            } else if (field.equals(into)) {
                walk(json, "", reader);
            }
        }
        return this;
    }

    private void firstPass(String field, JsonParser json) throws IOException {
        if (field.equals("nodes") && json.currentToken() != JsonToken.VALUE_NULL) {
            Json.expect(json, JsonToken.START_ARRAY, "a list");
            while (Json.nextElement(json)) {
                declareNode(json);
            }
        } else if (isEdges(field)) {
            Json.expect(json, JsonToken.START_ARRAY, "a list");
            if (hasEdges) {
                throw new InputException("the graph has both \"edges\" and \"links\"; give one");
            }
            hasEdges = true;
            for (long count = 1; Json.nextElement(json); json.skipChildren()) {
                draft.checkRoomFor(count++);
                noteAttributes(json);
            }
        } else if (field.equals("elements") || field.equals("adjacency")) {
            foreign = field;
        } else if (!within.isEmpty() && !field.matches("nodes|packed") && !NODE_LINK_FIELDS.contains(field)) {
            throw new InputException("unknown field %s; a graph has \"edges\" and \"nodes\"", Json.path(json));
        }
    }

    private void secondPass(String field, JsonParser json) throws IOException {
        if (field.equals("packed") && !within.isEmpty()) {
            PackedRows.read(json, draft, useWeights);
        }
        while (isEdges(field) && Json.nextElement(json)) {
            if (json.currentToken() == JsonToken.START_OBJECT) {
                readLink(json);
            } else {
                readTriple(json);
            }
        }
    }

    private static boolean isEdges(String field) {
        return field.equals("edges") || field.equals("links");
    }

    private void declareNode(JsonParser json) throws IOException {
        Object id = (long) declared;
        if (json.currentToken() == JsonToken.START_OBJECT) {
            boolean hasId = false;
            for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
                if (field.equals("id")
                        || (field.equals("name") && !hasId && json.currentToken() != JsonToken.VALUE_NULL)) {
                    id = Json.looseId(json);
                    hasId = field.equals("id");
                }
            }
            endsArePositions &= id instanceof String;
            numericNames |= hasId && NodeIds.isNumber(id.toString());
        } else {
            id = Json.id(json);
            endsArePositions = false;
        }
        if (node(id) != declared++) {
            throw new InputException("%s repeats the node %s", Json.path(json), InputException.quote(id));
        }
    }

    private void noteAttributes(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return;
        }
        hasLinks = true;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (WRAPPERS.contains(field)) {
                noteAttributes(json);
            }
            boolean fresh = !attributes.contains(field) && attributes.size() < WeightNames.MOST_CANDIDATES;
            if (fresh
                    && !field.equals("source")
                    && !field.equals("target")
                    && WeightNames.isCandidate(field, json.getText())) {
                attributes.add(field);
            }
        }
    }

    private void readTriple(JsonParser json) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "an edge, [from, to] or [from, to, weight]");
        int[] ends = new int[2];
        for (int end = 0; end < 2; end++) {
            if (!Json.nextElement(json)) {
                throw new InputException("%s needs two nodes, but has %d", Json.path(json), end);
            }
            ends[end] = node(Json.id(json));
        }
        double weight = 1;
        if (Json.nextElement(json)) {
            weight = weight(json, false);
            if (Json.nextElement(json)) {
                throw Json.wrong(json, "absent, since an edge is [from, to, weight]");
            }
        }
        draft.edge(ends[0], ends[1], useWeights ? weight : 1);
    }

    private void readLink(JsonParser json) throws IOException {
        int from = -1;
        int to = -1;
        double weight = Double.NaN;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (field.equals("source")) {
                from = linkEnd(json);
            } else if (field.equals("target")) {
                to = linkEnd(json);
            } else {
                weight = weightIn(field, json, weight);
            }
        }
        if (from < 0 || to < 0) {
            throw new InputException("%s needs a \"source\" and a \"target\"", Json.path(json));
        }
        draft.edge(from, to, Double.isNaN(weight) ? 1 : weight);
    }

    /** The link's weight after this field; NaN while it has none. Its own goes before a nested one. */
    private double weightIn(String field, JsonParser json, double known) throws IOException {
        if (!WRAPPERS.contains(field) || json.currentToken() != JsonToken.START_OBJECT) {
            return field.equals(weightName) ? weight(json, true) : known;
        }
        double nested = Double.NaN;
        for (String inner; (inner = Json.nextField(json)) != null; json.skipChildren()) {
            nested = weightIn(inner, json, nested);
        }
        return Double.isNaN(known) ? nested : known;
    }

    private int linkEnd(JsonParser json) throws IOException {
        Object id = Json.looseId(json);
        if (endsArePositions && declared > 0 && id instanceof Long position) {
            if (position < 0 || position >= declared) {
                throw Json.wrong(json, "a node's id, or its position from 0 to " + (declared - 1));
            }
            if (numericNames) {
                throw Json.wrong(json, "a string, as the nodes' ids are; a number could be an id or a position");
            }
            return position.intValue();
        }
        int node = node(id);
        if (declared > 0 && node >= declared && !warnedOfUndeclared) {
            warnedOfUndeclared = true;
            draft.warn(Json.path(json) + " is " + InputException.quote(id)
                    + ", which is not among the nodes; such nodes were added");
        }
        return node;
    }

    private int node(Object id) {
        return id instanceof Long number ? draft.node(number) : draft.node(id.toString());
    }

    private static double weight(JsonParser json, boolean mayBeQuoted) throws IOException {
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
            return Json.finite(json);
        }
        boolean number = mayBeQuoted && token == JsonToken.VALUE_STRING;
        double weight = number ? Numbers.parse(json.getText().strip()) : Double.NaN;
        if (Double.isNaN(weight)) {
            throw Json.wrong(json, "a finite number that a double can hold");
        }
        return weight;
    }
}
