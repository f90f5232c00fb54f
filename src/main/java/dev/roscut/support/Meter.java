package dev.roscut.support;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * One thread's spending, in seconds. Under a time limit it reads the clock. Otherwise it adds up the nominal {@link
 * Costs} of the work done, so the same seed takes the same decisions on any machine and under any load.
 */
public final class Meter implements Stop {
    /** Nominal time is that of a machine with so many cores. */
    public static final int NOMINAL_CORES = 2;

    private final boolean clocked;
    private final long startNanos = System.nanoTime();
    private Stop stop;
    private double charged;

    private Meter(boolean clocked, Stop stop) {
        this.clocked = clocked;
        this.stop = stop;
    }

    public static Meter ofTime(Stop stop) {
        return new Meter(true, stop);
    }

    public static Meter ofWork(Stop stop) {
        return new Meter(false, stop);
    }

    /** Of the same kind and with the same reasons to stop, from zero. */
    public Meter fresh() {
        return new Meter(clocked, stop);
    }

    /** Adds a reason to stop, which may read this meter. */
    public void alsoStopOn(Stop reason) {
        stop = stop.or(reason);
    }

    /** Adds a reason that only saves waiting. A meter of work passes over it, since the answer must not depend on timing. */
    public void saveTimeOn(Stop reason) {
        stop = clocked ? stop.or(reason) : stop;
    }

    /** How many tasks advance at once, if there are so many threads. */
    public int cores(int threads) {
        return clocked ? threads : NOMINAL_CORES;
    }

    /** Runs tasks on so many threads, each with a new meter, and charges this one for the wait. Returns their results in order. */
    public <T, R> List<R> inParallel(List<T> tasks, int threads, BiFunction<T, Meter, R> action) {
        Map<Integer, R> results = new ConcurrentSkipListMap<>();
        double[] spent = new double[tasks.size()];
        Workers.forEach(IntStream.range(0, spent.length).boxed().toList(), threads, at -> {
            Meter own = fresh();
            results.put(at, action.apply(tasks.get(at), own));
            spent[at] = own.charged;
        });
        charge(Math.max(
                Arrays.stream(spent).sum() / NOMINAL_CORES,
                Arrays.stream(spent).max().orElse(0)));
        return List.copyOf(results.values());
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
