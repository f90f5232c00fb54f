package dev.roscut.bound;

import dev.roscut.graph.groups.Group;
import dev.roscut.graph.groups.GroupedQubo;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A bound for a QUBO with groups, by Lagrangian decomposition. Each variable's linear term is shared out among its groups,
 * and each group then picks its best members as if it were alone. That is a bound for any shares. With the shares that
 * the penalties have, it says that a square is never negative, and that a clique of "at most one" earns one reward.
 */
public final class GroupBound {
    private GroupBound() {}

    /** No partition costs less. */
    public static double of(GroupedQubo qubo) {
        List<Group> groups = qubo.groups();
        GroupedQubo.Couplings rest = qubo.rest();
        long[] left = qubo.linear().clone();
        int[] owners = new int[left.length];
        long least = qubo.constant();
        long bitsUsed = least;
        for (int node = 0; node < left.length; node++) {
            bitsUsed |= left[node];
            // A positive coupling costs nothing at best. A negative one earns at most half from each end, and all are
            // even.
            for (int at = rest.starts()[node]; at < rest.starts()[node + 1]; at++) {
                left[node] += Math.min(0, rest.weights()[at] / 2);
                bitsUsed |= rest.weights()[at];
            }
            owners[node] = -1;
            for (int index : qubo.groupsOf()[node]) {
                left[node] += groups.get(index).reward();
                bitsUsed |= groups.get(index).level();
                if (owners[node] < 0
                        || (groups.get(index).isExact()
                                && !groups.get(owners[node]).isExact())) {
                    owners[node] = index;
                }
            }
            least += owners[node] < 0 ? Math.min(0, left[node]) : 0;
        }
        for (int index = 0; index < groups.size(); index++) {
            int own = index;
            Group group = groups.get(index);
            least += leastAlone(
                    group,
                    Arrays.stream(group.members())
                            .mapToLong(node -> (owners[node] == own ? left[node] : 0) - group.reward()));
        }
        // Every cost is a multiple of this.
        long step = Math.max(1, Long.lowestOneBit(bitsUsed));
        return qubo.scale().realBelow(-Math.floorDiv(-Math.max(0, least), step) * step);
    }

    /** Each further member pays the level for each one before it. */
    private static long leastAlone(Group group, LongStream shares) {
        long[] sorted = shares.sorted().toArray();
        long least = 0;
        for (int count = 0; count < sorted.length; count++) {
            least += Math.min(0, sorted[count] + group.level() * count);
        }
        return least;
    }
}
