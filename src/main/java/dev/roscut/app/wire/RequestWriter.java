package dev.roscut.app.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.Type;
import dev.roscut.engine.result.Outcome;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.models.ConstraintJson;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Quadratic;
import java.io.IOException;
import java.util.Arrays;

/** Writes the JSON request that another roscut reads back as the same graph and options. */
public record RequestWriter(JsonGenerator json, Instance instance) {
    /** Writes every option for solving that is set. Those for reading have done their work. */
    public void write(Choices choices) throws IOException {
        json.writeStartObject();
        if (graph().model().isPresent()) {
            writeModel(graph().model().get());
        } else {
            writeGraph();
        }
        if (graph().seeksCommunities()) {
            json.writeStringField(OptionTable.PROBLEM.name(), Names.of(Kind.MODULARITY));
        }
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
            case PINS -> writePins(choices.pins(graph()));
            case NODE_SIZES ->
                choices.given(OptionTable.NODE_SIZES).orElseThrow().write(json);
            case RULES -> {
                json.writeStartArray();
                for (int rule = 0; rule < instance.rules().written(); rule++) {
                    instance.rules().show(rule).write(json, false);
                }
                json.writeEndArray();
            }
            case PARTITIONS -> {
                json.writeStartArray();
                for (int[] start : choices.starts(graph(), choices.pins(graph()))) {
                    ResultJson.writeParts(
                            json,
                            Outcome.parts(
                                    graph(), start, Arrays.stream(start).max().orElse(0) + 1));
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

    private void writeModel(Quadratic model) throws IOException {
        json.writeStringField("sense", Names.of(model.sense()));
        json.writeObjectFieldStart(Names.of(model.kind()));
        Json.writeNumber(json, "offset", model.offset());
        json.writeArrayFieldStart("terms");
        for (int node = 0; node < graph().nodes(); node++) {
            writeEdge(node, node, model.linear()[node]);
        }
        graph().adjacency().forEachEdge(this::writeEdge);
        json.writeEndArray();
        if (!model.constraints().isEmpty()) {
            ConstraintJson.write(json, model.constraints(), graph().ids());
        }
        json.writeEndObject();
    }

    private void writeEdge(int u, int v, double weight) throws IOException {
        json.writeStartArray();
        Json.writeId(json, graph().ids().get(u));
        Json.writeId(json, graph().ids().get(v));
        json.writeNumber(Numbers.print(weight));
        json.writeEndArray();
    }

    private void writeGraph() throws IOException {
        json.writeObjectFieldStart("graph");
        json.writeArrayFieldStart("nodes");
        for (int node = 0; node < graph().nodes(); node++) {
            Json.writeId(json, graph().ids().get(node));
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        graph().adjacency().forEachEdge(this::writeEdge);
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writePins(int[] pins) throws IOException {
        json.writeStartObject();
        for (int node = 0; node < pins.length; node++) {
            if (pins[node] != Problem.FREE) {
                json.writeFieldName(graph().ids().get(node).toString());
                Json.writeId(
                        json,
                        instance.partNames().isPresent()
                                ? instance.nameOf(pins[node])
                                : Long.valueOf(graph().value(pins[node])));
            }
        }
        json.writeEndObject();
    }

    private Graph graph() {
        return instance.graph();
    }
}
