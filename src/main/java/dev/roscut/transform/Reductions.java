package dev.roscut.transform;

import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** The transforms that shrink a problem without any search, in the order in which they are tried. */
public final class Reductions {
    private record Step(Set<Transform.Keeps> keeps, BiFunction<Problem, Stop, Transform> apply) {}

    private static final List<Step> STEPS = List.of(
            new Step(HeavyClusters.KEEPS, HeavyClusters::contract), new Step(Elimination.KEEPS, Elimination::of));

    private Reductions() {}

    /** Applies those that keep all that is needed. */
    public static Transform keeping(Set<Transform.Keeps> needed, Problem problem, Stop stop) {
        Transform all = Transform.identity(problem);
        for (Step step : STEPS) {
            if (step.keeps.containsAll(needed) && !stop.isDue()) {
                all = all.then(step.apply.apply(all.inner(), stop));
            }
        }
        return all;
    }
}
