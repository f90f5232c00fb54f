package dev.roscut.gnn.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ai.onnxruntime.OrtException;
import dev.roscut.generate.Generator;
import dev.roscut.generate.Shapes;
import dev.roscut.gnn.autodiff.Workload;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.solve.Method;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.solve.Rule;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the committed models of the bifurcation. */
class BifurcationTest {
    private static final int NODES = 14;
    private static final int REPLICAS = 2;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The graph's last node is a hub, whose edges spill. */
    @ParameterizedTest
    @CsvSource({"2, false", "2, true", "3, false", "5, true"})
    void aRoundAgreesWithAPlainOne(int k, boolean dense) throws OrtException {
        Problem problem = Oracle.withFields(
                new Generator(Generator.Weights.GAUSSIAN, 3).qubo(NODES, 14), k, 6, Oracle.Kind.REAL, random);
        Coefficients given = new Coefficients(
                2, draw(-0.02, 0), draw(0.1, 0.3), draw(0.1, 0.3), draw(0.5, 0.8), draw(0, 0.1), draw(0.9, 1));
        try (Batch batch = Batch.start(
                problem,
                REPLICAS,
                Sessions.shared(BifurcationProgram.of(k), dense, false),
                given,
                Probabilities.uniform(problem),
                random)) {
            float[] start = batch.feed.get("position");
            batch.advance(1, 0.25, 0.5);

            for (int replica = 0; replica < REPLICAS; replica++) {
                double[][] position = probabilities(start, k, replica);
                double[][] previous = position;
                int[] rounded = {};
                for (int step = 0; step < Bifurcation.STEPS_PER_ROUND; step++) {
                    rounded = Arrays.stream(position)
                            .mapToInt(BifurcationTest::largest)
                            .toArray();
                    Probabilities shown =
                            step + 1 < Bifurcation.STEPS_PER_ROUND ? sharpened(position) : Probabilities.of(k, rounded);
                    double[][] next = plainStep(problem, given, position, previous, shown);
                    previous = position;
                    position = next;
                }
                assertThat(flat(probabilities(batch.feed.get("position"), k, replica)))
                        .containsExactly(flat(position), within(1e-4));
                assertThat(batch.best().get(replica)).isEqualTo(rounded);
                assertThat(batch.costs()[replica]).isCloseTo(problem.cost(rounded), within(1e-4));
            }
        }
    }

    /** Each would make all nodes swing together under one coupling for all. The search gives the reference. */
    @ParameterizedTest
    @CsvSource({"hubs, 2", "wide, 2", "dense, 2", "dense, 3", "cliques, 2", "cliques, 4", "fields, 2"})
    void itIsSafeOnAwkwardGraphs(String kind, int k) {
        Adjacency edges = switch (kind) {
            case "hubs" -> new Shapes(Generator.Weights.UNIT, 1).powerLaw(300, 2500);
            case "wide" -> new Generator(Generator.Weights.WIDE, 1).random(300, 1500);
            case "dense" -> new Generator(Generator.Weights.PERTURBED, 1).random(200, 15_000);
            case "cliques" -> new Shapes(Generator.Weights.UNIT, 1).geometric(300, 60);
            default -> new Generator(Generator.Weights.PERTURBED, 1).qubo(200, 6000);
        };
        Options options = Options.defaults().k(k).bound(false).fixed(kind.equals("fields") ? Map.of(200, 0) : Map.of());
        double reference = Roscut.solve(
                        Graph.of(edges), options.method(Method.ANNEAL).effort(0.05))
                .cut();

        assertThat(Roscut.solve(Graph.of(edges), options.refine(false).effort(2))
                        .stages()
                        .get(0)
                        .cut())
                .isGreaterThan(0.985 * reference);
    }

