package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.tables.Assignment;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Pinned;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, an open number of parts and several answers, against enumeration. */
@Timeout(300)
class ConstraintsTest {
    private static final Options ANNEAL = Options.defaults().method(Method.ANNEAL);

    private final SplittableRandom random = new SplittableRandom(1);

    private record Limited(int[] least, int[] most) {
        boolean admits(int[] labels) {
            return IntStream.range(0, least.length).allMatch(part -> {
                long size = Arrays.stream(labels).filter(label -> label == part).count();
                return size >= least[part] && size <= most[part];
            });
        }

        Options on(Options options) {
            return options.k(least.length).minSize(least).maxSize(most);
        }
    }

    @Test
    void sizesWithPinsGiveTheOptimumOrARefusal() {
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            Pinned problem = small();
            Limited sizes = limits(problem);
            List<Double> cuts = bestCuts(problem, sizes);
            if (cuts.isEmpty()) {
                refused++;
                assertThatThrownBy(() -> solve(problem, sizes.on(ANNEAL)))
                        .isInstanceOf(InputException.class)
                        .hasMessageMatching(".*\\d.*\\d.*");
            } else {
                Result result = solve(problem, sizes.on(ANNEAL));
                assertThat(sizes.admits(Pinned.labels(result))).isTrue();
                assertThat(result.cut()).isCloseTo(cuts.get(0), within(1e-8));
                assertThat(result.optimal()).isTrue();
            }
        }
        assertThat(refused).isBetween(30, 400);
    }

    /** Left free, all would sit together. Only a search within the sizes finds the rings. */
    @ParameterizedTest
    @ValueSource(ints = {2, 6, 30})
    void ringsThatAttractAreSeatedApart(int k) {
        int size = 360 / k;
        EdgeList edges = new EdgeList(0);
        for (int node = 0; node < 360; node++) {
            for (int step = 1; step <= 3; step++) {
                edges.add(node, node / size * size + (node + step) % size, -2);
            }
            edges.add(node, (node + size) % 360, node % 6 == 0 ? -1 : 0);
        }
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).renumber(edges.toAdjacency(360)));
        Result result = Roscut.solve(graph, ANNEAL.k(k).balanced(true).effort(0.3));
        assertThat(result.parts()).allMatch(part -> part.size() == size);
        assertThat(result.cut()).isGreaterThanOrEqualTo(-60);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodKeepsSizesAndPinsEvenWhenCancelledOrHurried(Method method) {
        Pinned problem = Pinned.share(new Generator(Generator.Weights.SIGNED, 1).random(150, 600), 3, 0.1, random);
        Limited sizes = new Limited(new int[] {90, 0, 20}, new int[] {100, 25, 150});
        Options options =
                sizes.on(Options.defaults().method(method).effort(0.05)).fixed(pins(problem));
        Control cancelled = new Control();
        cancelled.cancel();
        Graph graph = Graph.of(problem.graph());
        for (Result result : List.of(
                Roscut.solve(graph, options),
                Roscut.solve(graph, options.timeLimit(1e-6)),
                Roscut.solve(graph, options, cancelled))) {
            assertThat(sizes.admits(Pinned.labels(result))).isTrue();
            assertThat(result.values()).containsAllEntriesOf(pins(problem));
        }
    }

    @Test
    void aStartThatBreaksTheSizesIsRepairedWithAWarning() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).regular(100, 3));
        List<List<Integer>> together =
                List.of(IntStream.rangeClosed(1, 100).boxed().toList());
        Result result =
                Roscut.solve(graph, ANNEAL.balanced(true).start(together).effort(0.1));
        assertThat(result.parts()).allMatch(part -> part.size() == 50);
        assertThat(result.warnings()).containsExactly("start[0] breaks the sizes, and was repaired");
        Choices balanced = ANNEAL.balanced(true).choices();
        assertThat(Evaluation.of(graph, Assignment.ofParts("parts", together), balanced)
                        .appraisal()
                        .keepsSizes())
                .isEqualTo(false);
        assertThat(Evaluation.of(graph, Assignment.ofParts("parts", result.parts()), balanced)
                        .appraisal()
                        .keepsSizes())
                .isEqualTo(true);
    }

    @Test
    void anOpenNumberOfPartsGivesTheBestClustering() {
        for (int trial = 0; trial < 150; trial++) {
            Adjacency graph = Oracle.graph(random, random.nextInt(2, 7), Oracle.Kind.ordinary(random));
            Pinned negated =
                    Pinned.free(Problem.of(graph, 2).map(weight -> -weight).graph(), graph.nodes());
            Result result =
                    Roscut.solve(Graph.of(graph), Options.defaults().autoK().negate(true));
            assertThat(result.cut()).isCloseTo(Oracle.cut(negated.graph(), negated.best()), within(1e-8));
            assertThat(result.parts()).hasSize(result.k()).noneMatch(List::isEmpty);
        }
    }

    @Test
    void moreClustersThanKMayAskForAreFoundAndReadBack() {
        Graph.Builder pairs = Graph.builder();
        IntStream.range(0, 1500)
                .forEach(pair -> pairs.edge(2 * pair, 2 * pair + 1, -1).edge(2 * pair, (2 * pair + 2) % 3000, 1));
        Graph graph = pairs.build();
        Result result = Roscut.solve(graph, Options.defaults().autoK());
        assertThat(result.parts()).hasSize(1500).allMatch(part -> part.size() == 2);
        assertThat(Roscut.evaluate(graph, result.parts())).isEqualTo(1500);
        assertThat(Roscut.solve(graph, Options.defaults().autoK().start(result.parts()))
                        .cut())
                .isEqualTo(1500);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 300})
    void clusteringsHaveAlternativesAndNoneIsBetter(int nodes) {
        for (int trial = 0; trial < 4; trial++) {
            Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, trial).random(nodes, nodes == 7 ? 18 : 600));
            Options options = Options.defaults().autoK().solutions(5).effort(0.05);
            Result result = Roscut.solve(graph, options.method(trial % 2 == 0 ? Method.ANNEAL : Method.MIRROR_DESCENT));
            assertThat(answers(result)).doesNotHaveDuplicates().hasSize(5);
            assertThat(result.alternatives()).allMatch(other -> other.objective() <= result.cut());
        }
    }

    @Test
    void moreAnswersThanTheTimeHoldsAreCutDownWithAWarning() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(2000, 8000));
        Result result = Roscut.solve(graph, ANNEAL.solutions(10_000).timeLimit(0.3));
        assertThat(result.warnings()).first().asString().contains("leaves room for only");
    }

    @Test
    void aProofThatSizesRuleOutIsGivenUp() {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).random(300, 1500));
        Result result = Roscut.solve(graph, ANNEAL.effort(0.05).maxSize(300, 40).prove(true));
        assertThat(result.optimal()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("can be proven");
    }

    @Test
    void aPartOfOneIsProvenByItsCharge() {
        Adjacency edges = new Generator(Generator.Weights.SIGNED, 1).random(300, 1500);
        double[] degrees = new double[300];
        edges.forEachEdge((one, other, weight) -> {
            degrees[one] += weight;
            degrees[other] += weight;
        });
        Result result = Roscut.solve(
                Graph.of(edges), ANNEAL.effort(0.05).maxSize(300, 1).prove(true));
        assertThat(result.optimal()).isTrue();
        assertThat(result.cut()).isEqualTo(Arrays.stream(degrees).max().orElseThrow());
    }

    @Test
    void sizesAreProvenUnderATimeLimitToo() {
        Graph graph = Graph.of(Problem.of(new Generator(Generator.Weights.UNIT, 1).random(40, 120), 2)
                .map(weight -> -weight)
                .graph());
        Result result = Roscut.solve(graph, ANNEAL.balanced(true).prove(true).timeLimit(60));
        assertThat(result.stoppedBy()).isEqualTo(Result.Stop.OPTIMAL);
    }

    @Test
    void theBestAnswersAreThoseOfEnumeration() {
        for (int trial = 0; trial < 400; trial++) {
            Pinned problem = small();
            int[] free = new int[problem.k()];
            Limited sizes = trial % 2 == 0
                    ? limits(problem)
                    : new Limited(free, Arrays.stream(free).map(zero -> 99).toArray());
            List<Double> cuts = bestCuts(problem, sizes);
            int wanted = random.nextInt(2, 30);
            if (!cuts.isEmpty()) {
                Result result = solve(problem, sizes.on(ANNEAL).solutions(wanted));
                assertThat(answers(result)).doesNotHaveDuplicates().hasSize(Math.min(wanted, cuts.size()));
                for (int at = 0; at < result.alternatives().size(); at++) {
                    Result.Alternative other = result.alternatives().get(at);
                    assertThat(other.objective())
                            .isCloseTo(cuts.get(at + 1), within(1e-8))
                            .isEqualTo(Roscut.evaluate(result.graph(), other.parts()));
                    assertThat(other.values()).containsAllEntriesOf(pins(problem));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLargeGraphGivesAsManyGoodAnswersAsWereAskedFor(boolean balanced) {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(300, 900));
        Result result = Roscut.solve(graph, ANNEAL.k(3).balanced(balanced).solutions(40));
        assertThat(answers(result)).doesNotHaveDuplicates().hasSize(40);
        assertThat(result.alternatives())
                .extracting(Result.Alternative::objective)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .allMatch(cut -> cut <= result.cut() && cut > 0.995 * result.cut());
        assertThat(result.alternatives())
                .allMatch(other -> !balanced || other.parts().stream().allMatch(part -> part.size() == 100));
    }

    private Pinned small() {
        int k = random.nextInt(2, 5);
        return Pinned.share(
                Oracle.graph(random, random.nextInt(3, k == 2 ? 10 : 7), Oracle.Kind.ordinary(random)),
                k,
                random.nextInt(2) * 0.3,
                random);
    }

    private Limited limits(Pinned problem) {
        int mean = problem.pins().length / problem.k();
        int[] least = random.ints(problem.k(), 0, mean + 2)
                .map(size -> Math.max(0, size - 1))
                .toArray();
        int[] most = random.ints(problem.k(), mean, mean + 4).toArray();
        if (random.nextBoolean()) {
            Arrays.fill(least, least[0]);
            Arrays.fill(most, most[0]);
        }
        return new Limited(least, most);
    }

    private static Map<Long, Integer> pins(Pinned problem) {
        return IntStream.range(0, problem.pins().length)
                .filter(node -> problem.pins()[node] != Problem.FREE)
                .boxed()
                .collect(Collectors.toMap(node -> node + 1L, node -> problem.pins()[node]));
    }

    private static Result solve(Pinned problem, Options options) {
        return Roscut.solve(Graph.of(problem.graph()), options.fixed(pins(problem)));
    }

    private static List<Set<List<Object>>> answers(Result result) {
        return Stream.concat(
                        Stream.of(result.parts()),
                        result.alternatives().stream().map(Result.Alternative::parts))
                .map(Set::copyOf)
                .toList();
    }

    /** Of the partitions that differ in more than names, best first. */
    private static List<Double> bestCuts(Pinned problem, Limited sizes) {
        Map<Set<List<Integer>>, Double> cuts = new HashMap<>();
        Oracle.forEachPartition(problem.k(), problem.pins(), labels -> {
            if (sizes.admits(labels)) {
                cuts.put(
                        Set.copyOf(IntStream.range(0, labels.length)
                                .boxed()
                                .collect(Collectors.groupingBy(node -> labels[node]))
                                .values()),
                        Oracle.cut(problem.graph(), labels));
            }
        });
        return cuts.values().stream().sorted(Comparator.reverseOrder()).toList();
    }
}
