package dev.roscut.refine.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Generator;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    /** The plain twin sums in ints, so a lane that overflowed would differ. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7, 1024})
    void theVectorKernelAndItsPlainTwinMoveAlike(int k) {
        SplittableRandom random = new SplittableRandom(k);
        for (int trial = 0; trial < 12; trial++) {
            Problem problem = Oracle.problem(random, 60, k, trial % 2 == 0);
            assertTwinsAgree(problem, problem.randomLabels(random), 20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aHubWithMoreNeighboursThanAShortCanCountDoesNotOverflow(int k) {
        EdgeList star = new EdgeList(0);
        for (int leaf = 1; leaf <= 40_000; leaf++) {
            star.add(0, leaf, -1);
        }
        assertTwinsAgree(Problem.unpinned(star.toAdjacency(40_001), k), new int[40_001], 2);
    }

    @Test
    void aLanesCutIsExactOnWholeWeights() {
        Problem problem = Problem.unpinned(new Generator(Generator.Weights.SIGNED, 1).random(3000, 30_000), 3);
        Replicas replicas = replicas(problem, new VectorKernel(), new int[3000]);
        replicas.sweep(1);
        double[] cuts = new double[LaneLayout.LANES];
        replicas.addCuts(cuts);
        assertThat(cuts)
                .containsExactly(Arrays.stream(replicas.partitions())
                        .mapToDouble(labels -> Oracle.cut(problem.graph(), labels))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void sweepsSampleTheBoltzmannDistribution(int k) {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 5).regular(6, 3);
        Problem problem = Problem.unpinned(graph, k);
        double[] weightedAndTotal = new double[2];
        Oracle.forEachPartition(problem, labels -> {
            double cut = Oracle.cut(graph, labels);
            weightedAndTotal[0] += cut * Math.exp(cut / 0.5);
            weightedAndTotal[1] += Math.exp(cut / 0.5);
        });
        Replicas replicas = replicas(problem, new VectorKernel(), new int[6]);
        double[] sums = new double[LaneLayout.LANES];
        for (int sweep = 0; sweep < 10_000; sweep++) {
            replicas.sweep(0.5);
            replicas.addCuts(sums);
        }
        assertThat(Arrays.stream(sums).average().orElseThrow() / 10_000)
                .isCloseTo(weightedAndTotal[0] / weightedAndTotal[1], within(0.02));
    }

    private static void assertTwinsAgree(Problem problem, int[] start, int sweeps) {
        Replicas vector = replicas(problem, new VectorKernel(), start);
        Replicas plain = replicas(problem, new PlainKernel(), start);
        for (int sweep = sweeps; sweep >= 0; sweep--) {
            double temperature = problem.graph().largestWeight() * sweep * sweep / 100;
            vector.sweep(temperature);
            plain.sweep(temperature);
        }
        assertThat(Arrays.deepEquals(vector.partitions(), plain.partitions())).isTrue();
        assertThat(Arrays.asList(vector.partitions())).allMatch(labels -> Oracle.keepsPins(problem, labels));
        double[] vectorCuts = new double[LaneLayout.LANES];
        double[] plainCuts = new double[LaneLayout.LANES];
        vector.addCuts(vectorCuts);
        plain.addCuts(plainCuts);
        assertThat(vectorCuts).isEqualTo(plainCuts);
    }

    static Replicas replicas(Problem problem, LaneKernel kernel, int[] start) {
        Replicas replicas = new Replicas(new LaneLayout(problem), kernel, new SplittableRandom(1));
        replicas.load(List.of(start));
        return replicas;
    }
}
