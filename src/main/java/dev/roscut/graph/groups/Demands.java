package dev.roscut.graph.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads off the linear terms how many of each group are meant to be on. A variable's term is about minus the sum of its
 * groups' {@link Group#reward}s. Where groups cross, several readings fit, and an answer decides between them.
 */
final class Demands {
    private static final int SWEEPS = 8;
    private static final int ROUNDS = 2;
    private static final int SAMPLES = 255;

    /** A pull below this share of the level is the objective's, and no penalty's. */
    private static final double LEAST_PULL = 0.25;

    private final List<Group> groups;
    private final int[][] groupsOf;
    private final long[] linear;
    private final GroupedQubo.Couplings rest;

    private Demands(GroupedQubo qubo) {
        rest = qubo.rest();
        groups = qubo.groups();
        groupsOf = qubo.groupsOf();
        linear = linearTerms(qubo);
    }

    /** The same groups, which come largest first, with what they want. The counts are those of a good answer. */
    static List<Group> read(GroupedQubo qubo, int[] counts) {
        Demands demands = new Demands(qubo);
        // A single one may be there by reward, as well as by penalty.
        int[] several =
                Arrays.stream(counts).map(count -> count > 1 ? count : 0).toArray();
        return Stream.of(demands.fit(counts, true), demands.fit(counts, false), demands.fit(several, false))
                .min(Comparator.comparingLong(reading -> IntStream.range(0, counts.length)
                        .filter(index -> !reading.get(index).admits(counts[index]))
                        .count()))
                .map(demands::unlessRewards)
                .orElseThrow();
    }

    /** A penalty pulls all members alike. That shows in the terms of bits, or of spins if the objective was written in those. */
    private static long[] linearTerms(GroupedQubo qubo) {
        long[] ofSpins = qubo.linear().clone();
        for (int node = 0; node < ofSpins.length; node++) {
            for (int at = qubo.rest().starts()[node]; at < qubo.rest().starts()[node + 1]; at++) {
                ofSpins[node] += qubo.rest().weights()[at] / 2;
            }
        }
        return spread(qubo, ofSpins) < spread(qubo, qubo.linear()) / 2 ? ofSpins : qubo.linear();
    }

    private static double spread(GroupedQubo qubo, long[] terms) {
        return qubo.groups().stream()
                .map(group -> Arrays.stream(group.members())
                        .mapToLong(node -> terms[node])
                        .summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .sum();
    }

    /** Of a sample, so that it takes constant time. */
    static long quantile(long[] values, double share) {
        long[] sample = new long[Math.min(SAMPLES, values.length)];
        Arrays.setAll(sample, at -> values[(int) ((long) at * values.length / sample.length)]);
        Arrays.sort(sample);
        return sample[(int) (share * sample.length)];
    }

    /** How many of each group are on after a descent on the penalties and the linear terms alone. */
    static int[] greedyCounts(List<Group> groups, int[][] groupsOf, long[] linear) {
        int[] counts = new int[groups.size()];
        boolean[] on = new boolean[linear.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int node = 0; node < on.length; node++) {
                long field = linear[node];
                for (int index : groupsOf[node]) {
                    counts[index] -= on[node] ? 1 : 0;
                    field += groups.get(index).level() * counts[index];
                }
                on[node] = field < 0;
                for (int index : groupsOf[node]) {
                    counts[index] += on[node] ? 1 : 0;
                }
            }
        }
        return counts;
    }

    /** Starting from the counts, each group in turn takes the pull that the others leave. */
    private List<Group> fit(int[] counts, boolean smallestFirst) {
        Group[] reading = new Group[counts.length];
        Arrays.setAll(reading, index -> groups.get(index).wanting(counts[index]));
        for (int step = 0; step < ROUNDS * reading.length; step++) {
            int index = smallestFirst ? reading.length - 1 - step % reading.length : step % reading.length;
            Group group = reading[index].wanting(Group.AT_MOST_ONE);
            reading[index] = group;
            double pull = quantile(
                            Arrays.stream(group.members())
                                    .mapToLong(node -> pullLeft(node, reading))
                                    .toArray(),
                            0.5)
                    / (double) group.level();
            if (pull > LEAST_PULL) {
                reading[index] = group.wanting((int) Math.min(group.members().length, Math.ceil(pull)));
            }
        }
        return List.of(reading);
    }

    /**
     * An independent set rewards each variable, which looks like "exactly one" of some of its cliques. It shows in
     * further conflicts of the same weight, or in variables that have the same pull and are in none of those cliques.
     */
    private List<Group> unlessRewards(List<Group> reading) {
        Set<Long> levels = reading.stream()
                .filter(group -> group.wanted() == 1)
                .map(Group::level)
                .collect(Collectors.toSet());
        boolean onlyConflicts =
                rest.weights().length > 0 && Arrays.stream(rest.weights()).allMatch(levels::contains);
        boolean rewarded = onlyConflicts
                || IntStream.range(0, linear.length)
                        .anyMatch(node -> groupsOf[node].length > 0
                                && Arrays.stream(groupsOf[node])
                                        .mapToObj(reading::get)
                                        .allMatch(group ->
                                                !group.isExact() && -linear[node] > LEAST_PULL * group.level()));
        return reading.stream()
                .map(group -> rewarded && group.wanted() == 1 ? group.wanting(Group.AT_MOST_ONE) : group)
                .toList();
    }

    private long pullLeft(int node, Group[] reading) {
        long pull = -linear[node];
        for (int index : groupsOf[node]) {
            pull -= reading[index].reward();
        }
        return pull;
    }
}
