package dev.roscut.bound.cycles;

import dev.roscut.bound.core.Core;
import java.util.Arrays;

/**
 * Sets of edges of which every partition lets at least one down, each with an amount. If no edge carries more than its
 * weight, the amounts add up to a bound on the cost. They are found by the method of multipliers on that linear program.
 *
 * <p>An edge's price is its multiplier plus its overload times its stiffness, and its length is the price or zero. At the
 * optimum, every obstacle with an amount has length 1 and none is shorter. Obstacle i's edges are {@code members} from
 * {@code ends[i]} up to {@code ends[i + 1]}. Amounts are in units of the mean weight.
 */
final class Obstacles {
    /** Stiff edges overload little but settle slowly, so they start soft and stiffen with each repricing. */
    private static final double FIRST_STIFFNESS = 1.5;

    private static final double STIFFENING = 1.03;
    private static final double MOST_STIFFENING = 12;
    /** A light edge is stiffer than a heavy one, by nearly the ratio of their weights. */
    private static final double STIFFNESS_POWER = 0.7;

    private static final double OVERRELAXATION = 1.5;
    /** An empty obstacle is kept while it is shorter than this, since it may soon be needed again. */
    private static final double KEPT_LENGTH = 1.3;

    private static final int ENTRIES_PER_EDGE = 40;

    final Core core;
    final double[] prices;
    int[] members = new int[64];
    int[] ends = new int[16];
    double[] amounts = new double[16];
    int count;

    final double unit;
    private final double[] capacities;
    private final double[] stiffness;
    private final double[] loads;
    private double stiffened = 1;
    /** Hashes of the obstacles, by open addressing. */
    private long[] known = new long[1];

    Obstacles(Core core) {
        this.core = core;
        unit = core.meanWeight();
        capacities = new double[core.edges()];
        stiffness = new double[core.edges()];
        prices = new double[core.edges()];
        loads = new double[core.edges()];
        for (int edge = 0; edge < prices.length; edge++) {
            capacities[edge] = Math.abs(core.weights[edge]) / unit;
            stiffness[edge] = FIRST_STIFFNESS / StrictMath.pow(capacities[edge], STIFFNESS_POWER);
            prices[edge] = -capacities[edge] * stiffness[edge];
        }
        index();
    }

    int size() {
        return ends[count];
    }

    /** Keeps the memory in proportion to the core's. */
    boolean isFull() {
        return size() + 8L * count > ENTRIES_PER_EDGE * (core.edges() + 10_000L);
    }

    double length(int edge) {
        return positive(prices[edge]);
    }

    /** Adds an obstacle if it is new and short, and gives it its first amount. Returns whether it did. */
    boolean offer(int[] edges, int length) {
        long hash = hash(edges, 0, length);
        if (known[slot(hash)] == hash) {
            return false;
        }
        append(edges, length, 0);
        step(count - 1);
        if (amounts[count - 1] == 0) {
            count--;
            return false;
        }
        known[slot(hash)] = hash;
        if (2 * count > known.length) {
            index();
        }
        return true;
    }

    /** Leaves the prices as they are, until {@link #reprice}. */
    void append(int[] edges, int length, double amount) {
        if (count + 2 > ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
            amounts = Arrays.copyOf(amounts, ends.length);
        }
        if (size() + length > members.length) {
            members = Arrays.copyOf(members, 2 * (size() + length));
        }
        System.arraycopy(edges, 0, members, size(), length);
        amounts[count] = amount;
        ends[count + 1] = size() + length;
        count++;
    }

    /** Moves each amount so that its obstacle's length nears 1. */
    void pass() {
        for (int obstacle = 0; obstacle < count; obstacle++) {
            step(obstacle);
        }
    }

