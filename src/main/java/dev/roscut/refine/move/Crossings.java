package dev.roscut.refine.move;

import java.util.Arrays;

/** For two groups, the one variable that they share. A hash table with open addressing; threads may share it. */
final class Crossings {
    static final int NONE = -1;

    /** Only a variable's largest groups are listed, so that the table stays linear in the variables. */
    static final int MOST_GROUPS = 4;

    private final long[] keys;
    private final int[] variables;
    private final int shift;

    Crossings(int[][] groupsOf) {
        long pairs = Arrays.stream(groupsOf)
                .mapToLong(own -> Math.min(MOST_GROUPS, own.length))
                .map(count -> count * (count - 1) / 2)
                .sum();
        shift = Long.numberOfLeadingZeros(2 * pairs + 1);
        keys = new long[1 << (Long.SIZE - shift)];
        variables = new int[keys.length];
        Arrays.fill(variables, NONE);
        for (int node = 0; node < groupsOf.length; node++) {
            int[] own = groupsOf[node];
            for (int second = 1; second < Math.min(MOST_GROUPS, own.length); second++) {
                for (int first = 0; first < second; first++) {
                    long key = key(own[first], own[second]);
                    int slot = slot(key);
                    variables[slot] = keys[slot] == 0 ? node : NONE;
                    keys[slot] = key;
                }
            }
        }
    }

    /** {@link #NONE} if they share none, or several. */
    int of(int group, int other) {
        return variables[slot(key(group, other))];
    }

    private static long key(int group, int other) {
        return (long) (Math.min(group, other) + 1) << Integer.SIZE | Math.max(group, other);
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> shift);
        while (keys[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }
}
