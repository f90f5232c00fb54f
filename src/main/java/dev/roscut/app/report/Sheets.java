package dev.roscut.app.report;

import dev.roscut.engine.result.Appraisal;
import dev.roscut.engine.result.Outcome;
import dev.roscut.format.tables.WorkbookWriter;
import dev.roscut.format.text.Names;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result as the sheets of a workbook. The first is the partition, which can be read back. */
public final class Sheets {
    private static final int MOST_EDGES = 1000;

    private Sheets() {}

    public static List<WorkbookWriter.Sheet> of(Outcome outcome) {
        WorkbookWriter.Sheet partition =
                new WorkbookWriter.Sheet(outcome.graph().model().isPresent() ? "values" : "parts", outcome.rows());
        if (outcome.graph().model().isPresent()) {
            List<String> broken = outcome.appraisal().brokenConstraints();
            return broken.isEmpty()
                    ? List.of(partition)
                    : List.of(
                            partition,
                            sheet(
                                    "broken constraints",
                                    List.of("name"),
                                    broken.stream().map(name -> List.<Object>of(name))));
        }
        Appraisal appraisal = outcome.appraisal();
        return List.of(
                partition,
                sheet(
                        "sizes",
                        List.of("part", "size"),
                        IntStream.range(0, appraisal.sizes().length)
                                .mapToObj(part -> List.of(
                                        outcome.instance().nameOf(part),
                                        appraisal.sizes()[part]))),
                sheet(
                        "broken rules",
                        List.of("row", "rule", "node", "target", "distance", "penalty"),
                        appraisal.broken().stream()
                                .map(rule -> List.of(
                                        rule.row() > 0 ? (Object) rule.row() : rule.place(),
                                        Names.of(rule.kind()),
                                        rule.node(),
                                        rule.targetText(),
                                        rule.distance().isPresent()
                                                ? (Object) rule.distance().getAsInt()
                                                : "",
                                        rule.penalty().isPresent()
                                                ? (Object) rule.penalty().getAsDouble()
                                                : ""))),
                sheet(
                        "costly edges",
                        List.of("node", "other", "weight", "they are"),
                        CostlyEdge.of(outcome, MOST_EDGES).stream()
                                .map(edge -> List.of(edge.one(), edge.other(), edge.weight(), edge.state()))),
                sheet(
                        "summary",
                        List.of("figure", "value"),
                        Stream.concat(
                                figures(outcome),
                                Stream.of(
                                        List.of("feasible", appraisal.feasible() ? "yes" : "no"),
                                        List.of("optimal", outcome.optimal() ? "yes" : "not proven")))));
    }

    private static Stream<List<Object>> figures(Outcome outcome) {
        Appraisal appraisal = outcome.appraisal();
        if (outcome.graph().seeksCommunities()) {
            return Stream.of(
                    List.of("modularity", appraisal.maximand()),
                    List.of("modularity bound", outcome.bound().value()),
                    List.of("gap", outcome.gapText()));
        }
        List<Object> cost = List.of("cost", appraisal.cost());
        List<Object> bound = List.of("cost bound", outcome.costBound());
        return outcome.instance().spaces()
                ? Stream.of(cost, bound)
                : Stream.of(
                        List.of("cut", appraisal.cut()),
                        List.of("penalty", appraisal.penalty()),
                        cost,
                        bound,
                        List.of("gap", outcome.gapText()));
    }

    private static WorkbookWriter.Sheet sheet(String name, List<Object> header, Stream<List<Object>> rows) {
        return new WorkbookWriter.Sheet(name, Stream.concat(Stream.of(header), rows));
    }
}
