package dev.roscut.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.format.Json;
import dev.roscut.format.Numbers;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.option.Choices;
import dev.roscut.option.Option;
import dev.roscut.option.OptionTable;
import dev.roscut.option.Type;
import dev.roscut.result.Outcome;
import dev.roscut.result.ResultJson;
import java.io.IOException;

/** Writes the JSON request that another roscut reads back as the same graph and options. */
public record RequestWriter(JsonGenerator json, Graph graph) {
    /** Writes every option for solving that is set. Those for reading have done their work. */
    public void write(Choices choices) throws IOException {
        json.writeStartObject();
        writeGraph();
        for (Option<?> option : OptionTable.all()) {
            if (option.reach() == Option.Reach.SOLVING && choices.given(option).isPresent()) {
                json.writeFieldName(option.name());
                writeValue(choices, option);
            }
        }
        json.writeEndObject();
    }

    private <T> void writeValue(Choices choices, Option<T> option) throws IOException {
        switch (option.type().shape()) {
            case PINS -> writePins(choices.pins(graph));
            case PARTITIONS -> {
                json.writeStartArray();
                for (int[] start : choices.starts(graph, choices.pins(graph))) {
                    ResultJson.writeParts(json, Outcome.parts(graph, start, choices.k()));
                }
                json.writeEndArray();
            }
            default -> {
                String text =
                        option.type().printer().apply(choices.given(option).orElseThrow());
                if (option.type().shape() == Type.Shape.STRING) {
                    json.writeString(text);
                } else {
                    json.writeRawValue(text);
                }
            }
        }
    }

    private void writePins(int[] pins) throws IOException {
        json.writeStartObject();
        for (int node = 0; node < pins.length; node++) {
            if (pins[node] != Problem.FREE) {
                json.writeNumberField(graph.ids().get(node).toString(), pins[node]);
            }
        }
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
