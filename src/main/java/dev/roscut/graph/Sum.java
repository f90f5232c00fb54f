package dev.roscut.graph;

/** Neumaier's compensated sum, so that a reported total does not depend on rounding along the way. */
public final class Sum {
    private double sum;
    private double lost;

    public void add(double value) {
        double next = sum + value;
        lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
        sum = next;
    }

    public double total() {
        return sum + lost;
    }
}
