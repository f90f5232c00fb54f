package dev.roscut.refine.table;

import dev.roscut.graph.Sizes;

/**
 * What a move pays for the parts' sizes. A replica may break the limits for a while, which lets one move follow another
 * in a chain. Breaking them costs a stiffness times the excess squared, and a part that is always pressed against a
 * limit gets a price besides, as in an augmented Lagrangian. Both adapt after each sweep.
 */
final class Tolls {
    private static final float STIFFENING = 1.04f;
    private static final float PRICE_RATE = 0.03f;
    /** Up to this many nodes may be out of place on average, and one more for so many parts. */
    private static final double TOLERATED = Double.parseDouble(System.getProperty("tol", "1"));

    private static final double PARTS_PER_EXCESS = Double.parseDouble(System.getProperty("ppe", "10"));

    private final Sizes limits;
    private final int[] sizes;
    private final float[] prices;
    /** The tolls for a node of bulk 1. */
    private final float[] entering;

    private final float[] leaving;
    /** As of the last sweep: the parts that have too few nodes or, if none has, those that have room. */
    private final int[] open;

    private int openCount;
    private float stiffness;
    private int excess;

    Tolls(Sizes limits, int[] labels, double temperature) {
        this.limits = limits;
        sizes = limits.count(labels, limits.least().length);
        prices = new float[sizes.length];
        entering = new float[sizes.length];
        leaving = new float[sizes.length];
        open = new int[sizes.length];
        stiffness = (float) temperature;
        for (int part = 0; part < sizes.length; part++) {
            excess += Math.abs(limits.excess(part, sizes[part]));
            refresh(part);
        }
    }

    boolean areKept() {
        return excess == 0;
    }

    float toEnter(int part, int bulk) {
        return bulk == 1 ? entering[part] : toChange(part, bulk);
    }

    float toLeave(int part, int bulk) {
        return bulk == 1 ? leaving[part] : toChange(part, -bulk);
    }

    void move(int from, int to, int bulk) {
        resize(from, -bulk);
        resize(to, bulk);
    }

    /** At the cold end nothing out of place is tolerated. */
    void adapt(double heat, double temperature) {
        boolean tooLoose = excess > (heat > 0 ? 2 * (TOLERATED + heat * sizes.length / PARTS_PER_EXCESS) : 0);
        float factor = heat > 0 ? STIFFENING : 1.5f;
        stiffness = tooLoose ? Math.min(0x1p30f, stiffness * factor * factor) : excess == 0 ? stiffness / factor : stiffness;
        stiffness = Math.max(stiffness, (float) temperature / 8);
        for (int part = 0; part < sizes.length; part++) {
            float rate = PRICE_RATE * stiffness;
            prices[part] = Math.max(0, prices[part] + rate * (sizes[part] - limits.most()[part]))
                    + Math.min(0, prices[part] + rate * (sizes[part] - limits.least()[part]));
            refresh(part);
        }
        listOpen(limits.least());
        if (openCount == 0) {
            listOpen(limits.most());
        }
    }

    /** A part that is likely to want a node, picked by a random word's high bits. */
    int anyOpen(long word) {
        return openCount == 0 ? (int) ((word >>> 32) * sizes.length >>> 32) : open[(int) ((word >>> 32) * openCount >>> 32)];
    }

    private void listOpen(int[] below) {
        openCount = 0;
        for (int part = 0; part < sizes.length; part++) {
            open[openCount] = part;
            openCount += sizes[part] < below[part] ? 1 : 0;
        }
    }

    private void resize(int part, int change) {
        excess -= Math.abs(limits.excess(part, sizes[part]));
        sizes[part] += change;
        excess += Math.abs(limits.excess(part, sizes[part]));
        refresh(part);
    }

    private void refresh(int part) {
        entering[part] = toChange(part, 1);
        leaving[part] = toChange(part, -1);
    }

    private float toChange(int part, int change) {
        int before = limits.excess(part, sizes[part]);
        int after = limits.excess(part, sizes[part] + change);
        return prices[part] * change + stiffness * (after - before) * (after + before);
    }
}