    @Test
    void allowedPartsAreKeptBeforeAnyRepair() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(120, 900));
        List<Rule> rules = IntStream.rangeClosed(1, 60)
                .mapToObj(node -> Rule.in(node, List.of(node % 4, 4)))
                .toList();
        Result result = Roscut.solve(graph, Options.defaults().k(5).rules(rules).refine(false));

        assertThat(result.feasible()).isTrue();
        // A broken rule's price would have taken more than ten off the optimizer's value.
        assertThat(result.stages().get(0).cut()).isGreaterThan(result.cut() - 10);
    }

    @Test
    void aBatchThatTheDeviceHasNoRoomForIsHalved() {
        IntFunction<Integer> device = replicas -> {
            if (replicas > 100) {
                throw Sessions.failed(new OrtException(
                        replicas > 2000
                                ? "no kernel image"
                                : "Failed to allocate memory for requested buffer of size 1"));
            }
            return replicas;
        };
        assertThat(Bifurcation.halvingUntilItFits(1024, device)).isEqualTo(64);
        assertThatThrownBy(() -> Bifurcation.halvingUntilItFits(4096, device)).hasMessageContaining("no kernel image");
    }

    @Test
    void theWorkloadOfADenseStepIsItsMatrixProduct() {
        Traits dense = new Traits(4000, 4_000_000, 0, 0, 0, 0, 0, 2, false, false, false, false, false, false);
        GpuRound round = new Bifurcation(32, 1, true).round(dense);
        Workload work = round.work();

        assertThat(work.operations() / Bifurcation.STEPS_PER_ROUND)
                .isCloseTo(2.0 * 4000 * 4000 * 32, withinPercentage(1));
        assertThat(work.bytes() / Bifurcation.STEPS_PER_ROUND).isBetween(4.0 * 4000 * 4000, 1.5 * 4 * 4000 * 4000);
        assertThat(round.launches())
                .as("as traced")
                .isBetween(work.launches().size(), 2 * work.launches().size());
        assertThat(Gpu.A100.seconds(round)).isLessThan(Gpu.T4.seconds(round));
        assertThat(Networks.PAPER.stepSeconds(dense, 1, true)).isLessThan(Networks.PAPER.stepSeconds(dense, 1, false));
    }

    private static double[][] plainStep(
            Problem problem, Coefficients given, double[][] position, double[][] previous, Probabilities shown) {
        int k = problem.k();
        double[][] felt = new double[NODES][k];
        double[] sums = new double[k];
        for (int node = 0; node < NODES; node++) {
            shown.towards(problem, node, felt[node]);
            for (int part = 0; part < k; part++) {
                sums[part] += felt[node][part];
            }
        }
        double[][] next = new double[NODES][k];
        for (int node = 0; node < NODES; node++) {
            double coupling = 0.75 * given.firstCoupling()[node] + 0.25 * given.lastCoupling()[node];
            double pull = 0.75 * given.firstPull()[node] + 0.25 * given.lastPull()[node];
            double[] force = new double[k];
            double mean = 0;
            for (int part = 0; part < k; part++) {
                force[part] = given.momentum()[node] * (position[node][part] - previous[node][part])
                        - pull * position[node][part]
                        - coupling * (felt[node][part] + given.swing()[node] * sums[part]) / given.unit();
                mean += force[part] * (k == 2 ? 0.5 : position[node][part]);
            }
            for (int part = 0; part < k; part++) {
                next[node][part] = Math.max(0, position[node][part] + force[part] - mean);
            }
            double[] row = next[node];
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, part -> row[part] / sum);
        }
        return next;
    }

    private static Probabilities sharpened(double[][] position) {
        int k = position[0].length;
        double[] values = new double[NODES * k];
        for (int node = 0; node < NODES; node++) {
            double top = position[node][largest(position[node])];
            double[] shares = Arrays.stream(position[node])
                    .map(share -> Math.max(0, k == 2 ? Math.min(1, 0.5 + 2 * (share - 0.5)) : 1 + 2 * (share - top)))
                    .toArray();
            for (int part = 0; part < k; part++) {
                values[node * k + part] =
                        (float) (shares[part] / Arrays.stream(shares).sum());
            }
        }
        return new Probabilities(k, values);
    }

    private static double[][] probabilities(float[] tensor, int k, int replica) {
        double[][] values = new double[NODES][k];
        for (int node = 0; node < NODES; node++) {
            for (int part = 0; part < k; part++) {
                values[node][part] = k == 2
                        ? (1 + (1 - 2 * part) * tensor[node * REPLICAS + replica]) / 2.0
                        : tensor[(part * NODES + node) * REPLICAS + replica];
            }
        }
        return values;
    }

    private static int largest(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(at -> values[at]))
                .orElseThrow();
    }

    private static double[] flat(double[][] values) {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
    }

    private float[] draw(double least, double most) {
        float[] values = new float[NODES];
        for (int node = 0; node < NODES; node++) {
            values[node] = (float) random.nextDouble(least, most);
        }
        return values;
    }
}
