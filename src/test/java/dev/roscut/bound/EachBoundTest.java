package dev.roscut.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.bound.core.Buckets;
import dev.roscut.bound.core.Component;
import dev.roscut.bound.core.Core;
import dev.roscut.bound.core.Decisions;
import dev.roscut.bound.core.Relaxation;
import dev.roscut.bound.cycles.Packing;
import dev.roscut.bound.sdp.DenseRelaxation;
import dev.roscut.bound.sdp.SparseRelaxation;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Soak;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each bound on its own against enumeration, with every kind of weight, two to five parts and fields. */
@Timeout(300)
class EachBoundTest {
    private static final int TRIALS = Soak.trials(600);

    private final SplittableRandom random = new SplittableRandom(1);

    enum Way {
        CYCLES(Packing::new),
        SPARSE_SDP(core -> new SparseRelaxation(core, 1e9)),
        DENSE_SDP(DenseRelaxation::new);

        final Function<Core, Relaxation> make;

        Way(Function<Core, Relaxation> make) {
            this.make = make;
        }
    }

    /** A problem as one core, and its least cost by enumeration, without any rounding, on the core's scale. */
    private record Case(Problem problem, Component component, BigDecimal optimum, long coreOptimum) {
        Core core() {
            return component.core;
        }

        void assertHolds(long bound) {
            assertThat(BigDecimal.valueOf(bound)).isLessThanOrEqualTo(optimum);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRelaxationNeverPassesTheOptimumWheneverItIsStopped(Way way) {
        int frustrated = 0;
        int close = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Case given = next(trial, 0);
            Relaxation relaxation = way.make.apply(given.core());
            AtomicInteger checksLeft = new AtomicInteger(trial % 3 == 0 ? random.nextInt(60) : Integer.MAX_VALUE);
            Meter meter = Meter.ofWork(() -> checksLeft.decrementAndGet() < 0);
            // A goal beyond the optimum must not tempt it.
            long goal = given.coreOptimum + (trial % 2) * (long) given.core().meanWeight();
            for (int turn = 0;
                    turn < 12 && relaxation.tighten(goal, meter, meter.seconds() + 2e-5 * (1 << turn), 1);
                    turn++) {
                given.assertHolds(relaxation.bound());
            }
            given.assertHolds(relaxation.bound());
            frustrated += given.coreOptimum > 0 ? 1 : 0;
            close += given.coreOptimum > 0 && relaxation.bound() > 0.7 * given.coreOptimum ? 1 : 0;
        }
        assertThat(close).isGreaterThan(frustrated / (way == Way.SPARSE_SDP ? 5 : 2));
    }

    @ParameterizedTest
    @EnumSource(names = {"CYCLES", "DENSE_SDP"})
    void branchingFindsTheOptimumAndHasABoundAllTheWay(Way way) {
        long branches = 0;
        for (int trial = 0; trial < TRIALS / 2; trial++) {
            Case given = next(trial, 3);
            Best best = new Best(given.core());
            best.offer(given.component.read(given.problem.randomLabels(random)));
            Tree tree = new Tree((Relaxation.Branching) way.make.apply(given.core()), 0, trial % 2 * 1e9, 0);
            Meter meter = Meter.ofWork(Stop.NEVER);
            while (tree.bound(best.cost()) < best.cost()) {
                given.assertHolds(tree.bound(best.cost()));
                tree.grow(best, meter, meter.seconds() + 2e-4, 1);
            }
            assertOptimal(given, best.labels());
            branches += tree.branches();
        }
        assertThat(branches).isGreaterThan(3L * TRIALS);
    }

    @Test
    void eliminationIsExact() {
        for (int trial = 0; trial < TRIALS; trial++) {
            Case given = next(trial, 0);
            assertOptimal(
                    given,
                    Buckets.plan(given.core(), 1e9)
                            .orElseThrow()
                            .solve(Stop.NEVER)
                            .orElseThrow());
        }
    }

