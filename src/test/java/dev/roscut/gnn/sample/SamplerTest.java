package dev.roscut.gnn.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Oracle;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theorem2TheSamplesMeanIsTheRelaxedValue() {
        for (int trial = 0; trial < 20; trial++) {
            Problem problem = Oracle.smallProblem(random);
            Probabilities relaxed = randomProbabilities(problem);
            double[] cuts = IntStream.range(0, 20_000)
                    .mapToDouble(draw -> problem.cost(Sampler.draw(relaxed, random)))
                    .toArray();
            double mean = Arrays.stream(cuts).average().orElseThrow();
            double error = Math.sqrt(Arrays.stream(cuts)
                            .map(cut -> (cut - mean) * (cut - mean))
                            .sum())
                    / cuts.length;
            assertThat(relaxed.expectedCost(problem)).isCloseTo(mean, within(4 * error + Oracle.rounding(problem)));
        }
    }

    @Test
    void theorem1EverySampleOfTheTrianglesFractionalOptimumIsOptimal() {
        Adjacency triangle = new Generator(Generator.Weights.UNIT, 1).regular(3, 2);
        Probabilities optimum = new Probabilities(2, new double[] {0.3, 0.7, 1, 0, 0, 1});
        Set<String> seen = new HashSet<>();
        for (int draw = 0; draw < 100; draw++) {
            int[] labels = Sampler.draw(optimum, random);
            assertThat(Oracle.cut(triangle, labels)).isEqualTo(2);
            seen.add(Arrays.toString(labels));
        }
        assertThat(optimum.expectedCost(Problem.of(triangle, 2))).isCloseTo(1, within(1e-12));
        assertThat(seen).containsExactlyInAnyOrder("[0, 0, 1]", "[1, 0, 1]");
    }

    @Test
    void conditionalExpectationIsNeverBelowTheRelaxedValue() {
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = Oracle.smallProblem(random);
            Probabilities relaxed = randomProbabilities(problem);
            int[] labels = Sampler.byConditionalExpectation(problem, relaxed);
            assertThat(problem.cost(labels))
                    .isLessThanOrEqualTo(relaxed.expectedCost(problem) + Oracle.rounding(problem));
        }
    }

    private Probabilities randomProbabilities(Problem problem) {
        int k = problem.k();
        double[] values = new double[problem.nodes() * k];
        for (int node = 0; node < problem.nodes(); node++) {
            double[] shares = random.doubles(k).toArray();
            for (int part = 0; part < k; part++) {
                values[node * k + part] = shares[part] / Arrays.stream(shares).sum();
            }
        }
        return new Probabilities(k, values);
    }
}
