package dev.roscut.refine.state;

import dev.roscut.graph.groups.Group;
import dev.roscut.graph.groups.GroupedQubo;
import java.util.Arrays;

/**
 * The gains of a {@link GroupedQubo}, on its own scale. A penalty's clique takes no update for each of its edges.
 *
 * <p>{@code fields[v]} is v's linear term plus its remaining couplings to the variables that are on. The groups' share is not in
 * it, but follows from {@code counts}. The first {@code counts[g]} entries of {@code lit[g]} are g's members that are on, and
 * {@code places[v][i]} is where v stands in the list of its i-th group.
 */
public final class GroupGains extends Gains {
    public final GroupedQubo qubo;
    public final long[] fields;
    public final int[] counts;
    public final int[][] lit;
    public final long[] levels;
    public final int[][] groupsOf;

    private final int on;
    private final int[][] places;

    GroupGains(CompiledProblem compiled, GroupedQubo qubo, int[] labels) {
        super(compiled, labels);
        this.qubo = qubo;
        on = qubo.on();
        groupsOf = qubo.groupsOf();
        fields = new long[labels.length];
        counts = new int[qubo.groups().size()];
        levels = qubo.groups().stream().mapToLong(Group::level).toArray();
        lit = qubo.groups().stream()
                .map(group -> new int[group.members().length])
                .toArray(int[][]::new);
        places = Arrays.stream(groupsOf).map(own -> new int[own.length]).toArray(int[][]::new);
    }

    public boolean isOn(int node) {
        return labels[node] == on;
    }

    /** The remaining coupling of two variables; 0 if either is less than zero. */
    public long between(int u, int v) {
        return u < 0 || v < 0 ? 0 : qubo.rest().between(u, v);
    }

    public long flipLoss(int node) {
        return isOn(node) ? -field(node, 1) : field(node, 0);
    }

    @Override
    public long loss(int node, int to) {
        return to == labels[node] ? 0 : flipLoss(node);
    }

    /** The two variables also share their groups. */
    @Override
    long twiceTogether(int node, int partner, int one, int other) {
        long shared = Arrays.stream(groupsOf[node])
                .filter(group -> Arrays.binarySearch(groupsOf[partner], group) >= 0)
                .mapToLong(group -> levels[group])
                .sum();
        return between(node, partner) + shared;
    }

    @Override
    double visitSteps() {
        return 20;
    }

    @Override
    public String name() {
        return "groups, other couplings";
    }

    /** The variables come on one by one. */
    @Override
    long rebuild() {
        System.arraycopy(qubo.linear(), 0, fields, 0, fields.length);
        Arrays.fill(counts, 0);
        long cost = 0;
        for (int node = 0; node < labels.length; node++) {
            cost += isOn(node) ? shift(node, 1 - on, on) : 0;
        }
        return cost;
    }

    @Override
    long shift(int node, int from, int to) {
        long loss = to == on ? field(node, 0) : -field(node, 1);
        int[] own = groupsOf[node];
        for (int at = 0; at < own.length; at++) {
            int[] list = lit[own[at]];
            if (to == on) {
                places[node][at] = counts[own[at]];
                list[counts[own[at]]++] = node;
            } else {
                int last = list[--counts[own[at]]];
                list[places[node][at]] = last;
                places[last][Arrays.binarySearch(groupsOf[last], own[at])] = places[node][at];
            }
        }
        GroupedQubo.Couplings rest = qubo.rest();
        int[] neighbours = rest.neighbours();
        long[] couplings = rest.weights();
        long sign = to == on ? 1 : -1;
        for (int at = rest.starts()[node], end = rest.starts()[node + 1]; at < end; at++) {
            fields[neighbours[at]] += sign * couplings[at];
        }
        steps += 20 + rest.starts()[node + 1] - rest.starts()[node];
        return loss;
    }

    /** What a variable costs when it is on, where the counts hold it so many times. */
    private long field(int node, int counted) {
        long field = fields[node];
        for (int group : groupsOf[node]) {
            field += levels[group] * (counts[group] - counted);
        }
        return field;
    }
}
