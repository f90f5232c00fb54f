package dev.roscut.engine.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.engine.option.GivenRules;
import dev.roscut.engine.option.Instance;
import dev.roscut.format.text.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Range;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a partition comes to, recomputed on the user's own weights and rules.
 *
 * @param cut for a model, its {@link Graph#maximand}
 * @param maximand the {@link Instance#maximand}
 * @param sizes each part's load
 * @param keepsPins and has at most k parts, as every answer of a solve does
 * @param broken the first {@link #MOST_BROKEN} of the broken rules: the hard ones, and then the dearest
 * @param brokenConstraints the same for a model's constraints, by name
 */
public record Appraisal(
        double cut,
        double maximand,
        double penalty,
        double cost,
        int[] sizes,
        boolean keepsSizes,
        boolean keepsPins,
        int brokenHard,
        int brokenSoft,
        List<GivenRules.Shown> broken,
        List<String> brokenConstraints) {
    public static final int MOST_BROKEN = 1000;

    /** For a partition into k parts. */
    public static Appraisal of(Instance instance, int[] labels, int k, boolean keepsPins) {
        Graph graph = instance.graph();
        Sizes sizes = instance.problem().sizes();
        Rules rules = instance.problem().rules();
        int[] broken = IntStream.range(0, rules.count())
                .filter(rule ->
                        (rule < instance.rules().written() || rules.isHard(rule)) && rules.isBroken(rule, labels))
                .toArray();
        List<Range> ranges = instance.problem().ranges();
        int[] passed = IntStream.range(0, ranges.size())
                .filter(at -> ranges.get(at).excess(ranges.get(at).sum(labels)) > 0)
                .toArray();
        int hard = (int) Arrays.stream(broken).filter(rules::isHard).count()
                + instance.problem().constraints().brokenRanges(labels);
        double cut = graph.maximand(labels);
        double penalty = instance.penalty(labels);
        return new Appraisal(
                cut,
                graph.seeksCommunities() ? instance.maximand(labels) : cut - penalty,
                penalty,
                graph.model().isPresent() ? 0 : instance.cost(labels),
                sizes.loads(labels, k),
                !sizes.areLimited()
                        || (Arrays.stream(labels).allMatch(label -> label < sizes.most().length)
                                && sizes.admit(labels)),
                keepsPins,
                hard,
                broken.length + passed.length - hard,
                Arrays.stream(broken)
                        .boxed()
                        .sorted(Comparator.comparingDouble(rule -> -rules.penalties()[rule]))
                        .limit(MOST_BROKEN)
                        .map(instance.rules()::show)
                        .toList(),
                Arrays.stream(passed)
                        .boxed()
                        .sorted(Comparator.comparing(at -> !ranges.get(at).isHard()))
                        .limit(MOST_BROKEN)
                        .map(at -> graph.model()
                                .orElseThrow()
                                .constraints()
                                .get(at)
                                .name())
                        .toList());
    }

    /** What is shown first: the cut, the modularity, or a model's objective with its penalty. */
    public double figure(Graph graph) {
        return graph.model().isPresent() || graph.seeksCommunities() ? graph.shown(maximand) : cut;
    }

    public boolean feasible() {
        return keepsSizes && keepsPins && brokenHard == 0;
    }

    /** The fields that a result and an evaluation of a graph share. */
    void write(JsonGenerator json, Instance instance) throws IOException {
        Json.writeNumber(json, "cost", cost);
        Json.writeNumber(json, "penalty", penalty);
        json.writeBooleanField("feasible", feasible());
        json.writeArrayFieldStart("broken");
        for (GivenRules.Shown rule : broken) {
            rule.write(json, true);
        }
        json.writeEndArray();
        if (instance.partNames().isPresent()) {
            json.writeFieldName("partNames");
            Json.writeIds(json, instance.partNames().get().all());
        }
        writeSizes(json);
    }

    /** The same for a model. */
    void writeConstraints(JsonGenerator json) throws IOException {
        Json.writeNumber(json, "penalty", penalty);
        json.writeBooleanField("feasible", feasible());
        json.writeFieldName("broken");
        Json.writeIds(json, brokenConstraints);
    }

    void writeSizes(JsonGenerator json) throws IOException {
        json.writeFieldName("sizes");
        json.writeArray(sizes, 0, sizes.length);
    }
}
