package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Model;
import dev.roscut.graph.Sense;
import dev.roscut.testing.Oracle;
import dev.roscut.testing.PlainModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(300)
class ModelTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"false, MIN", "false, MAX", "true, MIN", "true, MAX"})
    void theBestValuesAreThoseOfEnumeration(boolean spins, Sense sense) {
        for (int trial = 0; trial < 250; trial++) {
            PlainModel terms = PlainModel.random(random, random.nextInt(1, 10), spins, Oracle.Kind.ordinary(random));
            Map<Long, Integer> fixed = trial % 3 == 0 ? Map.of(0L, terms.value(trial, 0)) : Map.of();
            double[] objectives = IntStream.range(0, 1 << terms.variables())
                    .filter(each -> fixed.isEmpty() || terms.value(each, 0) == fixed.get(0L))
                    .mapToObj(each -> terms.objective(variable -> terms.value(each, variable)))
                    .sorted(sense == Sense.MIN ? Comparator.<Double>naturalOrder() : Comparator.<Double>reverseOrder())
                    .limit(5)
                    .mapToDouble(objective -> objective)
                    .toArray();
            Model model = terms.model(sense);
            Result result = Roscut.solve(model, Options.defaults().fixed(fixed).solutions(5));
            assertThat(result.optimal()).isTrue();
            assertThat(result.objective())
                    .isCloseTo(terms.objective(variable -> result.values().get((long) variable)), within(1e-9))
                    .isEqualTo(result.bound())
                    .isEqualTo(Roscut.evaluate(model, result.values()));
            assertThat(DoubleStream.concat(
                                    DoubleStream.of(result.objective()),
                                    result.alternatives().stream().mapToDouble(Result.Alternative::objective))
                            .toArray())
                    .containsExactly(objectives, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void targetsStartsProgressAndBoundsSpeakOfTheObjective(Sense sense) {
        double better = sense == Sense.MIN ? -1 : 1;
        Model model = PlainModel.random(new SplittableRandom(5), 600, true, Oracle.Kind.WHOLE)
                .model(sense);
        List<Progress> progress = new ArrayList<>();
        Options quick = Options.defaults().method(Method.ANNEAL).effort(0.2);
        Result first = Roscut.solve(model, quick, new Control().onProgress(progress::add));
        assertThat(better * first.objective()).isPositive().isLessThanOrEqualTo(better * first.bound());
        assertThat(progress).allMatch(now -> better * now.cut() > 0 && better * now.cut() <= better * now.bound());
        assertThat(first.values().values()).containsOnly(-1, 1);
        Result reached = Roscut.solve(
                model, quick.bound(false).target(0.9 * first.objective()).timeLimit(1e6));
        assertThat(reached.stoppedBy()).isEqualTo(Result.Stop.TARGET);
        assertThat(better * reached.objective()).isGreaterThanOrEqualTo(better * 0.9 * first.objective());
        assertThat(better
                        * Roscut.solve(model, quick.startValues(first.values()).timeLimit(1e-6))
                                .objective())
                .isGreaterThanOrEqualTo(better * first.objective());
        assertThat(first.toJson())
                .contains("\"objective\"", "\"values\"", "\"variables\":600")
                .doesNotContain("cut", "parts", "graph");
        assertThatThrownBy(first::cut).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> Roscut.solve(model, quick.fixed(Map.of(3, 0))))
                .hasMessage("fixed gives variable \"3\" the value 0, but the values are -1 and 1");
        assertThatThrownBy(() -> Roscut.solve(model, quick.k(3))).hasMessageContaining("k must be 2");
    }

    /** Only the gains of 1 are ever worth crossing, and the usual temperatures are far above them. */
    @Test
    void aHiddenIndependentSetIsFoundAmongPenalties() {
        Model.Builder builder = Model.qubo();
        for (int u = 0; u < 300; u++) {
            builder.term(u, u, -1);
            for (int v = 0; v < u; v++) {
                if ((u % 12 != 0 || v % 12 != 0) && random.nextBoolean()) {
                    builder.term(u, v, 50);
                }
            }
        }
        assertThat(Roscut.solve(builder.build(), Options.defaults().effort(0.2)).objective())
                .isEqualTo(-25);
    }

    @Test
    void sizesCountTheVariablesAtEachValue() {
        Model model = PlainModel.random(random, 200, false, Oracle.Kind.WHOLE).model(Sense.MIN);
        Result result = Roscut.solve(model, Options.defaults().maxSize(200, 7).effort(0.2));
        assertThat(result.values().values()).filteredOn(value -> value == 1).hasSize(7);
    }
}
