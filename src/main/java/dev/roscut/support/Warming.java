package dev.roscut.support;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A kernel's plain twin until the JIT has compiled the vector one, which before that is the slower by far. Meanwhile a
 * thread runs the vector kernel on a toy. The two give the same answers, so the moment of the change has no say in them.
 */
public final class Warming<K> implements Supplier<K> {
    /** A JVM that has not compiled it by then never will. */
    private static final long PATIENCE_NANOS = 30_000_000_000L;

    private volatile K kernel;
    private volatile boolean warming;

    /**
     * @param vector only called where the Vector API's module is loaded
     * @param toy makes a call that takes under {@code compiledNanos} once compiled, and far longer before
     */
    public Warming(K plain, Supplier<K> vector, Function<K, Runnable> toy, long compiledNanos) {
        kernel = Settings.isNativeImage() ? vector.get() : plain;
        warming = isNeeded();
        if (warming) {
            Workers.inBackground(() -> {
                try {
                    K fast = vector.get();
                    kernel = becomesFast(toy.apply(fast), compiledNanos) ? fast : plain;
                } finally {
                    warming = false;
                }
            });
        }
    }

    /** Whether kernels start plain and become fast, in this process. */
    public static boolean isNeeded() {
        return !Settings.isNativeImage()
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    @Override
    public K get() {
        return kernel;
    }

    /** Whether the kernel is about to become much faster. */
    public boolean isWarming() {
        return warming;
    }

    private static boolean becomesFast(Runnable call, long compiledNanos) {
        long start = System.nanoTime();
        for (long before = start; before - start < PATIENCE_NANOS; ) {
            call.run();
            long after = System.nanoTime();
            if (after - before < compiledNanos) {
                return true;
            }
            before = after;
        }
        return false;
    }
}
