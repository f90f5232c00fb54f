package dev.roscut.bound.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.bound.core.Component;
import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Ordering;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theVectorCombinerGivesThePlainOnesBits() {
        for (int count = 0; count < 40; count++) {
            float[] weights = Vectors.random(count + 3, 1);
            float[] source = new float[400];
            IntStream.range(0, source.length).forEach(at -> source[at] = (float) random.nextGaussian());
            int[] offsets = random.ints(count + 3, 0, 360).toArray();
            float[][] sums = new float[2][40];
            new VectorCombiner().combine(weights, offsets, 3, count + 3, source, 16, sums[0], 5);
            new Combiner.Plain().combine(weights, offsets, 3, count + 3, source, 16, sums[1], 5);
            assertThat(sums[0]).isEqualTo(sums[1]);
        }
    }

    /** A torus's least eigenvalue is known: for an odd side s it is -4 cos(pi / s). */
    @ParameterizedTest
    @CsvSource({"5, 0", "9, 4", "15, 8", "15, 1000"})
    void aFactorisationCompletesJustAboveTheLeastEigenvalueAndNotBelow(int side, int largestClique) {
        Adjacency torus = new Generator(Generator.Weights.UNIT, 1).torus(side, side);
        Core core = new Component(
                        Problem.of(torus, 2), IntStream.range(0, torus.nodes()).toArray(), new FixedPoint(0))
                .core;
        Cholesky cholesky =
                Cholesky.along(new Ordering(core, node -> false, false, (clique, left) -> clique <= largestClique));
        double least = 4 * Math.cos(Math.PI / side);
        double[] diagonal = new double[torus.nodes()];
        double[] ones = DoubleStream.generate(() -> 1).limit(diagonal.length).toArray();
        assertThat(Lanczos.shift(torus, diagonal, ones, 100)).isCloseTo(least, within(1e-6));
        Arrays.fill(diagonal, least + 1e-9);
        assertThat(cholesky.completes(torus, diagonal, Stop.NEVER)).isTrue();
        assertThat(cholesky.completes(torus, diagonal, () -> true)).isFalse();
        Arrays.fill(diagonal, least - 1e-9);
        assertThat(cholesky.completes(torus, diagonal, Stop.NEVER)).isFalse();
    }

    @Test
    void everyInequalityHoldsAndSomePartitionMeetsIt() {
        for (int trial = 0; trial < 100; trial++) {
            int k = random.nextInt(2, 5);
            int[] signs = random.ints(random.nextInt(2, 8), 0, 2)
                    .map(bit -> 1 - 2 * bit)
                    .toArray();
            IntSummaryStatistics sums = new IntSummaryStatistics();
            Oracle.forEachPartition(
                    k,
                    Problem.noPins(signs.length),
                    labels -> sums.accept(IntStream.range(0, signs.length)
                            .flatMap(u ->
                                    IntStream.range(0, u).map(v -> labels[u] == labels[v] ? signs[u] * signs[v] : 0))
                            .sum()));
            assertThat(Inequalities.least(signs.length, IntStream.of(signs).sum(), k))
                    .isEqualTo(sums.getMin());
        }
    }
}
