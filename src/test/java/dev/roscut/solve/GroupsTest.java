package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.roscut.bound.GroupBound;
import dev.roscut.generate.Generator;
import dev.roscut.generate.PenaltyModel;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Model;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sense;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.state.State;
import dev.roscut.refine.strategy.Annealer;
import dev.roscut.refine.strategy.ScalarProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Spins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Models whose penalties state groups, written out by hand here. */
@Timeout(300)
class GroupsTest {
    private static final Options QUICK =
            Options.defaults().method(Method.ANNEAL).effort(0.05);

    private final SplittableRandom random = new SplittableRandom(1);

    /** A QUBO to minimise, in a plain matrix. */
    private static final class Terms {
        final double[][] matrix;
        double offset;

        Terms(int variables) {
            matrix = new double[variables][variables];
        }

        void add(int one, int other, double coefficient) {
            matrix[Math.min(one, other)][Math.max(one, other)] += coefficient;
        }

        /** With a count of 0, at most one. */
        void group(IntStream members, int count, double penalty) {
            int[] all = members.toArray();
            offset += penalty * count * count;
            for (int one : all) {
                add(one, one, count == 0 ? 0 : penalty * (1 - 2 * count));
                Arrays.stream(all).filter(other -> other < one).forEach(other -> add(one, other, 2 * penalty));
            }
        }

        double least() {
            return IntStream.range(0, 1 << matrix.length)
                    .mapToDouble(this::objective)
                    .min()
                    .orElseThrow();
        }

        double objective(int bits) {
            double sum = offset;
            for (int one = 0; one < matrix.length; one++) {
                for (int other = one; (bits >> one & 1) == 1 && other < matrix.length; other++) {
                    sum += matrix[one][other] * (bits >> other & 1);
                }
            }
            return sum;
        }

