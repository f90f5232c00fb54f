package dev.roscut.engine.plan;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.transform.SizeMultipliers;

/**
 * The three forms of one problem. Without constraints they are the same.
 *
 * @param relaxed with prices in place of its constraints, which the tuned network sees
 * @param reduced that after the reductions, which the lanes and the bound see
 * @param nearlyRelaxed whether the relaxation's best partitions may be nearly feasible
 * @param groups what the penalties state, if the problem is a model
 */
public record Features(Traits problem, Traits relaxed, Traits reduced, boolean nearlyRelaxed, Groups groups) {
    /** With {@code EXACT}, most variables are in a group that wants exactly so many of them. */
    public enum Groups {
        NONE,
        SOME,
        EXACT
    }

    @SuppressWarnings("ReferenceEquality")
    public static Features of(Problem problem, Problem relaxed, Problem reduced, Penalties penalties) {
        Traits traits = Traits.of(problem);

        // Left free, nodes that attract would share one part, and nodes that repel would fill all parts alike.
        boolean near = !traits.squares()
                && traits.ranges() == 0
                && SizeMultipliers.areNeedless(problem)
                && !(traits.limitsSizes() && traits.attracts())
                && !problem.rules().any(problem.rules()::needsPositions);
        return new Features(
                traits,
                relaxed == problem ? traits : Traits.of(relaxed),
                reduced == problem ? traits : Traits.of(reduced),
                near,
                penalties
                        .groups()
                        .map(qubo -> qubo.isMostlyExact() ? Groups.EXACT : Groups.SOME)
                        .orElse(penalties.inequalities().isPresent() ? Groups.SOME : Groups.NONE));
    }

    boolean grouped() {
        return groups != Groups.NONE;
    }
}
