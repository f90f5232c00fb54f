package dev.roscut.refine.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What breaking each of some hard limits costs the search. A price rises while its limit is broken and falls slowly while it is
 * kept, and so settles near what the limit is worth (Morris's breakout method, 1993).
 */
public final class Prices {
    /**
     * How prices move. The rates are for each sweep of an anneal of a thousand. A shorter one has faster rates, since its prices must find their level early.
     *
     * @param first the first price, in usual barriers
     * @param least no price falls below so many temperatures
     * @param rise by what share a broken limit's price rises
     *
     * @param hotOdds how fast a price falls at the hot end, as a share of how fast it rises. That is about the odds of its limit
     *     being broken
     * @param coldOdds the same at the cold end
     */
    public record Policy(double first, double least, double rise, double hotOdds, double coldOdds) {}

    private static final float QUENCHING_RISE = 2;

    private final Policy policy;
    private final float[] values;
    private final double unit;
    private final float most;

    private @Nullable Moment present;
    private float rise;
    private float fall;
    private float least;

    /** A price is for one unit of excess, of which a usual node has {@code unit}. */
    public Prices(int count, Policy policy, double unit, float most) {
        this.policy = policy;
        this.unit = unit;
        this.most = most;
        values = new float[count];
    }

    public float of(int limit) {
        return values[limit];
    }

    public void begin(double barrier) {
        Arrays.fill(values, (float) Math.min(most, policy.first * barrier / unit));
    }

    /** Sets the rates. */
    public void enter(Moment now) {
        if (!now.equals(present)) {
            present = now;
            double rate = policy.rise * Math.sqrt(1000 / Math.max(20, now.sweeps()));
            double odds = now.leniency() * (now.heat() * policy.hotOdds + (1 - now.heat()) * policy.coldOdds);
            rise = now.isQuench() ? QUENCHING_RISE : (float) (1 + rate);
            fall = now.isQuench() ? 1 : (float) (1 / (1 + rate * odds));
            least = (float) (policy.least * now.temperature() / unit);
        }
    }

    /** For one sweep. */
    public void adapt(int limit, boolean broken) {
        scale(limit, broken ? rise : fall);
    }

    /** What so many sweeps do to the price of a limit that is kept. */
    public float fallOver(int sweeps) {
        return (float) StrictMath.pow(fall, sweeps);
    }

    public void scale(int limit, float factor) {
        float price = values[limit] * factor;
        values[limit] = price > most ? most : price < least ? least : price;
    }
}
