package dev.roscut.bound.sdp;

import java.util.SplittableRandom;

/**
 * A unit vector for each node, moved to lower the sum of weight times dot product over the edges: the mixing method of
 * Wang, Chang and Kolter (2017), with momentum. Nothing here is a proof. Node u's vector starts at {@code u * rank}.
 */
final class Vectors {
    final int rank;
    final float[] values;
    /** By entry of the pattern. The caller sets them. */
    final float[] weights;

    private final int[] starts;
    private final int[] offsets;
    private final float[] pull;

    Vectors(int[] starts, int[] neighbours, int rank, float[] values) {
        this.starts = starts;
        this.rank = rank;
        this.values = values;
        offsets = new int[neighbours.length];
        for (int at = 0; at < offsets.length; at++) {
            offsets[at] = neighbours[at] * rank;
        }
        weights = new float[neighbours.length];
        pull = new float[rank];
    }

    static float[] random(int nodes, int rank) {
        SplittableRandom random = new SplittableRandom(nodes);
        float[] values = new float[nodes * rank];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float) ((random.nextBoolean() ? 1 : -1) / Math.sqrt(rank));
        }
        return values;
    }

    /** Turns each vector in turn away from its neighbours' weighted sum, and by the momentum beyond that. */
    void mix(float momentum) {
        Combiner combiner = Combiner.fastest();
        for (int node = 0, own = 0; node + 1 < starts.length; node++, own += rank) {
            gather(combiner, node);
            float length = (float) Math.sqrt(dot(pull, 0, pull, 0));
            if (length > 1e-15f) {
                float far = 1 + momentum;
                float cosine = -dot(pull, 0, values, own) / length;
                float norm = (float) Math.sqrt(far * far + momentum * momentum - 2 * far * momentum * cosine);
                float ofPull = -far / (length * norm);
                float ofOwn = -momentum / norm;
                for (int at = 0; at < rank; at++) {
                    values[own + at] = ofPull * pull[at] + ofOwn * values[own + at];
                }
            }
        }
    }

    /** Each node's dot product with its neighbours' weighted sum. At the optimum these are the dual's multipliers. */
    double[] multipliers() {
        Combiner combiner = Combiner.fastest();
        double[] multipliers = new double[starts.length - 1];
        for (int node = 0; node < multipliers.length; node++) {
            gather(combiner, node);
            multipliers[node] = dot(pull, 0, values, node * rank);
        }
        return multipliers;
    }

    float dot(int one, int other) {
        return dot(values, one * rank, values, other * rank);
    }

    private void gather(Combiner combiner, int node) {
        for (int shift = 0; shift < rank; shift += Combiner.LANES) {
            combiner.combine(weights, offsets, starts[node], starts[node + 1], values, shift, pull, 0);
        }
    }

    private float dot(float[] left, int leftAt, float[] right, int rightAt) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int at = 0; at != rank; at += 4) {
            a += left[leftAt + at] * right[rightAt + at];
            b += left[leftAt + at + 1] * right[rightAt + at + 1];
            c += left[leftAt + at + 2] * right[rightAt + at + 2];
            d += left[leftAt + at + 3] * right[rightAt + at + 3];
        }
        return (a + b) + (c + d);
    }
}
