package dev.roscut.bound;

import dev.roscut.bound.core.Core;

/** The best partition known of a core. */
final class Best {
    private final Core core;
    private long cost = Core.FIRM;
    private int[] labels = new int[0];

    Best(Core core) {
        this.core = core;
    }

    long cost() {
        return cost;
    }

    int[] labels() {
        return labels;
    }

    void offer(int[] partition) {
        long other = core.cost(partition);
        if (other < cost) {
            cost = other;
            labels = partition;
        }
    }
}
