package dev.roscut.work;

import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;

/**
 * One thread's spending, in seconds. Under a time limit it reads the clock. Otherwise it adds up the nominal cost of the
 * work done, so the same seed takes the same decisions on any machine and under any load.
 */
public final class Meter {
    private final boolean clocked;
    private final DoublePredicate haltedAt;
    private final long startNanos = System.nanoTime();
    private double chargedNanos;

    public Meter(boolean clocked, BooleanSupplier halted) {
        this(clocked, seconds -> halted.getAsBoolean());
    }

    /** {@code haltedAt} is asked with the meter's reading. */
    public Meter(boolean clocked, DoublePredicate haltedAt) {
        this.clocked = clocked;
        this.haltedAt = haltedAt;
    }

    /** How much dearer the same work is on a graph that has outgrown the processor's caches. */
    public static double cacheFactor(int nodes) {
        return 1 + 3.0 * nodes / (nodes + 300_000.0);
    }

    public void charge(double nominalNanos) {
        chargedNanos += nominalNanos;
    }

    public double seconds() {
        return 1e-9 * (clocked ? (double) (System.nanoTime() - startNanos) : chargedNanos);
    }

    /** Whether all work must end now, with the best that there is. */
    public boolean halted() {
        return haltedAt.test(seconds());
    }
}
