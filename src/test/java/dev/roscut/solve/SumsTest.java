package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.bound.SquaresBound;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Model;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import dev.roscut.graph.Sense;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Kernel;
import dev.roscut.refine.Search;
import dev.roscut.refine.state.Chains;
import dev.roscut.refine.state.CompiledProblem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.strategy.ScalarProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.CheckedTerm;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainFigure;
import dev.roscut.testing.Soak;
import dev.roscut.transform.PenaltyRelaxation;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.SlackFolding;
import dev.roscut.transform.Spins;
import dev.roscut.transform.Transform;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.LinkedHashMap;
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

/** Timetables, communities and models with constraints, against enumeration of their definitions. */
@Timeout(200)
class SumsTest {
    private static final Options QUICK =
            Options.defaults().method(Method.ANNEAL).bound(false).effort(0.1);

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(strings = {"timetable", "communities", "constrained"})
    void aSolveFindsAndProvesWhatEnumerationFinds(String field) {
        int feasible = 0;
        int trials = Soak.trials(400);
        for (int trial = 0; trial < trials; trial++) {
            PlainFigure plain = make(field);
            double[] ranked = plain.ranked();
            Result result;
            try {
                result = Roscut.solve(
                        plain.graph(),
                        plain.options()
                                .method(Method.ANNEAL)
                                .effort(0.05)
                                .prove(true)
                                .solutions(2));
            } catch (InputException contradiction) {
                assertThat(ranked)
                        .as("trial %d: %s", trial, contradiction.getMessage())
                        .isEmpty();
                continue;
            }
            assertThat(result.feasible()).as("trial %d", trial).isEqualTo(ranked.length > 0);
            assertThat(result.optimal()).as("trial %d", trial).isEqualTo(ranked.length > 0);
            if (ranked.length > 0) {
                feasible++;
                assertThat(result.outcome().maximand())
                        .as("trial %d", trial)
                        .isCloseTo(ranked[0], within(1e-9))
                        .isCloseTo(plain.value().applyAsDouble(result.outcome().labels()), within(1e-9));
                result.outcome()
                        .alternatives()
                        .forEach(other -> assertThat(other.maximand())
                                .isCloseTo(plain.value().applyAsDouble(other.labels()), within(1e-9)));
            }
            if (ranked.length > 1 && field.equals("constrained")) {
                assertThat(result.outcome().alternatives().get(0).maximand())
                        .as("trial %d", trial)
                        .isCloseTo(ranked[1], within(1e-9));
            }
        }
        assertThat(feasible).isBetween(trials / 3, field.equals("communities") ? trials : trials - trials / 20);
    }

    /** In a whole solve, enumeration and the expansion of squares would hide the search and the other bounds. */
    @ParameterizedTest
    @ValueSource(strings = {"timetable", "communities", "constrained"})
    void theSearchAndEachBoundHoldOnTheirOwn(String field) {
        int searched = 0;
        int reached = 0;
        int bounded = 0;
        for (int trial = 0; trial < Soak.trials(360); trial++) {
            PlainFigure plain = make(field);
            double[] ranked = plain.ranked();
            if (ranked.length == 0) {
                continue;
            }
            Choices choices = plain.options().choices();
            Instance instance = Instance.of(choices.reading().meaning().applyTo(plain.graph()), choices);
            Problem posed = plain.graph()
                    .model()
                    .map(model -> new Spins(instance.problem(), model.kind(), model.sense()).inner())
                    .orElse(instance.problem());
            Transform pinning = Pinning.of(posed);
            Problem problem = pinning.inner();
            Search search = new Search(
                    Kernel.scalar(new ScalarProblem(
                            problem, Optional.empty(), trial % 4 == 0 ? CheckedTerm::new : State.Wrapper.NONE)),
                    new Search.Resources(1, 1, Meter.ofWork(Stop.NEVER)),
                    new Search.Start(problem.score(problem.allInOnePart()), List.of(), new ArrayDeque<>(), random),
                    Goal.NONE);
            search.advance(0.004);
            Solution found = search.finish(0.001);
            double value = plain.value().applyAsDouble(pinning.lift(found.labels()));
            assertThat(found.isFeasible()).as("trial %d", trial).isEqualTo(!Double.isNaN(value));
            searched++;
            if (value > ranked[0] - 1e-9) {
                reached++;
                Problem relaxed = PenaltyRelaxation.of(problem, Stop.NEVER).problem();
                double bound = Math.max(
                        SquaresBound.of(problem), relaxed.cost(Oracle.best(relaxed, Problem.noPins(relaxed.nodes()))));
                assertThat(bound).as("trial %d", trial).isLessThanOrEqualTo(found.cost() + 1e-9);
                bounded += bound > 0 ? 1 : 0;
            }
        }
        assertThat(reached).isGreaterThanOrEqualTo(searched - searched / 25).isGreaterThan(30);
        assertThat(bounded).isGreaterThan(5);
    }