    @Test
    void decisionsKeepEveryCost() {
        int applied = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Case given = next(trial, 0);
            Core core = given.core();
            int[] labels = given.component.read(given.problem.randomLabels(random));
            Decisions decisions = new Decisions(core);
            for (int count = 0; count < 3; count++) {
                int one = random.nextInt(core.nodes);
                int other = random.nextInt(core.nodes);
                decisions.decide(one, other, labels[one] == labels[other]);
            }
            Decisions.Shrunk shrunk = decisions.apply().orElseThrow();
            int[] inner = new int[shrunk.core().nodes];
            IntStream.range(0, core.nodes)
                    .forEach(node -> inner[shrunk.clusterOf()[node]] = labels[node] ^ shrunk.flips()[node]);
            assertThat(shrunk.core().cost(inner))
                    .isEqualTo(core.cost(labels))
                    .isEqualTo(shrunk.core().roundUp(core.cost(labels)));
            applied += inner.length < core.nodes ? 1 : 0;
        }
        assertThat(applied).isGreaterThan(TRIALS / 3);
    }

    /** The first needs cliques, the second wheels, and neither has a cycle with just one positive edge. */
    @ParameterizedTest
    @CsvSource({"5, 6, true", "3, 8, false"})
    void positiveWeightsAreBoundedAboveTwoParts(int k, int nodes, boolean clique) {
        EdgeList edges = new EdgeList(0);
        for (int u = 1; u < nodes; u++) {
            for (int v = 0; v < u; v++) {
                edges.add(u, v, clique || v == 0 || u - v == 1 || u - v == nodes - 2 ? 1 : 0);
            }
        }
        Packing packing = new Packing(new Component(
                        Problem.of(edges.toAdjacency(nodes), k),
                        IntStream.range(0, nodes).toArray(),
                        new FixedPoint(20))
                .core);
        packing.tighten(1 << 20, Meter.ofWork(Stop.NEVER), 1, 1);
        assertThat(packing.bound()).isEqualTo(1 << 20);
    }

    private static void assertOptimal(Case given, int[] own) {
        int[] labels = new int[given.problem.nodes()];
        given.component.write(own, labels);
        long cost = given.core().cost(own);
        given.assertHolds(cost);
        assertThat(given.core().cost(given.component.read(labels)))
                .isEqualTo(cost)
                .isLessThanOrEqualTo(given.coreOptimum);
    }

    private Case next(int trial, int fewer) {
        Oracle.Kind kind = Oracle.Kind.values()[trial % Oracle.Kind.values().length];
        int k = random.nextInt(2, 6);
        int nodes = random.nextInt(4, Oracle.mostNodes(k) + 1 - (k == 2 ? fewer : 0));
        Problem problem =
                Oracle.withFields(Oracle.graph(random, nodes, kind), k, random.nextBoolean() ? nodes : 0, kind, random);
        int exponent = Component.scale(problem).exponent();
        Component component = new Component(problem, IntStream.range(0, nodes).toArray(), new FixedPoint(exponent));
        int[] best = Oracle.best(problem, Problem.noPins(nodes));
        BigDecimal ceiling = BigDecimal.ZERO;
        for (double weight : problem.graph().weights()) {
            ceiling = ceiling.add(new BigDecimal(Math.max(0, weight) / 2));
        }
        for (int node = 0; node < nodes; node++) {
            for (int part = 0; part < k; part++) {
                ceiling = ceiling.add(new BigDecimal(problem.fields().towards(node, part)));
            }
            ceiling = ceiling.subtract(new BigDecimal(problem.fields().least(node, k)));
        }
        BigDecimal cost = ceiling.subtract(Oracle.exactValue(problem, best))
                .multiply(new BigDecimal(Math.scalb(1.0, Math.min(exponent, Double.MAX_EXPONENT))));
        return new Case(problem, component, cost, component.core.cost(component.read(best)));
    }
}
