package dev.roscut.graph;

/** What floating-point sums lose. */
public final class Rounding {
    private Rounding() {}

    /** The exact size of the error in {@code a + b}, by Knuth's TwoSum. */
    public static double ofSum(double a, double b) {
        double sum = a + b;
        double share = sum - a;
        return Math.abs((a - (sum - share)) + (b - share));
    }
}
