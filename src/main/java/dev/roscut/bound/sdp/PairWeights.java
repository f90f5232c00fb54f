package dev.roscut.bound.sdp;

import dev.roscut.bound.core.Core;

/**
 * The weights of all pairs of a small core, below the diagonal of an n by n matrix. Above two parts each may be lowered, as
 * in {@link SparseRelaxation}, and the {@link Inequalities} are taken off them.
 */
final class PairWeights {
    private static final float STIFFNESS = 0.07f;

    private final int nodes;
    private final int k;
    /** A firm edge's is infinite. */
    private final double[] given;

    private final float[] lowered;
    /** The lowered weights with the penalty of the last step in them. */
    private final float[] felt;

    PairWeights(Core core, double unit) {
        nodes = core.nodes;
        k = core.k;
        given = new double[nodes * nodes];
        lowered = new float[given.length];
        for (int edge = 0; edge < core.edges(); edge++) {
            int place = core.heads[edge] * nodes + core.tails[edge];
            given[place] = core.weights[edge] == Core.FIRM ? Double.POSITIVE_INFINITY : core.weights[edge] / unit;
            lowered[place] = start(place);
        }
        felt = lowered.clone();
    }

    static float together(int k, float dot) {
        return (1 + (k - 1) * dot) / k;
    }

    boolean isFirm(int place) {
        return given[place] == Double.POSITIVE_INFINITY;
    }

    /** By how much each has been lowered; none with two parts. */
    float[] lowerings() {
        float[] lowerings = new float[k > 2 ? given.length : 0];
        for (int place = 0; place < lowerings.length; place++) {
            lowerings[place] = start(place) - lowered[place];
        }
        return lowerings;
    }

    void lower(int place, float amount) {
        lowered[place] -= amount;
    }

    /** A step of the method of multipliers. Writes the whole matrix that the vectors should feel. */
    void step(float[] dots, Inequalities inequalities, float rate, float[] weights) {
        for (int high = 1; k > 2 && high < nodes; high++) {
            for (int place = high * nodes; place < high * nodes + high; place++) {
                float wanted = lowered[place] + 3 * STIFFNESS * together(k, dots[place]);
                felt[place] = wanted < given[place] ? wanted : (float) given[place];
                lowered[place] += rate * (felt[place] - lowered[place]);
            }
        }
        System.arraycopy(felt, 0, weights, 0, felt.length);
        inequalities.step(dots, STIFFNESS, rate, weights);
        for (int high = 1; high < nodes; high++) {
            for (int low = 0; low < high; low++) {
                weights[low * nodes + high] = weights[high * nodes + low];
            }
        }
    }

    /** Writes that matrix in doubles, and returns the constant that goes with it. */
    Dual.Constant write(Inequalities inequalities, double[] weights) {
        double negative = 0;
        double size = 0;
        for (int place = 0; place < weights.length; place++) {
            weights[place] = k > 2 && felt[place] < given[place] ? felt[place] : given[place];
            negative += given[place] < 0 ? -given[place] : 0;
            size += Math.abs(weights[place]);
        }
        Dual.Constant gained = inequalities.subtractFrom(weights);
        for (int high = 1; high < nodes; high++) {
            for (int low = 0; low < high; low++) {
                weights[low * nodes + high] = weights[high * nodes + low];
            }
        }
        return new Dual.Constant(
                negative + gained.value(), negative + size + gained.magnitude(), gained.terms() + weights.length);
    }

    private float start(int place) {
        return isFirm(place) ? 1 : (float) given[place];
    }
}
