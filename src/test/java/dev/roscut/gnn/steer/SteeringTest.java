package dev.roscut.gnn.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.generate.Shapes;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Anneals here run on nominal time, so every comparison is the same on any machine. */
@Timeout(200)
class SteeringTest {
    private static final Map<String, float[]> SHIPPED = Checkpoint.shippedWeights(Networks.STEERING, 0);
    private static final Evolution.Listener DEAF = new Evolution.Listener() {
        @Override
        public void prepared(int problems) {}

        @Override
        public void stepped(int step, double speedUp) {}
    };

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theNetworkHasARowForEveryFeatureSettingAndKernel() {
        assertThat(Features.Feature.values()).hasSize(SteeringNetwork.FEATURES);
        assertThat(Setting.values()).hasSize(Setting.COUNT);
        assertThat(UpdateSettings.KINDS).isEqualTo(SteeringNetwork.HEADS);
    }

    @Test
    void anUntrainedNetworkGivesTheFixedRule() {
        Problem problem = Oracle.problem(random, 80, 3, true);
        UpdateSettings untrained = updates(problem, Steering.untrained(random));
        assertThat(untrained.settings())
                .containsExactly(FixedUpdate.SOFT.of(problem).settings(), within(1e-5f));
        assertThat(untrained.drift())
                .containsExactly(FixedUpdate.SOFT.of(problem).drift(), within(1e-5f));
    }

    /** The figures are release 09e29d7's: each of its ten settings' mean over the nodes, and their drift. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 0.159 -0.522 -0.296 0.731 0.052 1.134 1.652 0.350 0.155 1.006 | -0.076 -0.042 -0.020 -0.117 -0.017 0.190 -0.522 -0.024 0.097 -0.033
            3 | 0.564 0.952 -0.056 0.600 0.607 0.920 0.588 0.374 0.154 0.432 | -0.272 -0.052 0.049 -0.195 -0.047 -0.261 -0.339 -0.031 0.074 -0.021
            5 | -0.175 0.202 0.088 0.278 0.381 2.294 1.523 0.062 0.138 0.610 | -0.051 0.010 -0.028 -0.009 0.131 -0.268 -0.455 -0.026 -0.051 0.023
            """)
    void aCheckpointOfVersion1GivesTheHardRulesThatItGave(int k, String means, String drift) throws IOException {
        Checkpoint released = Checkpoint.read(
                new StringReader(Files.readString(Path.of("src/test/resources/released-09e29d7/steering.json"))));
        UpdateSettings updates =
                updates(Problem.of(new Shapes(Generator.Weights.SIGNED, 1).powerLaw(600, 4000), k), released.weights());
        for (int setting = 0; setting < 10; setting++) {
            double mean = IntStream.range(600 * setting, 600 * (setting + 1))
                    .mapToDouble(at -> updates.settings()[at])
                    .average()
                    .orElseThrow();
            assertThat(mean).isCloseTo(Double.parseDouble(means.split(" ")[setting]), within(0.03));
            assertThat(updates.drift()[setting]).isCloseTo(Float.parseFloat(drift.split(" ")[setting]), within(1e-3f));
        }
        assertThat(Arrays.copyOfRange(updates.settings(), 600 * 10, 600 * Setting.COUNT))
                .containsOnly(0);
        assertThat(Arrays.copyOfRange(updates.drift(), 10, Setting.COUNT)).containsOnly(0);
    }

    @Test
    void theRulesDoNotDependOnTheSizeOfTheWeights() {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 1).random(200, 900);
        assertThat(updates(Problem.of(graph, 2).map(weight -> Math.scalb(weight, 70)), SHIPPED)
                        .settings())
                .containsExactly(updates(Problem.of(graph, 2), SHIPPED).settings(), within(1e-4f));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void onAFamilyThatTrainingLeftOutTheShippedNetworkBeatsTheFixedRule(int k) {
        Problem problem = Problem.of(new Shapes(Generator.Weights.SIGNED, 1).powerLaw(1000, 7000), k);
        assertThat(rewards(problem, List.of(SHIPPED))[0]).isPositive();
    }

    @Test
    void trainingMendsASpoiltNetworkAlikeOnAnyNumberOfThreads() {
        Map<String, float[]> spoilt = Steering.untrained(random);
        spoilt.get("head.features")[Setting.HOT.ordinal() * SteeringNetwork.FEATURES] = -2;
        Problem problem = Problem.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(200, 800), 2);
        Map<String, float[]> trained = train(spoilt, Scope.FULL, 14, 2, problem);
        double[] rewards = rewards(problem, List.of(trained, spoilt));
        assertThat(rewards[0]).isGreaterThan(rewards[1] + 0.5);
        assertThat(train(spoilt, Scope.FULL, 1, 1, problem))
                .usingRecursiveComparison()
                .isEqualTo(train(spoilt, Scope.FULL, 1, 3, problem));
    }

    @Test
    void theAblationsLeaveOutWhatTheySay() {
        Problem problem = Problem.of(new Generator(Generator.Weights.GAUSSIAN, 1).regular(300, 8), 2);
        assertThat(train(SHIPPED, Scope.NODE, 1, 2, problem).get("round2.neighbour"))
                .containsOnly(0);
        float[] settings =
                updates(problem, train(SHIPPED, Scope.GRAPH, 1, 2, problem)).settings();
        assertThat(Arrays.copyOf(settings, 300)).containsOnly(new float[] {settings[0]}, within(1e-5f));
    }

    @Test
    void theCurriculumHasGraphsForAnyK() {
        for (int index = 0; index < 24; index++) {
            assertThat(Curriculum.problem(index, List.of(1000), 1).graph().edges())
                    .isPositive();
        }
    }

    @Test
    void graphsThatTeachNothingAreRefused() {
        Problem forest = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(300, 100), 2);
        assertThatThrownBy(() -> train(SHIPPED, Scope.FULL, 1, 1, forest)).hasMessageContaining("nothing to learn");
    }

    @Test
    void theSpreadShrinksAlongTheDirectionThatDoesHarm() {
        Spread spread = new Spread(2);
        for (int trial = 0; trial < 3000; trial++) {
            double[] normals = {random.nextGaussian(), random.nextGaussian()};
            double[] change = spread.change(normals);
            spread.learn(normals, -5 * Math.pow(change[0] + change[1], 2));
        }
        assertThat(spread.change(new double[] {1, 1})[0]).isBetween(0.0, spread.change(new double[] {1, -1})[0] / 2);
    }

    private static double[] rewards(Problem problem, List<Map<String, float[]>> networks) {
        Lesson lesson =
                SteeringLesson.of(problem, false, new SplittableRandom(3)).orElseThrow();
        try (SteeringNetwork.Reading reading = lesson.reading()) {
            return networks.stream()
                    .mapToDouble(weights -> lesson.reward(reading.run(weights), 1))
                    .toArray();
        }
    }

    private static Map<String, float[]> train(
            Map<String, float[]> start, Scope scope, int steps, int threads, Problem problem) {
        return new Evolution(Networks.STEERING, start, scope, steps, 1, threads, false).run(3, index -> problem, DEAF);
    }

    private static UpdateSettings updates(Problem problem, Map<String, float[]> weights) {
        SplittableRandom random = new SplittableRandom(2);
        return Steering.updates(LaneProblem.of(problem, random, Stop.NEVER), Optional.empty(), weights, false, random);
    }
}
