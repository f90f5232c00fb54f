package dev.roscut.gnn.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.testing.Oracle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the committed ONNX files. */
class ArtifactsTest {
    private static final int K = 3;
    private static final int NODES = 12;
    private static final int REPLICAS = 2;
    /** Its last node is a hub, whose edges spill, and some nodes have fields. */
    private static final Problem PROBLEM = problem();

    @Test
    void theCommittedFilesAreAFreshExport() {
        assertThat(Networks.export())
                .hasSize(24)
                .allSatisfy((name, bytes) -> assertThat(Path.of("onnx", name))
                        .as("run ./roscut export")
                        .hasBinaryContent(bytes));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void theForwardPassAgreesWithAPlainOne(RelaxingNetwork network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, false, 1);
                Trainer trainer = warmedUp(network, sessions)) {
            trainer.evaluate();
            PlainNetwork plain =
                    new PlainNetwork(network, batch(), network.unit(PROBLEM), parameters(network, trainer));
            List<Probabilities> replicas = Probabilities.ofTensor(K, REPLICAS, trainer.feed.get("probabilities"));
            assertThat(replicas.stream()
                            .flatMapToDouble(each -> Arrays.stream(each.values()))
                            .toArray())
                    .containsExactly(plain.probabilities(), within(1e-4));
            assertThat(replicas.get(0).values()).isNotEqualTo(replicas.get(1).values());
            assertThat(trainer.scalar("uncut")).isCloseTo(plain.uncut(), within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("networks")
    void theMatrixTrainsAsTheListsDo(RelaxingNetwork network) throws OrtException {
        try (Sessions lists = Sessions.open(network, false, false, 1);
                Sessions matrix = Sessions.open(network, true, false, 1);
                Trainer sparse = trainer(network, lists);
                Trainer dense = trainer(network, matrix)) {
            Map<String, double[]> expected = gradients(network, sparse);
            gradients(network, dense)
                    .forEach((name, gradient) ->
                            assertThat(gradient).as(name).containsExactly(expected.get(name), within(1e-3)));
            assertThat(dense.scalar("bestUncut")).isCloseTo(sparse.scalar("bestUncut"), within(1e-4));
        }
    }

    /** The differences are taken on the plain network, in double precision. */
    @ParameterizedTest
    @MethodSource("networks")
    void gradientsAgreeWithFiniteDifferences(RelaxingNetwork network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, false, 1);
                Trainer trainer = warmedUp(network, sessions)) {
            Map<String, double[]> values = parameters(network, trainer);
            Map<String, double[]> gradients = gradients(network, trainer);
            PlainNetwork plain = new PlainNetwork(network, batch(), network.unit(PROBLEM), values);
            SplittableRandom random = new SplittableRandom(2);
            values.forEach((name, value) -> {
                double size =
                        Arrays.stream(gradients.get(name)).map(Math::abs).max().orElseThrow();
                for (int at : random.ints(6, 0, value.length).toArray()) {
                    double original = value[at];
                    value[at] = original + 1e-6;
                    double above = plain.loss(0.3);
                    value[at] = original - 1e-6;
                    double below = plain.loss(0.3);
                    value[at] = original;
                    assertThat(gradients.get(name)[at])
                            .as(name)
                            .isCloseTo((above - below) / 2e-6, within(2e-3 * size + 2e-5));
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("networks")
    void adamAgreesWithItsTextbookForm(RelaxingNetwork network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, false, 1);
                Trainer trainer = trainer(network, sessions)) {
            String name = "layer2.root";
            double[] expected = doubles(trainer.feed.get(name));
            double[] mean = new double[expected.length];
            double[] square = new double[expected.length];
            for (int step = 1; step <= 8; step++) {
                double[] gradient = gradients(network, trainer).get(name);
                for (int at = 0; at < expected.length; at++) {
                    mean[at] = 0.9 * mean[at] + 0.1 * gradient[at];
                    square[at] = 0.999 * square[at] + 0.001 * gradient[at] * gradient[at];
                    expected[at] -= 0.01
                            * mean[at]
                            / (1 - Math.pow(0.9, step))
                            / (Math.sqrt(square[at] / (1 - Math.pow(0.999, step))) + 1e-8);
                }
                assertThat(doubles(trainer.feed.get(name))).containsExactly(expected, within(2e-5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("networks")
    void oneLongRunIsManyShortOnes(RelaxingNetwork network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, false, 1);
                Trainer once = trainer(network, sessions);
                Trainer often = trainer(network, sessions)) {
            once.train(12);
            for (int run = 0; run < 4; run++) {
                often.train(3);
            }
            assertThat(often.feed.get("bestProbabilities")).isEqualTo(once.feed.get("bestProbabilities"));
        }
    }

    @Test
    void decayShrinksTheEmbeddingsAlone() throws OrtException {
        try (Sessions sessions = Sessions.open(Networks.TUNED, false, false, 1);
                Trainer plain = trainer(Networks.TUNED, sessions);
                Trainer decayed = trainer(Networks.TUNED, sessions)) {
            decayed.setEmbeddingDecay(0.25);
            plain.train(1);
            decayed.train(1);
            double[] expected = Arrays.stream(doubles(plain.feed.get(RelaxingNetwork.EMBEDDING)))
                    .map(value -> 0.75 * value)
                    .toArray();
            assertThat(doubles(decayed.feed.get(RelaxingNetwork.EMBEDDING))).containsExactly(expected, within(1e-6));
            assertThat(decayed.feed.get("layer2.root")).isEqualTo(plain.feed.get("layer2.root"));
        }
    }

    @Test
    void earlyStoppingFreezesTheBestStep() throws OrtException {
        try (Sessions sessions = Sessions.open(Networks.PAPER, false, false, 1);
                Trainer trainer = trainer(Networks.PAPER, sessions)) {
            trainer.setEarlyStopping(1e9, 5);
            trainer.train(6);
            double best = trainer.scalar("bestUncut");
            trainer.train(30);
            trainer.evaluate();
            assertThat(trainer.scalar("uncut")).isLessThan(best);
            assertThat(trainer.scalar("bestUncut")).isEqualTo(best);
        }
    }

    @ParameterizedTest
    @MethodSource("networks")
    void aGpuAgreesWithTheCpu(RelaxingNetwork network) throws OrtException {
        assumeTrue(Sessions.hasCudaProvider() && Sessions.tryLoad(true).isEmpty(), "needs -Pcuda and a GPU");
        try (Sessions cpu = Sessions.open(network, false, false, 1);
                Sessions gpu = Sessions.open(network, false, true, 1);
                Trainer onCpu = warmedUp(network, cpu);
                Trainer onGpu = warmedUp(network, gpu)) {
            assertThat(onGpu.feed.get("bestProbabilities"))
                    .containsExactly(onCpu.feed.get("bestProbabilities"), within(0.02f));
        }
    }

    @Test
    void aTrainerThatFailsToStartFreesItsTensors() throws OrtException {
        Feed feed = new Feed();
        OnnxTensor taken = OnnxTensor.createTensor(Sessions.environment(), new float[1]);
        feed.put("taken", taken);
        Sessions sessions = Sessions.shared(Networks.TUNED, false, false);
        Map<String, float[]> misshapen = Map.of("layer2.root", new float[1]);
        assertThatThrownBy(() -> Trainer.start(Networks.TUNED, sessions, K, misshapen, new SplittableRandom(1), feed))
                .isInstanceOf(OrtException.class);
        assertThat(taken.isClosed()).isTrue();
    }

    @Test
    void closingFreesWhateverWasLoaded() throws OrtException {
        OrtSession training;
        try (Sessions sessions = Sessions.open(Networks.MLP, false, false, 2)) {
            training = sessions.of(Exported.Role.TRAINING);
        }
        assertThatThrownBy(training::getInputNames).hasMessageContaining("closed");
    }

    /** Takes a step, and reads its gradient off the decayed sums. */
    private static Map<String, double[]> gradients(RelaxingNetwork network, Trainer trainer) throws OrtException {
        Map<String, double[]> gradients = new HashMap<>();
        network.parameters()
                .forEach(each ->
                        gradients.put(each.name(), doubles(trainer.feed.get(TrainingProgram.MOMENTUM + each.name()))));
        trainer.train(1);
        gradients.forEach((name, before) -> {
            float[] after = trainer.feed.get(TrainingProgram.MOMENTUM + name);
            Arrays.setAll(before, at -> after[at] - 0.9 * before[at]);
        });
        return gradients;
    }

    private static Map<String, double[]> parameters(RelaxingNetwork network, Trainer trainer) {
        Map<String, double[]> values = new TreeMap<>();
        network.parameters().forEach(each -> values.put(each.name(), doubles(trainer.feed.get(each.name()))));
        return values;
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(at -> values[at]).toArray();
    }

    /** A few steps move the norms' parameters off the values at which some gradients vanish. */
    private static Trainer warmedUp(RelaxingNetwork network, Sessions sessions) throws OrtException {
        Trainer trainer = trainer(network, sessions);
        trainer.train(5);
        return trainer;
    }

    private static Trainer trainer(RelaxingNetwork network, Sessions sessions) throws OrtException {
        Trainer trainer = Trainer.start(network, sessions, K, Map.of(), new SplittableRandom(1), new Feed());
        trainer.setProblem(PROBLEM, REPLICAS);
        trainer.setRates(0.01, 0.01);
        trainer.setTemperature(0.3, 0);
        return trainer;
    }

    private static Problem problem() {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 3).qubo(NODES, 12);
        return Oracle.withFields(graph, K, 6, Oracle.Kind.REAL, new SplittableRandom(1));
    }

    /** The replicas as one problem. */
    private static Problem batch() {
        ProblemDraft draft = new ProblemDraft(REPLICAS * NODES, K, 0);
        for (int first = 0; first < REPLICAS * NODES; first += NODES) {
            int shift = first;
            PROBLEM.forEachTerm(
                    (u, v, weight) -> draft.add(u + shift, v + (v < NODES ? shift : (REPLICAS - 1) * NODES), weight));
        }
        return draft.finish();
    }

    static List<RelaxingNetwork> networks() {
        return List.of(Networks.TUNED, Networks.PAPER, Networks.MLP);
    }
}
