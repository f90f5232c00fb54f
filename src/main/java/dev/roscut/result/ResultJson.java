package dev.roscut.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.format.Json;
import dev.roscut.format.Names;
import dev.roscut.graph.Graph;
import java.io.IOException;
import java.util.List;

/** The result object. */
public final class ResultJson {
    private ResultJson() {}

    public static void write(JsonGenerator json, Outcome result) throws IOException {
        write(json, result, true);
    }

    public static void writeWithoutParts(JsonGenerator json, Outcome result) throws IOException {
        write(json, result, false);
    }

    private static void write(JsonGenerator json, Outcome result, boolean withParts) throws IOException {
        json.writeStartObject();
        Json.writeNumber(json, "cut", result.cut());
        json.writeNumberField("k", result.choices().k());
        if (withParts) {
            json.writeFieldName("parts");
            writeParts(json, result.parts());
        }
        Json.writeNumber(json, "upperBound", result.upperBound());
        json.writeBooleanField("optimal", result.optimal());
        json.writeStringField("stoppedBy", Names.of(result.course().stoppedBy()));
        writeSeconds(json, result.course().seconds());
        writeGraph(json, result.graph());
        json.writeStringField("method", Names.of(result.choices().method()));
        json.writeStringField("device", Names.of(result.course().device()));
        json.writeNumberField("seed", result.choices().seed());
        json.writeArrayFieldStart("stages");
        for (Outcome.StageRun stage : result.course().stages()) {
            json.writeStartObject();
            json.writeStringField("name", stage.name());
            Json.writeNumber(json, "cut", stage.cut());
            writeSeconds(json, stage.seconds());
            if (stage.steps().isPresent()) {
                json.writeNumberField("steps", stage.steps().getAsInt());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        writeWarnings(json, result.course().warnings());
        json.writeEndObject();
    }

    public static void writeSeconds(JsonGenerator json, double seconds) throws IOException {
        Json.writeNumber(json, "seconds", Math.rint(seconds * 1e4) / 1e4);
    }

    public static void writeParts(JsonGenerator json, List<List<Object>> parts) throws IOException {
        json.writeStartArray();
        for (List<Object> part : parts) {
            json.writeStartArray();
            for (Object id : part) {
                Json.writeId(json, id);
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    static void writeGraph(JsonGenerator json, Graph graph) throws IOException {
        json.writeObjectFieldStart("graph");
        json.writeNumberField("nodes", graph.nodes());
        json.writeNumberField("edges", graph.edges());
        Json.writeNumber(json, "totalWeight", graph.totalWeight());
        json.writeEndObject();
    }

    static void writeWarnings(JsonGenerator json, List<String> warnings) throws IOException {
        json.writeFieldName("warnings");
        json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
    }
}
