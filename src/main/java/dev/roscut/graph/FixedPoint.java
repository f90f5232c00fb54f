package dev.roscut.graph;

/** Weights as whole numbers, for sums that are fast or exact. A weight of 1 becomes 2 to the exponent. */
public record FixedPoint(int exponent) {
    /** Smaller totals are taken for this, so that the scale stays a double. */
    private static final double LEAST_TOTAL = 0x1p-960;

    /** The finest scale on which a total stays below 2 to the power of {@code bits}. */
    public static FixedPoint holding(double total, int bits) {
        return new FixedPoint(bits - 1 - Math.getExponent(Math.max(LEAST_TOTAL, total)));
    }

    /** The finest scale on which a total is at most the limit. */
    public static FixedPoint within(double total, double limit) {
        return new FixedPoint(Math.getExponent(limit / Math.max(LEAST_TOTAL, total)));
    }

    public FixedPoint orCoarser(FixedPoint other) {
        return other.exponent < exponent ? other : this;
    }

    /** Not yet rounded. */
    public double scaled(double weight) {
        return weight * Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }

    public long nearest(double weight) {
        return (long) Math.rint(scaled(weight));
    }

    /** For a scaled weight that fits an int. The sum's last bits are the rounded number; a cast costs several times as much. */
    public int nearestInt(double weight) {
        return (int) Double.doubleToRawLongBits(scaled(weight) + 0x1.8p52);
    }

    /** Rounding a weight this way can only lower a cost. */
    public long towardsZero(double weight) {
        return (long) scaled(weight);
    }

    public double real(double whole) {
        return Math.scalb(whole, -exponent);
    }

    /** A whole cost as a real one that is never above it. */
    public double realBelow(long whole) {
        double real = real((long) (double) whole <= whole ? (double) whole : Math.nextDown((double) whole));
        return Math.abs(real) < Double.MIN_NORMAL ? 0 : real;
    }

    /** What was lost in rounding a weight to a whole one. */
    public double error(double weight, long whole) {
        return Math.abs(weight - real((double) whole));
    }
}
