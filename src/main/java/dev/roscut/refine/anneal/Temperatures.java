package dev.roscut.refine.anneal;

/** The range to anneal over. */
public record Temperatures(double hot, double cold) {
    /** Over a wider ratio than this, the schedule bends from linear towards geometric. */
    private static final double LINEAR_RATIO = 10;

    /**
     * For single moves without constraints. The mean barrier melts the partition, and the small ones freeze last. With more
     * parts each node has more ways to move, so it melts at a smaller share of its barrier.
     */
    public static Temperatures usual(Barriers barriers, int k) {
        double hot = (k == 2 ? 0.35 : k <= 4 ? 0.3 : 0.25) * barriers.mean();
        return new Temperatures(hot, Math.min(hot / 2, (k == 2 ? 0.15 : 0.125) * barriers.quantile(0.1)));
    }

    /** The temperature at a heat from 1, which is hot, down to 0, which is cold. */
    public double of(double heat) {
        double bend = StrictMath.log(LINEAR_RATIO) / StrictMath.log(hot / cold);
        if (bend >= 1) {
            return cold + heat * (hot - cold);
        }
        double power = bend * bend;
        double low = StrictMath.pow(cold / hot, power);
        return hot * StrictMath.pow(low + heat * (1 - low), 1 / power);
    }

    /** The same, falling by equal factors. */
    public double geometric(double heat) {
        return cold * StrictMath.pow(hot / cold, heat);
    }
}
