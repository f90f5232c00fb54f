package dev.roscut.work;

/**
 * One thread's spending, in seconds. Under a time limit it reads the clock. Otherwise it adds up the nominal {@link
 * Costs} of the work done, so the same seed takes the same decisions on any machine and under any load.
 */
public final class Meter implements Stop {
    private final boolean clocked;
    private final long startNanos = System.nanoTime();
    private Stop stop;
    private double charged;

    public Meter(boolean clocked, Stop stop) {
        this.clocked = clocked;
        this.stop = stop;
    }

    /** Adds a reason to stop, which may read this meter. */
    public void alsoStopOn(Stop reason) {
        stop = stop.or(reason);
    }

    public void charge(double nominalSeconds) {
        charged += nominalSeconds;
    }

    public double seconds() {
        return clocked ? 1e-9 * (System.nanoTime() - startNanos) : charged;
    }

    @Override
    public boolean isDue() {
        return stop.isDue();
    }
}
