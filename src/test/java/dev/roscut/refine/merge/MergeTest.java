package dev.roscut.refine.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import dev.roscut.transform.Transform;
import java.util.Arrays;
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
            List<int[]> parents = Stream.generate(() -> Descent.fromRandom(problem, random, Stop.NEVER))
                    .limit(random.nextInt(1, 6))
                    .toList();
            Transform contraction = Agreement.contract(problem, parents);
            Problem small = contraction.inner();
            merged += problem.nodes() - small.nodes();
            for (int[] parent : parents) {
                int[] restricted = contraction.restrict(parent);
                assertThat(contraction.lift(restricted)).isEqualTo(parent);
                int[] other = small.randomLabels(random);
                assertThat(Oracle.value(problem, contraction.lift(other)) - Oracle.value(problem, parent))
                        .isCloseTo(
                                Oracle.value(small, other) - Oracle.value(small, restricted),
                                within(Oracle.rounding(problem)));
            }
        }
        assertThat(merged).isGreaterThan(5000);
    }

    @Test
    void aFusionHasEveryMixOfItsParentsAtItsOwnCost() {
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = Oracle.problem(random, 40, random.nextInt(3, 6), trial % 2 == 0);
            int[] own = problem.randomLabels(random);
            int[] donor = problem.randomLabels(random);
            Fusion fusion = new Fusion(problem, own, donor);
            assertThat(fusion.lift(fusion.restrict(donor))).isEqualTo(donor);
            int[] mix = fusion.inner().randomLabels(random);
            assertThat(Oracle.value(problem, fusion.lift(mix)) - Oracle.value(problem, own))
                    .isCloseTo(
                            fusion.inner().cost(fusion.restrict(own))
                                    - fusion.inner().cost(mix),
                            within(Oracle.rounding(problem)));
        }
    }

    @Test
    void aligningUndoesARenaming() {
        for (int k : new int[] {3, 7, 100}) {
            Problem problem = Problem.of(new Generator(Generator.Weights.UNIT, 1).torus(9, 9), k);
            int[] own = problem.randomLabels(random);
            int[] renamed = Arrays.stream(own).map(label -> (k - label + 1) % k).toArray();
            assertThat(Alignment.whole(problem, own, renamed)).isEqualTo(own);
            assertThat(Alignment.byRegion(problem, own, renamed).orElseThrow()).isEqualTo(own);
        }
    }

    @Test
    void crossoverGainsWhatItSaysAndIsNoWorseThanEitherParent() {
        int betterThanBoth = 0;
        for (int trial = 0; trial < 300; trial++) {
            Problem problem = Oracle.problem(random, 80, random.nextInt(2, 5), trial % 2 == 0);
            int[] child = problem.randomLabels(random);
            int[] donor = problem.randomLabels(random);
            double own = Oracle.value(problem, child);
            double best = Math.max(own, Oracle.value(problem, donor));
            double gain = new Crossover(problem).absorb(child, donor);
            double cut = Oracle.value(problem, child);
            assertThat(cut)
                    .isCloseTo(own + gain, within(Oracle.rounding(problem)))
                    .isGreaterThanOrEqualTo(best - Oracle.rounding(problem));
            betterThanBoth += cut > best + Oracle.rounding(problem) ? 1 : 0;
        }
        assertThat(betterThanBoth).isGreaterThan(50);
    }
}
