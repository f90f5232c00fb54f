package dev.roscut.transform;

import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;

/** The transforms that shrink a problem without any search, and keep an optimum. They stand aside for constraints. */
public final class Reductions {
    private Reductions() {}

    public static Transform of(Problem problem, Stop stop) {
        if (problem.isConstrained() || stop.isDue()) {
            return Transform.identity(problem);
        }
        Transform contracted = HeavyClusters.contract(problem, stop);
        return stop.isDue() ? contracted : contracted.then(Elimination.of(contracted.inner(), stop));
    }
}
