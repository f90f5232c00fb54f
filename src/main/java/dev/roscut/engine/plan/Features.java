package dev.roscut.engine.plan;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Traits;
import dev.roscut.graph.groups.GroupedQubo;
import java.util.Optional;
import java.util.stream.IntStream;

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

    /** Limits further than this share from the mean size are too far for a search without them to help. */
    private static final double UNEVEN_SHARE = 0.05;

    @SuppressWarnings("ReferenceEquality")
    public static Features of(Problem problem, Problem relaxed, Problem reduced, Optional<GroupedQubo> grouped) {
        Traits traits = Traits.of(problem);
        Sizes sizes = problem.sizes();
        // Left free, nodes that attract would share one part, and nodes that repel would fill all parts alike.
        double mean = (double) sizes.total(problem.nodes()) / problem.k();
        boolean even = IntStream.range(0, sizes.most().length)
                .allMatch(part -> Math.abs(sizes.excess(part, (int) mean)) <= UNEVEN_SHARE * mean + 1);
        boolean near = even
                && !(traits.limitsSizes() && traits.attracts())
                && !problem.rules().any(problem.rules()::needsPositions);
        return new Features(
                traits,
                relaxed == problem ? traits : Traits.of(relaxed),
                reduced == problem ? traits : Traits.of(reduced),
                near,
                grouped.map(qubo -> qubo.isMostlyExact() ? Groups.EXACT : Groups.SOME)
                        .orElse(Groups.NONE));
    }

    boolean grouped() {
        return groups != Groups.NONE;
    }
}
