package dev.roscut.graph.groups;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A problem of two parts, written as a QUBO in whole numbers with its groups taken out. Its cost is the constant, the
 * linear terms of the variables that are on, each group's level for every pair of its members that are on, and the
 * couplings that are left. Where a weight had to be rounded, that is never more than the true cost. Threads may share it.
 *
 * @param on the label of a variable that is on
 * @param groups the largest first
 * @param groupsOf for each variable, the indices of its groups in ascending order
 */
public record GroupedQubo(
        Problem problem,
        int on,
        FixedPoint scale,
        long constant,
        long[] linear,
        List<Group> groups,
        int[][] groupsOf,
        Couplings rest) {
    /** All weights together stay below 2 to this power. */
    private static final int BITS = 52;

    /** Rows as in {@link Adjacency}. */
    public record Couplings(int[] starts, int[] neighbours, long[] weights) {
        public long between(int u, int v) {
            int at = Arrays.binarySearch(neighbours, starts[u], starts[u + 1], v);
            return at < 0 ? 0 : weights[at];
        }
    }

    /** Nothing if the problem shows no groups. */
    public static Optional<GroupedQubo> find(Problem problem, Stop stop) {
        if (problem.k() != 2 || problem.nodes() == 0) {
            return Optional.empty();
        }
        // Most variables are off in a good answer, and their fields say which label that is.
        int on = 1 - problem.allInOnePart()[0];
        List<int[]> cliques = Cliques.find(problem, on, stop);
        return cliques.isEmpty()
                ? Optional.empty()
                : Optional.of(of(problem, on, cliques)).filter(qubo -> !qubo.groups.isEmpty());
    }

    /** Any lists of distinct variables will do for cliques. */
    static GroupedQubo of(Problem problem, int on, List<int[]> cliques) {
        Adjacency graph = problem.graph();
        FixedPoint scale = FixedPoint.holding(problem.totalStrength(), BITS);
        long[] couplings = new long[graph.weights().length];
        long[] linear = new long[problem.nodes()];
        long constant = 0;
        for (int node = 0; node < linear.length; node++) {
            long whenOn = scale.towardsZero(problem.fields().towards(node, on));
            long whenOff = scale.towardsZero(problem.fields().towards(node, 1 - on));
            constant += whenOff - Math.min(whenOn, whenOff);
            linear[node] = whenOn - whenOff;
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                long weight = scale.towardsZero(graph.weights()[at]);
                couplings[at] = 2 * weight;
                linear[node] -= weight;
                constant += graph.neighbours()[at] > node ? Math.max(0, weight) : 0;
            }
        }
        List<Group> groups = new ArrayList<>();
        BitSet marked = new BitSet();
        for (int[] clique : cliques) {
            long level = takeOut(graph, couplings, clique, marked);
            if (level > 0) {
                groups.add(new Group(clique, level, Group.AT_MOST_ONE));
            }
        }
        int[][] groupsOf = invert(groups, linear.length);
        return new GroupedQubo(problem, on, scale, constant, linear, groups, groupsOf, withoutZeros(graph, couplings))
                .readBy(Demands.greedyCounts(groups, groupsOf, linear));
    }

    /** The same, with what the groups want read again in the light of a good answer. */
    public GroupedQubo judgedBy(int[] labels) {
        return readBy(groups.stream().mapToInt(group -> countOn(group, labels)).toArray());
    }

    public boolean isMostlyExact() {
        return 2
                        * Arrays.stream(groupsOf)
                                .filter(own -> Arrays.stream(own)
                                        .anyMatch(at -> groups.get(at).isExact()))
                                .count()
                > groupsOf.length;
    }

    /** The groups that a partition does not keep. */
    public List<Group> brokenBy(int[] labels) {
        return groups.stream()
                .filter(group -> !group.admits(countOn(group, labels)))
                .toList();
    }

    /**
     * Whether the clique is only a piece of a larger penalty, such as a logic gate's or one with slack. Then a variable
     * outside it attracts all members, and so pays for more of them being on.
     */
    public boolean isPieceOfMore(Group group) {
        int first = group.members()[0];
        return IntStream.range(rest.starts()[first], rest.starts()[first + 1])
                .anyMatch(at -> Arrays.stream(group.members())
                        .allMatch(node -> rest.between(node, rest.neighbours()[at]) <= -group.level() / 2));
    }

    public int countOn(Group group, int[] labels) {
        return (int) Arrays.stream(group.members())
                .filter(node -> labels[node] == on)
                .count();
    }

    /** The largest of the remaining couplings within a group, or zero. */
    public long mostCouplingInside() {
        BitSet members = new BitSet();
        long most = 0;
        for (Group group : groups) {
            Arrays.stream(group.members()).forEach(members::set);
            for (int node : group.members()) {
                for (int at = rest.starts()[node]; at < rest.starts()[node + 1]; at++) {
                    most = Math.max(most, members.get(rest.neighbours()[at]) ? rest.weights()[at] : 0);
                }
            }
            Arrays.stream(group.members()).forEach(members::clear);
        }
        return most;
    }

    /** For people, such as "60 of exactly 1". */
    public String summary() {
        Map<String, Long> counts =
                groups.stream().collect(Collectors.groupingBy(Group::demand, TreeMap::new, Collectors.counting()));
        long free = Arrays.stream(groupsOf).filter(own -> own.length == 0).count();
        return counts.entrySet().stream()
                        .map(kind -> kind.getValue() + " of " + kind.getKey())
                        .collect(Collectors.joining(", "))
                + (free == 0 ? "" : "; " + free + " of the variables in none");
    }

    private GroupedQubo readBy(int[] counts) {
        return new GroupedQubo(problem, on, scale, constant, linear, Demands.read(this, counts), groupsOf, rest);
    }

    /**
     * Takes a level off the clique's couplings, and returns it. Their usual value leaves the fewest. A clique of which another
     * group has had some pairs has none.
     */
    private static long takeOut(Adjacency graph, long[] couplings, int[] clique, BitSet marked) {
        Arrays.stream(clique).forEach(marked::set);
        int[] inside = Arrays.stream(clique)
                .flatMap(node -> IntStream.range(graph.starts()[node], graph.starts()[node + 1]))
                .filter(at -> marked.get(graph.neighbours()[at]))
                .toArray();
        Arrays.stream(clique).forEach(marked::clear);
        if (inside.length == 0 || inside.length < (long) clique.length * (clique.length - 1)) {
            return 0;
        }
        long[] values = Arrays.stream(inside).mapToLong(at -> couplings[at]).toArray();
        long least = Arrays.stream(values).min().orElseThrow();
        long usual = Demands.quantile(values, 0.25);
        long level = least > 0 && least >= Cliques.NEAR * usual ? usual : 0;
        for (int at : inside) {
            couplings[at] -= level;
        }
        return level;
    }

    private static int[][] invert(List<Group> groups, int nodes) {
        int[] counts = new int[nodes];
        groups.forEach(group -> Arrays.stream(group.members()).forEach(node -> counts[node]++));
        int[][] groupsOf = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int index = groups.size() - 1; index >= 0; index--) {
            for (int node : groups.get(index).members()) {
                groupsOf[node][--counts[node]] = index;
            }
        }
        return groupsOf;
    }

    private static Couplings withoutZeros(Adjacency graph, long[] couplings) {
        int[] starts = new int[graph.nodes() + 1];
        int[] neighbours = new int[couplings.length];
        int count = 0;
        for (int node = 0; node < graph.nodes(); node++) {
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                neighbours[count] = graph.neighbours()[at];
                couplings[count] = couplings[at];
                count += couplings[count] == 0 ? 0 : 1;
            }
            starts[node + 1] = count;
        }
        return new Couplings(starts, Arrays.copyOf(neighbours, count), Arrays.copyOf(couplings, count));
    }
}
