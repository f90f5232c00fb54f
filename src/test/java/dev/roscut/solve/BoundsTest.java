package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.engine.result.Outcome;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole solves, on graphs too large for the exact stage. */
@Timeout(60)
class BoundsTest {
    private static final Graph RANDOM = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(400, 4000));
    private static final Options ANNEAL = Options.defaults().method(Method.ANNEAL);

    @ParameterizedTest
    @EnumSource(names = {"SIGNED", "GAUSSIAN", "WIDE"})
    void aPlantedOptimumIsProvenByCycles(Generator.Weights weights) {
        Generator generator = new Generator(weights, 1);
        Generator.Planted planted = generator.plant(generator.torus(8, 8, 8), 2);
        Result result = Roscut.solve(Graph.of(planted.graph()), ANNEAL.prove(true));
        assertThat(result.stoppedBy()).isEqualTo(Result.Stop.OPTIMAL);
        assertThat(result.cut())
                .isCloseTo(planted.optimum(), within(1e-9 * planted.optimum()))
                .isEqualTo(result.upperBound());
        assertThat(result.gap()).hasValue(0);
    }

    @Test
    void aRandomGraphGetsTheSemidefiniteBoundAndKeepsItsPartition() {
        Result bounded = Roscut.solve(RANDOM, ANNEAL);
        Result bare = Roscut.solve(RANDOM, ANNEAL.bound(false));
        assertThat(bounded.boundBy()).isEqualTo(BoundBy.SDP);
        assertThat(bounded.gap().orElseThrow())
                .isEqualTo((bounded.upperBound() - bounded.cut()) / bounded.cut())
                .isBetween(0.02, 0.06);
        assertThat(bare.boundBy()).isEqualTo(BoundBy.WEIGHTS);
        assertThat(bare.upperBound()).isEqualTo(4000);
        assertThat(bare.parts()).isEqualTo(bounded.parts());
    }

    @Test
    void aGapEndsTheSolveAndProgressShowsTheBoundFalling() {
        List<Double> bounds = new ArrayList<>();
        Result result = Roscut.solve(
                RANDOM, ANNEAL.gap(0.1).timeLimit(1e6), new Control().onProgress(now -> bounds.add(now.bound())));
        assertThat(result.stoppedBy()).isEqualTo(Result.Stop.GAP);
        assertThat(result.gap().orElseThrow()).isLessThanOrEqualTo(0.1);
        assertThat(bounds)
                .startsWith(4000.0)
                .endsWith(result.upperBound())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @CsvSource({"2, 60, 900, true", "2, 90, 2000, false", "3, 60, 300, false"})
    void aSeedFixesTheBoundWhateverTheThreads(int k, int nodes, int edges, boolean prove) {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 2).random(nodes, edges));
        Options options = ANNEAL.k(k).prove(prove).effort(1);
        Result one = Roscut.solve(graph, options.threads(1));
        Result three = Roscut.solve(graph, options.threads(3));
        assertThat(three.upperBound())
                .isEqualTo(one.upperBound())
                .isLessThan(graph.adjacency().positiveWeight());
        assertThat(three.parts()).isEqualTo(one.parts());
        assertThat(one.optimal() || !prove).isTrue();
    }

    @Test
    void aMethodThatDoesNotRefineGetsABoundAndKeepsItsOwnAnswer() {
        Graph graph = Graph.of(new Generator(Generator.Weights.SIGNED, 1).torus(12, 12));
        Options descent = Options.defaults().method(Method.MIRROR_DESCENT);
        double optimum = Roscut.solve(graph, ANNEAL.prove(true)).cut();
        Result result = Roscut.solve(graph, descent);
        assertThat(result.cut())
                .isEqualTo(Roscut.solve(graph, descent.bound(false)).cut())
                .isLessThan(optimum);
        assertThat(result.upperBound()).isEqualTo(optimum);
        assertThat(Roscut.solve(graph, descent.prove(true)).cut()).isEqualTo(optimum);
    }

    @Test
    void theGapIsUnknownWhereOnlyTheCutIsZero() {
        Control cancelled = new Control();
        cancelled.cancel();
        Result result = Roscut.solve(
                RANDOM, Options.defaults().method(Method.MIRROR_DESCENT).fixed(Map.of(1, 0)), cancelled);
        assertThat(new Outcome.Bound(3, BoundBy.SDP).gapFrom(0)).isEmpty();
        assertThat(new Outcome.Bound(-1, BoundBy.SDP).gapFrom(-2)).hasValue(0.5);
        assertThat(result.upperBound()).isGreaterThan(result.cut());
        assertThatThrownBy(() -> Roscut.solve(RANDOM, ANNEAL.prove(true).bound(false)))
                .hasMessageContaining("prove needs the bound");
    }
}
