package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A search with tables for as long as the JIT is still compiling the lanes, and then the search that was meant. */
public final class Bridge implements Exploration {
    private static final double LEG_SECONDS = 0.2;
    /** A JVM that has not compiled them by then is short of cores, and gains nothing from waiting. */
    private static final double MOST_SECONDS = 1.6;

    private final BooleanSupplier isReady;
    private final Supplier<Exploration> meant;
    private Exploration search;
    private double secondsLeft = MOST_SECONDS;
    private boolean crossed;

    /** {@code meant} is asked once, and should start from the best so far. */
    public Bridge(Exploration meanwhile, BooleanSupplier isReady, Supplier<Exploration> meant) {
        search = meanwhile;
        this.isReady = isReady;
        this.meant = meant;
    }

    @Override
    public Solution advance(double seconds) {
        Meter meter = new Meter(true, Stop.NEVER);
        while (!crossed && secondsLeft > 0 && !isReady.getAsBoolean()) {
            double leg = Math.min(LEG_SECONDS, seconds - meter.seconds());
            Solution best = search.advance(leg);
            secondsLeft -= leg;
            if (leg < LEG_SECONDS) {
                return best;
            }
        }
        if (!crossed) {
            crossed = true;
            search = meant.get();
        }
        return search.advance(seconds - meter.seconds());
    }

    @Override
    public Solution finish(double seconds) {
        return search.finish(seconds);
    }
}
