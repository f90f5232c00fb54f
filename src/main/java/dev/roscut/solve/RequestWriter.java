package dev.roscut.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.format.Json;
import dev.roscut.format.Numbers;
import dev.roscut.graph.Assignment;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import java.io.IOException;

/** Writes the JSON request that another roscut reads back as the same graph and options. */
record RequestWriter(JsonGenerator json, Graph graph) {
    /** {@code timeLimit} stands in for the options' own, where they have one. */
    void write(Options options, double timeLimit) throws IOException {
        json.writeStartObject();
        writeGraph();
        json.writeNumberField("k", options.k);
        json.writeNumberField("seed", options.seed);
        json.writeNumberField("samples", options.samples);
        json.writeStringField("method", Names.of(options.method));
        json.writeBooleanField("refine", options.refines());
        Json.writeNumber(
                json, options.isClocked() ? "timeLimit" : "effort", options.isClocked() ? timeLimit : options.effort);
        if (Double.isFinite(options.target)) {
            Json.writeNumber(json, "target", options.target);
        }
        int[] pins = Setting.pins(graph, options);
        json.writeObjectFieldStart("fixed");
        for (int node = 0; node < pins.length; node++) {
            if (pins[node] != Problem.FREE) {
                json.writeNumberField(graph.ids().get(node).toString(), pins[node]);
            }
        }
        json.writeEndObject();
        json.writeArrayFieldStart("start");
        for (Assignment start : options.starts) {
            ResultJson.writeParts(json, Result.partsOf(graph, start.complete(graph, options.k, pins), options.k));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeGraph() throws IOException {
        json.writeObjectFieldStart("graph");
        json.writeArrayFieldStart("nodes");
        for (int node = 0; node < graph.nodes(); node++) {
            Json.writeId(json, graph.ids().get(node));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        graph.adjacency().forEachEdge((u, v, weight) -> {
            json.writeStartArray();
            Json.writeId(json, graph.ids().get(u));
            Json.writeId(json, graph.ids().get(v));
            json.writeNumber(Numbers.print(weight));
            json.writeEndArray();
        });
        json.writeEndArray();
        json.writeEndObject();
    }
}
