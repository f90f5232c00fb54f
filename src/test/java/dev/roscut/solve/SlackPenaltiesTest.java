package dev.roscut.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.graph.Model;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** QUBOs whose penalties are capacities with slack bits, against enumeration of the items alone. */
class SlackPenaltiesTest {
    private static final int ITEMS = 16;
    private static final int BITS = 7;
    private static final int CAPACITY = (1 << BITS) - 1;

    /** The last penalty is worth paying. */
    @ParameterizedTest
    @CsvSource({"1, 1, 500", "2, 2, 500", "3, 3, 123.4", "4, 3, 1000", "5, 2, 0.002"})
    void theBestAnswerIsFoundWhetherItPaysAPenaltyOrNot(long seed, int capacities, double penalty) {
        SplittableRandom random = new SplittableRandom(seed);
        Model.Builder builder = Model.qubo().offset(capacities * penalty * CAPACITY * CAPACITY);
        double[][] values = new double[ITEMS][ITEMS];
        for (int item = 0; item < ITEMS; item++) {
            for (int other : new int[] {item, random.nextInt(ITEMS)}) {
                double value = -random.nextInt(1, 30);
                values[item][other] += value;
                builder.term("x" + item, "x" + other, value);
            }
        }
        int[][] loads = new int[capacities][];
        for (int row = 0; row < capacities; row++) {
            loads[row] = random.ints(ITEMS, 3, 40).toArray();
            addSquare(builder, "s" + row + "/", loads[row], penalty);
        }
        double least = IntStream.range(0, 1 << ITEMS)
                .mapToDouble(chosen -> objective(chosen, values, loads, penalty))
                .min()
                .orElseThrow();

        Result result = Roscut.solve(
                builder.build(),
                Options.defaults().method(Method.ANNEAL).bound(false).effort(0.5));

        assertThat(result.objective()).isCloseTo(least, within(1e-5));
        assertThat(result.plan()).contains("inequalities in the model's penalties: " + capacities);
    }

    private static void addSquare(Model.Builder builder, String slack, int[] loads, double penalty) {
        int[] sizes = IntStream.concat(
                        Arrays.stream(loads), IntStream.range(0, BITS).map(bit -> 1 << bit))
                .toArray();
        String[] names = IntStream.range(0, sizes.length)
                .mapToObj(at -> (at < ITEMS ? "x" : slack) + at)
                .toArray(String[]::new);
        for (int one = 0; one < sizes.length; one++) {
            builder.term(names[one], names[one], penalty * sizes[one] * (sizes[one] - 2 * CAPACITY));
            for (int other = 0; other < one; other++) {
                builder.term(names[one], names[other], 2 * penalty * sizes[one] * sizes[other]);
            }
        }
    }

    private static double objective(int chosen, double[][] values, int[][] loads, double penalty) {
        int[] items = IntStream.range(0, ITEMS)
                .filter(item -> (chosen >> item & 1) == 1)
                .toArray();
        double total = 0;
        for (int item : items) {
            for (int other : items) {
                total += values[item][other];
            }
        }
        for (int[] row : loads) {
            total += penalty
                    * Math.pow(
                            Math.max(
                                    0,
                                    Arrays.stream(items).map(item -> row[item]).sum() - CAPACITY),
                            2);
        }
        return total;
    }
}
