package dev.roscut.refine.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ReplicaTest {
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
        IntWeights whole = new IntWeights(Problem.of(edges.toAdjacency(nodes), 2), true, 0);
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
        for (int trial = 0; trial < 12; trial++) {
            Adjacency graph = new Generator(Generator.Weights.SIGNED, trial).random(120, edges);
            Problem problem = Oracle.withFields(graph, k, trial % 2 * 60, Oracle.Kind.WHOLE, random);

            TableProblem prepared = new TableProblem(problem, random, Stop.NEVER);
            assertThat(prepared.weights.exact).isTrue();
            TableAnnealer annealer = new TableAnnealer(prepared, random);
            Solution found = annealer.afresh(trial / 4, annealer.secondsFor(300), new Meter(false, Stop.NEVER));
            assertThat(found.cost())
                    .isEqualTo(problem.cost(found.labels()))
                    .isLessThan(problem.cost(problem.randomLabels(random)));
        }
    }

    /** A table of all nodes by all parts would take 40 GB. */
    @Test
    void aPartForEveryNodeTakesNoTable() {
        Problem problem = Problem.of(new Generator(Generator.Weights.SIGNED, 1).regular(50_000, 4), 50_000);
        TableAnnealer annealer = new TableAnnealer(new TableProblem(problem, random, Stop.NEVER), random);
        Solution found = annealer.afresh(0, annealer.secondsFor(10), new Meter(false, Stop.NEVER));
        assertThat(found.cost()).isLessThan(problem.cost(problem.allInOnePart()) / 3);
    }
}
