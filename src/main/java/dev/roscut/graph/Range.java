package dev.roscut.graph;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A sum that is held in a range: the coefficients of the nodes in part 1, in whole numbers. Nobody writes to the arrays.
 *
 * @param nodes rising, and none with a coefficient of zero
 * @param penalty for each unit of excess; {@link Rules#HARD} if there may be none
 */
public record Range(int[] nodes, long[] coefficients, long least, long most, double penalty) {
    /** The sizes of all coefficients stay below 2 to this power, and a limit below the next but one. */
    private static final int BITS = 50;

    /** Where the numbers are no short decimals, a hard limit may be passed by this share of the coefficients' sizes together. */
    private static final double TOLERANCE = 1e-12;

    public static Range of(LinearConstraint constraint, Kind kind) {
        double[] given = constraint.coefficients();
        double[] limits = DoubleStream.of(constraint.min(), constraint.max())
                .filter(Double::isFinite)
                .toArray();
        double total = Arrays.stream(given).map(Math::abs).sum()
                + Arrays.stream(limits)
                        .map(Math::abs)
                        .filter(limit -> constraint.penalty() != Rules.HARD)
                        .sum();
        double multiplier = Decimals.multiplier(given, limits);
        boolean whole = total * multiplier < 1L << (BITS - 1)
                && DoubleStream.concat(Arrays.stream(given), Arrays.stream(limits))
                        .allMatch(number -> Math.rint(number * multiplier) / multiplier == number);
        double factor = whole ? multiplier : FixedPoint.holding(total, BITS - 1).scaled(1);
        double give =
                whole || constraint.penalty() != Rules.HARD ? 0 : Math.max(TOLERANCE * total * factor, given.length);
        long[] rounded = Arrays.stream(given)
                .mapToLong(coefficient -> Math.round(coefficient * factor))
                .toArray();
        // A spin is twice its label, less one.
        long shift = kind == Kind.ISING ? Arrays.stream(rounded).sum() : 0;
        return merged(
                constraint.variables(),
                Arrays.stream(rounded)
                        .map(coefficient -> kind == Kind.ISING ? 2 * coefficient : coefficient)
                        .toArray(),
                limit(constraint.min() * factor - give) + shift,
                limit(constraint.max() * factor + give) + shift,
                constraint.penalty() / factor);
    }

    /** Repeated nodes add up, and those below zero are dropped. */
    public static Range merged(int[] nodes, long[] coefficients, long least, long most, double penalty) {
        Map<Integer, Long> sums = new TreeMap<>();
        IntStream.range(0, nodes.length)
                .filter(at -> nodes[at] >= 0)
                .forEach(at -> sums.merge(nodes[at], coefficients[at], Long::sum));
        sums.values().removeIf(sum -> sum == 0);
        return new Range(
                sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
                sums.values().stream().mapToLong(Long::longValue).toArray(),
                least,
                most,
                penalty);
    }

    public boolean isHard() {
        return penalty == Rules.HARD;
    }

    public long sum(int[] labels) {
        long sum = 0;
        for (int at = 0; at < nodes.length; at++) {
            sum += labels[nodes[at]] == 1 ? coefficients[at] : 0;
        }
        return sum;
    }

    /** How far a sum is outside. */
    public long excess(long sum) {
        return Math.max(0, Math.max(sum - most, least - sum));
    }

    /** The least that the sum can be, with a sign of -1, or with 1 the most. */
    public long extreme(int sign) {
        return Arrays.stream(coefficients)
                .filter(coefficient -> sign * coefficient > 0)
                .sum();
    }

    /** The most that it can cost. */
    public double stake() {
        return isHard() ? 0 : penalty * Math.max(excess(extreme(-1)), excess(extreme(1)));
    }

    /** Whether it is hard, and asks for exactly one of its nodes. */
    public boolean isOneHot() {
        return isHard()
                && nodes.length > 1
                && least == most
                && Arrays.stream(coefficients).allMatch(coefficient -> coefficient == least);
    }

    /** With each node renumbered, or dropped if its number is below zero. The dropped ones add so much to the sum. */
    public Range renumbered(int[] numbers, long dropped) {
        return merged(Problem.select(numbers, nodes), coefficients, least - dropped, most - dropped, penalty);
    }

    Range times(double factor) {
        return new Range(nodes, coefficients, least, most, penalty * factor);
    }

    private static long limit(double scaled) {
        return Math.round(Math.max(-(double) (4L << BITS), Math.min((double) (4L << BITS), scaled)));
    }
}
