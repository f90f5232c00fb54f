package dev.roscut.gnn.relax;

/**
 * A projection of a GPU's speed from NVIDIA's data sheet; it has never been held against a real one. Each kernel takes
 * as long as the slowest of its launch, its memory traffic and its float32 arithmetic. Traced launches that
 * no operator accounts for are taken to be average ones.
 */
public enum Gpu {
    T4(300e9, 8.1e12),
    /** With 40 GB. */
    A100(1555e9, 19.5e12);

    /** Plans assume the slower one. They only size runs by it; the clock still ends them. */
    public static final Gpu PLANNED = T4;

    /** Assumed: what the host needs to dispatch and launch a kernel, and the share of its peak that a kernel reaches. */
    private static final double LAUNCH_SECONDS = 8e-6;

    /** Assumed: a few bytes to or from the host, for which the device must first finish. */
    private static final double TRANSFER_SECONDS = 12e-6;

    private static final double EFFICIENCY = 0.6;

    private final double bytesPerSecond;
    private final double operationsPerSecond;

    Gpu(double bytesPerSecond, double operationsPerSecond) {
        this.bytesPerSecond = bytesPerSecond;
        this.operationsPerSecond = operationsPerSecond;
    }

    public double seconds(GpuRound round) {
        double each = round.work().launches().stream()
                .mapToDouble(launch -> Math.max(
                        LAUNCH_SECONDS,
                        Math.max(launch.bytes() / bytesPerSecond, launch.operations() / operationsPerSecond)
                                / EFFICIENCY))
                .average()
                .orElse(0);
        return round.launches() * each + round.transfers() * TRANSFER_SECONDS;
    }
}
