package dev.roscut.engine.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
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
        Graph graph = result.graph();
        json.writeStartObject();
        writeFigures(json, graph, result.appraisal().cut(), result.maximand());
        if (graph.model().isEmpty()) {
            json.writeNumberField("k", result.appraisal().sizes().length);
        } else {
            json.writeStringField("sense", Names.of(graph.model().get().sense()));
        }
        if (withParts) {
            writeAnswer(json, result, result.labels());
        }
        Json.writeNumber(json, boundName(graph), graph.shown(result.bound().value()));
        if (graph.seeksCommunities()) {
            Json.writeNumber(json, "upperBound", result.cutBound());
        }
        if (result.gap().isPresent()) {
            Json.writeNumber(json, "gap", result.gap().getAsDouble());
        } else {
            json.writeNullField("gap");
        }
        json.writeStringField("boundBy", Names.of(result.bound().by()));
        json.writeBooleanField("optimal", result.optimal());

        json.writeStringField("stoppedBy", Names.of(result.course().stoppedBy()));
        if (result.course().unfinished()) {
            json.writeBooleanField("unfinished", true);
        }
        writeSeconds(json, result.course().seconds());
        writeGraph(json, result.graph());
        if (graph.model().isEmpty()) {
            Json.writeNumber(json, "costBound", result.costBound());
            result.appraisal().write(json, result.instance());
        } else {
            result.appraisal().writeConstraints(json);
        }
        json.writeStringField("method", Names.of(result.choices().method()));
        json.writeStringField("device", Names.of(result.course().device()));
        json.writeNumberField("seed", result.choices().seed());
        json.writeArrayFieldStart("stages");
        for (Outcome.StageRun stage : result.course().stages()) {
            json.writeStartObject();
            json.writeStringField("name", stage.name());
            writeScore(json, graph, stage.cut());
            writeSeconds(json, stage.seconds());
            if (stage.steps().isPresent()) {
                json.writeNumberField("steps", stage.steps().getAsInt());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        if (withParts && result.choices().given(OptionTable.SOLUTIONS).isPresent()) {
            writeAlternatives(json, result);
        }
        json.writeFieldName("plan");
        Json.writeIds(json, result.course().plan());
        writeWarnings(json, result.course().warnings());
        json.writeEndObject();
    }

    private static void writeAlternatives(JsonGenerator json, Outcome result) throws IOException {
        Graph graph = result.graph();
        json.writeArrayFieldStart("alternatives");
        for (Outcome.Alternative other : result.alternatives()) {
            json.writeStartObject();
            double penalty = result.instance().penalty(other.labels());
            boolean plain = penalty == 0 && !graph.seeksCommunities();
            writeFigures(json, graph, plain ? other.maximand() : graph.maximand(other.labels()), other.maximand());
            if (graph.model().isEmpty()) {
                Json.writeNumber(json, "penalty", penalty);
            }
            writeAnswer(json, result, other.labels());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void writeSeconds(JsonGenerator json, double seconds) throws IOException {
        Json.writeNumber(json, "seconds", Math.rint(seconds * 1e4) / 1e4);
    }

    public static void writeParts(JsonGenerator json, List<List<Object>> parts) throws IOException {
        json.writeStartArray();
        for (List<Object> part : parts) {
            Json.writeIds(json, part);
        }
        json.writeEndArray();
    }

    /** What the figure is called that a solve maximises, or minimises. */
    public static String scoreName(Graph graph) {
        return graph.model().isPresent() ? "objective" : graph.seeksCommunities() ? "modularity" : "cut";
    }

    public static String boundName(Graph graph) {
        return graph.model().isPresent() ? "bound" : graph.seeksCommunities() ? "modularityBound" : "upperBound";
    }

    private static void writeValues(JsonGenerator json, Graph graph, int[] labels) throws IOException {
        json.writeStartObject();
        for (int node = 0; node < labels.length; node++) {
            json.writeNumberField(graph.ids().get(node).toString(), graph.value(labels[node]));
        }
        json.writeEndObject();
    }

    /** The cut or the objective, and the modularity where that is asked for. */
    static void writeFigures(JsonGenerator json, Graph graph, double cut, double maximand) throws IOException {
        writeScore(json, graph, graph.seeksCommunities() || graph.model().isPresent() ? maximand : cut);
        if (graph.seeksCommunities()) {
            Json.writeNumber(json, "cut", cut);
        }
    }

    private static void writeScore(JsonGenerator json, Graph graph, double maximand) throws IOException {
        Json.writeNumber(json, scoreName(graph), graph.shown(maximand));
    }

    private static void writeAnswer(JsonGenerator json, Outcome result, int[] labels) throws IOException {
        if (result.graph().model().isPresent()) {
            json.writeFieldName("values");
            writeValues(json, result.graph(), labels);
        } else {
            json.writeFieldName("parts");
            writeParts(json, result.parts(labels));
        }
    }

    static void writeGraph(JsonGenerator json, Graph graph) throws IOException {
        if (graph.model().isPresent()) {
            json.writeObjectFieldStart("model");
            json.writeNumberField("variables", graph.nodes());
            json.writeNumberField("interactions", graph.edges());
            json.writeEndObject();
            return;
        }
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
