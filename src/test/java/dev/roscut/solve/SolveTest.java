package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.engine.option.Choices;
import dev.roscut.generate.Generator;
import dev.roscut.generate.Generator.Weights;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Graph;
import dev.roscut.graph.LimitException;
import dev.roscut.graph.Problem;
import dev.roscut.support.Limits;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Pinned;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SolveTest {
    private static final Graph GLASS = Graph.of(new Generator(Weights.GAUSSIAN, 1).random(300, 1500));
    private static final Options QUICK = Options.defaults().effort(0.1);

    private final SplittableRandom random = new SplittableRandom(1);

    /** Pins on a planted optimum leave it optimal, and the graph is too large for the exact search. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void theSearchFindsAPlantedOptimumWithAndWithoutPins(int k) {
        Generator generator = new Generator(Weights.GAUSSIAN, k);
        Generator.Planted planted = generator.plant(generator.regular(200, 6 * k), k);
        Pinned free = Pinned.free(planted.graph(), k);
        Result first = free.solve(Options.defaults().effort(4));
        assertThat(first.cut()).isCloseTo(planted.optimum(), within(1e-9));
        int[] pins = IntStream.range(0, 200)
                .map(node -> node % 9 == 0 ? k - 1 - Pinned.labels(first)[node] : Problem.FREE)
                .toArray();
        assertThat(new Pinned(planted.graph(), k, pins)
                        .solve(Options.defaults().effort(4))
                        .cut())
                .isCloseTo(planted.optimum(), within(1e-9));
    }

    @Test
    void pinsHoldThroughContraction() {
        for (int k = 2; k <= 3; k++) {
            Adjacency torus = new Generator(Weights.SIGNED, 1).torus(30, 30);
            int parts = k;
            int[] pins = IntStream.range(0, 900)
                    .map(node -> node % 17 == 0 ? node % parts : Problem.FREE)
                    .toArray();
            assertThat(new Pinned(torus, k, pins).solve(QUICK).stages())
                    .extracting(Result.Stage::name)
                    .containsExactly("optimize", "sample", "refine");
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneSeedGivesOnePartitionOnAnyNumberOfThreads(Method method) {
        Options options = Options.defaults()
                .effort(method == Method.ROS || method == Method.ANNEAL ? 0.1 : 0.004)
                .method(method)
                .k(3)
                .seed(7);
        List<List<Object>> alone = Roscut.solve(GLASS, options.threads(1)).parts();
        assertThat(Roscut.solve(GLASS, options.threads(2)).parts()).isEqualTo(alone);
        assertThat(Roscut.solve(GLASS, options.threads(5)).parts()).isEqualTo(alone);
    }

    @Test
    void aTargetStopsTheSolveAtOnePartitionOnAnyNumberOfThreads() {
        double target = 0.995 * Roscut.solve(GLASS, Options.defaults()).cut();
        Options options = Options.defaults().effort(1000).target(target);
        Result alone = Roscut.solve(GLASS, options.threads(1));
        assertThat(alone.stoppedBy()).isEqualTo(Result.Stop.TARGET);
        assertThat(alone.cut()).isGreaterThanOrEqualTo(target);
        assertThat(Roscut.solve(GLASS, options.threads(3)).parts()).isEqualTo(alone.parts());
    }

    @ParameterizedTest
    @ValueSource(ints = {-900, -160, 200, 900})
    void theSizeOfTheWeightsDoesNotChangeThePartition(int exponent) {
        Graph scaled = Graph.of(
                GLASS.terms(2).map(weight -> Math.scalb(weight, exponent)).graph());
        for (Options options :
                List.of(QUICK, Options.defaults().method(Method.PAPER).effort(0.002))) {
            assertThat(Roscut.solve(scaled, options).parts())
                    .isEqualTo(Roscut.solve(GLASS, options).parts());
        }
    }

    @Test
    void theBestSampleIsNeverBelowTheRelaxedValue() {
        Result result = Roscut.solve(GLASS, QUICK.refine(false).k(7).samples(1));
        assertThat(result.stages()).extracting(Result.Stage::name).containsExactly("optimize", "sample");
        assertThat(result.cut()).isGreaterThanOrEqualTo(result.stages().get(0).cut());
    }

    @ParameterizedTest
    @EnumSource
    void theResultIsNeverWorseThanAStart(Method method) {
        Result good = Roscut.solve(GLASS, Options.defaults().effort(0.1));
        Result poor = Roscut.solve(
                GLASS, Options.defaults().method(Method.MIRROR_DESCENT).effort(1e-4));
        Options options = Options.defaults()
                .method(method)
                .effort(1e-3)
                .start(poor.parts())
                .start(good.parts());
        assertThat(Roscut.solve(GLASS, options).cut())
                .isGreaterThanOrEqualTo(good.cut())
                .isGreaterThan(poor.cut());
    }

    @Test
    void severalStartsMergeIntoABetterOne() {
        Graph torus = Graph.of(new Generator(Weights.GAUSSIAN, 1).torus(40, 40));
        Options merging = Options.defaults().method(Method.ANNEAL).effort(1e-6);
        double alone = Roscut.solve(torus, merging).cut();
        for (int seed = 0; seed < 8; seed++) {
            Result start = Roscut.solve(
                    torus, Options.defaults().refine(false).effort(0.2).seed(seed));
            merging = merging.start(start.parts());
            alone = Math.max(
                    alone,
                    Roscut.solve(
                                    torus,
                                    Options.defaults()
                                            .method(Method.ANNEAL)
                                            .effort(1e-6)
                                            .start(start.parts()))
                            .cut());
        }
        assertThat(Roscut.solve(torus, merging).cut()).isGreaterThan(alone + 1);
    }

    @ParameterizedTest
    @EnumSource
    void cancellingReturnsTheBestSoFar(Method method) {
        Control control = new Control();
        List<Progress> heard = new ArrayList<>();
        control.onProgress(heard::add).onProgress(progress -> control.cancel());
        Result result = Roscut.solve(GLASS, Options.defaults().method(method).timeLimit(1e6), control);
        assertThat(result.stoppedBy()).isEqualTo(Result.Stop.CANCELLED);
        assertThat(heard.get(heard.size() - 1).bestSoFar().orElseThrow().cut()).isEqualTo(result.cut());
    }

    @Test
    void lightEdgesBesideEnormousOnesAreNeitherLostNorCalledOptimal() {
        assertThat(Roscut.solve(
                                Graph.builder()
                                        .edge("a", "b", -1e300)
                                        .edge("b", "c", 1e-30)
                                        .build(),
                                QUICK)
                        .cut())
                .isEqualTo(1e-30);
        for (int seed = 0; seed < 20; seed++) {
            EdgeList edges = new EdgeList(0);
            new Generator(Weights.UNIT, seed).regular(14, 5).forEachEdge(edges::add);
            new Generator(Weights.UNIT, seed).regular(4, 3).forEachEdge((u, v, weight) -> edges.add(u, v, -1e18));
            Pinned problem = Pinned.free(edges.toAdjacency(14), 2);
            assertThat(problem.solve(QUICK).cut()).isEqualTo(Oracle.cut(problem.graph(), problem.best()));
        }
    }

    @Test
    void aGraphWithEveryNodePinnedIsOptimalAtOnce() {
        assertThat(Pinned.share(GLASS.adjacency(), 3, 1, random)
                        .solve(Options.defaults().timeLimit(1e6))
                        .optimal())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void withNoTimeAtAllThereIsStillAPartition(Method method) {
        Pinned problem = Pinned.share(GLASS.adjacency(), 3, 0.25, random);
        assertThat(problem.solve(Options.defaults().method(method).timeLimit(1e-9))
                        .stoppedBy())
                .isEqualTo(Result.Stop.TIME);
    }

    @Test
    void withNoTimeAtAllNoSingleMoveGainsOnASmallGraph() {
        Result result = Roscut.solve(GLASS, Options.defaults().timeLimit(1e-9));
        int[] labels = Pinned.labels(result);
        for (int node = 0; node < labels.length; node++) {
            labels[node] ^= 1;
            assertThat(Oracle.cut(GLASS.adjacency(), labels)).isLessThanOrEqualTo(result.cut() + 1e-9);
            labels[node] ^= 1;
        }
    }

    @Test
    void aBipartiteGraphStopsAtItsBound() {
        Result result = Roscut.solve(
                Graph.of(new Generator(Weights.UNIT, 1).torus(20, 20)),
                Options.defaults().timeLimit(1e6));
        assertThat(result.cut()).isEqualTo(800);
        assertThat(result.optimal()).isTrue();
    }

    /** Padded to the hub's degree, the GNN's tensors would have ten billion entries. */
    @Test
    void aHubOfAHundredThousandNeighboursIsSolved() {
        EdgeList wheel = new EdgeList(0);
        for (int rim = 1; rim <= 100_000; rim++) {
            wheel.add(0, rim, 1);
            wheel.add(rim, rim % 100_000 + 1, 1);
        }
        Graph graph = Graph.of(wheel.toAdjacency(100_001));
        assertThat(Roscut.solve(graph, QUICK.refine(false)).cut()).isGreaterThan(125_000);
        assertThat(Roscut.solve(graph, QUICK).cut()).isEqualTo(150_000);
    }

    @Test
    void aSolveThatWouldNotFitIsRefusedWithTheEstimate() {
        Options cramped = Options.of(Choices.none().within(new Limits(1000, 10_000, 8, 1 << 20), 60))
                .method(Method.PAPER);
        assertThatThrownBy(() -> Roscut.solve(GLASS, cramped))
                .isInstanceOf(LimitException.class)
                .hasMessageMatching(".*needs about \\d+ MiB.*limit of 1 MiB.*");
    }
}
