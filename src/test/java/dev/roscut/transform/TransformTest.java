package dev.roscut.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.bound.SmallComponents;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Symmetry;
import dev.roscut.support.Stop;
import dev.roscut.testing.Awkward;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Pinned;
import dev.roscut.testing.Soak;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TransformTest {

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void everyRuleOfEliminationKeepsTheOptimum() {
        Map<Replacement.Rule, Integer> steps = new EnumMap<>(Replacement.Rule.class);
        int swaps = 0;
        for (int trial = 0; trial < 1500; trial++) {
            Problem problem = Oracle.smallProblem(random);
            Elimination elimination = new Elimination(problem, Stop.NEVER);
            assertKeepsTheOptimum(problem, elimination);
            EnumSet.range(Replacement.Rule.DROP, Replacement.Rule.LEAF)
                    .forEach(rule -> steps.merge(rule, elimination.stepsBy(rule), Integer::sum));
            swaps += elimination.swaps();
        }
        assertThat(steps)
                .hasSize(5)
                .allSatisfy((rule, count) -> assertThat(count).as("%s", rule).isGreaterThan(50));
        assertThat(swaps).isGreaterThan(10);
    }

    @Test
    void onLargerGraphsEveryPartitionLiftsToItsCutPlusOneConstant() {
        for (int trial = 0; trial < 200; trial++) {
            Problem problem = Oracle.problem(random, 150, random.nextInt(2, 6), trial % 2 == 0);
            Transform reduced = Reductions.of(problem, Stop.NEVER);
            assertLiftsEvenlyAndRestrictsWithoutLoss(
                    problem,
                    reduced.then(SmallComponents.solve(reduced.inner(), 10_000, Stop.NEVER)
                            .rest()));
        }
    }

    @Test
    void withExtremeRatiosAnOptimumLiftsToOneWithinTheSlack() {
        int contracted = 0;
        int exact = 0;
        int refused = 0;
        for (int trial = 0; trial < Soak.trials(1000); trial++) {
            int k = random.nextInt(2, 5);
            Adjacency graph = Oracle.graph(random, Oracle.mostNodes(k) - 1, Oracle.Kind.EXTREME);
            Problem problem = Oracle.withFields(graph, k, trial % 2 * 4, Oracle.Kind.WHOLE, random);
            Transform heavy = HeavyClusters.contract(problem, Stop.NEVER);
            Transform transform = trial % 3 == 0
                    ? Elimination.of(problem, Stop.NEVER)
                    : heavy.then(Elimination.of(heavy.inner(), Stop.NEVER));
            BigDecimal shortfall = Oracle.exactValue(problem, Oracle.best(problem, Problem.noPins(problem.nodes())))
                    .subtract(Oracle.exactValue(
                            problem,
                            transform.lift(Oracle.best(
                                    transform.inner(),
                                    Problem.noPins(transform.inner().nodes())))));
            assertThat(shortfall.doubleValue()).isBetween(0.0, 2 * transform.slack());
            contracted += heavy.inner().nodes() < problem.nodes() ? 1 : 0;
            exact += transform.slack() == 0 ? 1 : 0;
            refused += new Elimination(transform.inner(), Stop.NEVER)
                                    .inner()
                                    .graph()
                                    .nodes()
                            > 0
                    ? 1
                    : 0;
        }
        assertThat(List.of(contracted, exact, refused)).allMatch(count -> count > Soak.trials(200));
    }

    @Test
    void scalingPinningAndDroppingPartsKeepWhatTheySay() {
        int decimal = 0;
        int dropped = 0;
        for (int trial = 0; trial < 300; trial++) {
            int k = random.nextInt(2, 6);
            Problem problem = Problem.of(
                    Oracle.graph(random, random.nextInt(2, Oracle.mostNodes(k)), Oracle.Kind.ordinary(random)), k);
            Scaling scaling = new Scaling(Problem.of(problem.graph(), k));
            assertKeepsTheOptimum(problem, scaling);
            decimal += scaling.unit() == Math.scalb(1.0, Math.getExponent(scaling.unit())) ? 0 : 1;
            Transform fewer = FewerParts.of(problem, List.of());
            assertLiftsOptimumToOptimum(problem, Problem.noPins(problem.nodes()), fewer);
            dropped += k - fewer.inner().k();
            int[] pins = Pinned.share(problem.graph(), k, 0.5, random).pins();
            Transform pinning = Pinning.of(problem.with(Constraints.of(k, pins, Sizes.ANY, Rules.NONE, Symmetry.FULL)));
            assertLiftsOptimumToOptimum(problem, pins, pinning);
            Oracle.forEachPartition(
                    k,
                    pins,
                    labels -> assertThat(pinning.lift(pinning.restrict(labels))).isEqualTo(labels));
        }
        assertThat(List.of(decimal, dropped)).allMatch(count -> count > 20);
    }

    @Test
    void reductionsStandAsideForConstraints() {
        Problem tree = Problem.of(new Generator(Generator.Weights.UNIT, 1).random(20, 10), 2);
        Transform any = Reductions.of(tree, Stop.NEVER);
        assertThat(any.inner().nodes()).isZero();
        Problem sized = tree.with(Constraints.NONE.with(Sizes.between(new int[] {10, 10}, new int[] {10, 10})));
        assertThat(Reductions.of(sized, Stop.NEVER).inner()).isSameAs(sized);
    }

    @Test
    void alongAChainTheLargerNodeTakesItsLeadersPlace() {
        Problem chain = Awkward.FIRM_CHAIN.make(40_000).unpinned();
        Elimination elimination = new Elimination(chain, Stop.NEVER);
        assertThat(elimination.swaps()).isPositive();
        assertLiftsEvenlyAndRestrictsWithoutLoss(chain, elimination);
    }

    private void assertKeepsTheOptimum(Problem problem, Transform transform) {

        assertLiftsOptimumToOptimum(problem, Problem.noPins(problem.nodes()), transform);
        assertLiftsEvenlyAndRestrictsWithoutLoss(problem, transform);
        if (transform instanceof Scaling) {
            int[] labels = problem.randomLabels(random);
            assertThat(transform.lift(transform.restrict(labels))).isEqualTo(labels);
        }
    }

    private static void assertLiftsOptimumToOptimum(Problem problem, int[] pins, Transform transform) {
        int[] inner =
                Oracle.best(transform.inner(), Problem.noPins(transform.inner().nodes()));
        assertThat(Oracle.value(problem, transform.lift(inner)))
                .isCloseTo(Oracle.value(problem, Oracle.best(problem, pins)), within(Oracle.rounding(problem)));
    }

    private void assertLiftsEvenlyAndRestrictsWithoutLoss(Problem problem, Transform transform) {
        double[] offsets = new double[4];
        for (int at = 0; at < offsets.length; at++) {
            int[] labels = transform.inner().randomLabels(random);
            offsets[at] = Oracle.value(problem, transform.lift(labels))
                    + transform.unit() * transform.inner().cost(labels);
            assertThat(offsets[at]).isCloseTo(offsets[0], within(10 * Oracle.rounding(problem)));
            int[] start = problem.randomLabels(random);
            assertThat(Oracle.value(problem, transform.lift(transform.restrict(start))))
                    .isGreaterThanOrEqualTo(Oracle.value(problem, start) - Oracle.rounding(problem));
        }
    }
}
