package dev.roscut.refine.anneal;

/**
 * The hot loops over a {@link LaneLayout}. The state holds spins of +1 and -1 at k = 2, and labels otherwise. A sweep
 * offers each free row one move in every lane; {@code word} seeds its offsets into the random tables.
 */
interface LaneKernel {
    /** The Vector API where its module is loaded, else the plain twin, which gives the same answers. */
    static LaneKernel fastest() {
        boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                || System.getProperty("org.graalvm.nativeimage.imagecode") != null;
        return vectors ? new VectorKernel() : new PlainKernel();
    }

    /** Where a row reads its proposals; these bits of the word do not overlap those of its threshold. */
    static int stepOffset(long word) {
        return (int) (word >>> 36) & ((1 << Thresholds.OFFSET_BITS) - 1);
    }

    void sweepSpins(LaneLayout layout, short[] state, int level, long word);

    /** Proposes each label plus a step, modulo k. {@code steps} holds random numbers from 1 - k to -1. */
    void sweepLabels(LaneLayout layout, short[] state, short[] steps, int level, long word);

    /** Writes, for each lane, the rounded weight that some rows have cut. They must be one of the layout's blocks. */
    void cutOf(LaneLayout layout, short[] state, int firstRow, int endRow, short[] cuts);
}
