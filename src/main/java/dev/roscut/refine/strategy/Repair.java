package dev.roscut.refine.strategy;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;
import dev.roscut.transform.Fitting;
import java.util.SplittableRandom;

/** Makes a partition feasible, if that can be done near it. */
public final class Repair {
    /** Each attempt is a short anneal, hotter and twice as long as the one before. */
    private static final int ATTEMPTS = 8;

    private static final int FIRST_SWEEPS = 20;

    private Repair() {}

    /** Never worse than the partition fitted to the sizes. One sweep tries to mend it even when it is time to stop. */
    public static Solution of(Problem problem, int[] labels, SplittableRandom random, Meter meter, double seconds) {
        double until = meter.seconds() + seconds;
        Solution best = problem.score(Fitting.fit(problem, labels, meter));
        // Packing nodes of different sizes takes no notice of the weights, and a quench under rising prices does.
        boolean packed =
                problem.sizes().nodeSizes().length > 0 && !problem.sizes().admit(labels);
        if (best.isFeasible() && (!packed || meter.isDue())) {
            return best;
        }
        Annealer annealer = ScalarProblem.of(problem).annealer(random);
        best = packed ? best.orBetter(annealer.from(labels, 0, 0, meter)) : best;
        for (int attempt = 0;
                attempt < ATTEMPTS
                        && !best.isFeasible()
                        && (attempt == 0 || (!meter.isDue() && meter.seconds() < until));
                attempt++) {
            double length = Math.min(until - meter.seconds(), attempt * annealer.secondsFor(FIRST_SWEEPS << attempt));
            best = best.orBetter(annealer.from(best.labels(), (double) attempt / ATTEMPTS, length, meter));
        }
        return best;
    }
}
