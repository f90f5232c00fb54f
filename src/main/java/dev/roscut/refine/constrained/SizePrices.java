package dev.roscut.refine.constrained;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import java.util.Arrays;

/**
 * The parts' loads, and what a move pays for taking them past their limits. Each limit has a price of its own for each
 * unit of excess, which rises while the limit is broken and falls while it is kept, and so settles near what that room
 * is worth. No move may take a part far past a limit: where nodes attract, a large part pulls ever harder, and would
 * outrun any price.
 */
final class SizePrices {
    private static final float MOST_PRICE = 0x1p36f;
    private static final float LINEAR_SHARE = 0.85f;

    /** Of the mean load, how far a part may be past a limit. The largest node always may. */
    private static final double LEEWAY = 0.02;

    private final int total;
    private final int[] least;
    private final int[] most;
    private final int[] loads;
    private final float[] overPrices;
    private final float[] underPrices;
    private final int leeway;
    private final float meanSize;

    private Sizes sizes;
    private long excess;

    /** As of the last sweep. */
    float highestOver;

    float highestUnder;

    SizePrices(Problem problem) {
        int k = problem.k();
        sizes = problem.sizes();
        total = sizes.total(problem.nodes());
        least = new int[k];
        most = new int[k];
        Arrays.fill(most, total);
        loads = new int[k];
        overPrices = new float[k];
        underPrices = new float[k];
        leeway = (int) Math.max(sizes.largestNode(), LEEWAY * total / k);
        meanSize = Math.max(1f, (float) total / problem.nodes());
    }

    /** The price is that of a node of mean size. */
    void load(int[] labels, Sizes limits, float price) {
        sizes = limits;
        // What the other parts cannot take, this one must.
        long room = Arrays.stream(sizes.most()).asLongStream().sum();
        for (int part = 0; part < sizes.most().length; part++) {
            most[part] = sizes.most()[part];
            least[part] = (int) Math.min(most[part], Math.max(sizes.least()[part], total - (room - most[part])));
        }

        System.arraycopy(sizes.loads(labels, loads.length), 0, loads, 0, loads.length);
        excess = sizes.excess(labels);
        highestOver = sizes.areLimited() ? price / meanSize : 0;
        highestUnder = highestOver;
        Arrays.fill(overPrices, highestOver);
        Arrays.fill(underPrices, highestUnder);
    }

    /** As {@link Sizes#excess(int[])}. */
    long excess() {
        return excess;
    }

    /** For changing a part's load by so much. */
    float toll(int part, int change) {
        int over = loads[part] - most[part];
        int under = least[part] - loads[part];
        if (change > 0 ? over + change > leeway : change < 0 && under - change > leeway) {
            return Float.POSITIVE_INFINITY;
        }
        return overPrices[part] * (Math.max(0, over + change) - Math.max(0, over))
                + underPrices[part] * (Math.max(0, under - change) - Math.max(0, under));
    }

    /**
     * The same, but most of a price is due on both sides of its limit, as in an augmented Lagrangian. So many nodes can come and
     * go at once while the load stays near the limit.
     */
    float smoothToll(int part, int change) {
        return LINEAR_SHARE * change * (overPrices[part] - underPrices[part]) + (1 - LINEAR_SHARE) * toll(part, change);
    }

    /** What a part's excess costs, and so the most that any move can save there. */
    float paid(int part) {
        return overPrices[part] * Math.max(0, loads[part] - most[part])
                + underPrices[part] * Math.max(0, least[part] - loads[part]);
    }

    void shift(int from, int to, int size) {
        if (sizes.areLimited()) {
            resize(from, -size);
            resize(to, size);
        }
    }

    /**
     * Multiplies the price of each broken limit by {@code rise}, and every other by {@code fall}, down to that of a
     * node of mean size. A limit counts as broken only past the given share of the leeway.
     */
    void adapt(float rise, float fall, float leastPrice, double tolerance) {
        int tolerated = (int) (tolerance * leeway);
        float floor = leastPrice / meanSize;
        highestOver = 0;
        highestUnder = 0;
        for (int part = 0; sizes.areLimited() && part < loads.length; part++) {
            overPrices[part] = clamp(overPrices[part] * (loads[part] - tolerated > most[part] ? rise : fall), floor);
            underPrices[part] = clamp(underPrices[part] * (loads[part] + tolerated < least[part] ? rise : fall), floor);
            highestOver = overPrices[part] > highestOver ? overPrices[part] : highestOver;
            highestUnder = least[part] > 0 && underPrices[part] > highestUnder ? underPrices[part] : highestUnder;
        }
    }

    private void resize(int part, int change) {
        excess -= Math.abs(sizes.excess(part, loads[part]));
        loads[part] += change;
        excess += Math.abs(sizes.excess(part, loads[part]));
    }

    private static float clamp(float price, float floor) {
        return price < floor ? floor : price > MOST_PRICE ? MOST_PRICE : price;
    }
}
