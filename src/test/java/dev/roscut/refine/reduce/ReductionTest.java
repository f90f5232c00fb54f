package dev.roscut.refine.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Generator;
import dev.roscut.graph.Problem;
import dev.roscut.testing.Oracle;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReductionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void eliminationKeepsTheOptimum() {
        int removed = 0;
        for (int trial = 0; trial < 600; trial++) {
            Problem problem = Oracle.smallProblem(random);
            Elimination elimination = new Elimination(problem, () -> false);
            removed += problem.nodes() - elimination.rest.nodes();
            double[] best = {Double.NEGATIVE_INFINITY};
            Oracle.forEachPartition(
                    elimination.rest,
                    labels -> best[0] = Math.max(best[0], Oracle.cut(problem.graph(), elimination.lift(labels))));
            assertThat(best[0]).isCloseTo(Oracle.optimum(problem), within(Oracle.rounding(problem)));
        }
        assertThat(removed).isGreaterThan(1000);
    }

    @Test
    void everyPartitionOfTheCoreLiftsToItsCutPlusOneConstant() {
        for (int trial = 0; trial < 200; trial++) {
            Problem problem = Oracle.problem(random, 150, random.nextInt(2, 6), trial % 2 == 0);
            Reduction reduction = new Reduction(problem, 10_000, () -> false);
            Problem core = reduction.core();
            double[] offsets = new double[4];
            for (int at = 0; at < offsets.length; at++) {
                int[] labels = core.randomLabels(random);
                int[] lifted = reduction.lift(labels);
                assertThat(Oracle.keepsPins(problem, lifted)).isTrue();
                offsets[at] = Oracle.cut(problem.graph(), lifted) - Oracle.cut(core.graph(), labels);
                assertThat(offsets[at]).isCloseTo(offsets[0], within(10 * Oracle.rounding(problem)));
            }
            int[] start = problem.randomLabels(random);
            assertThat(Oracle.cut(problem.graph(), reduction.lift(reduction.restrict(start))))
                    .isGreaterThanOrEqualTo(Oracle.cut(problem.graph(), start) - Oracle.rounding(problem));
        }
    }

    @Test
    void branchAndBoundAgreesWithEnumeration() {
        for (int trial = 0; trial < 600; trial++) {
            Problem problem = Oracle.smallProblem(random);
            int[] labels = new BranchAndBound(problem, Long.MAX_VALUE, () -> false)
                    .solve()
                    .orElseThrow();
            assertThat(Oracle.keepsPins(problem, labels)).isTrue();
            assertThat(Oracle.cut(problem.graph(), labels))
                    .isCloseTo(Oracle.optimum(problem), within(Oracle.rounding(problem)));
        }
    }

    @Test
    void aComponentThatIsNotProvenInTimeStaysInTheCore() {
        Problem complete = Problem.unpinned(new Generator(Generator.Weights.SIGNED, 1).regular(45, 44), 2);
        assertThat(new Reduction(complete, 1000, () -> false).core().nodes()).isEqualTo(45);
    }
}
