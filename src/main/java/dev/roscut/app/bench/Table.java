package dev.roscut.app.bench;

import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Result;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Measurements as Markdown, a row at a time. */
public final class Table {
    public static final String HEADER =
            "| Graph | k | Reference | Cut | % of reference | Seconds | GNN steps | Bound | Gap, % | By |\n"
                    + "|---|--:|--:|--:|--:|--:|--:|--:|--:|---|";
    /** A percentage this close to 100 is the reference, summed in another order. */
    private static final double SAME = 1e-9;

    private final List<Measurement> rows = new ArrayList<>();

    /** Returns the row's text. */
    public String add(Measurement row) {
        rows.add(row);
        return String.format(
                Locale.ROOT,
                "| %s | %d | %s | %s | %s | %.3f | %.0f | %s | %s | %s |",
                row.subject().name().replaceAll("[|\\p{Cntrl}]", " "),
                row.subject().k(),
                number(row.subject().reference()),
                number(row.mean(Result::cut)),
                Double.isFinite(row.percent()) ? String.format(Locale.ROOT, "%.3f", row.percent()) : "",
                row.mean(Result::seconds),
                row.steps(),
                number(row.mean(Result::upperBound)),
                Double.isFinite(row.gap()) ? String.format(Locale.ROOT, "%.3f", row.gap()) : "",
                Names.of(row.best().boundBy()));
    }

    /** A bound below a cut that somebody has found is wrong, or the table is. */
    public List<String> boundsBelowReference() {
        return rows.stream()
                .flatMap(row -> row.results().stream()
                        .filter(result ->
                                result.upperBound() < row.subject().reference() - SAME * Math.abs(result.upperBound()))
                        .map(result -> InputException.quote(row.subject().name()) + " at k = "
                                + row.subject().k() + ": the bound " + number(result.upperBound())
                                + " is below the reference "
                                + number(row.subject().reference())))
                .toList();
    }

    public String summary() {
        double logSeconds = rows.stream()
                .mapToDouble(row -> Math.log(row.mean(Result::seconds)))
                .sum();
        String times = String.format(
                Locale.ROOT,
                "%d rows, %.3f s (geometric mean), %.0f GNN steps (mean), bounds %.3f%% above the cuts (mean), %d proven.",
                rows.size(),
                Math.exp(logSeconds / rows.size()),
                rows.stream().mapToDouble(Measurement::steps).sum() / rows.size(),
                rows.stream()
                        .mapToDouble(Measurement::gap)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0),
                rows.stream().filter(row -> row.best().optimal()).count());
        DoubleSummaryStatistics percents = rows.stream()
                .mapToDouble(Measurement::percent)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (percents.getCount() == 0) {
            return times;
        }
        return times
                + String.format(
                        Locale.ROOT,
                        " Mean %.4f%% of the reference (gap %.4f%%), worst %.3f%%; %d above, %d equal, %d below.",
                        percents.getAverage(),
                        100 - percents.getAverage(),
                        percents.getMin(),
                        rows.stream().filter(row -> row.percent() > 100 + SAME).count(),
                        rows.stream()
                                .filter(row -> Math.abs(row.percent() - 100) <= SAME)
                                .count(),
                        rows.stream().filter(row -> row.percent() < 100 - SAME).count());
    }

    public void writeCurves(Writer out) throws IOException {
        CSVPrinter csv = printer(out);
        csv.printRecord("instance", "k", "seconds", "cut");
        for (Measurement row : rows) {
            for (double[] point : row.curve()) {
                csv.printRecord(
                        PartitionFiles.asText(row.subject().name()),
                        row.subject().k(),
                        number(point[0]),
                        number(point[1]));
            }
        }
    }

    /** Of an even number of runs, the lower of the middle two. */
    public void writeCuts(Writer out) throws IOException {
        CSVPrinter csv = printer(out);
        csv.printRecord("instance", "k", "cut");
        for (Measurement row : rows) {
            double[] cuts =
                    row.results().stream().mapToDouble(Result::cut).sorted().toArray();
            csv.printRecord(
                    PartitionFiles.asText(row.subject().name()),
                    row.subject().k(),
                    Numbers.print(cuts[(cuts.length - 1) / 2]));
        }
    }

    private static CSVPrinter printer(Writer out) throws IOException {
        return new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    }

    private static String number(double value) {
        return Double.isNaN(value)
                ? ""
                : Numbers.print(BigDecimal.valueOf(value)
                        .round(new MathContext(value == Math.rint(value) ? 17 : 8))
                        .doubleValue());
    }
}
