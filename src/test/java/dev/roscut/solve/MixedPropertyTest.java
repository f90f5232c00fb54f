package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.engine.option.Choices;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainModel;
import dev.roscut.testing.PlainPlan;
import dev.roscut.testing.Soak;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole solves that mix every kind of constraint and option, against enumeration and across thread counts. */
@Timeout(300)
class MixedPropertyTest {
    private static final double ROUNDING = 1e-7;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void smallPlansAreProvenOrBreakTheFewestRules() {
        Map<String, Integer> seen = new HashMap<>();
        for (int trial = 0; trial < Soak.trials(2500); trial++) {
            PlainPlan plan = PlainPlan.random(random);
            List<PlainPlan.Value> ranked = plan.ranked();
            boolean possible = !ranked.isEmpty() && ranked.get(0).feasible();
            if (plan.instance().isEmpty()) {
                assertThat(possible).as("refused, trial %d", trial).isFalse();
                seen.merge("refused", 1, Integer::sum);
                continue;
            }
            Result result = Roscut.solve(
                    Graph.of(plan.graph()),
                    plan.on(Options.defaults().method(Method.ANNEAL).effort(0.1)));
            PlainPlan.Value found = assertHonest(plan, result, ranked);
            assertThat(List.of(result.feasible(), result.optimal()))
                    .as("trial %d", trial)
                    .containsOnly(possible);
            if (!ranked.isEmpty()) {
                assertThat(found.keepsSizes()).isTrue();
                assertThat(found.brokenHard()).isEqualTo(ranked.get(0).brokenHard());
                assertThat(found.net())
                        .as("trial %d", trial)
                        .isCloseTo(ranked.get(0).net(), within(ROUNDING));
            }
            seen.merge(possible ? "feasible" : "infeasible", 1, Integer::sum);
        }
        assertThat(seen)
                .hasSize(3)
                .allSatisfy((kind, count) -> assertThat(count).as(kind).isGreaterThan(Soak.trials(25)));
    }

    @Test
    void startsAnswersTargetsAndScarceMemoryChangeNothingThatIsPromised() {
        int alternatives = 0;
        for (int trial = 0; trial < Soak.trials(900); trial++) {
            PlainPlan plan = PlainPlan.random(random);
            List<PlainPlan.Value> ranked = plan.ranked();
            if (plan.instance().isEmpty() || ranked.isEmpty()) {
                continue;
            }
            PlainPlan.Value start = ranked.get(random.nextInt(ranked.size()));
            Method method = trial % 30 == 0 ? Method.ROS : trial % 2 == 0 ? Method.ANNEAL : Method.MIRROR_DESCENT;
            Options options = plan.on(mixed(ranked.get(0).net()).method(method));
            options = trial % 3 == 0 ? options.startValues(byId(start.labels())) : options;
            Result result = Roscut.solve(Graph.of(plan.graph()), options.threads(1));
            PlainPlan.Value found = assertHonest(plan, result, ranked);
            assertThat(result.feasible())
                    .as("trial %d", trial)
                    .isEqualTo(ranked.get(0).feasible());
            if (trial % 3 == 0 && start.feasible()) {
                assertThat(found.net()).isGreaterThanOrEqualTo(start.net() - ROUNDING);
            }
            List<List<List<Object>>> answers = answers(result);
            assertThat(answers)
                    .doesNotHaveDuplicates()
                    .isEqualTo(answers(Roscut.solve(Graph.of(plan.graph()), options.threads(3))));
            for (Result.Alternative other : result.alternatives()) {
                PlainPlan.Value value = plan.valueOf(plan.labels(other.parts()));
                assertThat(value.feasible()).isTrue();
                assertThat(other.objective())
                        .isCloseTo(value.net(), within(ROUNDING))
                        .isLessThanOrEqualTo(result.objective() + ROUNDING);
                alternatives++;
            }
        }
        assertThat(alternatives).isGreaterThan(Soak.trials(160));
    }

