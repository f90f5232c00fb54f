package dev.roscut.refine.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.testing.Oracle;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MergeTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void contractionKeepsEveryParentAndEveryDifferenceInCut() {
        int merged = 0;
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = Oracle.problem(random, 80, random.nextInt(2, 5), trial % 2 == 0);
            List<int[]> parents = Stream.generate(() -> Descent.fromRandom(problem, random, () -> false))
                    .limit(random.nextInt(1, 6))
                    .toList();
            Contraction contraction = new Contraction(problem, parents);
            Problem small = contraction.contracted();
            merged += problem.nodes() - small.nodes();
            for (int[] parent : parents) {
                int[] restricted = contraction.restrict(parent);
                assertThat(contraction.lift(restricted)).isEqualTo(parent);
                assertThat(Oracle.keepsPins(small, restricted)).isTrue();
                int[] other = small.randomLabels(random);
                assertThat(Oracle.keepsPins(problem, contraction.lift(other))).isTrue();
                assertThat(Oracle.cut(problem.graph(), contraction.lift(other)) - Oracle.cut(problem.graph(), parent))
                        .isCloseTo(
                                Oracle.cut(small.graph(), other) - Oracle.cut(small.graph(), restricted),
                                within(Oracle.rounding(problem)));
            }
        }
        assertThat(merged).isGreaterThan(5000);
    }

    @Test
    void crossoverGainsWhatItSaysAndIsNoWorseThanEitherParent() {
        int betterThanBoth = 0;
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = Oracle.problem(random, 80, random.nextInt(2, 5), trial % 2 == 0);
            int[] child = problem.randomLabels(random);
            int[] donor = problem.randomLabels(random);
            double own = Oracle.cut(problem.graph(), child);
            double best = Math.max(own, Oracle.cut(problem.graph(), donor));
            double gain = new Crossover(problem).absorb(child, donor);
            double cut = Oracle.cut(problem.graph(), child);
            assertThat(cut)
                    .isCloseTo(own + gain, within(Oracle.rounding(problem)))
                    .isGreaterThanOrEqualTo(best - Oracle.rounding(problem));
            assertThat(Oracle.keepsPins(problem, child)).isTrue();
            betterThanBoth += cut > best + Oracle.rounding(problem) ? 1 : 0;
        }
        assertThat(betterThanBoth).isGreaterThan(50);
    }
}
