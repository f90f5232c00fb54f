package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.Pinned;
import dev.roscut.testing.Soak;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole solves against independent answers. */
@Timeout(300)
class ExactnessTest {
    private static final int COLUMNS = 50;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXTREME")
    void smallGraphsAreSolvedExactlyAndSaySo(Oracle.Kind kind) {
        for (int trial = 0; trial < Soak.trials(120); trial++) {
            Pinned problem = Pinned.small(random, kind);
            Result result = problem.solve(Options.defaults());
            assertThat(result.cut())
                    .isCloseTo(
                            Oracle.cut(problem.graph(), problem.best()),
                            within(10 * Oracle.rounding(problem.unpinned())))
                    .isEqualTo(result.upperBound());
            assertThat(result.stoppedBy()).isEqualTo(Result.Stop.OPTIMAL);
        }
    }

    @Test
    void besideEnormousWeightsOptimalIsStillAProof() {
        int proven = 0;
        for (int trial = 0; trial < Soak.trials(400); trial++) {
            Pinned problem = Pinned.small(random, Oracle.Kind.EXTREME);
            Result result =
                    problem.solve(Options.defaults().method(Method.ANNEAL).effort(0.1));
            BigDecimal optimum = Oracle.exactValue(problem.unpinned(), problem.best());
            assertThat(result.upperBound()).isGreaterThanOrEqualTo(optimum.doubleValue());
            if (result.optimal()) {
                proven++;
                assertThat(Oracle.exactValue(problem.unpinned(), Pinned.labels(result)))
                        .isEqualByComparingTo(optimum);
            }
        }
        assertThat(proven).isGreaterThan(Soak.trials(200));
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodKeepsPinsAndClaimsOnlyWhatIsTrue(Method method) {
        for (int trial = 0; trial < Soak.trials(16); trial++) {
            Pinned problem = Pinned.small(random, Oracle.Kind.ordinary(random));
            Result result =
                    problem.solve(Options.defaults().effort(0.1).method(method).refine(method == Method.ANNEAL));
            double optimum = Oracle.cut(problem.graph(), problem.best()) - 10 * Oracle.rounding(problem.unpinned());
            assertThat(result.optimal() ? result.cut() : result.upperBound()).isGreaterThanOrEqualTo(optimum);
        }
    }

    /** Strips are too large for the exact stage and too dense to reduce, yet can be enumerated column by column. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EXTREME", "WIDE"})
    void throughTheNetworksAndTheSearchAStripGetsItsOptimum(Oracle.Kind kind) {
        int searched = 0;
        for (int trial = 0; trial < Soak.trials(4); trial++) {
            int k = 2 + (trial + kind.ordinal()) % 3;
            int width = k == 2 ? 6 : 4;
            Pinned problem =
                    Pinned.share(strip(width, () -> kind.draw(random)), k, (trial + kind.ordinal()) % 2 * 0.12, random);
            Result result = problem.solve(Options.defaults().bound(false).effort(1.5));
            assertThat(result.cut())
                    .isCloseTo(optimum(problem, width), within(100 * Oracle.rounding(problem.unpinned())));
            searched += result.stages().size() == 3 ? 1 : 0;
            Result proven =
                    problem.solve(Options.defaults().method(Method.ANNEAL).prove(true));
            assertThat(proven.optimal()).isTrue();
            assertThat(proven.cut())
                    .isCloseTo(optimum(problem, width), within(100 * Oracle.rounding(problem.unpinned())));
        }
        assertThat(searched).isPositive();
    }

    /** They reduce so far that the exact stage takes the rest, with no bound and no network. */
    @Test
    void aStripWithWideWeightsIsProvenBeforeAnySearch() {
        for (int trial = 0; trial < 4; trial++) {
            Pinned problem = Pinned.share(strip(6, () -> Oracle.Kind.WIDE.draw(random)), 2, trial % 2 * 0.12, random);
            Result result = problem.solve(Options.defaults().bound(false));
            assertThat(result.cut()).isCloseTo(optimum(problem, 6), within(100 * Oracle.rounding(problem.unpinned())));
            assertThat(result.optimal()).isTrue();
            assertThat(result.stages()).hasSize(1);
        }
    }

    @Test
    void aStripWithEnormousTiesGetsItsOptimumFromTheSearch() {
        int searched = 0;
        int trials = Soak.trials(8);
        for (int trial = 0; trial < trials; trial++) {
            Adjacency graph = strip(5, () -> random.nextInt(25) == 0 ? -1e16 : Oracle.Kind.WHOLE.draw(random));
            Pinned problem = Pinned.free(graph, 2 + trial % 2);
            Result result = problem.solve(Options.defaults().bound(false).effort(1.5));
            assertThat(result.cut()).isEqualTo(optimum(problem, 5));
            searched += result.stages().size() == 3 ? 1 : 0;
        }
        assertThat(searched).isGreaterThanOrEqualTo(3 * trials / 4);
    }

    /** Each column is a clique, and each node is joined to the nearest three of the next column. */
    private static Adjacency strip(int width, DoubleSupplier weight) {
        EdgeList edges = new EdgeList(0);
        for (int node = 0; node < width * COLUMNS; node++) {
            int first = node - node % width;
            for (int other = first; other < node; other++) {
                edges.add(node, other, weight.getAsDouble());
            }
            for (int shift = width - 1; first > 0 && shift <= width + 1; shift++) {
                edges.add(node, first - width + (node + shift) % width, weight.getAsDouble());
            }
        }
        return edges.toAdjacency(width * COLUMNS);
    }

    private static double optimum(Pinned problem, int width) {
        Map<int[], Double> best = Map.of(new int[width], 0.0);
        for (int column = 0; column < COLUMNS; column++) {
            int first = column * width;
            Map<int[], Double> before = best;
            Map<int[], Double> after = new HashMap<>();
            Oracle.forEachPartition(problem.k(), Arrays.copyOfRange(problem.pins(), first, first + width), own -> {
                double[] most = {Double.NEGATIVE_INFINITY};
                before.forEach((left, cut) ->
                        most[0] = Math.max(most[0], cut + cutBackwards(problem.graph(), first, left, own)));
                after.put(own.clone(), most[0]);
            });
            best = after;
        }
        return Collections.max(best.values());
    }

    private static double cutBackwards(Adjacency graph, int first, int[] left, int[] own) {
        double cut = 0;
        for (int node = first; node < first + own.length; node++) {
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1] && graph.neighbours()[at] < node; at++) {
                int other = graph.neighbours()[at];
                cut += own[node - first] == (other < first ? left : own)[other % own.length] ? 0 : graph.weights()[at];
            }
        }
        return cut;
    }
}
