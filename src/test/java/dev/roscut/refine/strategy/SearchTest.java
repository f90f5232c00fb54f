package dev.roscut.refine.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.generate.Shapes;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.Exploration;
import dev.roscut.refine.Goal;
import dev.roscut.refine.Kernel;
import dev.roscut.refine.Search;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.refine.merge.Agreement;
import dev.roscut.refine.state.State;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.CheckedTerm;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Soak;
import dev.roscut.transform.Transform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search's parts on their own, so that no reduction solves a problem before they see it. */
@Timeout(120)
class SearchTest {
    private static final Search.Resources RESOURCES = new Search.Resources(2, 2, Meter.ofWork(Stop.NEVER));

    private final SplittableRandom random = new SplittableRandom(1);
    private final Meter meter = Meter.ofWork(Stop.NEVER);
    private final AtomicInteger improved = new AtomicInteger();
    private final Goal counting = new Goal() {
        @Override
        public void offer(Solution solution) {
            improved.incrementAndGet();
        }

        @Override
        public boolean isMetBy(Solution solution) {
            return false;
        }
    };

    @Test
    void theSearchFindsWhatEnumerationFinds() {
        for (int trial = 0; trial < 120; trial++) {
            Problem problem = Oracle.smallProblem(random);
            Solution found = run(
                    new Search(
                            Kernel.lanes(LaneProblem.of(problem, random, Stop.NEVER)),
                            RESOURCES,
                            start(problem.score(problem.randomLabels(random))),
                            counting),
                    0.002);
            assertOptimal(problem, found);
        }
        assertThat(improved).hasValueGreaterThan(150);
    }

    @Test
    void shortSlicesDoNotKeepALatticeFromBeingMerged() {
        Problem problem = Problem.of(new Generator(Generator.Weights.SIGNED, 1).torus(60, 100), 2);
        LaneProblem laneProblem = LaneProblem.of(problem, random, Stop.NEVER);
        Solution poor = problem.score(problem.allInOnePart());
        Search inSlices = new Search(Kernel.lanes(laneProblem), RESOURCES, start(poor), counting);
        inSlices.advance(0.03);
        inSlices.advance(0.06);
        Search atOnce = new Search(Kernel.lanes(laneProblem), RESOURCES, start(poor), counting);
        assertThat(inSlices.advance(0.1).cost()).isEqualTo(atOnce.advance(0.19).cost());
    }

    @Test
    void parentsFromOutsideAreMergedIn() {
        Problem problem = Problem.of(new Generator(Generator.Weights.SIGNED, 1).random(1000, 8000), 2);
        LaneProblem laneProblem = LaneProblem.of(problem, random, Stop.NEVER);
        Solution poor = problem.score(problem.allInOnePart());
        BiFunction<Double, List<List<int[]>>, Solution> search = (seconds, parents) -> run(
                new Search(
                        Kernel.lanes(laneProblem),
                        RESOURCES,
                        new Search.Start(poor, List.of(), new ArrayDeque<>(parents), new SplittableRandom(1)),
                        counting),
                seconds);
        Solution good = search.apply(0.2, List.of());
        assertThat(search.apply(1e-4, List.of()).cost()).isGreaterThan(good.cost());
        assertThat(search.apply(1e-4, List.of(List.of(good.labels()))).cost()).isLessThanOrEqualTo(good.cost());
    }

    @Test
    void tabuSearchFindsWhatEnumerationFinds() {
        int improved = 0;
        for (int trial = 0; trial < 100; trial++) {
            int k = 4 + trial % 2;
            Adjacency graph = new Generator(Generator.Weights.PERTURBED, trial)
                    .regular(Oracle.mostNodes(k), Oracle.mostNodes(k) - 1);
            Problem problem = Oracle.withFields(graph, k, trial % 3 * 5, Oracle.Kind.DECIMAL, random);
            Solution start = problem.score(problem.allInOnePart());
            Solution found =
                    new TabuSearch(problem, random).run(start.labels(), Long.MAX_VALUE, meter.seconds() + 1e-3, meter);
            assertOptimal(problem, found);
            improved += found.cost() < start.cost() ? 1 : 0;
        }
        assertThat(improved).isEqualTo(100);
    }

    @Test
    void evolutionLeavesFewerConflictsThanTabuSearchInTheSameTime() {
        double bred = 0;
        double searched = 0;
        for (int trial = 0; trial < Soak.trials(4); trial++) {
            Problem problem = Problem.of(new Generator(Generator.Weights.UNIT, trial).random(250, 7500), 13);
            bred += new HybridEvolution(problem, random, meter)
                    .run(0.7, better -> {})
                    .cost();
            searched += new TabuSearch(problem, random)
                    .run(problem.randomLabels(random), Long.MAX_VALUE, meter.seconds() + 0.7, meter)
                    .cost();
        }
        assertThat(bred).isLessThan(searched);
    }

