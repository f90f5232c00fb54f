package dev.roscut.engine.result;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.SizeLimits;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A given partition's cut, or a model's objective at given values, recomputed.
 *
 * @param limitsSizes whether any limit on the sizes was asked for
 */
public record Evaluation(Instance instance, Appraisal appraisal, boolean limitsSizes) {
    /** There are as many parts as the partition has, or as k asks for if that is more. */
    public static Evaluation of(Graph given, Assignment partition, Choices choices) {
        choices.checkTogether();
        Graph graph = choices.complete(given);
        Optional<PartNames> names = choices.given(OptionTable.PART_NAMES);
        int k = graph.model().isPresent()
                ? 2
                : Math.max(Math.max(2, choices.k()), names.isPresent() ? 0 : partition.partCount());
        // A solve with k left open may give more parts than k may ask for.
        choices.limits().checkParts(k > graph.nodes() ? k : 0);
        int[] labels = partition.complete(graph, k, names, Problem.noPins(graph.nodes()));
        int limited = choices.isAutoK()
                ? Math.max(k, labels.length)
                : choices.given(OptionTable.K).orElse(k);
        List<String> faults = faults(graph, choices, labels, k);
        Instance instance = Instance.unchecked(graph, choices, k, SizeLimits.of(graph, choices, limited))
                .withWarnings(faults);
        return new Evaluation(instance, Appraisal.of(instance, labels, k, faults.isEmpty()), choices.limitsSizes());
    }

    /** What no solve's answer can do wrong: use more parts than asked for, or leave a pin. */
    private static List<String> faults(Graph graph, Choices choices, int[] labels, int k) {
        List<String> faults = new ArrayList<>();
        long used = Arrays.stream(labels).distinct().count();
        if (choices.given(OptionTable.K).isPresent() && !choices.isAutoK() && used > choices.k()) {
            faults.add("the partition has " + used + " parts, but k is " + choices.k());
        }
        int[] pins = choices.pins(graph, Math.max(k, choices.k(graph)));
        int[] moved = IntStream.range(0, labels.length)
                .filter(node -> pins[node] != Problem.FREE && pins[node] != labels[node])
                .toArray();
        if (moved.length > 0) {
            faults.add("this breaks " + moved.length + " of the pins, the first being that of "
                    + InputException.quote(graph.ids().get(moved[0])));
        }
        return faults;
    }

    /** The cut, the modularity or the objective. */
    public double value() {
        return appraisal.figure(instance.graph());
    }

    public String toJson() {
        Graph graph = instance.graph();
        return Json.text(json -> {
            json.writeStartObject();
            ResultJson.writeFigures(json, graph, appraisal.cut(), appraisal.maximand());
            if (graph.model().isEmpty()) {
                json.writeNumberField("k", appraisal.sizes().length);
                appraisal.write(json, instance);
            } else {
                appraisal.writeConstraints(json);
            }
            if (graph.model().isPresent() && limitsSizes) {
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
