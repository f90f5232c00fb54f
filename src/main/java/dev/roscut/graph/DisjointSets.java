package dev.roscut.graph;

import java.util.Arrays;

/** Union-find in which a set's root is its lowest member, and each member knows whether it is opposite to the root. */
public final class DisjointSets {
    private final int[] parents;
    private final boolean[] opposite;

    public DisjointSets(int size) {
        parents = new int[size];
        opposite = new boolean[size];
        Arrays.setAll(parents, member -> member);
    }

    public void join(int first, int second) {
        join(first, second, false);
    }

    /** Joins two sets so that the members are, or are not, opposite. Returns false if they were in one set already. */
    public boolean join(int first, int second, boolean apart) {
        boolean crossed = apart ^ isOpposite(first) ^ isOpposite(second);
        int one = root(first);
        int other = root(second);
        if (one != other) {
            parents[Math.max(one, other)] = Math.min(one, other);
            opposite[Math.max(one, other)] = crossed;
        }
        return one != other;
    }

    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            at = halve(at);
        }
        return at;
    }

    public boolean isOpposite(int member) {
        boolean crossed = false;
        for (int at = member; parents[at] != at; at = parents[at]) {
            halve(at);
            crossed ^= opposite[at];
        }
        return crossed;
    }

    /** Numbers the sets in the order of their roots, writes each member's number, and returns the count of sets. */
    public int number(int[] setOf) {
        int sets = 0;
        for (int member = 0; member < parents.length; member++) {
            int root = root(member);
            setOf[member] = root == member ? sets++ : setOf[root];
        }
        return sets;
    }

    private int halve(int member) {
        opposite[member] ^= opposite[parents[member]];
        parents[member] = parents[parents[member]];
        return parents[member];
    }
}
