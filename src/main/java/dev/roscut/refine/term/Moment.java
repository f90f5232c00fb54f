package dev.roscut.refine.term;

/**
 * Where an anneal stands.
 *
 * @param temperature on the weights' scale
 * @param heat from 1 at the hot end of the range down to 0 at the cold end, and below it
 * @param sweeps about how many the whole anneal has
 * @param leniency by what factor prices fall faster than usual, so that limits are broken more often
 */
public record Moment(double temperature, double heat, double sweeps, double leniency) {
    /** After the anneal: no move may lose, and prices rise until nothing is broken. */
    public static final Moment QUENCH = new Moment(0, 0, 1, 1);

    public boolean isQuench() {
        return temperature == 0;
    }
}
