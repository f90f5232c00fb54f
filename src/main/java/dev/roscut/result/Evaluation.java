package dev.roscut.result;

import dev.roscut.format.Assignment;
import dev.roscut.format.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.host.Limits;

/** A given partition's cut, recomputed. */
public record Evaluation(double cut, int k, Graph graph) {
    public static Evaluation of(Graph graph, Assignment partition, Limits limits) {
        int k = Math.max(2, partition.partCount());
        limits.checkParts(k);
        return new Evaluation(
                graph.adjacency().cut(partition.complete(graph, k, Problem.noPins(graph.nodes()))), k, graph);
    }

    public String toJson() {
        return Json.text(json -> {
            json.writeStartObject();
            Json.writeNumber(json, "cut", cut);
            json.writeNumberField("k", k);
            ResultJson.writeGraph(json, graph);
            ResultJson.writeWarnings(json, graph.warnings());
            json.writeEndObject();
        });
    }
}
