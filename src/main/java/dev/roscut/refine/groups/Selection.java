package dev.roscut.refine.groups;

import dev.roscut.graph.groups.Group;
import dev.roscut.graph.groups.GroupedQubo;
import java.util.Arrays;

/**
 * Which variables of a {@link GroupedQubo} are on, with the sums from which any move's cost follows, and the best
 * selection since {@link #forgetBest}. For one thread.
 *
 * <p>{@code fields[v]} is v's linear term plus its remaining couplings to the variables that are on. The groups' share is
 * not in it, but follows from {@code counts}. The first {@code counts[g]} entries of {@code lit[g]} are g's members that
 * are on, and {@code places[v][i]} is where v stands in the list of its i-th group.
 */
final class Selection {
    final boolean[] on;
    final long[] fields;
    final int[] counts;
    final int[][] lit;
    final long[] levels;
    final int[][] groupsOf;

    /** Entries read or written, for the nominal clock. */
    long steps;

    private final GroupedQubo qubo;
    private final GroupedQubo.Couplings rest;
    private final int[][] places;
    private final boolean[] best;

    /** The variables that may differ from the best, each listed once. */
    private final int[] changed;

    private final boolean[] listed;
    private int changes;
    private long cost;
    private long leastCost;

    Selection(GroupedQubo qubo) {
        this.qubo = qubo;
        rest = qubo.rest();
        groupsOf = qubo.groupsOf();
        fields = qubo.linear().clone();
        cost = qubo.constant();
        on = new boolean[fields.length];
        best = new boolean[fields.length];
        listed = new boolean[fields.length];
        changed = new int[fields.length];
        counts = new int[qubo.groups().size()];
        levels = qubo.groups().stream().mapToLong(Group::level).toArray();
        lit = qubo.groups().stream()
                .map(group -> new int[group.members().length])
                .toArray(int[][]::new);
        places = Arrays.stream(groupsOf).map(own -> new int[own.length]).toArray(int[][]::new);
    }

    void load(int[] labels) {
        for (int node = 0; node < labels.length; node++) {
            if (on[node] != (labels[node] == qubo.on())) {
                flip(node);
            }
        }
        forgetBest();
    }

    /** The remaining coupling of two variables; 0 if either is {@link Crossings#NONE}. */
    long between(int u, int v) {
        return u == Crossings.NONE || v == Crossings.NONE ? 0 : rest.between(u, v);
    }

    long cost() {
        return cost;
    }

    /** What flipping one variable would add to the cost. */
    long flipCost(int node) {
        long field = fields[node];
        int own = on[node] ? 1 : 0;
        for (int group : groupsOf[node]) {
            field += levels[group] * (counts[group] - own);
        }
        return on[node] ? -field : field;
    }

    void flip(int node) {
        cost += flipCost(node);
        on[node] = !on[node];
        int[] own = groupsOf[node];
        for (int at = 0; at < own.length; at++) {
            int[] list = lit[own[at]];
            if (on[node]) {
                places[node][at] = counts[own[at]];
                list[counts[own[at]]++] = node;
            } else {
                int last = list[--counts[own[at]]];
                list[places[node][at]] = last;
                places[last][Arrays.binarySearch(groupsOf[last], own[at])] = places[node][at];
            }
        }
        spread(rest.starts()[node], rest.starts()[node + 1], on[node] ? 1 : -1);
        if (!listed[node]) {
            listed[node] = true;
            changed[changes++] = node;
        }
    }

    /** To be called after each whole move. */
    void noteBest() {
        if (cost <= leastCost) {
            leastCost = cost;
            while (changes > 0) {
                int node = changed[--changes];
                best[node] = on[node];
                listed[node] = false;
            }
        }
    }

    void forgetBest() {
        leastCost = Long.MAX_VALUE;
        noteBest();
    }

    int[] best() {
        int[] labels = new int[best.length];
        Arrays.setAll(labels, node -> best[node] ? qubo.on() : 1 - qubo.on());
        return labels;
    }

    private void spread(int from, int to, long sign) {
        int[] neighbours = rest.neighbours();
        long[] weights = rest.weights();
        for (int at = from; at < to; at++) {
            fields[neighbours[at]] += sign * weights[at];
        }
        steps += 20 + to - from;
    }
}
