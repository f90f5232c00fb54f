package dev.roscut.bound;

import dev.roscut.graph.Naming;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** The N best partitions of a small problem that keep some sizes, by {@link BranchAndBound}. */
public final class Enumeration implements BranchAndBound.Leaves {
    public static final int MOST_NODES = 64;

    /**
     * The partitions, best first.
     *
     * @param slack the most by which rounding may have misjudged a cost
     */
    public record Best(List<int[]> partitions, double slack) {}

    private record Leaf(int[] labels, long uncut) {}

    private final Sizes sizes;
    private final Naming naming;
    private final int wanted;
    /** For each part, the one before it that is just like it, or -1. */
    private final int[] twins;

    private final int[] members;
    private final PriorityQueue<Leaf> worstFirst = new PriorityQueue<>(Comparator.comparingLong(leaf -> -leaf.uncut));
    private final Set<Object> keys = new HashSet<>();
    private int missing;

    private Enumeration(int k, Sizes sizes, Naming naming, int wanted) {
        this.sizes = sizes;
        this.naming = naming;
        this.wanted = wanted;
        members = new int[k];
        twins = new int[k];
        Map<List<Integer>, Integer> latest = new HashMap<>();
        for (int part = 0; part < k; part++) {
            List<Integer> limits = sizes.areLimited() ? List.of(sizes.least()[part], sizes.most()[part]) : List.of();
            Integer before = naming.named()[part] ? null : latest.put(limits, part);
            twins[part] = before == null ? -1 : before;
        }
        missing = Arrays.stream(sizes.least()).sum();
    }

    /**
     * Nothing if the problem is too large, or so many table updates did not do.
     *
     * @param known an answer that keeps the sizes, which stays first unless another is better
     */
    public static Optional<Best> of(
            Problem problem, Sizes sizes, Naming naming, int wanted, int[] known, long work, Stop stop) {
        if (problem.nodes() > MOST_NODES || problem.nodes() == 0) {
            return Optional.empty();
        }
        Enumeration leaves = new Enumeration(problem.k(), sizes, naming, wanted);
        BranchAndBound search = new BranchAndBound(problem, work, stop);
        if (!search.enumerate(leaves, known)) {
            return Optional.empty();
        }
        Comparator<Leaf> order =
                Comparator.comparingLong(Leaf::uncut).thenComparing(leaf -> !Arrays.equals(leaf.labels, known));
        return Optional.of(new Best(
                leaves.worstFirst.stream().sorted(order).map(Leaf::labels).toList(), 2 * search.slack()));
    }

    @Override
    public boolean enter(int part, int nodesLeft) {
        boolean wanting = sizes.areLimited() && members[part] < sizes.least()[part];
        boolean fits = !sizes.areLimited() || (members[part] < sizes.most()[part] && (wanting || missing <= nodesLeft));
        if (!fits || (twins[part] >= 0 && members[twins[part]] == 0)) {
            return false;
        }
        members[part]++;
        missing -= wanting ? 1 : 0;
        return true;
    }

    @Override
    public void leave(int part) {
        members[part]--;
        missing += sizes.areLimited() && members[part] < sizes.least()[part] ? 1 : 0;
    }

    @Override
    public long reach(int[] labels, long uncut) {
        if (Arrays.equals(naming.split(labels), labels) && keys.add(naming.key(labels))) {
            worstFirst.add(new Leaf(labels, uncut));
        }
        if (worstFirst.size() > wanted) {
            keys.remove(naming.key(worstFirst.remove().labels));
        }
        return worstFirst.size() < wanted ? Long.MAX_VALUE : worstFirst.element().uncut;
    }
}
