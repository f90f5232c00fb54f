package dev.roscut.refine.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import dev.roscut.graph.Solution;
import dev.roscut.refine.strategy.Annealer;
import dev.roscut.refine.strategy.ScalarProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.CheckedTerm;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Soak;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class GainsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theVectorAdderGivesThePlainOnesSums() {
        for (int trial = 0; trial < 50; trial++) {
            int[] row =
                    random.ints((long) RowAdder.WORDS * random.nextInt(1, 5)).toArray();
            int[] sums = random.ints(4L * row.length).toArray();
            int[] twin = sums.clone();
            int sign = 1 - 2 * (trial % 2);
            new VectorAdder().addBytes(row, sign, sums);
            new RowAdder.Plain().addBytes(row, sign, twin);
            new VectorAdder().addShorts(row, -sign, sums);
            new RowAdder.Plain().addShorts(row, -sign, twin);
            assertThat(sums).isEqualTo(twin);
        }
    }

    /** Bytes, shorts and real weights, each with a few that do not fit the matrix. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 20_000, 0.37})
    void aMatrixSpreadsEachWeightToItsNeighbour(double size) {
        int nodes = 150;
        double[][] weights = new double[nodes][nodes];
        EdgeList edges = new EdgeList(0);
        for (int u = 0; u < nodes; u++) {
            for (int v = 0; v < u; v++) {
                double weight = random.nextDouble(-size, size) * (v == 7 ? 30 : 1);
                weights[u][v] = size > 1 ? Math.rint(weight) : weight;
                weights[v][u] = weights[u][v];
                edges.add(u, v, weights[u][v]);
            }
        }
        IntWeights whole = new IntWeights(
                Problem.of(edges.toAdjacency(nodes), 2),
                true,
                Problem.of(edges.toAdjacency(nodes), 2).strongest());
        assertThat(whole.exact).isEqualTo(size > 1);
        assertThat(whole.neighbours.length).isBetween(100, 4 * nodes);
        for (int node = 0; node < nodes; node++) {
            int[] sums = new int[whole.width()];
            whole.spread(node, -1, sums);
            for (int other = 0; other < nodes; other++) {
                assertThat(whole.scale.real(-sums[other]))
                        .isCloseTo(weights[node][other], within(size > 1 ? 0 : size / 10_000));
            }
        }
    }

    /** An anneal's cost comes from its sums and gains alone, so any slip in them shows against the graph's own. */
    @ParameterizedTest
    @CsvSource({"2, 400", "2, 5000", "3, 400", "7, 5000", "60, 400", "60, 5000"})
    void anAnnealKnowsTheCostOfWhatItReturns(int k, int edges) {
        for (int trial = 0; trial < Soak.trials(4); trial++) {
            Adjacency graph = new Generator(Generator.Weights.SIGNED, trial).random(120, edges);
            Problem problem = Oracle.withFields(graph, k, trial % 2 * 60, Oracle.Kind.WHOLE, random);

            assertThat(new CompiledProblem(problem).exact).isTrue();
            Annealer annealer = new ScalarProblem(problem, Optional.empty(), CheckedTerm::new).annealer(random);
            // The first result is scored on the graph.
            annealer.afresh(0, Meter.ofWork(Stop.NEVER));
            Solution found = annealer.afresh(annealer.secondsFor(10), Meter.ofWork(Stop.NEVER));
            assertThat(found.cost())
                    .isEqualTo(problem.cost(found.labels()))
                    .isLessThan(problem.cost(problem.randomLabels(random)));
        }
    }

    /** Edges, fields and penalties in turn, far above the others and then again far above those. */
    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e12, 1e40})
    void heavyTermsLeaveTheLightOnesTheirPrecisionAndStillOutweighThem(double heavy) {
        Adjacency light = new Generator(Generator.Weights.PERTURBED, 1).random(100, 600);
        ProblemDraft draft = new ProblemDraft(100, 5, 0);
        light.forEachEdge(draft::add);
        draft.add(1, 2, heavy);
        draft.add(3, 100, -heavy);
        RulesDraft rules = new RulesDraft(new long[] {0, 1, 2, 3, 4});
        rules.pair(4, 5, 2, heavy * heavy);
        rules.pair(6, 7, 2, Rules.HARD);
        IntWeights weights = new CompiledProblem(draft.finish().with(Constraints.NONE.with(rules.finish()))).weights;
        assertThat(weights.whole(1)).isGreaterThan(1000);
        assertThat(weights.between(1, 2)).isGreaterThan(weights.whole(light.strength(1)));
        assertThat(weights.whole(weights.problem.rules().penalties()[0])).isGreaterThan(weights.between(1, 2));
    }

    @Test
    void heavyWeightsThatAreTheMajorityKeepTheirDifferences() {
        ProblemDraft draft = new ProblemDraft(100, 3, 0);
        new Generator(Generator.Weights.PERTURBED, 1)
                .random(100, 600)
                .forEachEdge((u, v, weight) -> draft.add(u, v, u < 5 ? 1e-9 : weight));
        assertThat(HeavyTerms.lightened(draft.finish())).isEmpty();
    }

    /** A table of all nodes by all parts would take 40 GB. */
    @Test
    void aPartForEveryNodeTakesNoTable() {
        Problem problem = Problem.of(new Generator(Generator.Weights.SIGNED, 1).regular(50_000, 4), 50_000);
        Annealer annealer = ScalarProblem.of(problem).annealer(random);
        Solution found = annealer.afresh(annealer.secondsFor(10), Meter.ofWork(Stop.NEVER));
        assertThat(found.cost()).isLessThan(problem.cost(problem.allInOnePart()) / 3);
    }
}
