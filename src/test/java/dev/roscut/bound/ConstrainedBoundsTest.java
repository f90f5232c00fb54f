package dev.roscut.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.generate.Generator;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.solve.Rule;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainPlan;
import dev.roscut.testing.Soak;
import dev.roscut.transform.PenaltyRelaxation;
import dev.roscut.transform.Pinning;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each bound under constraints on its own, since in a whole solve enumeration would hide it. */
class ConstrainedBoundsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void neitherTheSizesTermNorTheRelaxationPassesTheOptimum() {
        int bySizes = 0;
        int tight = 0;
        for (int trial = 0; trial < Soak.trials(2500); trial++) {
            PlainPlan plan = PlainPlan.random(random);
            List<PlainPlan.Value> ranked = plan.ranked();
            if (ranked.isEmpty() || !ranked.get(0).feasible()) {
                continue;
            }
            Transform pinning = Pinning.of(plan.instance().orElseThrow().problem());
            Problem problem = pinning.inner();
            double optimum = problem.cost(pinning.restrict(ranked.get(0).labels()));
            double sizes = SizeBound.of(problem, Stop.NEVER);
            assertThat(sizes).as("trial %d", trial).isLessThanOrEqualTo(optimum);
            bySizes += sizes > 0 ? 1 : 0;
            PenaltyRelaxation relaxation = PenaltyRelaxation.of(problem, Stop.NEVER);
            double relaxed = relaxation
                    .price(problem.score(Oracle.best(relaxation.problem(), Problem.noPins(problem.nodes()))))
                    .cost();
            assertThat(relaxed).as("trial %d", trial).isLessThanOrEqualTo(optimum + 1e-7);
            tight += relaxed > 0 && relaxed > optimum - 1e-7 ? 1 : 0;
        }
        assertThat(List.of(bySizes, tight)).allMatch(count -> count > Soak.trials(60));
    }

    @Test
    void chargesForUnevenSizesNeverPassTheOptimum() {
        int raised = 0;
        for (int trial = 0; trial < 300; trial++) {
            int k = 2 + trial % 2;
            int nodes = k == 2 ? 11 : 7;
            Problem free =
                    Problem.of(new Generator(Generator.Weights.values()[trial % 3], trial).random(nodes, 2 * nodes), k);
            int[] nodeSizes = trial % 5 < 2 ? random.ints(nodes, 1, 4).toArray() : new int[0];
            int total = nodeSizes.length == 0 ? nodes : Arrays.stream(nodeSizes).sum();
            int[] least = new int[k];
            int[] most = IntStream.range(0, k).map(part -> total).toArray();
            if (random.nextBoolean()) {
                least[random.nextInt(k)] = total - random.nextInt(3);
            } else {
                most[random.nextInt(k)] = random.nextInt(3);
            }
            Problem problem = free.with(Constraints.NONE.with(new Sizes(least, most, nodeSizes)));
            PenaltyRelaxation relaxation = PenaltyRelaxation.of(problem, Stop.NEVER);
            assertThat(PenaltyRelaxation.of(problem, () -> true)
                            .problem()
                            .fields()
                            .entries())
                    .as("charges after a stop")
                    .isZero();
            double optimum = Double.POSITIVE_INFINITY;
            double charged = Double.POSITIVE_INFINITY;
            double uncharged = Double.POSITIVE_INFINITY;
            double offset = relaxation.price(problem.score(new int[nodes])).cost()
                    - relaxation.problem().cost(new int[nodes]);
            for (int code = 0; code < Math.pow(k, nodes); code++) {
                int[] labels = new int[nodes];
                for (int node = 0, rest = code; node < nodes; node++, rest /= k) {
                    labels[node] = rest % k;
                }
                optimum = problem.sizes().admit(labels) ? Math.min(optimum, free.cost(labels)) : optimum;
                charged = Math.min(charged, relaxation.problem().cost(labels) + offset);
                uncharged = Math.min(uncharged, free.cost(labels));
            }
            assertThat(charged).as("trial %d", trial).isLessThanOrEqualTo(optimum + 1e-9);
            raised += charged > uncharged + 1e-9 ? 1 : 0;
        }
        assertThat(raised).isGreaterThan(100);
    }

    /** Without the sizes, the best cut of this graph is over a quarter heavier. */
    @Test
    void theBoundSeesUnevenSizes() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(200, 1500));
        Result free = Roscut.solve(graph, Options.defaults());
        Result uneven = Roscut.solve(graph, Options.defaults().maxSize(170, 30));
        assertThat(uneven.upperBound()).isBetween(uneven.cut(), 0.85 * free.cut());
    }

    /** Each node can keep only the rest of its own clique, so the bound is the optimum. */
    @Test
    void theSizesTermProvesPlantedGroups() {
        Graph.Builder guests = Graph.builder();
        for (int one = 0; one < 120; one++) {
            for (int other = 0; other < one; other++) {
                guests.edge(one, other, one % 10 == other % 10 ? 9 : random.nextInt(1, 6));
            }
        }
        Result result = Roscut.solve(
                guests.build(), Options.defaults().negate(true).k(10).balanced(true));
        assertThat(result.optimal()).isTrue();
        assertThat(result.parts())
                .allMatch(part ->
                        part.stream().map(id -> (Long) id % 10).distinct().count() == 1);
    }

    @Test
    void aLargePlanWhoseRulesAreEdgesAndFieldsIsProvenByItsRelaxation() {
        Graph torus = Graph.of(new Generator(Generator.Weights.SIGNED, 1).torus(12, 12));
        Result result = Roscut.solve(
                torus,
                Options.defaults()
                        .prove(true)
                        .rules(List.of(Rule.together(1, 80), Rule.apart(2, 3), Rule.in(5, List.of(1)))));
        assertThat(result.optimal()).isTrue();
        assertThat(result.plan())
                .anyMatch(line -> line.contains("lane kernel"))
                .anyMatch(line -> line.contains("steering"));
    }
}
