package dev.roscut.engine.result;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.SizeLimits;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import java.util.Arrays;
import java.util.Optional;

/**
 * A given partition's cut, or a model's objective at given values, recomputed.
 *
 * @param keepsSizes nothing unless sizes were asked for
 */
public record Evaluation(double value, int[] sizes, Optional<Boolean> keepsSizes, Graph graph) {
    /** There are as many parts as the partition has, or as k asks for if that is more. */
    public static Evaluation of(Graph graph, Assignment partition, Choices choices) {
        int k = graph.model().isPresent() ? 2 : Math.max(Math.max(2, choices.k()), partition.partCount());
        // A solve with k left open may give more parts than k may ask for.
        choices.limits().checkParts(k > graph.nodes() ? k : 0);
        int[] labels = partition.complete(graph, k, Problem.noPins(graph.nodes()));
        Optional<Boolean> kept = choices.limitsSizes() ? Optional.of(keepsSizes(choices, k, labels)) : Optional.empty();
        return new Evaluation(graph.shown(graph.merit(labels)), Sizes.ANY.count(labels, k), kept, graph);
    }

    private static boolean keepsSizes(Choices choices, int parts, int[] labels) {
        int k = choices.isAutoK()
                ? Math.max(parts, labels.length)
                : choices.given(OptionTable.K).orElse(parts);
        Sizes limits = SizeLimits.asked(choices, k, labels.length);
        return Arrays.stream(labels).allMatch(label -> label < k) && limits.admit(labels);
    }

    public String toJson() {
        return Json.text(json -> {
            json.writeStartObject();
            Json.writeNumber(json, ResultJson.scoreName(graph), value);
            if (graph.model().isEmpty()) {
                json.writeNumberField("k", sizes.length);
            }
            if (keepsSizes.isPresent()) {
                json.writeFieldName("sizes");
                json.writeArray(sizes, 0, sizes.length);
                json.writeBooleanField("keepsSizes", keepsSizes.get());
            }
            ResultJson.writeGraph(json, graph);
            ResultJson.writeWarnings(json, graph.warnings());
            json.writeEndObject();
        });
    }
}
