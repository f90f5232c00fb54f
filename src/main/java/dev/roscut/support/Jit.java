package dev.roscut.support;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * A vector kernel and its plain twin. Until the JIT has compiled it, the vector kernel is the slower by far, so the twin serves
 * while a thread runs both on a toy. The two give the same answers, so the moment of the change has no say in them.
 */
public final class Jit<K> implements Supplier<K> {
    /**
     * A JVM in which the vector kernel has not won after so many trials keeps the twin. They are counted and not timed,
     * since a process that is paused or starved compiles nothing meanwhile.
     */
    private static final int MOST_TRIALS = 30_000;

    private static final int CALLS_PER_TRIAL = 8;

    /** So many trials get the twin past the interpreter, which even uncompiled vectors could beat. */
    private static final int TWIN_TRIALS = 6;

    /** A vector or two outside the loops. Boxing inside them takes thousands. */
    private static final int HARMLESS_BYTES = 128;

    private static volatile boolean searched;

    private static final List<Jit<?>> ALL = new CopyOnWriteArrayList<>();

    private final Function<K, Runnable> toy;
    private volatile boolean done;
    private volatile K kernel;

    /**
     * @param vector only called where the Vector API's module is loaded
     * @param toy makes a call of some microseconds
     */
    public Jit(K plain, Supplier<K> vector, Function<K, Runnable> toy) {
        this.toy = toy;
        ALL.add(this);
        kernel = Settings.isNativeImage() ? vector.get() : plain;
        if (!isNeeded()) {
            done = true;
            return;
        }
        Workers.inBackground(() -> {
            try {
                K fast = vector.get();
                kernel = overtakes(toy.apply(fast), toy.apply(plain), System::nanoTime) ? fast : plain;
            } finally {
                done = true;
            }
        });
    }

    /**
     * Whether no search has run in this process yet, so that each stage's first use costs tenths of a second in loading
     * and compiling.
     */
    public static boolean isNewProcess() {
        return !searched && !Settings.isNativeImage();
    }

    public static void noteSearch() {
        searched = true;
    }

    /** Whether kernels start plain and become fast, in this process. */
    public static boolean isNeeded() {
        return !Settings.isNativeImage()
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** Those that have been used. */
    public static List<Jit<?>> all() {
        return List.copyOf(ALL);
    }

    /** The name of the kernel that serves in the end, and whether its calls allocate. */
    public String describeAllocations() {
        await(Double.POSITIVE_INFINITY, Stop.NEVER);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Runnable call = toy.apply(kernel);
        long least = Long.MAX_VALUE;
        for (int trial = 0; least > HARMLESS_BYTES && trial < MOST_TRIALS; trial++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            call.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return kernel.getClass().getSimpleName()
                + (least > HARMLESS_BYTES ? " allocates " + least + " bytes" : " is compiled");
    }

    @Override
    public K get() {
        return kernel;
    }

    /** Whether the kernel is as fast as it will get. */
    public boolean isDone() {
        return done;
    }

    /** Leaves the cores to the JIT until it is done, or so many seconds have passed. */
    public void await(double seconds, Stop stop) {
        Meter clock = Meter.ofTime(stop);
        while (!isDone() && clock.seconds() < seconds && !clock.isDue()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    static boolean overtakes(Runnable vector, Runnable twin, LongSupplier nanos) {
        long twinNanos = Long.MAX_VALUE;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            twinNanos = trial < TWIN_TRIALS ? Math.min(twinNanos, fastestCall(twin, nanos)) : twinNanos;
            long vectorNanos = fastestCall(vector, nanos);
            if (vectorNanos < twinNanos && trial >= TWIN_TRIALS) {
                return true;
            }
        }
        return false;
    }

    private static long fastestCall(Runnable call, LongSupplier nanos) {
        long fastest = Long.MAX_VALUE;
        for (int repeat = 0; repeat < CALLS_PER_TRIAL; repeat++) {
            long start = nanos.getAsLong();
            call.run();
            fastest = Math.min(fastest, nanos.getAsLong() - start);
        }
        return fastest;
    }
}
