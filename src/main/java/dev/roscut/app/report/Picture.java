package dev.roscut.app.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.engine.option.GivenRules;
import dev.roscut.engine.result.Outcome;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/**
 * A result with what it takes to show it, in the user's own signs: the members, what they break, the weights between
 * parts and, for a small graph, its nodes and edges.
 */
public final class Picture {
    private static final int MOST_NODES = 1000;
    private static final int MOST_EDGES = 5000;
    private static final int MOST_LISTED_PARTS = 200;
    private static final int MOST_LISTED_MEMBERS = 200;
    private static final int MOST_LISTED_FAULTS = 20;
    /** Later parts share the matrix's last row and column. */
    private static final int MOST_PARTS = 24;

    private Picture() {}

    public static void write(JsonGenerator json, Result result) throws IOException {
        json.writeStartObject();
        json.writeFieldName("result");
        ResultJson.writeWithoutParts(json, result.outcome());
        // The downloads travel as text, since JavaScript would round a 64-bit id.
        StringWriter csv = new StringWriter();
        PartitionFiles.writeCsv(csv, result.outcome().rows());
        json.writeStringField("csv", csv.toString());
        json.writeStringField("json", result.toJson());
        double[] next = result.alternatives().stream()
                .limit(MOST_PARTS)
                .mapToDouble(other -> result.outcome().figureOf(other.objective()))
                .toArray();
        json.writeFieldName("next");
        json.writeArray(next, 0, next.length);
        writeParts(json, result);
        writePlan(json, result.outcome());
        Graph graph = result.outcome().graph();
        if (graph.model().isPresent()) {
            json.writeFieldName("values");
            json.writeArray(new int[] {graph.value(0), graph.value(1)}, 0, 2);
        }
        if (graph.nodes() <= MOST_NODES && graph.edges() <= MOST_EDGES) {
            writeDrawing(json, result);
        }
        json.writeEndObject();
    }

    /** All as text, since JavaScript would round a 64-bit id. */
    private static void writePlan(JsonGenerator json, Outcome outcome) throws IOException {
        json.writeStringField("gap", outcome.gapText());
        json.writeBooleanField("spaced", outcome.instance().spaces());
        json.writeBooleanField(
                "negated", outcome.graph().isNegated() || outcome.graph().seeksCommunities());
        json.writeArrayFieldStart("members");
        List<List<Object>> parts = outcome.parts(outcome.labels());
        for (int part = 0; part < Math.min(parts.size(), MOST_LISTED_PARTS); part++) {
            json.writeStartObject();
            json.writeStringField("name", outcome.instance().nameOf(part));
            json.writeNumberField("count", parts.get(part).size());
            json.writeNumberField("size", outcome.appraisal().sizes()[part]);
            json.writeFieldName("first");
            Json.writeIds(
                    json,
                    parts.get(part).stream()
                            .limit(MOST_LISTED_MEMBERS)
                            .map(String::valueOf)
                            .toList());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField(
                "brokenCount",
                outcome.appraisal().brokenHard() + outcome.appraisal().brokenSoft());
        json.writeArrayFieldStart("broken");
        for (GivenRules.Shown rule :
                outcome.appraisal().broken().stream().limit(MOST_LISTED_FAULTS).toList()) {
            Json.writeIds(
                    json,
                    List.of(
                            rule.row() > 0 ? String.valueOf(rule.row()) : rule.place(),
                            rule.describe(String::valueOf),
                            rule.penalty().isEmpty()
                                    ? "hard"
                                    : Numbers.print(rule.penalty().getAsDouble())));
        }
        List<String> names = outcome.appraisal().brokenConstraints();
        for (int at = 0; at < Math.min(names.size(), MOST_LISTED_FAULTS); at++) {
            Json.writeIds(
                    json, List.of("", names.get(at), at < outcome.appraisal().brokenHard() ? "hard" : "soft"));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("costly");
        for (CostlyEdge edge : CostlyEdge.of(outcome, MOST_LISTED_FAULTS)) {
            Json.writeIds(
                    json, List.of(edge.one() + " and " + edge.other(), edge.state(), Numbers.print(edge.weight())));
        }
        json.writeEndArray();
    }

    private static void writeParts(JsonGenerator json, Result result) throws IOException {
        int shown = Math.min(result.k(), MOST_PARTS);
        double[][] between = new double[shown][shown];
        result.outcome().graph().adjacency().forEachEdge((u, v, weight) -> {
            int one = Math.min(shown - 1, result.outcome().labels()[u]);
            int other = Math.min(shown - 1, result.outcome().labels()[v]);
            between[one][other] += result.outcome().graph().isNegated() ? -weight : weight;
            between[other][one] = between[one][other];
        });
        int[] sizes = new int[shown];
        for (int node = 0; node < result.outcome().graph().nodes(); node++) {
            sizes[Math.min(shown - 1, result.outcome().labels()[node])] +=
                    result.outcome().instance().problem().sizes().of(node);
        }
        json.writeFieldName("sizes");
        json.writeArray(sizes, 0, shown);
        json.writeArrayFieldStart("between");
        for (double[] row : between) {
            json.writeArray(row, 0, shown);
        }
        json.writeEndArray();
    }

    private static void writeDrawing(JsonGenerator json, Result result) throws IOException {
        Graph graph = result.outcome().graph();
        Adjacency adjacency = graph.adjacency();
        json.writeArrayFieldStart("nodes");
        for (int node = 0; node < graph.nodes(); node++) {
            json.writeStartObject();
            json.writeStringField("name", graph.ids().get(node).toString());
            json.writeNumberField("part", result.outcome().labels()[node]);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        adjacency.forEachEdge((u, v, weight) -> {
            json.writeStartArray();
            json.writeNumber(u);
            json.writeNumber(v);
            json.writeNumber(Numbers.print(graph.isNegated() ? -weight : weight));
            json.writeEndArray();
        });
        json.writeEndArray();
    }
}
