package dev.roscut.graph;

import java.util.Arrays;

/** Union-find in which a set's root is its lowest member. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = new int[size];
        Arrays.setAll(parents, member -> member);
    }

    public void join(int first, int second) {
        int one = root(first);
        int other = root(second);
        parents[Math.max(one, other)] = Math.min(one, other);
    }

    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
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
}
