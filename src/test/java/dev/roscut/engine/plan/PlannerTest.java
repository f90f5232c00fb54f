package dev.roscut.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.LimitException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.support.Limits;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each threshold from both of its sides. A problem is its figures and some words; an option is name=value. */
class PlannerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # nodes | edges | k | problem          | options                  | kernel
            1000    | 5000   | 2  |                  |                          | LANES
            1000    | 75000  | 2  |                  |                          | LANES
            1000    | 75500  | 2  |                  |                          | SCALAR
            3000    | 260000 | 2  |                  |                          | LANES
            3000    | 275000 | 2  |                  |                          | SCALAR
            300     | 3500   | 2  | fields           |                          | LANES
            300     | 3700   | 2  | fields           |                          | SCALAR
            1000    | 200000 | 3  |                  |                          | LANES
            1000    | 201000 | 3  |                  |                          | SCALAR
            1000    | 5000   | 12 |                  |                          | LANES
            1000    | 5000   | 13 |                  |                          | SCALAR
            2000000 | 3e6    | 2  |                  |                          | LANES
            2000001 | 3e6    | 2  |                  |                          | SCALAR
            1000    | 5000   | 2  | fields penalised |                          | SCALAR
            1000    | 5000   | 2  | groups           |                          | SCALAR
            1000    | 5000   | 2  | cold             | timeLimit=0.8            | SCALAR
            1000    | 5000   | 2  | cold             | timeLimit=1.3            | LANES
            1000    | 5000   | 2  | cold second      | timeLimit=0.8            | LANES
            1000    | 5000   | 2  |                  | timeLimit=0.8            | LANES
            1000    | 5000   | 2  | cold             |                          | LANES
            1000    | 5000   | 2  | sizes            |                          | LANES
            1000    | 5000   | 5  | rules            |                          | LANES
            1000    | 5000   | 5  | rules far        |                          | NONE
            1000    | 5000   | 2  |                  | method=paper             | NONE
            1000    | 5000   | 2  |                  | method=paper prove=true  | LANES
            100000  | 150000 | 2  |                  | memory=100               | SCALAR
            """)
    void theKernel(int nodes, double edges, int k, String words, String options, Plan.FreeKernel kernel) {
        assertThat(plan(nodes, edges, k, words, options).search().kernel()).isEqualTo(kernel);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # nodes | options                            | chains | warned
            1000    | threads=7                          | 4      | false
            1000    | effort=35                          | 4      | false
            1000    | effort=36                          | 6      | false
            1000    | effort=1000000                     | 64     | false
            1000    | threads=7 timeLimit=5              | 7      | false
            80000   |                                    | 4      | false
            100000  |                                    | 2      | false
            7000    | effort=0.03                        | 2      | false
            100000  | memory=300 effort=2 threads=1      | 2      | true
            100000  | memory=300 effort=2 threads=8      | 2      | true
            """)
    void theChains(int nodes, String options, int chains, boolean warned) {
        Plan plan = plan(nodes, 1.5 * nodes, 2, "", options);
        assertThat(plan.search().chains()).isEqualTo(chains);
        assertThat(plan.warnings().stream().anyMatch(warning -> warning.contains("search is weaker")))
                .isEqualTo(warned);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # nodes | problem | options                  | fine-tunes | steers | replicas
            1000    |         |                          | true       | true   | 1
            1000    |         | method=anneal            | false      | false  | 1
            1000    | merging |                          | false      | true   | 1
            1000    | cold    | timeLimit=0.8            | false      | false  | 1
            1000    | cold    | timeLimit=10             | true       | true   | 1
            1000    | cuda    |                          | true       | true   | 1024
            1000    | cuda    | timeLimit=2              | true       | true   | 128
            1000    |         | replicas=8               | true       | true   | 8
            1000    |         | replicas=4096 memory=100 | true       | true   | 1
            60000   |         | timeLimit=5              | false      | true   | 1
            30000   |         | timeLimit=60             | true       | true   | 1
            200000  |         | timeLimit=2              | false      | false  | 1
            200000  |         | timeLimit=1000           | false      | true   | 1
            1000000 |         | timeLimit=1000           | false      | false  | 1
            """)
    void theNetworks(int nodes, String words, String options, boolean fineTunes, boolean steers, int replicas) {
        assertThat(plan(nodes, 3.0 * nodes, 2, words, options).networks())
                .extracting(Plan.Networks::fineTunes, Plan.Networks::steers, Plan.Networks::replicas)
                .containsExactly(fineTunes, steers, replicas);
    }

    @ParameterizedTest
    @CsvSource({"timeLimit=0.3,3", "timeLimit=3,21", "timeLimit=60,30"})
    void fineTuningTakesASmallShareOfTheTime(String options, int steps) {
        assertThat(plan(7000, 21_000, 2, null, options).networks().tuningSteps())
                .isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # nodes | problem | options                   | seconds  | early | held
            1000    |         | timeLimit=100             | 14.25    | 15    | 0
            1000    | cold    | timeLimit=100             | 15.35    | 16.1  | 0
            1000    | cold    | timeLimit=2               | 0.285    | 0.3   | 0
            1000    | cold    | timeLimit=3               | 1.527    | 1.55  | 0
            1000    | exact   | timeLimit=100             | 2.85     | 3     | 0
            100     | exact   | timeLimit=100             | 14.25    | 15    | 0
            4000    | cold    | timeLimit=100             | 14.25    | 15    | 0
            3000    | cold    | timeLimit=1.8             | 0        | 0     | 0
            1000    |         | timeLimit=100 gap=0.1     | 47.5     | 15    | 0
            1000    |         | timeLimit=100 prove=true  | 80.75    | 15    | 0
            64      | sizes   | timeLimit=100 prove=true  | 23.75    | 0     | 0
            65      | sizes   | timeLimit=100 prove=true  | 80.75    | 15    | 0
            1000    |         | timeLimit=100 target=5    | 14.25    | 0     | 14.25
            1000    |         | timeLimit=100 solutions=2 | 11.4     | 12    | 0
            1000    |         | timeLimit=100 bound=false | 0        | 15    | 0
            1000    |         | timeLimit=100 memory=4    | 0        | 15    | 0
            1000000 |         | timeLimit=10              | 0        | 0     | 0
            """)
    void theBound(int nodes, String words, String options, double seconds, double early, double held) {
        Plan.Bound bound =
                plan(nodes, 3.0 * nodes, 2, words, options + " threads=2").bound();
        assertThat(new double[] {bound.seconds(), bound.earlySeconds(), bound.heldSeconds()})
                .containsExactly(new double[] {seconds, early, held}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        # nodes | problem    | options                | seconds
        3000    | cold       | timeLimit=1.8          | 1.8
        3000    | cold sizes | timeLimit=1.8          | 1.44
        3000    | cold       | timeLimit=2            | 0.28
        13000   | cold       | timeLimit=2            | 1
            13000   | cold       | timeLimit=10           | 1.2
        3000    |            | timeLimit=10           | 0
        3000    | cold       |                        | 0
        3000    | cold       | timeLimit=10 target=5  | 0
        3000    | cold       | timeLimit=10 gap=0.1   | 0
        2800    | cold       | timeLimit=10           | 0
        58000   | cold       | timeLimit=10           | 0
        """)
    void theSprint(int nodes, String words, String options, double seconds) {
        assertThat(plan(nodes, 3.0 * nodes, 2, words, options).search().sprintSeconds())
                .isCloseTo(seconds, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 50, 50, 1, true",
        "1, 54, 47, 1, true",
        "1, 60, 40, 1, false",
        "-1, 50, 50, 1, false",
        "1, 50, 50, 2, false"
    })
    void theRelaxationHelpsOnlyWhereItsBestIsNearlyFeasible(
            int sign, int first, int second, int distance, boolean helps) {
        Problem free = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(100, 300), 2)
                .map(weight -> sign * weight);
        RulesDraft rules = new RulesDraft(new long[] {0, 5});
        rules.pair(0, 1, distance, Rules.HARD);
        Problem problem = free.with(Constraints.NONE
                .with(Sizes.between(new int[2], new int[] {first, second}))
                .with(rules.finish()));
        assertThat(Features.of(problem, free, free, Penalties.NONE).nearlyRelaxed())
                .isEqualTo(helps);
    }

    @Test
    void onlyTheSearchItselfIsRefusedForLackOfMemory() {
        assertThat(plan(100_000, 150_000, 2, "", "memory=100 effort=100").warnings())
                .hasSize(3)
                .allMatch(warning -> warning.contains("ROSCUT_MAX_MEMORY_MIB"));
        assertThatThrownBy(() -> plan(100_000, 150_000, 2, "", "memory=30")).isInstanceOf(LimitException.class);
        assertThat(plan(100_000, 150_000, 2, "merging", "memory=30").search().chains())
                .isZero();
    }

    private static Plan plan(int nodes, double edges, int k, String problem, String options) {
        List<String> words = List.of(String.valueOf(problem).split(" "));
        Choices choices = Choices.none().within(new Limits(1 << 24, 1 << 24, 1024, 1L << 36), 1e6);
        for (String option : options == null ? new String[0] : options.split(" ")) {
            String[] pair = option.split("=");
            choices = switch (pair[0]) {
                case "memory" -> choices.within(new Limits(1 << 24, 1 << 24, 1024, Long.parseLong(pair[1]) << 20), 1e6);
                case "threads" -> choices.with(OptionTable.THREADS, Integer.parseInt(pair[1]));
                default -> choices.parse(pair[0], pair[1], pair[0]);
            };
        }
        int fields = words.contains("fields") ? nodes : 0;
        BiFunction<Integer, Boolean, Traits> traits = (rules, sizes) -> new Traits(
                nodes,
                (long) edges,
                fields,
                Math.min(1, fields),
                rules,
                0,
                0,
                k,
                sizes,
                false,
                false,
                false,
                words.contains("attracts"),
                words.contains("penalised"));
        Traits free = traits.apply(0, false);
        boolean warm = !words.contains("cold");
        return Planner.plan(
                new Features(
                        traits.apply(words.contains("rules") ? 10 : 0, words.contains("sizes")),
                        free,
                        free,
                        !words.contains("far"),
                        words.contains("exact")
                                ? Features.Groups.EXACT
                                : words.contains("groups") ? Features.Groups.SOME : Features.Groups.NONE),
                Budget.of(nodes, (int) edges, 0, choices),
                new Situation(
                        0,
                        words.contains("cuda"),
                        StartUp.of(choices, !warm && !words.contains("second"), warm, warm),
                        words.contains("merging")));
    }
}
