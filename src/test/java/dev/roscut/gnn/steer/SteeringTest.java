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
import dev.roscut.refine.anneal.AcceptanceRules;
import dev.roscut.refine.anneal.FixedRule;
import dev.roscut.refine.anneal.LaneProblem;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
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
        assertThat(AcceptanceRules.KINDS).isEqualTo(SteeringNetwork.HEADS);
    }

    @Test
    void anUntrainedNetworkGivesTheFixedRule() {
        Problem problem = Oracle.problem(random, 80, 3, true);
        assertThat(rules(problem, Networks.STEERING.startWeights(random)))
                .usingRecursiveComparison()
                .isEqualTo(FixedRule.of(problem));
    }

    @Test
    void theRulesDoNotDependOnTheSizeOfTheWeights() {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 1).random(200, 900);
        assertThat(rules(Problem.of(graph, 2).map(weight -> Math.scalb(weight, 70)), SHIPPED)
                        .settings())
                .containsExactly(rules(Problem.of(graph, 2), SHIPPED).settings(), within(1e-4f));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void onAFamilyThatTrainingLeftOutTheShippedNetworkBeatsTheFixedRule(int k) {
        Problem problem = Problem.of(new Shapes(Generator.Weights.SIGNED, 1).powerLaw(2000, 16_000), k);
        try (Lesson lesson =
                SteeringLesson.of(problem, false, new SplittableRandom(3)).orElseThrow()) {
            assertThat(lesson.reward(SHIPPED, 1) + lesson.reward(SHIPPED, 2)).isPositive();
        }
    }

    @Test
    void trainingMendsASpoiltNetworkAlikeOnAnyNumberOfThreads() {
        Map<String, float[]> spoilt = Networks.STEERING.startWeights(random);
        spoilt.get("head.features")[Setting.HOT.ordinal() * SteeringNetwork.FEATURES] = -1.2f;
        Problem problem = Problem.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(300, 1200), 2);
        Map<String, float[]> trained = train(spoilt, Scope.FULL, 14, 2, problem);
        try (Lesson lesson =
                SteeringLesson.of(problem, false, new SplittableRandom(3)).orElseThrow()) {
            assertThat(lesson.reward(trained, 1)).isGreaterThan(lesson.reward(spoilt, 1) + 0.5);
        }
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
                rules(problem, train(SHIPPED, Scope.GRAPH, 1, 2, problem)).settings();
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

    private static Map<String, float[]> train(
            Map<String, float[]> start, Scope scope, int steps, int threads, Problem problem) {
        return new Evolution(Networks.STEERING, start, scope, steps, 1, threads, false).run(3, index -> problem, DEAF);
    }

    private static AcceptanceRules rules(Problem problem, Map<String, float[]> weights) {
        SplittableRandom random = new SplittableRandom(2);
        return Steering.rules(LaneProblem.of(problem, random, Stop.NEVER), Optional.empty(), weights, false, random);
    }
}
