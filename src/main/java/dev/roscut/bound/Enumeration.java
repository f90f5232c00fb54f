package dev.roscut.bound;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Symmetry;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** The N best partitions of a small problem that keep its sizes, by {@link BranchAndBound}. Hard rules count first. */
public final class Enumeration implements BranchAndBound.Leaves {
    public static final int MOST_NODES = 64;
    private static final int MOST_ENTRIES = 1 << 22;

    /**
     * The partitions, best first. There is none if none keeps the sizes and the hard ranges.
     *
     * @param slack the most by which rounding may have misjudged a cost
     */
    public record Best(List<int[]> partitions, double slack) {}

    private record Leaf(int[] labels, long uncut) {}

    private final Problem problem;
    private final Sizes sizes;
    private final Symmetry symmetry;
    private final int wanted;
    private final boolean mayImprove;
    private final Reach reach;
    private final int[] twins;
    private final int[] members;
    private final int[] loads;
    private final PriorityQueue<Leaf> worstFirst = new PriorityQueue<>(Comparator.comparingLong(leaf -> -leaf.uncut));
    private final Set<Object> keys = new HashSet<>();

    /** What the nodes still to come hold beyond what the parts still need. */
    private long spare;

    private long leastUncut = Long.MIN_VALUE;

    /** Unless it {@code mayImprove}, it lists only the known partition and those that are no better. */
    public Enumeration(Problem problem, int wanted, boolean mayImprove) {
        this.problem = problem;
        this.wanted = wanted;
        this.mayImprove = mayImprove;
        sizes = problem.sizes();
        symmetry = problem.constraints().symmetry();
        int k = isPossible() ? problem.k() : 0;
        reach = new Reach(problem.ranges(), isPossible() ? problem.nodes() : 0);
        twins = problem.constraints().twins(k);
        members = new int[k];
        loads = new int[k];
        spare = sizes.total(problem.nodes())
                - Arrays.stream(sizes.least()).asLongStream().sum();
    }

    /**
     * Nothing if the problem is too large, or so many table updates did not do. It can be called once.
     *
     * @param known a partition that stays first unless another is better
     */
    public Optional<Best> run(int[] known, long work, Stop stop) {
        if (!isPossible()) {
            return Optional.empty();
        }
        int[] first = symmetry.split(problem, known);
        BranchAndBound search = new BranchAndBound(problem, work, stop);
        if (!search.enumerate(this, first)) {
            return Optional.empty();
        }
        Comparator<Leaf> order =
                Comparator.comparingLong(Leaf::uncut).thenComparing(leaf -> !Arrays.equals(leaf.labels, first));
        return Optional.of(
                new Best(worstFirst.stream().sorted(order).map(Leaf::labels).toList(), 2 * search.slack()));
    }

    @Override
    public boolean enter(int node, int part) {
        if (twins[part] >= 0 && members[twins[part]] == 0) {
            return false;
        }
        if (sizes.areLimited()
                && (loads[part] + sizes.of(node) > sizes.most()[part] || beyondNeed(node, part) > spare)) {
            return false;
        }
        if (!reach.settle(node, part, 1)) {
            reach.settle(node, part, -1);
            return false;
        }
        spare -= beyondNeed(node, part);
        members[part]++;
        loads[part] += sizes.of(node);
        return true;
    }

    @Override
    public void leave(int node, int part) {
        reach.settle(node, part, -1);
        members[part]--;
        loads[part] -= sizes.of(node);
        spare += beyondNeed(node, part);
    }

    @Override
    public boolean admits(int[] labels) {
        return sizes.admit(labels) && problem.constraints().brokenRanges(labels) == 0;
    }

    @Override
    public long reach(int[] labels, long uncut) {
        leastUncut = !mayImprove && keys.isEmpty() ? uncut : leastUncut;
        if (uncut >= leastUncut
                && admits(labels)
                && Arrays.equals(symmetry.split(problem, labels), labels)
                && keys.add(symmetry.key(labels, problem.k()))) {
            worstFirst.add(new Leaf(labels, uncut));
        }
        if (worstFirst.size() > wanted) {
            keys.remove(symmetry.key(worstFirst.remove().labels, problem.k()));
        }
        return worstFirst.size() < wanted ? Long.MAX_VALUE : worstFirst.element().uncut;
    }

    /** The tables hold every part for every pair of nodes. */
    private boolean isPossible() {
        return problem.nodes() > 0
                && !problem.squares().exist()
                && problem.nodes() <= MOST_NODES
                && (long) problem.nodes() * problem.nodes() * problem.k() <= MOST_ENTRIES;
    }

    private int beyondNeed(int node, int part) {
        int need = sizes.areLimited() ? Math.max(0, sizes.least()[part] - loads[part]) : 0;
        return Math.max(0, sizes.of(node) - need);
    }
}
