package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Workload;

/**
 * A projection of a GPU's speed from NVIDIA's data sheet; it has never been held against a real one. Each kernel takes
 * as long as the slowest of its launch, its memory traffic and its float32 arithmetic.
 */
public enum Gpu {
    T4(300e9, 8.1e12),
    /** With 40 GB. */
    A100(1555e9, 19.5e12);

    /** Plans assume the slower one. They only size runs by it; the clock still ends them. */
    public static final Gpu PLANNED = T4;

    /** Assumed: what the host needs to dispatch and launch a kernel, and the share of its peak that a kernel reaches. */
    private static final double LAUNCH_SECONDS = 8e-6;

    private static final double EFFICIENCY = 0.6;

    private final double bytesPerSecond;
    private final double operationsPerSecond;

    Gpu(double bytesPerSecond, double operationsPerSecond) {
        this.bytesPerSecond = bytesPerSecond;
        this.operationsPerSecond = operationsPerSecond;
    }

    public double seconds(Workload work) {
        return work.launches().stream()
                .mapToDouble(launch -> Math.max(
                        LAUNCH_SECONDS,
                        Math.max(launch.bytes() / bytesPerSecond, launch.operations() / operationsPerSecond)
                                / EFFICIENCY))
                .sum();
    }
}
