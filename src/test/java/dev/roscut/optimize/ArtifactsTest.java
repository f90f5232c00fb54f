package dev.roscut.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Generator;
import dev.roscut.graph.Problem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the committed ONNX files. */
class ArtifactsTest {
    private static final int K = 3;
    private static final int NODES = 24;
    /** Its last node is a hub, whose edges spill, and its first is pinned. */
    private static final Problem PROBLEM = problem();

    @Test
    void theCommittedFilesAreAFreshExport() {
        assertThat(Artifacts.export())
                .hasSize(6)
                .allSatisfy((name, bytes) -> assertThat(Path.of("onnx", name))
                        .as("run ./roscut export")
                        .hasBinaryContent(bytes));
    }

    @ParameterizedTest
    @EnumSource
    void theForwardPassAgreesWithAPlainOne(Network network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, 1);
                Trainer trainer = warmedUp(network, sessions)) {
            trainer.evaluate();
            double unit = GraphTensors.unit(network, PROBLEM.graph());
            PlainNetwork plain = new PlainNetwork(network, PROBLEM, unit, parameters(network, trainer));
            Probabilities actual = Probabilities.ofTensor(K, trainer.feed.get("probabilities"));
            assertThat(actual.values()).containsExactly(plain.probabilities(), within(1e-4));
            assertThat(unit * trainer.scalar("uncut"))
                    .isCloseTo(PROBLEM.graph().totalWeight() - actual.expectedCut(PROBLEM.graph()), within(1e-3));
        }
    }

    /** The differences are taken on the plain network, in double precision. */
    @ParameterizedTest
    @EnumSource
    void gradientsAgreeWithFiniteDifferences(Network network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, 1);
                Trainer trainer = warmedUp(network, sessions)) {
            Map<String, double[]> values = parameters(network, trainer);
            Map<String, double[]> gradients = gradients(network, trainer);
            PlainNetwork plain =
                    new PlainNetwork(network, PROBLEM, GraphTensors.unit(network, PROBLEM.graph()), values);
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
    @EnumSource
    void adamAgreesWithItsTextbookForm(Network network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, 1);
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
    @EnumSource
    void oneLongRunIsManyShortOnes(Network network) throws OrtException {
        try (Sessions sessions = Sessions.open(network, false, 1);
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
    void earlyStoppingFreezesTheBestStep() throws OrtException {
        try (Sessions sessions = Sessions.open(Network.PAPER, false, 1);
                Trainer trainer = trainer(Network.PAPER, sessions)) {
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
    @EnumSource
    void aGpuAgreesWithTheCpu(Network network) throws OrtException {
        assumeTrue(Sessions.hasCudaProvider() && Sessions.tryLoad(true).isEmpty(), "needs -Pcuda and a GPU");
        try (Sessions cpu = Sessions.open(network, false, 1);
                Sessions gpu = Sessions.open(network, true, 1);
                Trainer onCpu = warmedUp(network, cpu);
                Trainer onGpu = warmedUp(network, gpu)) {
            assertThat(onGpu.feed.get("bestProbabilities"))
                    .containsExactly(onCpu.feed.get("bestProbabilities"), within(0.02f));
        }
    }

    /** Takes a step, and reads its gradient off the decayed sums. */
    private static Map<String, double[]> gradients(Network network, Trainer trainer) throws OrtException {
        Map<String, double[]> gradients = new HashMap<>();
        network.parameters()
                .forEach(each ->
                        gradients.put(each.name(), doubles(trainer.feed.get(Artifacts.MOMENTUM + each.name()))));
        trainer.train(1);
        gradients.forEach((name, before) -> {
            float[] after = trainer.feed.get(Artifacts.MOMENTUM + name);
            Arrays.setAll(before, at -> after[at] - 0.9 * before[at]);
        });
        return gradients;
    }

    private static Map<String, double[]> parameters(Network network, Trainer trainer) {
        Map<String, double[]> values = new TreeMap<>();
        network.parameters().forEach(each -> values.put(each.name(), doubles(trainer.feed.get(each.name()))));
        return values;
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(at -> values[at]).toArray();
    }

    /** A few steps move the norms' parameters off the values at which some gradients vanish. */
    private static Trainer warmedUp(Network network, Sessions sessions) throws OrtException {
        Trainer trainer = trainer(network, sessions);
        trainer.train(5);
        return trainer;
    }

    private static Trainer trainer(Network network, Sessions sessions) throws OrtException {
        Trainer trainer = new Trainer(network, sessions, K, Map.of(), new SplittableRandom(1));
        trainer.setProblem(PROBLEM);
        trainer.setRates(0.01, 0.01);
        trainer.setTemperature(0.3, 0);
        return trainer;
    }

    private static Problem problem() {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 3).qubo(NODES, 30);
        int[] pins = Problem.noPins(NODES);
        pins[0] = 2;
        return new Problem(graph, K, pins);
    }
}
