package dev.roscut.app.cli;

import dev.roscut.app.report.CostlyEdge;
import dev.roscut.engine.option.GivenRules;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.result.Appraisal;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.engine.result.Outcome;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Quadratic;
import dev.roscut.solve.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result in a few lines for people. */
final class Summary {
    private static final int MOST_NODES_SHOWN = 500;
    private static final int MOST_FAULTS_SHOWN = 5;
    private static final int MOST_PARTS_SHOWN = 16;
    private static final MathContext DIGITS = new MathContext(12);

    private final Instance instance;
    private final Graph graph;
    private final StringBuilder text = new StringBuilder();

    private Summary(Instance instance) {
        this.instance = instance;
        graph = instance.graph();
    }

    static String of(Result result) {
        Outcome outcome = result.outcome();
        Summary summary = new Summary(outcome.instance());
        boolean minimised = outcome.graph().shown(1) < 0;
        summary.headline(outcome.appraisal(), " (" + quality(outcome) + ")");
        summary.describeInput();
        summary.describeCost(
                outcome.appraisal(),
                result.optimal() || outcome.graph().model().isPresent()
                        ? ""
                        : "; at least " + outwards(outcome.costBound(), true));
        if (!result.optimal() && !outcome.instance().spaces()) {
            summary.line(
                    "bound",
                    outwards(result.bound(), minimised)
                            + (outcome.instance().problem().rules().softPenalties().length > 0
                                    ? " on the cut less the penalty"
                                    : "")
                            + ", by " + Names.of(result.boundBy()));
        }
        summary.describeAnswer(outcome);
        summary.describeBroken(outcome.appraisal());
        summary.lines(
                "costly",
                CostlyEdge.of(outcome, MOST_FAULTS_SHOWN).stream()
                        .map(edge -> name(edge.one()) + " and " + name(edge.other()) + " are " + edge.state()
                                + ", weight " + rounded(edge.weight()))
                        .toList());
        if (outcome.choices().solutions() > 1) {
            List<String> others = result.alternatives().stream()
                    .map(other -> rounded(outcome.figureOf(other.objective())))
                    .toList();
            summary.line("next", others.isEmpty() ? "no other answer was found" : abridged(others, "answers"));
        }
        if (!outcome.instance().spaces()) {
            summary.line(
                    "stages",
                    result.stages().stream()
                            .map(stage -> stage.name() + " "
                                    + rounded(stage.cut(), stage.steps().isPresent()))
                            .collect(Collectors.joining(", ")));
        }
        summary.lines("plan", result.plan());
        summary.line(
                "run",
                String.format(
                        Locale.ROOT,
                        "%s on %s, seed %d, %.2f s, stopped by %s",
                        Names.of(result.method()),
                        Names.of(result.device()),
                        result.seed(),
                        result.seconds(),
                        Names.of(result.stoppedBy())));
        return summary.text.toString().stripTrailing();
    }

    static String of(Evaluation evaluation) {
        Summary summary = new Summary(evaluation.instance());
        Appraisal appraisal = evaluation.appraisal();
        summary.headline(appraisal, appraisal.feasible() ? "" : " (not feasible)");
        if (summary.graph.model().isEmpty()) {
            summary.line("k", String.valueOf(appraisal.sizes().length));
        }
        if (evaluation.limitsSizes()) {
            summary.line("sizes", sizes(appraisal) + (appraisal.keepsSizes() ? " (within the limits)" : ""));
        }
        summary.describeInput();
        summary.describeCost(appraisal, "");
        summary.describeBroken(appraisal);
        return summary.text.toString().stripTrailing();
    }

    /** Without the last digits, which are only the sum's rounding. */
    static String rounded(double value) {
        return rounded(value, false);
    }

    static String rounded(double value, boolean estimate) {
        return Numbers.print(
                value == Math.rint(value) && Math.abs(value) < 1e15
                        ? value
                        : BigDecimal.valueOf(value)
                                .round(estimate ? new MathContext(6) : DIGITS)
                                .doubleValue());
    }

    /** So that what is shown is still a bound. */
    private static String outwards(double bound, boolean fromBelow) {
        MathContext digits = new MathContext(
                bound == Math.rint(bound) ? 17 : 9, fromBelow ? RoundingMode.FLOOR : RoundingMode.CEILING);
        return Numbers.print(BigDecimal.valueOf(bound).round(digits).doubleValue());
    }

