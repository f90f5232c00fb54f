package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.plan.Budget;
import dev.roscut.engine.plan.Features;
import dev.roscut.engine.plan.Planner;
import dev.roscut.engine.plan.Situation;
import dev.roscut.engine.plan.StartUp;
import dev.roscut.engine.result.Outcome;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.strategy.Ranking;
import dev.roscut.support.Limits;
import dev.roscut.support.Meter;
import dev.roscut.testing.Awkward;
import dev.roscut.testing.Pinned;
import dev.roscut.testing.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which roscut once went wrong, each beside others of its kind. */
@Timeout(120)
class FaultsTest {
    @Test
    void aMultipliersGatesGetNoAdviceAboutPenalties() {
        Result result = Roscut.solve(
                Roscut.readModel(Shared.file("data/faults/mult143.bqm.json"), Options.defaults()), Options.defaults());
        assertThat(result.optimal()).isTrue();
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aHeavyChainIsNotBroken() {
        assertThat(solve("heavy-chain.txt", Choices.none().with(OptionTable.EFFORT, 0.3))
                        .cut())
                .isGreaterThanOrEqualTo(25_000);
    }

    /** With the chain in one part, half of the ring can be in the other, with all of the ring's edges cut. */
    @ParameterizedTest
    @EnumSource(names = {"HEAVY_CHAIN", "FIRM_CHAIN"})
    void norIsAnyOtherChain(Awkward shape) {
        for (int k = 2; k <= 3; k++) {
            assertThat(Pinned.free(shape.make(8000).graph(), k)
                            .solve(Options.defaults().effort(0.2))
                            .cut())
                    .isGreaterThanOrEqualTo(5000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void noAnswerIsBelowAllInOnePart(Method method) {
        Options hurried = Options.defaults().method(method).effort(1e-6);
        assertThat(Awkward.FIRM_CHAIN.make(2000).solve(hurried).cut()).isNotNegative();
        assertThat(Awkward.FIRM_CHAIN.make(2000).solve(hurried.timeLimit(1e-9)).cut())
                .isNotNegative();
    }

    @ParameterizedTest
    @CsvSource({"huge-ratio.json,10", "decimals.json,4.6"})
    void theWeightsDoNotStandInTheWayOfAProof(String file, double optimum) {
        Result result = solve(file, Choices.none());
        assertThat(result.cut()).isCloseTo(optimum, within(1e-12));
        assertThat(result.optimal()).isTrue();
    }

    @Test
    void aWeightThatScalingFlushesAwayStaysInTheBound() {
        Graph graph =
                Graph.builder().edge("a", "b", -1e300).edge("b", "c", 1e-300).build();
        Result result = Roscut.solve(graph, Options.defaults());
        assertThat(result.optimal() ? result.cut() : result.upperBound()).isGreaterThanOrEqualTo(1e-300);
    }

    @Test
    void aCutFarBelowZeroDoesNotCancelTheBound() {
        Graph graph = Graph.builder()
                .edge("p", "u", -1e20)
                .edge("q", "v", -1e20)
                .edge("u", "v", 5)
                .build();
        List<Double> bounds = new ArrayList<>();
        Control control = new Control()
                .onProgress(now -> bounds.add(now.bestSoFar().orElseThrow().upperBound()));
        Roscut.solve(graph, Options.defaults().method(Method.MIRROR_DESCENT).fixed(Map.of("p", 0, "q", 1)), control);
        assertThat(bounds).isNotEmpty().allMatch(bound -> bound >= 5);
    }

    @Test
    void oneFreeNodeAmongPinsIsProven() {
        String pins = Shared.file("data/faults/star-pins.csv").toString();
        Result result = solve("star.txt", Choices.none().parse(OptionTable.FIXED, pins, "--fixed"));
        assertThat(result.cut()).isEqualTo(40);
        assertThat(result.optimal()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"STAR", "TINY_COMPONENTS"})
    void manyEasyPiecesAreProvenWithAndWithoutPins(Awkward shape) {
        Adjacency graph = shape.make(3000).graph();
        for (int k : new int[] {2, 3, 7}) {
            assertThat(Pinned.free(graph, k).solve(Options.defaults()).optimal())
                    .isTrue();
            assertThat(Pinned.share(graph, k, 0.6, new SplittableRandom(k))
                            .solve(Options.defaults())
                            .optimal())
                    .isTrue();
        }
    }

    @Test
    void aNetworkThatWouldNotRunIsNotCounted() {
        Result result = solve(
                "twenty-camps.txt", within180Mib().with(OptionTable.K, 1000).with(OptionTable.EFFORT, 0.2));
        assertThat(result.cut()).isGreaterThan(6000);
    }

    /** The bound joins all parts that hold pins to each other, and here no memory holds that. */
    @Test
    void pinsInTensOfThousandsOfPartsStillGetAnAnswer() {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(52_000, 160_000));
        Map<Integer, Integer> pins =
                IntStream.range(0, 47_000).boxed().collect(Collectors.toMap(part -> part + 1, part -> part));
        Result result = Roscut.solve(graph, withMemory(190).autoK().fixed(pins).effort(0.05));
        assertThat(result.values()).hasSize(52_000).containsEntry(47_000L, 46_999);
        assertThat(result.upperBound()).isGreaterThanOrEqualTo(result.cut());
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 8, 9, 10, 12})
    void scarceMemoryDoesNotLetTheThreadsChangeTheAnswer(int mebibytes) {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(150, 5900));
        Options options = withMemory(mebibytes).k(4).method(Method.ANNEAL).gap(0.1);
        Result one = Roscut.solve(graph, options.threads(1));
        Result two = Roscut.solve(graph, options.threads(2));
        assertThat(two.parts()).isEqualTo(one.parts());
        assertThat(two.upperBound()).isEqualTo(one.upperBound());
    }

    @Test
    void moreAnswersThanTheMemoryHoldsAreCutDownWithAWarning() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(5000, 15_000));
        Result result = Roscut.solve(
                graph, withMemory(60).method(Method.ANNEAL).effort(0.02).solutions(10_000));
        assertThat(result.alternatives()).hasSizeBetween(10, 100);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("memory") && warning.contains("leaves room for only"));
    }

    /** The relaxation knows no even sizes, so its expected cut passes a target that no partition within them meets. */
    @ParameterizedTest
    @EnumSource(names = {"ROS", "MIRROR_DESCENT"})
    void aTargetThatTheSizesRuleOutDoesNotEndTheSolve(Method method) {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(300, 1500));
        Result result = Roscut.solve(
                graph,
                Options.defaults()
                        .method(method)
                        .refine(false)
                        .negate(true)
                        .balanced(true)
                        .target(-300)
                        .bound(false)
                        .timeLimit(0.4));
        assertThat(result.stoppedBy()).isEqualTo(Result.Stop.TIME);
    }

    @Test
    void askingForAProofNeverLoosensTheBound() {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(64, 600));
        Options options =
                Options.defaults().method(Method.ANNEAL).k(4).balanced(true).timeLimit(8);
        Features features = new Features(
                Traits.of(Instance.of(graph, options.choices()).problem()),
                Traits.of(graph.terms(4)),
                Traits.of(graph.terms(4)),
                false,
                Features.Groups.NONE);
        ToDoubleFunction<Options> boundSeconds = given -> Planner.plan(
                        features, Budget.of(64, 600, 0, given.choices()), new Situation(0, false, StartUp.FREE, false))
                .bound()
                .seconds();
        assertThat(boundSeconds.applyAsDouble(options.prove(true))).isGreaterThan(boundSeconds.applyAsDouble(options));
    }

    @ParameterizedTest
    @EnumSource(names = {"MIRROR_DESCENT", "PAPER", "ANNEAL"})
    void askingForMoreAnswersKeepsTheBestOne(Method method) {
        for (int nodes : new int[] {12, 64, 200}) {
            Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(nodes, 5 * nodes));
            Options options = Options.defaults().method(method).effort(method == Method.PAPER ? 0.01 : 1);
            Result several = Roscut.solve(graph, options.solutions(3));
            assertThat(several.parts()).isEqualTo(Roscut.solve(graph, options).parts());
            assertThat(several.alternatives()).hasSize(2).allMatch(other -> other.objective() <= several.cut());
        }
    }

    @Test
    void startsAreRankedAmongTheAnswers() {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(600, 6000));
        Options hurried =
                Options.defaults().method(Method.MIRROR_DESCENT).effort(1e-4).solutions(200);
        Result one = Roscut.solve(
                graph, Options.defaults().method(Method.ANNEAL).effort(0.1).seed(1));
        List<List<Object>> mirrored = one.parts();
        // A few nodes apart, so that no step to a neighbour leads there.
        IntStream.range(0, 3)
                .forEach(step -> mirrored.get(1).add(mirrored.get(0).remove(step + 1)));
        double second = Roscut.evaluate(graph, mirrored);
        Result result =
                Roscut.solve(graph, hurried.solutions(2000).start(one.parts()).start(mirrored));
        assertThat(result.cut()).isEqualTo(one.cut());
        assertThat(result.alternatives()).anyMatch(other -> other.objective() == second);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aMergeWithoutMemoryKeepsTheBestShard(int mebibytes) {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(4000, 20_000));
        Result shard =
                Roscut.solve(graph, Options.defaults().method(Method.ANNEAL).effort(0.01));
        Result merged = Roscut.merge(
                graph, withMemory(mebibytes).start(shard.parts()), new Control(), Outcome.Bound.NONE, List.of());
        assertThat(merged.parts()).isEqualTo(shard.parts());
        assertThat(merged.warnings()).anyMatch(warning -> warning.startsWith("merging was left out"));
    }

    @Test
    void theRankingEndsWhenItIsCancelled() {
        Problem problem = Problem.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(3000, 9000), 3);
        Solution any = problem.score(problem.allInOnePart());
        assertThat(new Ranking(
                                problem,
                                5000,
                                Double.NEGATIVE_INFINITY,
                                new SplittableRandom(1),
                                Meter.ofWork(() -> true))
                        .around(List.of(any), 1e6))
                .containsExactly(any);
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptEndsASolveAndStays(Method method) throws InterruptedException {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(300, 1500));
        AtomicReference<Result.Stop> reason = new AtomicReference<>();
        AtomicBoolean stayed = new AtomicBoolean();
        Thread solver = new Thread(() -> {
            Thread caller = Thread.currentThread();
            Control control = new Control().onProgress(progress -> caller.interrupt());
            reason.set(Roscut.solve(graph, Options.defaults().method(method).timeLimit(1e6), control)
                    .stoppedBy());
            stayed.set(caller.isInterrupted());
        });
        solver.setDaemon(true);
        solver.start();
        solver.join();
        assertThat(reason).hasValue(Result.Stop.CANCELLED);
        assertThat(stayed).isTrue();
    }

    @Test
    void pinsThatUnbalanceEveryPartGiveAnInfeasibleAnswer() {
        Graph graph = Graph.builder()
                .edge("a", "b", -1)
                .edge("b", "c", -1)
                .edge("d", "e", -1)
                .build();
        Options options = Options.defaults()
                .k(3)
                .balanced(true)
                .nodeSizes(Map.of("a", 2, "b", 3, "d", 3, "e", 3))
                .fixed(Map.of("a", 0, "b", 1, "c", 1, "d", 2, "e", 2));
        assertThat(Roscut.solve(graph, options).feasible()).isFalse();
    }

    @Test
    void wideSetsOfPartsTakeLittleMemoryAndNarrowOnesCountTowardsIt() {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(3000, 6000));
        List<Integer> half = IntStream.range(0, 500).boxed().toList();
        List<Rule> rules = IntStream.range(0, 3000)
                .mapToObj(node -> Rule.in(graph.ids().get(node), half))
                .toList();
        assertThat(Roscut.solve(graph, withMemory(32).k(1000).effort(0.01).rules(rules))
                        .feasible())
                .isTrue();
        List<Rule> narrow = IntStream.range(0, 40_000)
                .mapToObj(at -> Rule.in(graph.ids().get(at % 3000), half.subList(0, 16)))
                .toList();
        assertThatThrownBy(() -> Roscut.solve(graph, withMemory(32).k(1000).rules(narrow)))
                .hasMessageContaining("sets of parts");
    }

    @Test
    void chargesForUnevenSizesAreLeftOutWhereMemoryIsShort() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(20_000, 20_000));
        int[] most =
                IntStream.range(0, 16).map(part -> part == 0 ? 20_000 : 100).toArray();
        Result result = Roscut.solve(graph, withMemory(20).k(16).maxSize(most).effort(0.01));
        assertThat(result.feasible()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("charging for uneven sizes was left out"));
    }

    @Test
    void anEvaluationSeesPinsAndK() {
        Graph graph = Graph.builder().edge("a", "b", 1).edge("b", "c", 1).build();
        List<List<String>> apart = List.of(List.of("a"), List.of("b"), List.of("c"));
        Options options = Options.defaults();
        assertThat(Stream.of(options, options.k(3).fixed(Map.of("b", 1)), options.k(2), options.fixed(Map.of("b", 0))))
                .map(each -> Roscut.evaluate(graph, apart, each).feasible())
                .containsExactly(true, true, false, false);
    }

    @Test
    void aStartAgainstAPinIsRefusedByThePartsNames() {
        Graph graph = Graph.builder().edge("a", "b", 1).build();
        Options options = Options.defaults()
                .with("partNames", "1,6,11")
                .fixed(Map.of("a", 6))
                .start(List.of(List.of("a"), List.of("b")));
        assertThatThrownBy(() -> Roscut.solve(graph, options))
                .hasMessageContaining("in part 1, but it is fixed in part 6");
    }

    @Test
    void aStartIsCalledRepairedOnlyIfItWas() {
        Graph graph = Graph.builder().edge("a", "b", 1).edge("b", "c", 1).build();
        Options options = Options.defaults()
                .maxSize(4)
                .nodeSizes(Map.of("a", 3, "b", 3, "c", 2))
                .start(List.of(List.of("a", "b"), List.of("c")));
        assertThat(Roscut.solve(graph, options).warnings()).anyMatch(warning -> warning.endsWith("breaks the sizes"));
    }

    private static Options withMemory(long mebibytes) {
        return Options.of(Choices.none().within(new Limits(100_000, 1_000_000, 1024, mebibytes << 20), 1000));
    }

    private static Choices within180Mib() {
        return Choices.none().within(new Limits(10_000, 100_000, 1024, 180 << 20), 1000);
    }

    private static Result solve(String file, Choices choices) {
        return Request.read(Source.of(Shared.file("data/faults/" + file)), choices, same -> same)
                .solve(new Control());
    }
}