    /** Takes the lengths for the multipliers, and drops the obstacles that are empty and clearly too long. */
    void reprice() {
        Arrays.fill(loads, 0);
        int kept = 0;
        for (int obstacle = 0, from = 0; obstacle < count; obstacle++) {
            int to = ends[obstacle + 1];
            double length = 0;
            for (int at = from; at < to; at++) {
                loads[members[at]] += amounts[obstacle];
                length += length(members[at]);
            }
            if (amounts[obstacle] > 0 || length < KEPT_LENGTH) {
                System.arraycopy(members, from, members, ends[kept], to - from);
                amounts[kept] = amounts[obstacle];
                ends[kept + 1] = ends[kept] + to - from;
                kept++;
            }
            from = to;
        }
        count = kept;
        if (stiffened < MOST_STIFFENING) {
            stiffened *= STIFFENING;
            Arrays.setAll(stiffness, edge -> stiffness[edge] * STIFFENING);
        }
        for (int edge = 0; edge < prices.length; edge++) {
            prices[edge] = Math.min(1, length(edge)) + (loads[edge] - capacities[edge]) * stiffness[edge];
        }
        index();
    }

    /**
     * Packs the obstacles for real, in whole numbers: each amount shrinks by its most overloaded edge, and then takes up
     * what is left. Needs the loads of {@link #reprice}.
     *
     * @param rests receives what each edge has left
     * @return the sum of the amounts, or {@link Core#FIRM} if that is less
     */
    long prove(long[] rests) {
        Arrays.setAll(rests, edge -> Math.abs(core.weights[edge]));
        long total = 0;
        for (int obstacle = 0; obstacle < count; obstacle++) {
            double overload = 1;
            for (int at = ends[obstacle]; at < ends[obstacle + 1]; at++) {
                double load = loads[members[at]];
                overload = load > overload * capacities[members[at]] ? load / capacities[members[at]] : overload;
            }
            total = Math.min(Core.FIRM, total + take(obstacle, (long) (amounts[obstacle] / overload * unit), rests));
        }
        for (int obstacle = 0; obstacle < count; obstacle++) {
            total = Math.min(Core.FIRM, total + take(obstacle, Core.FIRM, rests));
        }
        return total;
    }

    private long take(int obstacle, long wanted, long[] rests) {
        long amount = Math.max(0, wanted);
        for (int at = ends[obstacle]; at < ends[obstacle + 1]; at++) {
            amount = Math.min(amount, rests[members[at]]);
        }
        for (int at = ends[obstacle]; amount > 0 && at < ends[obstacle + 1]; at++) {
            rests[members[at]] -= amount;
        }
        return amount;
    }

    private void step(int obstacle) {
        int from = ends[obstacle];
        int to = ends[obstacle + 1];
        double shortfall = 1;
        double slope = 0;
        for (int at = from; at != to; at++) {
            shortfall -= positive(prices[members[at]]);
            slope += stiffness[members[at]];
        }
        double change = OVERRELAXATION * shortfall / slope;
        change = change > -amounts[obstacle] ? change : -amounts[obstacle];
        if (change != 0) {
            amounts[obstacle] += change;
            for (int at = from; at != to; at++) {
                prices[members[at]] += change * stiffness[members[at]];
            }
        }
    }

    /** Without a branch, which would be as good as random. */
    private static double positive(double value) {
        return (value + Math.abs(value)) / 2;
    }

    private void index() {
        known = new long[Integer.highestOneBit(4 * (count + core.nodes))];
        for (int obstacle = 0; obstacle < count; obstacle++) {
            long hash = hash(members, ends[obstacle], ends[obstacle + 1]);
            known[slot(hash)] = hash;
        }
    }

    private int slot(long hash) {
        int slot = (int) (hash >>> 33) & known.length - 1;
        while (known[slot] != 0 && known[slot] != hash) {
            slot = slot + 1 & known.length - 1;
        }
        return slot;
    }

    /** The same in any order. */
    private static long hash(int[] edges, int from, int to) {
        long sum = 0;
        for (int at = from; at < to; at++) {
            long mixed = (edges[at] + 1) * 0x9e3779b97f4a7c15L;
            sum += (mixed ^ mixed >>> 29) * 0xbf58476d1ce4e5b9L;
        }
        return sum;
    }
}
