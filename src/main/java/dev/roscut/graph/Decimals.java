package dev.roscut.graph;

/** Numbers that were written with few decimals, which can be made whole so that their sums are exact. */
public final class Decimals {
    private static final double MOST_MULTIPLIER = 1e22;
    /** Whole numbers of up to 15 digits survive the trip through a double. */
    private static final double LARGEST_WHOLE = 1e15;

    private Decimals() {}

    /** The least power of ten that makes every number whole as it is written, or 1 if there is none. */
    public static double multiplier(double[]... lists) {
        double largest = 0;
        double multiplier = 1;
        for (double[] numbers : lists) {
            for (double number : numbers) {
                largest = Math.max(largest, Math.abs(number));
                while (Math.rint(number * multiplier) / multiplier != number && multiplier <= MOST_MULTIPLIER) {
                    multiplier *= 10;
                }
                if (multiplier > MOST_MULTIPLIER || (multiplier > 1 && largest * multiplier > LARGEST_WHOLE)) {
                    return 1;
                }
            }
        }
        return multiplier;
    }
}
