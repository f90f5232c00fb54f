package dev.roscut.bound.sdp;

import dev.roscut.support.Jit;

/** The hot loop of the semidefinite bounds: a weighted sum of short rows of floats. */
interface Combiner {
    int LANES = 16;

    /** The fastest that the JIT has compiled so far. */
    static Combiner fastest() {
        return Compiling.KERNEL.get();
    }

    /**
     * Sums {@code weights[at] * source[offsets[at] + shift + lane]} over the entries from {@code from} up to {@code to},
     * for {@link #LANES} lanes, into {@code out} from {@code outAt + shift}. Four sums take the entries in turn, and the
     * first takes what is left over.
     */
    void combine(float[] weights, int[] offsets, int from, int to, float[] source, int shift, float[] out, int outAt);

    /** The twin of {@link VectorCombiner}, to the last bit. */
    final class Plain implements Combiner {
        @Override
        public void combine(
                float[] weights, int[] offsets, int from, int to, float[] source, int shift, float[] out, int outAt) {
            for (int lane = shift; lane < shift + LANES; lane++) {
                float a = 0;
                float b = 0;
                float c = 0;
                float d = 0;
                int at = from;
                for (; at + 4 <= to; at += 4) {
                    a += weights[at] * source[offsets[at] + lane];
                    b += weights[at + 1] * source[offsets[at + 1] + lane];
                    c += weights[at + 2] * source[offsets[at + 2] + lane];
                    d += weights[at + 3] * source[offsets[at + 3] + lane];
                }
                for (; at < to; at++) {
                    a += weights[at] * source[offsets[at] + lane];
                }
                out[outAt + lane] = (a + b) + (c + d);
            }
        }
    }

    /** Holds the kernel, so that only its first use starts the JIT. */
    final class Compiling {
        private static final int TOY_ENTRIES = 43;

        static final Jit<Combiner> KERNEL = new Jit<>(new Plain(), () -> new VectorCombiner(), kernel -> {
            float[] floats = new float[TOY_ENTRIES];
            int[] offsets = new int[TOY_ENTRIES];
            return () -> kernel.combine(floats, offsets, 0, TOY_ENTRIES, floats, 0, floats, 0);
        });

        private Compiling() {}
    }
}
