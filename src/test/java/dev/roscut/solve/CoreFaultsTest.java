package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Model;
import dev.roscut.support.Limits;
import dev.roscut.testing.AwkwardRequest;
import dev.roscut.testing.Shared;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which the search under constraints once went wrong, each beside others of its kind. */
@Timeout(120)
class CoreFaultsTest {
    private static final Options QUICK =
            Options.defaults().method(Method.ANNEAL).bound(false);

    /** Each heavy rule asks for little that the hard ones do not. */
    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e14})
    void aHeavyPenaltyDoesNotBlindTheSearch(double penalty) {
        Graph graph = Graph.of(new Generator(Generator.Weights.PERTURBED, 1).random(150, 4000));
        List<Rule> hard = IntStream.range(1, 30)
                .mapToObj(node -> Rule.apart(node + 1, 1, 2))
                .toList();
        Options options = QUICK.k(10).effort(0.3).rules(hard);
        double usual = Roscut.solve(graph, options).cost();
        for (Rule heavy : List.of(Rule.apart(2, 1, 2), Rule.apart(2, 1), Rule.in(100, List.of(3)))) {
            assertThat(Roscut.solve(graph, options.rules(List.of(heavy.withPenalty(penalty))))
                            .cost())
                    .isLessThan(1.1 * usual);
        }
    }

    @Test
    void aKnapsackWithSlackBitsIsSolved() {
        Model model = Roscut.readModel(Shared.file("data/faults/knapsack30.bqm.json"), Options.defaults());
        assertThat(Roscut.solve(model, QUICK).objective()).isEqualTo(-400);
    }

    @Test
    void furtherAnswersComeByMovesThatKeepTheRules() {
        Request request = Request.read(
                Source.of(Shared.file("data/faults/groups80.json")),
                QUICK.solutions(6).effort(0.2).choices(),
                same -> same);
        Result result = request.solve(new Control());
        assertThat(result.alternatives()).hasSize(5);
        assertThat(result.warnings()).isEmpty();
    }

    /** No single move keeps a rule here, and only moving a pair keeps the sizes too. */
    @Test
    void soDoTheyWherePairsMustStayApart() {
        Graph graph = Graph.of(new Generator(Generator.Weights.GAUSSIAN, 1).random(200, 600));
        List<Rule> pairs = IntStream.range(0, 100)
                .mapToObj(pair -> Rule.apart(2 * pair + 1, 2 * pair + 2))
                .toList();
        Options options = QUICK.balanced(true).rules(pairs).effort(0.2);
        assertThat(Roscut.solve(graph, options.solutions(30)).alternatives())
                .hasSize(29)
                .allMatch(
                        other -> Roscut.evaluate(graph, other.parts(), options).feasible());
    }

    @Test
    void fewerAnswersThanWereAskedForAreAWarning() {
        Graph graph = Graph.of(new Generator(Generator.Weights.UNIT, 1).random(100, 300));
        List<Rule> chain = IntStream.range(1, 100)
                .mapToObj(node -> Rule.apart(node, node + 1))
                .toList();
        assertThat(Roscut.solve(graph, QUICK.rules(chain).effort(0.2).solutions(5))
                        .warnings())
                .containsExactly("only 1 of the 5 answers were found; there may be no more");
    }

    @Test
    void thePlanHoldsOnlyWhatRan() {
        Options options = Options.defaults().k(3).balanced(true).effort(0.2);
        assertThat(Roscut.solve(Graph.of(new Generator(Generator.Weights.UNIT, 1).random(13, 36)), options)
                        .plan())
                .containsExactly("enumeration got to its end");
        assertThat(Roscut.solve(Graph.of(new Generator(Generator.Weights.UNIT, 1).random(120, 900)), options)
                        .plan())
                .anyMatch(line -> line.startsWith("networks: ") && line.contains("steering"))
                .anyMatch(line -> line.matches(
                        ".*terms: edges, sizes; moves taken: relocation [1-9]\\d*, exchange [1-9]\\d*; style: .*"));
    }

    /** Their times and memory are rows of {@code GrowthBenchmark}. */
    @ParameterizedTest
    @EnumSource
    void anAwkwardRequestIsAnsweredWithinLittleMemory(AwkwardRequest shape) {
        assertThat(read(shape.make(shape.usualSize / 10), 24)
                        .solve(new Control())
                        .feasible())
                .isTrue();
    }

    @Test
    void tooManyRulesAreRefusedByTheLimitsName() {
        assertThatThrownBy(() -> read(AwkwardRequest.ONE_RULE_REPEATED.make(50_000), 4))
                .hasMessageContaining("ROSCUT_MAX_MEMORY_MIB");
    }

    private static Request read(String request, long mebibytes) {
        Choices choices = QUICK.effort(0.01).choices().within(new Limits(1 << 20, 1 << 20, 1024, mebibytes << 20), 1e6);
        return Request.read(Source.ofText("request", request), choices, same -> same);
    }
}
