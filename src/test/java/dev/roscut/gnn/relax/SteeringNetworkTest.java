package dev.roscut.gnn.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Setting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteeringNetworkTest {
    private static final int NODES = 30;
    /** Its last node is a hub, whose edges spill. */
    private static final Adjacency GRAPH = new Generator(Generator.Weights.GAUSSIAN, 3).qubo(NODES, 40);

    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<String, float[]> weights = Checkpoint.shippedWeights(Networks.STEERING, 0);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theShippedModelAgreesWithItsDefinition(int head) {
        double[][] features = new double[NODES][];
        Arrays.setAll(
                features,
                node -> random.doubles(SteeringNetwork.FEATURES, -1, 1).toArray());
        double[][] state = new double[NODES][];
        Arrays.setAll(state, node -> tanh(times("embed", features[node])));
        for (String round : List.of("round1.", "round2.")) {
            double[][] before = state.clone();
            Arrays.setAll(
                    state,
                    node -> sum(
                            before[node],
                            tanh(sum(
                                    times(round + "root", before[node]),
                                    times(round + "neighbour", around(before, node)),
                                    times(round + "graph", mean(before))))));
        }
        SteeringNetwork.Corrections actual = run(GRAPH, features, head);
        for (int node = 0; node < NODES; node++) {
            double[] all = sum(
                    times("head.node", state[node]),
                    times("head.features", features[node]),
                    times("head.graph", mean(state)));
            for (int setting = 0; setting < Setting.COUNT; setting++) {
                int row = head * Setting.COUNT + setting;
                assertThat((double) actual.settings()[setting * NODES + node]).isCloseTo(all[row], within(1e-4));
                assertThat(actual.drift()[setting]).isEqualTo(weights.get("head.drift")[row]);
            }
        }
    }

    /** The features are the same, and so is their mean; only the edges tell the two graphs apart. */
    @Test
    void aNodesRuleDependsOnItsNeighbours() {
        double[][] features = new double[NODES][];
        Arrays.setAll(
                features,
                node -> random.doubles(SteeringNetwork.FEATURES, -1, 1).toArray());
        Adjacency rewired = new Generator(Generator.Weights.UNIT, 1).renumber(GRAPH);
        assertThat((double) Math.abs(run(GRAPH, features, 0).settings()[0]
                        - run(rewired, features, 0).settings()[0]))
                .isGreaterThan(1e-3);
    }

    @Test
    void theBackwardPassAgreesWithFiniteDifferences() {
        double[][] features = new double[NODES][];
        Arrays.setAll(
                features,
                node -> random.doubles(SteeringNetwork.FEATURES, -1, 1).toArray());
        SteeringNetwork.Corrections direction =
                new SteeringNetwork.Corrections(noise(Setting.COUNT * NODES), noise(Setting.COUNT));
        try (SteeringNetwork.Reading reading = read(GRAPH, features, 1)) {
            reading.slopes(weights, direction).forEach((name, slopes) -> {
                float[] change = noise(slopes.length);
                double[] along = new double[2];
                for (int side = 0; side < 2; side++) {
                    Map<String, float[]> changed = new HashMap<>(weights);
                    changed.put(name, weights.get(name).clone());
                    for (int at = 0; at < change.length; at++) {
                        changed.get(name)[at] += (2 * side - 1) * 1e-3f * change[at];
                    }
                    SteeringNetwork.Corrections output = reading.run(changed);
                    along[side] = dot(output.settings(), direction.settings()) + dot(output.drift(), direction.drift());
                }
                assertThat(dot(slopes, change)).as(name).isCloseTo((along[1] - along[0]) / 2e-3, within(0.01));
            });
        }
    }

    private float[] noise(int count) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(at -> values[at] = (float) random.nextDouble(-1, 1));
        return values;
    }

    private static double dot(float[] left, float[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(at -> (double) left[at] * right[at])
                .sum();
    }

    private SteeringNetwork.Corrections run(Adjacency graph, double[][] features, int head) {
        try (SteeringNetwork.Reading reading = read(graph, features, head)) {
            return reading.run(weights);
        }
    }

    private static SteeringNetwork.Reading read(Adjacency graph, double[][] features, int head) {
        float[] flat = new float[SteeringNetwork.FEATURES * NODES];
        for (int at = 0; at < flat.length; at++) {
            flat[at] = (float) features[at % NODES][at / NODES];
        }
        return Networks.STEERING.read(Problem.of(graph, 2), flat, head, false);
    }

    private double[] times(String name, double[] vector) {
        float[] matrix = weights.get(name);
        double[] product = new double[matrix.length / vector.length];
        for (int at = 0; at < matrix.length; at++) {
            product[at / vector.length] += matrix[at] * vector[at % vector.length];
        }
        return product;
    }

    private static double[] around(double[][] state, int node) {
        double[] mean = new double[SteeringNetwork.WIDTH];
        for (int at = GRAPH.starts()[node]; at < GRAPH.starts()[node + 1]; at++) {
            for (int unit = 0; unit < mean.length; unit++) {
                mean[unit] +=
                        Math.abs(GRAPH.weights()[at]) / GRAPH.strength(node) * state[GRAPH.neighbours()[at]][unit];
            }
        }
        return mean;
    }

    private static double[] mean(double[][] state) {
        return Arrays.stream(sum(state)).map(value -> value / NODES).toArray();
    }

    private static double[] sum(double[]... vectors) {
        return IntStream.range(0, vectors[0].length)
                .mapToDouble(at ->
                        Arrays.stream(vectors).mapToDouble(vector -> vector[at]).sum())
                .toArray();
    }

    private static double[] tanh(double[] vector) {
        return Arrays.stream(vector).map(Math::tanh).toArray();
    }
}
