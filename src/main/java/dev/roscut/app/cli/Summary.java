package dev.roscut.app.cli;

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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A result in a few lines for people. */
final class Summary {
    private static final int MOST_NODES_SHOWN = 40;
    private static final int MOST_PARTS_SHOWN = 16;
    private static final MathContext DIGITS = new MathContext(12);

    private final Graph graph;
    private final StringBuilder text = new StringBuilder();

    private Summary(Graph graph) {
        this.graph = graph;
    }

    static String of(Result result) {
        Outcome outcome = result.outcome();
        Summary summary = new Summary(outcome.graph());
        boolean minimised = outcome.graph().shown(1) < 0;
        summary.line(
                ResultJson.scoreName(outcome.graph()),
                rounded(result.objective()) + " (" + quality(result, minimised) + ")");
        summary.describeInput();
        if (!result.optimal()) {
            // Rounded outwards, so that what is shown is still a bound.
            BigDecimal bound = BigDecimal.valueOf(result.bound());
            MathContext outwards = new MathContext(
                    result.bound() == Math.rint(result.bound()) ? 17 : 12,
                    minimised ? RoundingMode.FLOOR : RoundingMode.CEILING);
            summary.line(
                    "bound", Numbers.print(bound.round(outwards).doubleValue()) + ", by " + Names.of(result.boundBy()));
        }
        summary.describeAnswer(result);
        if (outcome.choices().solutions() > 1) {
            List<String> others = result.alternatives().stream()
                    .map(other -> rounded(other.objective()))
                    .toList();
            summary.line("next", others.isEmpty() ? "no other answer was found" : abridged(others, "answers"));
        }
        summary.line(
                "stages",
                result.stages().stream()
                        .map(stage -> stage.name() + " "
                                + rounded(stage.cut(), stage.steps().isPresent()))
                        .collect(Collectors.joining(", ")));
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
        Summary summary = new Summary(evaluation.graph());
        summary.line(ResultJson.scoreName(evaluation.graph()), rounded(evaluation.value()));
        if (evaluation.graph().model().isEmpty()) {
            summary.line("k", String.valueOf(evaluation.sizes().length));
        }
        evaluation
                .keepsSizes()
                .ifPresent(kept -> summary.line(
                        "sizes",
                        abridged(Arrays.stream(evaluation.sizes()).boxed().toList(), "parts")
                                + (kept ? " (within the limits)" : " (outside the limits)")));
        summary.describeInput();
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

    /** As a share of the optimum, which at worst is the bound, and across zero may be anything. */
    private static String quality(Result result, boolean minimised) {
        if (result.optimal() || Math.signum(result.objective()) * Math.signum(result.bound()) <= 0) {
            return result.optimal() ? "optimal" : "not proven optimal";
        }
        BigDecimal percent = BigDecimal.valueOf(Math.abs((result.bound() - result.objective()) / result.bound()))
                .movePointRight(2)
                .round(new MathContext(2, RoundingMode.CEILING));
        return "at most " + Numbers.print(percent.doubleValue()) + "% " + (minimised ? "above" : "below")
                + " the optimum";
    }

    private void describeInput() {
        if (graph.model().isPresent()) {
            Quadratic model = graph.model().get();
            line(
                    "model",
                    Names.of(model.kind()) + " to " + Names.of(model.sense()) + "imise, " + graph.nodes()
                            + " variables, " + graph.edges() + " interactions");
        } else {
            line(
                    "graph",
                    graph.nodes() + " nodes, " + graph.edges() + " edges, total weight "
                            + rounded(graph.totalWeight()));
        }
        line("read as", graph.reading());
    }

    private void describeAnswer(Result result) {
        List<List<Object>> parts = result.outcome().parts(result.outcome().labels());
        boolean model = graph.model().isPresent();
        if (model) {
            line(
                    "values",
                    parts.get(0).size() + " at " + graph.value(0) + ", "
                            + parts.get(1).size() + " at 1");
        } else {
            line("sizes", abridged(parts.stream().map(List::size).toList(), "parts"));
        }
        for (int part = 0; graph.nodes() <= MOST_NODES_SHOWN && part < parts.size(); part++) {
            if (!parts.get(part).isEmpty()) {
                line(
                        (model ? "at " : "part ") + graph.value(part),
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

    private void line(String label, String value) {
        text.append(String.format(Locale.ROOT, graph.model().isPresent() ? "%-10s %s\n" : "%-8s %s\n", label, value));
    }
}