        /** Shuffled. With {@code spin} 0 in bits; otherwise in spins, of which that value means on. */
        Model model(int spin, Sense sense, SplittableRandom random) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, matrix.length).boxed().toList());
            Collections.shuffle(order, new Random(random.nextLong()));
            double sign = sense == Sense.MIN ? 1 : -1;
            Model.Builder builder = (spin == 0 ? Model.qubo() : Model.ising()).sense(sense);
            order.forEach(variable -> builder.term("x" + variable, "x" + variable, 0));
            double constant = offset;
            for (int one = 0; one < matrix.length; one++) {
                for (int other = one; other < matrix.length; other++) {
                    double value = matrix[one][other];
                    if (value != 0 && spin == 0) {
                        builder.term("x" + one, "x" + other, sign * value);
                    } else if (value != 0) {
                        constant += value / (one == other ? 2 : 4);
                        builder.term("x" + one, "x" + one, sign * spin * value / 4);
                        builder.term("x" + other, "x" + other, sign * spin * value / 4);
                        builder.term("x" + one, "x" + other, one == other ? 0 : sign * value / 4);
                    }
                }
            }
            return builder.offset(sign * constant).build();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, MIN", "0, MAX", "1, MIN", "-1, MIN", "-1, MAX"})
    void everyKindOfGroupIsFoundInEveryForm(int spin, Sense sense) {
        Terms terms = new Terms(130);
        for (int line = 0; line < 7; line++) {
            int own = line;
            terms.group(IntStream.range(0, 7).map(at -> 7 * own + at), 1, 900 + 50 * line);
            terms.group(IntStream.range(0, 7).map(at -> 7 * at + own), 1, 200);
        }
        terms.group(IntStream.range(49, 69), 6, 300);
        terms.group(IntStream.range(69, 79), 0, 400);
        terms.group(IntStream.range(79, 90), 0, 500);
        IntStream.range(69, 90).forEach(variable -> terms.add(variable, variable, -20));
        for (int term = 0; term < 900; term++) {
            terms.add(random.nextInt(130), random.nextInt(130), random.nextInt(-5, 6));
        }

        Result result = Roscut.solve(terms.model(spin, sense, random), QUICK);

        assertThat(result.plan())
                .contains(
                        "groups in the model's penalties: 2 of at most 1, 14 of exactly 1, 1 of exactly 6; 40 of the variables in none");
        assertThat(result.warnings()).isEmpty();
        assertThat(Math.abs(result.bound() - result.objective())).isLessThan(2000);
    }

    @Test
    void aGroupThatIsBetterBrokenIsBrokenAndNamed() {
        Terms terms = new Terms(80);
        for (int group = 0; group < 10; group++) {
            terms.group(IntStream.range(8 * group, 8 * group + 8), 1, group == 0 ? 10 : 1000);
        }
        for (int one = 0; one < 8; one++) {
            for (int other = 8; other < 80; other++) {
                terms.add(one, other, 2);
            }
        }
        Result result = Roscut.solve(terms.model(0, Sense.MIN, random), QUICK.fixed(Map.of("x9", 0)));

        assertThat(result.objective()).isEqualTo(10);
        assertThat(result.warnings())
                .singleElement(STRING)
                .matches(
                        "the penalty on (\"x[0-7]\"(, )?){4} and 4 more seems to ask for exactly 1 of them to be 1, and this answer has 0;.*");
    }

    /** Each adder's penalty is (a + b + c - sum - 2 carry)², in which the inputs look like a group of at most one. */
    @Test
    void theInputsOfALogicGateAreNoBrokenGroup() {
        Terms terms = new Terms(40);
        int[] factors = {1, 1, 1, -1, -2};
        for (int first = 0; first < 40; first += 5) {
            for (int pair = 0; pair < 25; pair++) {
                terms.add(first + pair / 5, first + pair % 5, 10 * factors[pair / 5] * factors[pair % 5]);
            }
            terms.add(first + 4, first + 4, -1);
        }
        Result result = Roscut.solve(terms.model(0, Sense.MIN, random), QUICK);

        assertThat(result.objective()).isEqualTo(-8);
        assertThat(result.plan()).anyMatch(line -> line.startsWith("groups in the model"));
        assertThat(result.warnings()).isEmpty();
    }

    /** The penalties are large, too small, or only nearly there. */
    @Test
    void answersAndBoundsAgreeWithEnumeration() {
        int grouped = 0;
        int reached = 0;
        for (int trial = 0; trial < 150; trial++) {
            Terms terms = smallModel(trial);
            Model model = terms.model(trial % 3 - 1, Sense.MIN, random);
            double least = terms.least();
            assertThat(Roscut.solve(model, QUICK).objective())
                    .as("trial %d", trial)
                    .isCloseTo(least, within(1e-7));

            // So small a model never reaches the search, so the groups' parts are run by themselves.
            Graph graph = model.graph();
            Problem problem =
                    new Spins(graph.terms(2), graph.model().orElseThrow().kind(), Sense.MIN).inner();
            int[] zeros = new int[graph.nodes()];
            double leastCost = least + graph.maximand(zeros) + problem.cost(zeros);
            Optional<GroupedQubo> qubo = GroupedQubo.find(problem, Stop.NEVER);
            if (qubo.isPresent()) {
                grouped++;
                assertThat(GroupBound.of(qubo.get())).isLessThanOrEqualTo(leastCost + 1e-7);
                Annealer annealer = new ScalarProblem(problem, qubo, State.Wrapper.NONE).annealer(random);
                Meter meter = Meter.ofWork(Stop.NEVER);
                double found = IntStream.range(0, 6)
                        .mapToDouble(run ->
                                annealer.afresh(annealer.secondsFor(300), meter).cost())
                        .min()
                        .orElseThrow();
                reached += found < leastCost + 1e-7 ? 1 : 0;
            }
        }
        assertThat(grouped).isGreaterThan(75);
        assertThat(reached).isGreaterThan(9 * grouped / 10);
    }

    @ParameterizedTest
    @CsvSource({"30, 15, 280", "40, 6, 300", "12, 30, 60"})
    void aPlantedIndependentSetAmongDisjointCliquesIsProven(int cliques, int size, int joined) {
        Terms terms = new Terms(cliques * size);
        for (int clique = 0; clique < cliques; clique++) {
            terms.group(IntStream.range(clique * size, (clique + 1) * size), 0, 1);
        }
        IntStream.range(0, cliques * size).forEach(variable -> terms.add(variable, variable, -1));
        for (int pair = 0; pair < joined; pair++) {
            int first = random.nextInt(cliques - 1);
            int second = random.nextInt(first + 1, cliques);
            random.ints(size * size / 5, 1, size * size)
                    .forEach(at -> terms.matrix[first * size + at / size][second * size + at % size] = 2);
        }
        Result result = Roscut.solve(terms.model(0, Sense.MIN, random), QUICK.effort(5));

        assertThat(result.objective()).isEqualTo(-cliques);
        assertThat(result.optimal()).isTrue();
    }

    /** On a circle the shortest tour is known. */
    @Test
    void aTourIsUntangled() {
        int cities = 24;
        Terms terms = new Terms(cities * cities);
        for (int one = 0; one < cities; one++) {
            int own = one;
            terms.group(IntStream.range(0, cities).map(at -> cities * own + at), 1, 200);
            terms.group(IntStream.range(0, cities).map(at -> cities * at + own), 1, 200);
            for (int at = 0; at < cities * cities; at++) {
                int other = at / cities;
                terms.add(
                        cities * one + (at + 1) % cities,
                        at,
                        Math.round(200 * Math.abs(Math.sin(Math.PI * (one - other) / cities))));
            }
        }
        Result result = Roscut.solve(terms.model(0, Sense.MIN, random), QUICK.effort(0.3));

        assertThat(result.objective()).isEqualTo(cities * 26);
        assertThat(result.bound()).isNotNegative();
    }

    @Test
    void theGeneratedRosterFillsEveryShift() {
        PenaltyModel roster = PenaltyModel.roster(12, 1);
        Model.Builder builder = Model.qubo().offset(roster.offset());
        roster.terms().forEach(term -> builder.term(term.one(), term.other(), term.coefficient()));
        List<String> duties = Roscut.solve(builder.build(), QUICK).values().entrySet().stream()
                .filter(entry -> entry.getValue() == 1)
                .map(entry -> entry.getKey().toString())
                .toList();

        assertThat(duties.stream().collect(Collectors.groupingBy(duty -> duty.split("/", 2)[1], Collectors.counting())))
                .hasSize(42)
                .allSatisfy((shift, staff) -> assertThat(staff).isEqualTo(3));
        assertThat(duties.stream().map(duty -> duty.substring(0, duty.lastIndexOf('/'))))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource
    void aRandomModelHasNoGroups(Generator.Weights weights) {
        for (int edges : new int[] {600, 3000, 20_000}) {
            Model.Builder builder = Model.qubo();
            Adjacency graph = new Generator(weights, 1).qubo(301, edges);
            graph.forEachEdge((u, v, weight) -> builder.term(u, v == 300 ? u : v, v == 300 ? -weight : 2 * weight));
            Graph model = builder.build().graph();

            assertThat(GroupedQubo.find(new Spins(model.terms(2), Kind.QUBO, Sense.MIN).inner(), Stop.NEVER))
                    .as("%d edges", edges)
                    .isEmpty();
        }
    }

    private Terms smallModel(int trial) {
        Terms terms = new Terms(14);
        double penalty = new int[] {3, 8, 100, 1_000_000}[trial % 4];
        for (int row = 0; row < 3; row++) {
            terms.group(IntStream.range(4 * row, 4 * row + 4), random.nextInt(3), penalty * random.nextInt(1, 3));
        }
        for (int column = 0; trial % 5 < 2 && column < 4; column++) {
            terms.group(IntStream.of(column, column + 4, column + 8), random.nextInt(2), penalty);
        }
        for (int term = 0; term < 25; term++) {
            terms.add(random.nextInt(14), random.nextInt(14), random.nextInt(-6, 7) * (trial % 7 == 0 ? 0.37 : 1));
        }
        if (trial % 6 == 0) {
            terms.matrix[0][1] = 0;
        }
        return terms;
    }
}