    @Test
    void aChainLosesWhatSwappingItDoesAndBreaksNoRuleThatItFollows() {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(60, 700));
        Options options = QUICK.k(8)
                .distanceCosts(Double.POSITIVE_INFINITY, 4, 0, 1)
                .rules(List.of(
                        Rule.together(1, 2).withPenalty(3), Rule.apart(3, 4, 3).withPenalty(5)));
        Problem problem = Instance.of(graph, options.choices()).problem();
        State state = new State(new CompiledProblem(problem), Optional.empty(), State.Wrapper.NONE);
        state.load(problem.randomLabels(random), 10, false, 1);
        Chains chains = new Chains(state);
        int longest = 0;
        for (int trial = 0; trial < 500; trial++) {
            int node = random.nextInt(60);
            int own = state.labels[node];
            int other = (own + random.nextInt(1, 8)) % 8;
            int length = chains.follow(node, other);
            longest = Math.max(longest, length);
            Solution before = problem.score(state.labels);
            Arrays.stream(chains.nodes, 0, length).forEach(each -> state.move(each, own + other - state.labels[each]));
            Solution after = problem.score(state.labels);
            assertThat(state.compiled.weights.scale.real(chains.loss())).isEqualTo(after.cost() - before.cost());
            assertThat(after.violations()).isEqualTo(before.violations());
        }
        assertThat(longest).isGreaterThan(8);
    }

    /** Past the size at which the squares are written as edges. */
    @Test
    void aRingOfCliquesFallsIntoItsCliquesUnderPinsRulesSizesAndStarts() {
        Graph.Builder builder = Graph.builder();
        for (int node = 0; node < 300; node++) {
            for (int other = node - node % 15; other < node; other++) {
                builder.edge(node, other, 1);
            }
            builder.edge(node, (node + 15) % 300, node % 15 == 0 ? 1 : 0);
        }
        Graph ring = builder.build();
        Options options = QUICK.communities(1).bound(true);
        double best = 105.0 / 106 - 1.0 / 20;
        Result plain = Roscut.solve(ring, options.solutions(4));
        assertThat(plain.modularity().orElseThrow()).isCloseTo(best, within(1e-12));
        assertThat(plain.modularityBound().orElseThrow()).isBetween(best, 1.0);
        assertThat(plain.alternatives()).hasSize(3).allMatch(other -> other.objective() > best - 0.01);
        assertThat(plain.plan()).anyMatch(line -> line.contains("V-cycles"));
        for (Options more : List.of(
                options.maxSize(15),
                options.k(20).balanced(true),
                options.fixed(Map.of(0, 3, 20, 7)),
                options.start(plain.parts()),
                options.rules(List.of(Rule.apart(0, 15), Rule.together(1, 2))))) {
            assertThat(Roscut.solve(ring, more).modularity().orElseThrow()).isCloseTo(best, within(1e-12));
        }
        Result split = Roscut.solve(ring, options.maxSize(14).rules(List.of(Rule.apart(1, 2), Rule.together(3, 100))));
        assertThat(split.feasible()).isTrue();
        assertThat(split.modularity().orElseThrow()).isBetween(0.75, best);
        assertThat(Roscut.solve(ring, options.target(0.9)).stoppedBy()).isEqualTo(Result.Stop.TARGET);
        assertThat(Roscut.solve(ring, QUICK.negate(true).autoK()).warnings())
                .anyMatch(warning -> warning.contains("--problem modularity"));
    }

    @Test
    void slackBitsAreFoldedAndFilledAgain() {
        Model.Builder model = Model.qubo();
        Map<String, Integer> weights = new LinkedHashMap<>();
        int[] least = new int[501];
        for (int item = 0; item < 80; item++) {
            int weight = random.nextInt(5, 60);
            int worth = weight + random.nextInt(10);
            weights.put("x" + item, weight);
            model.term("x" + item, "x" + item, -worth - 0.5);
            for (int room = 500; room >= weight; room--) {
                least[room] = Math.min(least[room], least[room - weight] - 2 * worth - 1);
            }
        }
        IntStream.range(0, 9).forEach(bit -> weights.put("slack" + bit, 1 << bit));
        Model knapsack = model.constraint("load", weights, 500, 500).build();
        Problem problem =
                new Spins(Instance.of(knapsack.graph(), Choices.none()).problem(), Kind.QUBO, Sense.MIN).inner();
        assertThat(SlackFolding.of(problem).inner().ranges())
                .singleElement()
                .extracting(range -> range.nodes().length, Range::least, Range::most)
                .containsExactly(80, -11L, 500L);
        Result result = Roscut.solve(knapsack, QUICK.effort(1));
        assertThat(result.feasible()).isTrue();
        assertThat(result.objective()).isBetween(least[500] / 2.0, 0.99 * least[500] / 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem=modularity negate=true          | no negate
            problem=modularity method=paper         | needs the search
            problem=modularity distanceCosts=1 k=2  | k auto or modularity
            resolution=2                            | needs problem modularity
            distanceCosts=2,1 k=auto                | needs a number of parts
            distanceCosts=1,hard                    | hard after a number
            distanceCosts=hard,-1                   | numbers from 0
            distanceCosts=hard,hard,hard k=3        | distanceCosts
            """)
    void whatIsLeftOutIsRefusedByName(String given, String cause) {
        assertThatThrownBy(() -> {
                    Options options = QUICK;
                    for (String option : given.split(" ")) {
                        options = options.with(option.split("=")[0], option.split("=")[1]);
                    }
                    Roscut.solve(Graph.builder().edge("a", "b", 1).build(), options);
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private PlainFigure make(String field) {
        return field.equals("timetable")
                ? PlainFigure.timetable(random)
                : field.equals("communities") ? PlainFigure.communities(random) : PlainFigure.constrained(random);
    }
}
