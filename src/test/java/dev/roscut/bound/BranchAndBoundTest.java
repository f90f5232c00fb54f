package dev.roscut.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.generate.Generator;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BranchAndBoundTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void itAgreesWithEnumeration() {
        for (int trial = 0; trial < 600; trial++) {
            Problem problem = Oracle.smallProblem(random);
            int[] labels = new BranchAndBound(problem, Long.MAX_VALUE, Stop.NEVER)
                    .solve()
                    .orElseThrow();
            assertThat(Oracle.value(problem, labels))
                    .isCloseTo(Oracle.optimum(problem), within(Oracle.rounding(problem)));
        }
    }

    @Test
    void besideEnormousWeightsItIsExactOrGivesUp() {
        int solved = 0;
        for (int trial = 0; trial < 200; trial++) {
            double scale = Math.scalb(1.0, trial % 2 * 40);
            Problem problem =
                    Problem.of(Oracle.graph(random, 8, Oracle.Kind.EXTREME), 2).map(weight -> weight * scale);
            Optional<int[]> labels = new BranchAndBound(problem, Long.MAX_VALUE, Stop.NEVER).solve();
            if (labels.isPresent()) {
                solved++;
                assertThat(Oracle.exactValue(problem, labels.get()))
                        .isEqualByComparingTo(Oracle.exactValue(problem, Oracle.best(problem, Problem.noPins(8))));
            }
        }
        assertThat(solved).isGreaterThan(100);
        EdgeList edges = new EdgeList(0);
        edges.add(0, 1, 1e30);
        edges.add(1, 2, 1);
        assertThat(new BranchAndBound(Problem.of(edges.toAdjacency(3), 2), 1000, Stop.NEVER).solve())
                .isEmpty();
    }

    @Test
    void stoppedEarlyItsBoundStillHolds() {
        int useful = 0;
        for (int trial = 0; trial < 600; trial++) {
            Problem problem = Oracle.smallProblem(random);
            BranchAndBound search = new BranchAndBound(problem, random.nextInt(1000), Stop.NEVER);
            boolean stopped = search.solve().isEmpty();
            assertThat(search.leastCost())
                    .isLessThanOrEqualTo(problem.cost(Oracle.best(problem, Problem.noPins(problem.nodes())))
                            + Oracle.rounding(problem));
            useful += stopped && search.leastCost() > 0 ? 1 : 0;
        }
        assertThat(useful).isGreaterThan(30);
    }

    @Test
    void aComponentThatIsNotProvenInTimeStaysWithABound() {
        Problem complete = Problem.of(new Generator(Generator.Weights.SIGNED, 1).regular(45, 44), 2);
        SmallComponents.Proof proof = SmallComponents.solve(complete, 1000, Stop.NEVER);
        assertThat(proof.rest().inner().nodes()).isEqualTo(45);
        assertThat(proof.leastCost()).isPositive();
    }
}