    @Test
    void soDoModelsWithPinsAndSizes() {
        for (int trial = 0; trial < 300; trial++) {
            int variables = random.nextInt(3, 9);
            PlainModel model = PlainModel.random(random, variables, trial % 2 == 0, Oracle.Kind.ordinary(random));
            int mostOnes = random.nextInt(1, variables + 1);
            int pinned = model.value(trial % 3 == 0 ? 1 : 0, 0);
            double least = IntStream.range(0, 1 << variables)
                    .filter(bits -> Integer.bitCount(bits) <= mostOnes && model.value(bits, 0) == pinned)
                    .mapToDouble(bits -> model.objective(variable -> model.value(bits, variable)))
                    .min()
                    .orElseThrow();
            Options options = mixed(least)
                    .method(Method.ANNEAL)
                    .maxSize(variables, mostOnes)
                    .fixed(Map.of(0, pinned));
            Result result = Roscut.solve(model.model(Sense.MIN), options.threads(1));
            assertThat(result.objective())
                    .isCloseTo(least, within(1e-4))
                    .isCloseTo(model.objective(variable -> result.values().get((long) variable)), within(ROUNDING));
            assertThat(result.bound()).isLessThanOrEqualTo(least + ROUNDING);
            assertThat(result.values().values().stream().filter(value -> value == 1))
                    .hasSizeLessThanOrEqualTo(mostOnes);
            assertThat(Roscut.solve(model.model(Sense.MIN), options.threads(3)).values())
                    .isEqualTo(result.values());
        }
    }

    /** Too large for enumeration, so the search and the bound take turns. */
    @ParameterizedTest
    @EnumSource
    void everyMethodKeepsTheHardRulesOfALargerPlanWhateverTheThreads(Method method) {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(150, 600));
        List<Rule> rules = new ArrayList<>();
        for (int node = 1; node < 145; node += 6) {
            rules.addAll(List.of(
                    Rule.together(node, node + 1),
                    Rule.apart(node + 1, node + 2, method == Method.ROS ? 1 : 3),
                    Rule.notIn(node + 3, List.of(0, 1)),
                    Rule.in(node + 4, List.of(2)).withPenalty(1)));
        }
        Options options = Options.defaults()
                .method(method)
                .k(6)
                .effort(method == Method.ANNEAL ? 0.3 : 0.02)
                .rules(rules)
                .imbalance(0.1)
                .nodeSizes(Map.of(7, 5, 9, 3))
                .solutions(3);
        Result result = Roscut.solve(graph, options.threads(1));
        assertThat(result.feasible()).isTrue();
        assertThat(Roscut.evaluate(graph, result.parts(), options).feasible()).isTrue();
        assertThat(result.sizes()).allMatch(size -> size <= 29);
        assertThat(answers(Roscut.solve(graph, options.threads(3))))
                .isEqualTo(answers(result))
                .hasSize(3);
    }

    private Options mixed(double target) {
        long bytes = random.nextBoolean() ? 1 << 16 : 1 << 30;
        Options options = Options.of(Choices.none().within(new Limits(100, 100, 100, bytes), 1000))
                .effort(0.1)
                .solutions(random.nextInt(1, 5));
        return random.nextInt(3) == 0 ? options.target(target) : options;
    }

    /** Every figure is that of the parts, and no bound is beaten. */
    private static PlainPlan.Value assertHonest(PlainPlan plan, Result result, List<PlainPlan.Value> ranked) {
        int[] labels = plan.labels(result.parts());
        PlainPlan.Value found = plan.valueOf(labels);
        double positive = plan.graph().positiveWeight();
        assertThat(IntStream.range(0, labels.length))
                .allMatch(node -> plan.pins()[node] < 0 || plan.pins()[node] == labels[node]);
        assertThat(result.feasible()).isEqualTo(found.feasible());
        assertThat(new double[] {result.cut(), result.penalty(), result.cost()})
                .containsExactly(new double[] {found.cut(), found.penalty(), positive - found.net()}, within(ROUNDING));
        assertThat(result.broken().keySet())
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(
                                1, plan.rules().size())
                        .filter(row -> !plan.holds(plan.rules().get(row - 1), labels))
                        .boxed()
                        .toList());
        if (!ranked.isEmpty() && ranked.get(0).feasible()) {
            assertThat(result.upperBound()).isGreaterThanOrEqualTo(ranked.get(0).net() - ROUNDING);
            assertThat(result.costBound())
                    .isLessThanOrEqualTo(positive - ranked.get(0).net() + ROUNDING);
        }
        assertThat(!result.optimal()
                        || (found.feasible() && found.net() >= ranked.get(0).net() - ROUNDING))
                .isTrue();
        return found;
    }

    private static Map<Integer, Integer> byId(int[] labels) {
        return IntStream.range(0, labels.length)
                .boxed()
                .collect(Collectors.toMap(node -> node + 1, node -> labels[node]));
    }

    private static List<List<List<Object>>> answers(Result result) {
        return Stream.concat(
                        Stream.of(result.parts()),
                        result.alternatives().stream().map(Result.Alternative::parts))
                .toList();
    }
}
