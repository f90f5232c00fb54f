package dev.roscut.refine.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Setting;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    private static final int[] ALL = IntStream.range(0, LaneLayout.LANES).toArray();

    /** The plain twin sums its fields in ints, so a lane that overflowed would differ. The updates go to every extreme. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7, 1024})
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
        assertTwinsAgree(Problem.of(star.toAdjacency(40_001), k), new int[40_001], 2);
    }

    @Test
    void aLanesCutIsExactOnWholeWeights() {
        Problem problem = Oracle.withFields(
                new Generator(Generator.Weights.SIGNED, 1).random(3000, 30_000),
                3,
                500,
                Oracle.Kind.WHOLE,
                new SplittableRandom(1));
        Replicas replicas = replicas(
                LaneProblem.of(problem, new SplittableRandom(1), Stop.NEVER), new VectorKernel(), new int[3000]);
        replicas.sweep();
        double[] cuts = new double[LaneLayout.LANES];
        replicas.addCuts(cuts, 0);
        assertThat(cuts)
                .containsExactly(replicas.partitions(ALL).stream()
                        .mapToDouble(labels -> Oracle.value(problem, labels))
                        .toArray());
    }

    @Test
    void withoutMemorySweepsSampleTheBoltzmannDistribution() {
        Adjacency graph = new Generator(Generator.Weights.GAUSSIAN, 5).regular(6, 3);
        Problem problem = Problem.of(graph, 2);
        double[] weightedAndTotal = new double[2];
        Oracle.forEachPartition(problem, labels -> {
            double cut = Oracle.cut(graph, labels);
            weightedAndTotal[0] += cut * Math.exp(cut / 0.5);
            weightedAndTotal[1] += Math.exp(cut / 0.5);
        });
        Replicas replicas = replicas(new LaneProblem(problem, new int[6]), new VectorKernel(), new int[6]);
        replicas.updates.set(new float[6 * Setting.COUNT], new float[Setting.COUNT], 0.5, 1);
        double[] sums = new double[LaneLayout.LANES];
        for (int sweep = 0; sweep < 10_000; sweep++) {
            replicas.sweep();
            replicas.addCuts(sums, 0);
        }
        assertThat(Arrays.stream(sums).average().orElseThrow() / 10_000)
                .isCloseTo(weightedAndTotal[0] / weightedAndTotal[1], within(0.02));
    }

    /** With no memory and next to no allowance, only its fields push a node. The projection here is the one by sorting. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSoftNodeGoesToTheNearestPointOfTheSimplex(int k) {
        int nodes = 300;
        Problem problem = Oracle.withFields(
                new EdgeList(0).toAdjacency(nodes), k, 3 * nodes, Oracle.Kind.WHOLE, new SplittableRandom(k));
        LaneProblem laneProblem = new LaneProblem(problem, new int[nodes]);
        float[] update = new float[Setting.COUNT];
        update[Setting.HOT_STEADINESS.ordinal()] = 0.95f;
        update[Setting.LIFT.ordinal()] = -1;
        update[Setting.HOT_SOFTNESS.ordinal()] = 4;
        double span = problem.largestWeight() / 2;
        Replicas replicas = replicas(laneProblem, new VectorKernel(), new int[nodes]);
        replicas.updates.set(new float[nodes * Setting.COUNT], update, span / 15, 1);
        replicas.sweep();
        int between = 0;
        for (int node = 0; node < nodes; node++) {
            int own = node;
            double[] wanted = IntStream.range(0, k)
                    .mapToDouble(part -> -problem.fields().towards(own, part) / span)
                    .toArray();
            double[] sorted = Arrays.stream(wanted).sorted().toArray();
            double level = IntStream.range(0, k)
                    .mapToDouble(from -> (Arrays.stream(sorted, from, k).sum() - 1) / (k - from))
                    .max()
                    .orElseThrow();
            for (int channel = 0; channel < k - 1; channel++) {
                double share = Math.max(0, wanted[channel] - level);
                int point = replicas.lanes.points()[channel][LaneLayout.position(laneProblem.layout.rowOfNode[node])];
                assertThat(1.0 / k + point * (k - 1.0) / k / Simplex.CORNER).isCloseTo(share, within(0.07));
                between += share > 0.15 && share < 0.85 ? 1 : 0;
            }
        }
        assertThat(between).isGreaterThan(nodes / 5);
    }

    /** Its neighbours are in all parts alike, and its weights are too small to be multiples of a point's steps. */
    @Test
    void roundingGivesAHubNoFieldOfItsOwn() {
        EdgeList star = new EdgeList(0);
        IntStream.rangeClosed(1, 6000).forEach(leaf -> star.add(0, leaf, 1));
        Problem problem = Problem.of(star.toAdjacency(6001), 3);
        LaneProblem laneProblem = new LaneProblem(problem, new int[6001]);
        Replicas replicas = replicas(laneProblem, new VectorKernel(), new int[6001]);
        // The hub's row comes after some of the leaves', which must not have moved by then.
        float[] update = new float[Setting.COUNT];
        update[Setting.LIFT.ordinal()] = -2;
        update[Setting.HOT_STEADINESS.ordinal()] = 0.95f;
        update[Setting.FORGETTING.ordinal()] = 1;
        update[Setting.HOT_INERTIA.ordinal()] = 0.5f;
        replicas.updates.set(new float[6001 * Setting.COUNT], update, 1000, 1);
        replicas.scramble();
        replicas.sweep();
        int own = LaneLayout.position(laneProblem.layout.rowOfNode[0]);
        assertThat(IntStream.range(own, own + LaneLayout.LANES)
                        .map(at -> replicas.lanes.memories()[0][at])
                        .average()
                        .orElseThrow())
                .as("half the field")
                .isCloseTo(0, within(100.0));
    }

    /** Two separate pairs, each at rest with a gain of -1. At a temperature of 0.5 only the restless one can move. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void eachNodeFollowsItsOwnRule(int k) {
        EdgeList pairs = new EdgeList(0);
        pairs.add(0, 1, -1);
        pairs.add(2, 3, -1);
        LaneProblem laneProblem = new LaneProblem(Problem.of(pairs.toAdjacency(4), k), new int[4]);
        float[] byRow = new float[4 * Setting.COUNT];
        for (int node = 0; node < 4; node++) {
            int at = laneProblem.layout.rowOfNode[node] * Setting.COUNT;
            byRow[at + Setting.HOT_STEADINESS.ordinal()] = 0.9f;
            byRow[at + Setting.FORGETTING.ordinal()] = 0.25f;
            byRow[at + Setting.HOT_RESTLESSNESS.ordinal()] = node < 2 ? 1.5f : -1;
        }
        Replicas replicas = replicas(laneProblem, new VectorKernel(), new int[4]);
        replicas.updates.set(byRow, new float[Setting.COUNT], 0.5, 1);
        boolean[] moved = new boolean[4];
        for (int sweep = 0; sweep < 30; sweep++) {
            replicas.sweep();
            int[] labels = replicas.partitions(0).get(0);
            IntStream.range(0, 4).forEach(node -> moved[node] |= labels[node] != 0);
        }
        assertThat(moved).containsExactly(true, true, false, false);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void frozenSweepsEndWhereNoMoveGains(int k) {
        SplittableRandom random = new SplittableRandom(k);
        Problem problem =
                Oracle.withFields(Oracle.graph(random, 60, Oracle.Kind.WHOLE), k, 30, Oracle.Kind.WHOLE, random);
        Replicas replicas = replicas(LaneProblem.of(problem, random, Stop.NEVER), new VectorKernel(), new int[60]);
        replicas.freeze();
        IntStream.range(0, 3000).forEach(sweep -> replicas.sweep());
        int[] labels = replicas.partitions(0).get(0);
        for (int move = 0; move < 60 * k; move++) {
            int[] other = labels.clone();
            other[move / k] = move % k;
            assertThat(Oracle.value(problem, other)).isLessThanOrEqualTo(Oracle.value(problem, labels));
        }
    }

    @Test
    void selectionCopiesTheBestReplicasOverTheWorstAcrossBlocks() {
        SplittableRandom random = new SplittableRandom(1);
        Problem problem = Problem.of(new Generator(Generator.Weights.SIGNED, 1).random(500, 4000), 5);
        Population population = new Population(LaneProblem.of(problem, random, Stop.NEVER).layout, random);
        population.start(3, List.of());
        double[] before = new double[population.size()];
        population.addCuts(before);
        population.select(before, 20);
        double[] after = new double[population.size()];
        population.addCuts(after);
        double[] sorted = Arrays.stream(before).sorted().toArray();
        System.arraycopy(sorted, sorted.length - 20, sorted, 0, 20);
        assertThat(after).containsExactlyInAnyOrder(sorted);
        assertThat(population.best(after, 9).stream()
                        .mapToDouble(labels -> Oracle.value(problem, labels))
                        .toArray())
                .containsExactly(Arrays.stream(after)
                        .map(cut -> -cut)
                        .sorted()
                        .limit(9)
                        .map(cut -> -cut)
                        .toArray());
    }

    private static void assertTwinsAgree(Problem problem, int[] start, int sweeps) {
        SplittableRandom random = new SplittableRandom(1);
        float[] settings = new float[Setting.COUNT * problem.nodes()];
        for (int at = 0; at < settings.length; at++) {
            settings[at] = (float) random.nextDouble(-3, 3);
        }
        LaneProblem laneProblem = LaneProblem.of(problem, random, Stop.NEVER)
                .with(new UpdateSettings(settings, new float[Setting.COUNT]));
        Replicas vector = replicas(laneProblem, new VectorKernel(), start);
        Replicas plain = replicas(laneProblem, new PlainKernel(), start);
        for (int sweep = sweeps; sweep >= 0; sweep--) {
            for (Replicas replicas : List.of(vector, plain)) {
                laneProblem.write(replicas.updates, (double) sweep / sweeps, sweeps);
                replicas.sweep();
            }
        }
        assertThat(vector.lanes.state()).containsExactlyElementsOf(plain.lanes.state());
        assertThat(vector.partitions(ALL)).containsExactlyElementsOf(plain.partitions(ALL));
        double[] vectorCuts = new double[LaneLayout.LANES];
        double[] plainCuts = new double[LaneLayout.LANES];
        vector.addCuts(vectorCuts, 0);
        plain.addCuts(plainCuts, 0);
        assertThat(vectorCuts).isEqualTo(plainCuts);
    }

    static Replicas replicas(LaneProblem laneProblem, LaneKernel kernel, int[] start) {
        Replicas replicas = new Replicas(
                Lanes.of(laneProblem.layout, new RowUpdates(laneProblem.layout)), kernel, new SplittableRandom(1));
        replicas.load(List.of(start));
        laneProblem.write(replicas.updates, 0.5, 1000);
        return replicas;
    }
}
