package dev.roscut.gnn.relax;

/**
 * How each node moves in a {@link Bifurcation}. The coupling and the pull change linearly from their first values to
 * their last.
 *
 * @param unit the weight that the coupling is for
 * @param swing what a node's field gains for each unit of the sum of all fields
 */
public record Coefficients(
        double unit,
        float[] swing,
        float[] firstCoupling,
        float[] lastCoupling,
        float[] firstPull,
        float[] lastPull,
        float[] momentum) {}
