package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.tables.Assignment;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What releases wrote: 5a1c5ff for the radio cells at k = 3 with their pins, and 11979a1 for the QUBO of projects.
 * These files never change.
 */
class ReleasedTest {
    /** No proof comes before the networks have run. */
    private static final Graph HARD = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(100, 900));

    private static final Path RELEASED = Path.of("src/test/resources/released-5a1c5ff");
    private static final Path LATER = Path.of("src/test/resources/released-11979a1");
    private static final Options OPTIONS = Options.defaults().k(3);
    private static final Graph CELLS = Roscut.read(Path.of("examples/radio-cells.csv"), OPTIONS);

    @ParameterizedTest
    @ValueSource(strings = {"result.json", "partition.csv"})
    void aStoredPartitionOpensWholeAndServesAsAStart(String name) {
        Choices choices = OPTIONS.effort(1e-6)
                .choices()
                .parse(OptionTable.START, RELEASED.resolve(name).toString(), "--start");
        Assignment stored = choices.given(OptionTable.START).orElseThrow();
        assertThat(Evaluation.of(CELLS, stored, choices).value()).isEqualTo(1511);
        assertThat(Roscut.solve(CELLS, Options.of(choices).method(Method.MIRROR_DESCENT))
                        .cut())
                .isEqualTo(1511);
    }

    @Test
    void aResultStillHasEveryField() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode stored = json.readTree(RELEASED.resolve("result.json").toFile());
        JsonNode fresh = json.readTree(Roscut.solve(HARD, OPTIONS).toJson());
        for (String path : List.of("", "/graph", "/stages/0", "/stages/1", "/stages/2")) {
            assertThat(stored.at(path).properties())
                    .isNotEmpty()
                    .allSatisfy(field -> assertThat(
                                    fresh.at(path).path(field.getKey()).getNodeType())
                            .isEqualTo(field.getValue().getNodeType()));
        }
    }

    @Test
    void aLaterCheckpointReplacesAnEarlierOne() {
        Options first = OPTIONS.checkpoint(Path.of("src/test/resources/checkpoint-version-1.json"));
        assertThatThrownBy(() -> Roscut.solve(CELLS, first)).hasMessageContaining("k = 2");
        assertThat(Roscut.solve(CELLS, first.checkpoint(RELEASED.resolve("checkpoint.json")))
                        .cut())
                .isGreaterThan(1500);
    }

    @Test
    void aTunedCheckpointIsStillTheOneThatIsFineTuned() {
        Options own = OPTIONS.checkpoint(RELEASED.resolve("checkpoint.json"));
        assertThat(Roscut.solve(HARD, own).stages().get(0).cut())
                .isNotEqualTo(Roscut.solve(HARD, OPTIONS).stages().get(0).cut());
        assertThat(Roscut.solve(CELLS, own.refine(false)).cut()).isGreaterThan(1450);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-result.json", "values.csv"})
    void aModelsStoredValuesOpenWholeAndServeAsAStart(String name) {
        Model projects = Roscut.readModel(Path.of("examples/projects.qubo"), Options.defaults());
        Choices choices = Options.defaults()
                .method(Method.MIRROR_DESCENT)
                .effort(1e-6)
                .choices()
                .parse(OptionTable.START, LATER.resolve(name).toString(), "--start");
        assertThat(Evaluation.of(
                                projects.graph(),
                                choices.given(OptionTable.START).orElseThrow(),
                                choices)
                        .value())
                .isEqualTo(-272);
        assertThat(Roscut.solve(projects, Options.of(choices)).objective()).isEqualTo(-272);
    }

    @Test
    void aModelsResultStillHasEveryField() throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode stored = json.readTree(LATER.resolve("model-result.json").toFile());
        JsonNode fresh = json.readTree(Roscut.solve(
                        Roscut.readModel(Path.of("examples/projects.qubo"), Options.defaults()),
                        Options.defaults().solutions(2))
                .toJson());
        for (String path : List.of("", "/model", "/stages/0", "/alternatives/0")) {
            assertThat(stored.at(path).properties())
                    .isNotEmpty()
                    .allSatisfy(field -> assertThat(
                                    fresh.at(path).path(field.getKey()).getNodeType())
                            .isEqualTo(field.getValue().getNodeType()));
        }
    }

    @Test
    void aPacingCheckpointStillPaces() {
        Options unrefined = Options.defaults().refine(false).effort(0.2);
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(1000, 5000));
        assertThat(Roscut.solve(graph, unrefined.checkpoint(Path.of("src/test/resources/released-09e29d7/pacing.json")))
                        .parts())
                .isNotEqualTo(Roscut.solve(graph, unrefined).parts());
    }

    @Test
    void aSteeringCheckpointStillSteers() {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).regular(4000, 10));
        Options quick = Options.defaults().effort(0.03);
        Result steered = Roscut.solve(graph, quick.checkpoint(LATER.resolve("steering.json")));
        assertThat(steered.plan()).anyMatch(line -> line.contains("steering"));
        assertThat(steered.parts()).isNotEqualTo(Roscut.solve(graph, quick).parts());
    }
}
