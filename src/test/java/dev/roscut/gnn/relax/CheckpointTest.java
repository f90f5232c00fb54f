package dev.roscut.gnn.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnxruntime.OrtException;
import dev.roscut.generate.Generator;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/checkpoint-version-1.json");

    @Test
    void aCheckpointReadsBackExactly() throws IOException {
        Checkpoint made = new Pretraining(Networks.TUNED, 5, 9, 20, 9, 4).run(false);
        StringWriter text = new StringWriter();
        made.write(text);
        assertThat(Checkpoint.read(new StringReader(text.toString())))
                .usingRecursiveComparison()
                .isEqualTo(made);
        assertThat(made.madeBy())
                .isEqualTo("roscut pretrain --network tuned -k 5 --graphs 9 --nodes 20 --degree 9 --seed 4");
    }

    @Test
    void version1StillOpens() throws IOException {
        Checkpoint stored = Checkpoint.read(new StringReader(Files.readString(VERSION_1)));
        assertThat(stored.k()).isEqualTo(2);
        assertThat(stored.weights().get("layer1.root")).hasSize(16);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\" : 1|\"version\" : 2|format version \"2\"",
                "\"k\" : 2|\"k\" : 3|layer2.root has 8 values, not 12",
                "roscut-checkpoint|other|no roscut checkpoint",
                "]|,|damaged"
            })
    void aWrongCheckpointIsRefusedWithTheCause(String from, String to, String message) throws IOException {
        String text = Files.readString(VERSION_1).replace(from, to);
        assertThatThrownBy(() -> Checkpoint.read(new StringReader(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @MethodSource("dev.roscut.gnn.relax.ArtifactsTest#networks")
    void checkpointsAreShippedForTwoAndThreeParts(Network network) {
        assertThat(Checkpoint.shipped(network, 2).orElseThrow().network()).isEqualTo(network);
        assertThat(Checkpoint.shipped(network, 3).orElseThrow().k()).isEqualTo(3);
    }

    @Test
    void thePretrainedNetworkCutsAnUnseenGraphBeforeAnyFineTuning() throws OrtException {
        // A random partition leaves 150 of the 300 edges uncut.
        assertThat(uncut(Checkpoint.shipped(Networks.PAPER, 2).orElseThrow().weights()))
                .isLessThan(110);
        assertThat(uncut(Map.of())).isGreaterThan(130);
    }

    private static double uncut(Map<String, float[]> weights) throws OrtException {
        try (Sessions sessions = Sessions.open(Networks.PAPER, false, false, 1);
                Trainer trainer =
                        Trainer.start(Networks.PAPER, sessions, 2, weights, new SplittableRandom(1), new Feed())) {
            trainer.setProblem(Problem.of(new Generator(Generator.Weights.UNIT, 99).regular(200, 3), 2), 1);
            trainer.evaluate();
            return trainer.scalar("uncut");
        }
    }
}
