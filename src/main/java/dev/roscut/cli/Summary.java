package dev.roscut.cli;

import dev.roscut.format.Names;
import dev.roscut.format.Numbers;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.result.Evaluation;
import dev.roscut.solve.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A result in a few lines for people. */
final class Summary {
    private static final int MOST_NODES_SHOWN = 40;
    private static final int MOST_PARTS_SHOWN = 16;
    private static final MathContext DIGITS = new MathContext(12);

    private Summary() {}

    static String of(Result result) {
        List<List<Object>> parts = result.parts();
        StringBuilder text = new StringBuilder();
        line(
                text,
                "cut",
                rounded(result.cut())
                        + (result.optimal()
                                ? " (optimal)"
                                : " (no cut is above " + rounded(result.upperBound()) + ")"));
        line(text, "graph", describe(result.graph()));
        line(text, "read as", result.graph().reading());
        line(
                text,
                "sizes",
                parts.stream()
                                .limit(MOST_PARTS_SHOWN)
                                .map(part -> String.valueOf(part.size()))
                                .collect(Collectors.joining(", "))
                        + (parts.size() > MOST_PARTS_SHOWN ? ", ... (" + parts.size() + " parts)" : ""));
        for (int part = 0; result.graph().nodes() <= MOST_NODES_SHOWN && part < parts.size(); part++) {
            if (!parts.get(part).isEmpty()) {
                line(
                        text,
                        "part " + part,
                        parts.get(part).stream().map(Summary::name).collect(Collectors.joining(" ")));
            }
        }
        line(
                text,
                "stages",
                result.stages().stream()
                        .map(stage -> stage.name() + " "
                                + rounded(stage.cut(), stage.steps().isPresent()))
                        .collect(Collectors.joining(", ")));
        line(
                text,
                "run",
                String.format(
                        Locale.ROOT,
                        "%s on %s, seed %d, %.2f s, stopped by %s",
                        Names.of(result.method()),
                        Names.of(result.device()),
                        result.seed(),
                        result.seconds(),
                        Names.of(result.stoppedBy())));
        return text.toString().stripTrailing();
    }

    static String of(Evaluation evaluation) {
        StringBuilder text = new StringBuilder();
        line(text, "cut", rounded(evaluation.cut()));
        line(text, "k", String.valueOf(evaluation.k()));
        line(text, "graph", describe(evaluation.graph()));
        line(text, "read as", evaluation.graph().reading());
        return text.toString().stripTrailing();
    }

    /** Without the last digits, which are only the sum's rounding. */
    static String rounded(double value) {
        return rounded(value, false);
    }

    private static String rounded(double value, boolean estimate) {
        return Numbers.print(
                value == Math.rint(value) && Math.abs(value) < 1e15
                        ? value
                        : BigDecimal.valueOf(value)
                                .round(estimate ? new MathContext(6) : DIGITS)
                                .doubleValue());
    }

    private static String describe(Graph graph) {
        return graph.nodes() + " nodes, " + graph.edges() + " edges, total weight " + rounded(graph.totalWeight());
    }

    private static String name(Object id) {
        return id.toString().matches("[\\p{L}\\p{N}_.-]{1,60}") ? id.toString() : InputException.quote(id);
    }

    private static void line(StringBuilder text, String label, String value) {
        text.append(String.format(Locale.ROOT, "%-8s %s\n", label, value));
    }
}
