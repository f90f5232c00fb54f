package dev.roscut.refine.table;

import dev.roscut.graph.Sizes;

/**
 * What a move pays for the parts' sizes. A replica may break the limits for a while, which lets one move follow another
 * in a chain. Breaking them costs a stiffness for each node of excess, and a part that is always pressed against a
 * limit gets a price besides, as in an augmented Lagrangian. Both adapt after each sweep. A toll that grew
 * with the excess would tear nodes out of a part's middle, where this one shifts its border.
 */
final class Tolls {
    private static final float STIFFENING = 1.04f;
    private static final float LAST_STIFFENING = 2.25f;
    /** Of the temperature, for a node of mean bulk. */
    private static final float FIRST_STIFFNESS = 0.5f;

    private static final float LEAST_STIFFNESS = 0.03f;
    private static final float PRICE_RATE = 0.03f;
    /** One node may be out of place, and at the hot end one more for so many parts. */
    private static final double PARTS_PER_EXCESS = 10;

    private final Sizes limits;
    private final int[] sizes;
    private final float[] prices;
    /** The tolls for a node of bulk 1. */
    private final float[] entering;

    private final float[] leaving;
    /** As of the last sweep: the parts that have too few nodes or, if none has, those that have room. */
    private final int[] open;

    private int openCount;
    private final float meanBulk;
    private float stiffness;
    private int excess;

    Tolls(Sizes limits, int[] labels, double temperature) {
        this.limits = limits;
        sizes = limits.count(labels, limits.least().length);
        prices = new float[sizes.length];
        entering = new float[sizes.length];
        leaving = new float[sizes.length];
        open = new int[sizes.length];
        meanBulk = (float) limits.total(labels.length) / labels.length;
        stiffness = (float) temperature / meanBulk * FIRST_STIFFNESS;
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
        boolean tooLoose = excess > (heat > 0 ? 2 * meanBulk * (1 + heat * sizes.length / PARTS_PER_EXCESS) : 0);
        if (tooLoose) {
            stiffness = Math.min(0x1p30f, stiffness * (heat > 0 ? STIFFENING * STIFFENING : LAST_STIFFENING));
        } else if (heat > 0) {
            stiffness /= STIFFENING;
        }
        stiffness = Math.max(stiffness, (float) temperature * LEAST_STIFFNESS / meanBulk);
        for (int part = 0; part < sizes.length; part++) {
            float rate = PRICE_RATE * stiffness;
            prices[part] = Math.max(0, prices[part] + rate * Math.signum(sizes[part] - limits.most()[part]))
                    + Math.min(0, prices[part] + rate * Math.signum(sizes[part] - limits.least()[part]));
            refresh(part);
        }
        listOpen(limits.least());
        if (openCount == 0) {
            listOpen(limits.most());
        }
    }

    /** A part that is likely to want a node, picked by a random word's high bits. */
    int anyOpen(long word) {
        return openCount == 0 ? Replica.below(sizes.length, word) : open[Replica.below(openCount, word)];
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
        return prices[part] * change + stiffness * (Math.abs(after) - Math.abs(before));
    }
}