    @Test
    void mergingFindsTheBestThatTheContractionHolds() {
        int contracted = 0;
        int betterThanAll = 0;
        for (int trial = 0; trial < 600; trial++) {
            Problem problem = Oracle.smallProblem(random);
            List<int[]> parents = Stream.generate(() -> problem.score(problem.randomLabels(random)))
                    .limit(2)
                    .sorted(Solution.BEST_FIRST)
                    .map(Solution::labels)
                    .toList();
            Transform contraction = Agreement.contract(problem, parents);
            Solution merged = new Recombiner(random, meter).merge(problem, parents);
            assertThat(merged.cost()).isLessThanOrEqualTo(problem.cost(parents.get(0)) + Oracle.rounding(problem));
            if (contraction.inner().size() < 0.75 * problem.size()) {
                contracted++;
                int[] best = contraction.lift(Oracle.best(
                        contraction.inner(), Problem.noPins(contraction.inner().nodes())));
                assertThat(merged.cost()).isCloseTo(problem.cost(best), within(Oracle.rounding(problem)));
                betterThanAll += merged.cost() < problem.cost(parents.get(0)) ? 1 : 0;
            }
        }
        assertThat(contracted).isGreaterThan(80);
        assertThat(betterThanAll).isGreaterThan(40);
    }

    /** Each parent is a planted colouring under other names in each half, spoilt in places of its own. */
    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void colouringsUnderOtherNamesMergeIntoABetterOne(int k) {
        int side = 6 * k;
        EdgeList edges = new EdgeList(0);
        IntUnaryOperator colour = node -> (node % side + node / side) % k;
        new Shapes(Generator.Weights.UNIT, 1).kings(side).forEachEdge((u, v, weight) -> {
            // Two separate copies, which no one renaming can match.
            if (colour.applyAsInt(u) != colour.applyAsInt(v)) {
                edges.add(u, v, weight);
                edges.add(side * side + u, side * side + v, weight);
            }
        });
        Problem problem = Problem.of(edges.toAdjacency(2 * side * side), k);
        List<int[]> parents = new ArrayList<>();
        for (int parent = 0; parent < 3; parent++) {
            int[] labels = new int[problem.nodes()];
            for (int node = 0; node < labels.length; node++) {
                int shift = parent * (1 + node / (side * side)) + (random.nextInt(40) == 0 ? 1 : 0);
                labels[node] = (colour.applyAsInt(node % (side * side)) + shift) % k;
            }
            parents.add(labels);
        }
        Recombiner recombiner = new Recombiner(random, meter);
        assertThat(problem.cost(recombiner.crossover(problem, parents))).isGreaterThan(10);
        assertThat(recombiner.merge(problem, parents).cost()).isZero();
    }

    @Test
    void theSearchOfOneReplicaFindsWhatEnumerationFinds() {
        for (int trial = 0; trial < 200; trial++) {
            Problem problem = Oracle.smallProblem(random);
            ScalarProblem prepared = new ScalarProblem(
                    problem, Optional.empty(), trial % 8 == 0 ? CheckedTerm::new : State.Wrapper.NONE);
            assertOptimal(
                    problem,
                    run(
                            new Search(
                                    Kernel.scalar(prepared),
                                    RESOURCES,
                                    start(problem.score(problem.allInOnePart())),
                                    counting),
                            0.001));
        }
    }

    /** Each clique is too tight for any one node to leave, so only moving it whole can mend the start. */
    @Test
    void aVCycleMergesAndSplitsWholeParts() {
        EdgeList edges = new EdgeList(0);
        for (int u = 0; u < 40; u++) {
            for (int v = 0; v < u; v++) {
                edges.add(u, v, u / 10 == v / 10 ? -100 : u / 20 == v / 20 ? -1 : 1);
            }
        }
        Problem problem = Problem.of(edges.toAdjacency(40), 40);
        for (IntUnaryOperator start : List.<IntUnaryOperator>of(node -> node / 10, node -> 0)) {
            int[] labels = IntStream.range(0, 40).map(start).toArray();
            assertThat(Descent.improve(problem, labels.clone(), Stop.NEVER)).isEqualTo(labels);
            assertThat(problem.cost(new Multilevel(random, meter).improve(problem, List.of(labels), 0.01)))
                    .isZero();
        }
    }

    private Search.Start start(Solution known) {
        return new Search.Start(known, List.of(), new ArrayDeque<>(), random);
    }

    private static Solution run(Exploration search, double seconds) {
        search.advance((1 - Exploration.FINISHING_SHARE) * seconds);
        return search.finish(Exploration.FINISHING_SHARE * seconds);
    }

    private static void assertOptimal(Problem problem, Solution found) {
        assertThat(Oracle.value(problem, found.labels()))
                .isCloseTo(Oracle.optimum(problem), within(Oracle.rounding(problem)));
    }
}
