package dev.roscut.engine.result;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.SizeLimits;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;

/**
 * A given partition's cut, or a model's objective at given values, recomputed.
 *
 * @param limitsSizes whether any limit on the sizes was asked for
 */
public record Evaluation(Instance instance, Appraisal appraisal, boolean limitsSizes) {
    /** There are as many parts as the partition has, or as k asks for if that is more. */
    public static Evaluation of(Graph given, Assignment assignment, Choices choices) {
        choices.checkTogether();
        Graph graph = choices.complete(given);
        Assignment partition = assignment.named(choices.given(OptionTable.PART_NAMES));
        boolean named = choices.given(OptionTable.PART_NAMES).isPresent();
        int k = graph.model().isPresent() ? 2 : Math.max(Math.max(2, choices.k()), named ? 0 : partition.partCount());
        // A solve with k left open may give more parts than k may ask for.
        choices.limits().checkParts(k > graph.nodes() ? k : 0);
        int[] labels = partition.complete(graph, k, Problem.noPins(graph.nodes()));
        int limited = choices.isAutoK()
                ? Math.max(k, labels.length)
                : choices.given(OptionTable.K).orElse(k);
        Instance instance = Instance.unchecked(graph, choices, k, SizeLimits.of(graph, choices, limited));
        return new Evaluation(instance, Appraisal.of(instance, labels, k), choices.limitsSizes());
    }

    /** The cut, or the objective. */
    public double value() {
        return instance.graph().shown(appraisal.cut());
    }

    public String toJson() {
        Graph graph = instance.graph();
        return Json.text(json -> {
            json.writeStartObject();
            Json.writeNumber(json, ResultJson.scoreName(graph), value());
            if (graph.model().isEmpty()) {
                json.writeNumberField("k", appraisal.sizes().length);
                appraisal.write(json, instance);
            } else if (limitsSizes) {
                appraisal.writeSizes(json);
            }
            if (limitsSizes) {
                json.writeBooleanField("keepsSizes", appraisal.keepsSizes());
            }
            ResultJson.writeGraph(json, graph);
            ResultJson.writeWarnings(json, instance.warnings());
            json.writeEndObject();
        });
    }
}
