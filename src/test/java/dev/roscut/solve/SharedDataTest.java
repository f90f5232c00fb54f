package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.GraphReader;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import dev.roscut.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedDataTest {
    @ParameterizedTest
    @EnumSource(names = {"ROS", "ANNEAL", "PAPER"})
    void theSmallCasesHold(Method method) throws IOException {
        for (CSVRecord row : Shared.table("data/cases.csv")) {
            Options options = Options.defaults().with("k", row.get("k")).method(method);
            Source source = Source.ofText("case", row.get("input").replace('/', '\n'));
            if (row.get("answer").equals("error")) {
                assertThatThrownBy(
                                () -> GraphReader.read(source, options.choices().reading()))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(
                                row.get("what it guards").replaceFirst(".*the message (says|names) ", ""));
                continue;
            }
            double answer = Double.parseDouble(row.get("answer"));
            Result result =
                    Roscut.solve(GraphReader.read(source, options.choices().reading()), options);
            // The paper's method promises a valid cut, not the best.
            double slack = (method == Method.PAPER ? 0.1 : 1e-12) * answer;
            assertThat(result.cut()).as(row.get("what it guards")).isBetween(answer - slack, answer * (1 + 1e-12));
        }
    }

    @Test
    void realFilesReadAsExpectedWithOrWithoutTheirNames() throws IOException {
        for (CSVRecord row : Shared.table("data/formats/expected.csv")) {
            Path file = Shared.file("data/formats/" + row.get("file"));
            for (Source source : List.of(Source.of(file), Source.of("nameless", Files.readAllBytes(file)))) {
                Graph graph =
                        GraphReader.read(source, Options.defaults().choices().reading());
                assertThat(graph.nodes() + " " + graph.edges())
                        .as(row.get("file"))
                        .isEqualTo(row.get("nodes") + " " + row.get("edges"));
                assertThat(graph.totalWeight()).isCloseTo(Double.parseDouble(row.get("total_weight")), within(1e-5));
            }
        }
    }

    /** Where a row has a word, a refusal or a warning that holds it will do; without numbers, only that will. */
    @Test
    void whatOtherProgramsWriteIsReadRightOrNamed() throws IOException {
        List<String> wrong = new ArrayList<>();
        for (CSVRecord row : Shared.table("data/inputs/expected.csv")) {
            Path file = Shared.file("data/inputs/" + row.get("file"));
            String[] flag = row.get("flags").split(" ");
            Options options =
                    flag.length < 2 ? Options.defaults() : Options.defaults().with(flag[0].substring(2), flag[1]);
            for (Source source : List.of(Source.of(file), Source.of("nameless", Files.readAllBytes(file)))) {
                String said;
                try {
                    Graph graph = GraphReader.read(source, options.choices().reading());
                    String found = graph.nodes() + " " + graph.edges() + " "
                            + Numbers.print(Math.rint(1e6 * graph.totalWeight()) / 1e6);
                    if (found.equals(row.get("nodes") + " " + row.get("edges") + " " + row.get("total_weight"))
                            && (row.get("k").isEmpty()
                                    || Roscut.solve(graph, options.with("k", row.get("k")))
                                                    .cut()
                                            == Double.parseDouble(row.get("cut")))) {
                        continue;
                    }
                    said = found + " " + graph.warnings();
                } catch (InputException refusal) {
                    said = refusal.getMessage().replace(source.name(), "");
                }
                if (row.get("or_names").isEmpty() || !said.contains(row.get("or_names"))) {
                    wrong.add(row.get("file") + ": " + said);
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    /** As above, through the command's own flags. */
    @Test
    void whatAReleaseMisreadIsReadRightOrNamed() throws IOException {
        List<String> wrong = new ArrayList<>();
        for (CSVRecord row : Shared.table("data/reports/expected.csv")) {
            String said;
            try {
                Request request = Request.read(
                        Source.of(Shared.file("data/reports/" + row.get("file"))),
                        Choices.none(),
                        base -> withFlags(base, row.get("flags")));
                Result result = request.solve(new Control());
                Graph graph = request.graph();
                Map<String, Number> found = Map.of(
                        "nodes",
                        graph.nodes(),
                        "edges",
                        graph.edges(),
                        "total_weight",
                        graph.totalWeight(),
                        "value",
                        result.objective());
                if (found.keySet().stream().anyMatch(name -> !row.get(name).isEmpty())
                        && found.keySet().stream()
                                .allMatch(name -> row.get(name).isEmpty()
                                        || Double.parseDouble(row.get(name))
                                                == found.get(name).doubleValue())) {
                    continue;
                }
                said = found + " " + result.warnings();
            } catch (InputException refusal) {
                said = refusal.getMessage().replace(row.get("file"), "");
            }
            if (row.get("or_names").isEmpty() || !said.contains(row.get("or_names"))) {
                wrong.add(row.get("file") + ": " + said);
            }
        }
        assertThat(wrong).isEmpty();
    }

    private static Choices withFlags(Choices base, String flags) {
        Choices choices = base;
        for (Matcher flag = Pattern.compile("(-\\S+)( [^-]\\S*)?").matcher(flags); flag.find(); ) {
            Option<?> option = OptionTable.all().stream()
                    .filter(each -> each.flag().split(" ")[0].equals(flag.group(1)))
                    .findFirst()
                    .orElseThrow();
            String value = flag.group(2) == null ? "true" : flag.group(2).strip();
            choices = choices.parse(
                    option,
                    option.type().isScalar()
                            ? value
                            : Shared.file("data/reports/" + value).toString(),
                    option.name());
        }
        return choices;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 10})
    void theTrustNetworkIsCutBetterThanByThePapersBaseline(int k) {
        Options options = Options.defaults().k(k).effort(0.02).bound(false);
        Graph graph = Roscut.read(Shared.file("data/bitcoin-otc.txt"), options);
        assertThat(graph.nodes()).isEqualTo(5881);
        assertThat(Roscut.solve(graph, options).cut())
                .isGreaterThan(Roscut.solve(graph, options.method(Method.MIRROR_DESCENT))
                        .cut());
    }

    @Test
    void theKeptRecordsPassTheirRowsOfTheTable() throws IOException {
        List<CSVRecord> table = Shared.table("data/best-known.csv");
        try (var files = Files.list(Path.of("records"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .isNotEmpty()
                    .allSatisfy(file -> {
                        String[] name = file.getFileName().toString().split("-k|\\.");
                        CSVRecord row = table.stream()
                                .filter(each -> each.get("instance").equals(name[0])
                                        && each.get("k").equals(name[1]))
                                .findFirst()
                                .orElseThrow();
                        Graph graph = Roscut.read(Shared.file("data/gset/" + name[0] + ".txt"), Options.defaults());
                        Evaluation evaluation = Evaluation.of(
                                graph, PartitionFiles.read(Source.of(file), Limits.configured()), Choices.none());
                        assertThat(row.get("source")).contains("2026");
                        assertThat(evaluation.appraisal().sizes().length).isEqualTo(Integer.parseInt(name[1]));
                        assertThat(evaluation.value()).isGreaterThan(Double.parseDouble(row.get("cut")));
                    });
        }
    }
}