    private static String quality(Outcome outcome) {
        Appraisal appraisal = outcome.appraisal();
        String verdict = !appraisal.feasible()
                ? "not feasible"
                : outcome.optimal()
                        ? "optimal"
                        : outcome.gap().isEmpty() || outcome.instance().spaces()
                                ? "not proven optimal"
                                : "gap " + outcome.gapText();
        return verdict
                + (appraisal.brokenSoft() == 0
                        ? ""
                        : "; breaks " + appraisal.brokenSoft()
                                + (outcome.graph().model().isPresent() ? " soft constraint" : " soft rule")
                                + (appraisal.brokenSoft() == 1 ? "" : "s"));
    }

    private static String sizes(Appraisal appraisal) {
        return abridged(Arrays.stream(appraisal.sizes()).boxed().toList(), "parts")
                + (appraisal.keepsSizes() ? "" : " (outside the limits)");
    }

    /** The figure that the user asked for. */
    private void headline(Appraisal appraisal, String verdict) {
        double figure = instance.spaces() ? appraisal.cost() : appraisal.figure(graph);
        line(instance.spaces() ? "cost" : ResultJson.scoreName(graph), rounded(figure) + verdict);
    }

    private void describeCost(Appraisal appraisal, String bound) {
        if (instance.spaces()) {
            line(
                    "clashes",
                    String.valueOf(appraisal.broken().stream()
                                    .filter(rule -> rule.row() == 0)
                                    .count())
                            + (appraisal.broken().size() == Appraisal.MOST_BROKEN ? " or more" : "")
                            + bound.replace("; at least", "; the cost is at least"));
        } else if (graph.model().isEmpty() && !graph.seeksCommunities()) {
            line(
                    "cost",
                    rounded(appraisal.cost())
                            + (appraisal.penalty() == 0 ? "" : ", of which penalties " + rounded(appraisal.penalty()))
                            + bound);
        }
    }

    private void describeBroken(Appraisal appraisal) {
        List<String> rows = new ArrayList<>();
        for (GivenRules.Shown rule : appraisal
                .broken()
                .subList(0, Math.min(MOST_FAULTS_SHOWN, appraisal.broken().size()))) {
            rows.add(rule.place() + ": " + rule.describe(Summary::name)
                    + (rule.penalty().isEmpty()
                            ? " (hard)"
                            : ", penalty " + rounded(rule.penalty().getAsDouble())));
        }
        appraisal.brokenConstraints().stream()
                .limit(MOST_FAULTS_SHOWN)
                .map(Summary::name)
                .forEach(rows::add);
        int more = appraisal.brokenHard() + appraisal.brokenSoft() - rows.size();
        lines(
                "broken",
                more == 0
                        ? rows
                        : Stream.concat(rows.stream(), Stream.of("and " + more + " more"))
                                .toList());
    }

    private void describeInput() {
        if (graph.model().isPresent()) {
            Quadratic model = graph.model().get();
            line(
                    "model",
                    Names.of(model.kind()) + " to " + Names.of(model.sense()) + "imise, " + graph.nodes()
                            + " variables, " + graph.edges() + " interactions"
                            + (model.constraints().isEmpty()
                                    ? ""
                                    : ", " + model.constraints().size() + " constraints"));
        } else {
            line(
                    "graph",
                    graph.nodes() + " nodes, " + graph.edges() + " edges, total weight "
                            + rounded(graph.totalWeight()));
        }
        line("read as", graph.reading());
    }

    private void describeAnswer(Outcome outcome) {
        List<List<Object>> parts = outcome.parts(outcome.labels());
        boolean model = graph.model().isPresent();
        if (model) {
            line(
                    "values",
                    parts.get(0).size() + " at " + graph.value(0) + ", "
                            + parts.get(1).size() + " at 1");
        } else {
            line("sizes", sizes(outcome.appraisal()));
        }
        for (int part = 0; graph.nodes() <= MOST_NODES_SHOWN && part < parts.size(); part++) {
            if (!parts.get(part).isEmpty()) {
                line(
                        (model ? "at " : "part ") + name(instance.nameOf(part)),
                        parts.get(part).stream().map(Summary::name).collect(Collectors.joining(" ")));
            }
        }
    }

    private static String abridged(List<?> items, String what) {
        return items.stream().limit(MOST_PARTS_SHOWN).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > MOST_PARTS_SHOWN ? ", ... (" + items.size() + " " + what + ")" : "");
    }

    private static String name(Object id) {
        return id.toString().matches("[\\p{L}\\p{N}_.-]{1,60}") ? id.toString() : InputException.quote(id);
    }

    private void lines(String label, List<String> values) {
        IntStream.range(0, values.size()).forEach(at -> line(at == 0 ? label : "", values.get(at)));
    }

    private void line(String label, String value) {
        text.append(String.format(
                Locale.ROOT,
                graph.model().isPresent() || graph.seeksCommunities() ? "%-10s %s\n" : "%-8s %s\n",
                label,
                value));
    }
}
