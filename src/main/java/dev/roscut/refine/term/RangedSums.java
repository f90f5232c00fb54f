package dev.roscut.refine.term;

import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import java.util.Arrays;

/**
 * A problem's {@link Range}s. A hard one is priced by its excess over its mean coefficient. Node u's entries run from {@code starts[u]}
 * up to {@code starts[u + 1]}; each is a range's number, and u's coefficient there.
 */
public final class RangedSums implements Term {
    static final Kind KIND = new Kind(problem -> !problem.ranges().isEmpty(), RangedSums::new);

    private static final Prices.Policy POLICY = new Prices.Policy(0.5, 0.1, 0.05, 0.3, 0.05);
    private static final float MOST_PRICE = 0x1p44f;

    public final Range[] ranges;
    public final int[] starts;
    public final int[] numbers;
    public final long[] coefficients;
    public final long[] sums;

    /** The hard ranges that are broken. */
    public final IndexSet broken;

    private final int[] labels;
    private final long[] least;
    private final long[] most;
    private final Prices prices;

    /** For each unit of excess: a soft range's penalty, or a hard one's price over its mean coefficient. */
    private final double[] rates;

    private final double[] perMean;

    /** Zero between calls. */
    private final long[] shifts;

    private double cost;

    private RangedSums(Problem problem, FixedPoint scale, int[] labels) {
        this.labels = labels;
        ranges = problem.ranges().toArray(Range[]::new);
        starts = new int[labels.length + 1];
        Arrays.stream(ranges)
                .flatMapToInt(range -> Arrays.stream(range.nodes()))
                .forEach(node -> starts[node]++);
        for (int node = 0; node < labels.length; node++) {
            starts[node + 1] += starts[node];
        }
        numbers = new int[starts[labels.length]];
        coefficients = new long[numbers.length];
        for (int number = 0; number < ranges.length; number++) {
            for (int at = 0; at < ranges[number].nodes().length; at++) {
                int entry = --starts[ranges[number].nodes()[at]];
                numbers[entry] = number;
                coefficients[entry] = ranges[number].coefficients()[at];
            }
        }
        least = Arrays.stream(ranges).mapToLong(Range::least).toArray();
        most = Arrays.stream(ranges).mapToLong(Range::most).toArray();
        rates = Arrays.stream(ranges)
                .mapToDouble(range -> range.isHard() ? 0 : scale.scaled(range.penalty()))
                .toArray();
        perMean = Arrays.stream(ranges)
                .mapToDouble(range -> range.isHard()
                        ? 1
                                / Arrays.stream(range.coefficients())
                                        .map(Math::abs)
                                        .average()
                                        .orElse(1)
                        : 0)
                .toArray();
        sums = new long[ranges.length];
        shifts = new long[ranges.length];
        broken = new IndexSet(ranges.length);
        prices = new Prices(ranges.length, POLICY, 1, MOST_PRICE);
    }

    @Override
    public String name() {
        return "ranges";
    }

    @Override
    public void begin(double barrier, boolean near, long word) {
        prices.begin(barrier);
        Arrays.setAll(rates, this::rate);
    }

    @Override
    public double recompute() {
        cost = 0;
        double paid = 0;
        for (int number = 0; number < ranges.length; number++) {
            sums[number] = ranges[number].sum(labels);
            long excess = excess(number, sums[number]);
            broken.set(number, excess > 0 && perMean[number] > 0);
            paid += rates[number] * excess;
            cost += perMean[number] > 0 ? 0 : rates[number] * excess;
        }
        return paid;
    }

    @Override
    public double delta(int node, int to) {
        double delta = 0;
        for (int at = starts[node], end = starts[node + 1]; at != end; at++) {
            delta += shifting(numbers[at], (to - labels[node]) * coefficients[at]);
        }
        return delta;
    }

    @Override
    public double swapDelta(int[] nodes, int count, int one, int other) {
        for (int place = 0; place < count; place++) {
            long sign = 1 - 2L * labels[nodes[place]];
            for (int at = starts[nodes[place]], end = starts[nodes[place] + 1]; at != end; at++) {
                shifts[numbers[at]] += sign * coefficients[at];
            }
        }
        double delta = 0;
        for (int place = 0; place < count; place++) {
            for (int at = starts[nodes[place]], end = starts[nodes[place] + 1]; at != end; at++) {
                delta += shifting(numbers[at], shifts[numbers[at]]);
                shifts[numbers[at]] = 0;
            }
        }
        return delta;
    }

    @Override
    public double leastDelta(int node) {
        return delta(node, 1 - labels[node]);
    }

    @Override
    public double relief(int part) {
        return broken.size() > 0 || cost > 0 ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public void apply(int node, int from, int to) {
        for (int at = starts[node], end = starts[node + 1]; at != end; at++) {
            int number = numbers[at];
            long shift = (to - from) * coefficients[at];
            cost += perMean[number] > 0 ? 0 : shifting(number, shift);
            sums[number] += shift;
            broken.set(number, perMean[number] > 0 && excess(number, sums[number]) > 0);
        }
    }

    @Override
    public void adapt(Moment now) {
        prices.enter(now);
        for (int number = 0; number < rates.length; number++) {
            prices.adapt(number, excess(number, sums[number]) > 0);
            rates[number] = rate(number);
        }
    }

    @Override
    public long cost() {
        return Math.round(cost);
    }

    @Override
    public long violations() {
        return broken.size();
    }

    private double rate(int number) {
        return perMean[number] > 0 ? prices.of(number) * perMean[number] : rates[number];
    }

    private double shifting(int number, long shift) {
        return rates[number] * (excess(number, sums[number] + shift) - excess(number, sums[number]));
    }

    /** Of the two terms at most one is above zero. Masks spare the branches, which would be as good as random. */
    private long excess(int number, long sum) {
        long over = sum - most[number];
        long under = least[number] - sum;
        return (over & ~(over >> 63)) + (under & ~(under >> 63));
    }
}
