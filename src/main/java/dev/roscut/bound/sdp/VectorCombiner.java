package dev.roscut.bound.sdp;

import dev.roscut.support.VectorWidth;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** It multiplies and adds apart, since a fused step rounds otherwise and is slow where the processor lacks it. */
final class VectorCombiner implements Combiner {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > LANES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    static {
        VectorWidth.check(FLOATS.vectorBitSize());
    }

    @Override
    public void combine(
            float[] weights, int[] offsets, int from, int to, float[] source, int shift, float[] out, int outAt) {
        for (int slice = 0; slice < LANES; slice += FLOATS.length()) {
            int lane = shift + slice;
            FloatVector a = FloatVector.zero(FLOATS);
            FloatVector b = FloatVector.zero(FLOATS);
            FloatVector c = FloatVector.zero(FLOATS);
            FloatVector d = FloatVector.zero(FLOATS);
            int at = from;
            for (int end = to - (to - from) % 4; at != end; at += 4) {
                a = a.add(FloatVector.fromArray(FLOATS, source, offsets[at] + lane)
                        .mul(weights[at]));
                b = b.add(FloatVector.fromArray(FLOATS, source, offsets[at + 1] + lane)
                        .mul(weights[at + 1]));
                c = c.add(FloatVector.fromArray(FLOATS, source, offsets[at + 2] + lane)
                        .mul(weights[at + 2]));
                d = d.add(FloatVector.fromArray(FLOATS, source, offsets[at + 3] + lane)
                        .mul(weights[at + 3]));
            }
            // Graal loses the class of a vector that is carried into a second loop, and boxes it for any call on it.
            for (; at != to; at++) {
                a = FloatVector.fromArray(FLOATS, source, offsets[at] + lane)
                        .mul(weights[at])
                        .add(a);
            }
            b.add(a).add(c.add(d)).intoArray(out, outAt + lane);
        }
    }
}
