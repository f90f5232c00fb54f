package dev.roscut.refine.groups;

import dev.roscut.graph.groups.Group;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.support.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A QUBO with groups, prepared for annealing. Threads may share it. */
public final class GroupProblem {
    private static final int QUENCHING_SWEEPS = 20;
    private static final int PROBES = 20_000;

    /** For each style, the uphill moves in a sweep for each variable that is on, at the hot end and at the cold. */
    private static final double[][] UPHILL_MOVES = {{4, 0.01}, {0.6, 0.12}, {0.5, 0.02}};

    final GroupedQubo qubo;
    final Crossings crossings;
    final long leastCoupling;
    final long mostCouplingInside;
    final List<Temperatures> styles;
    final List<int[]> lines;
    private final int[] localOptimum;

    /** Reads the temperatures off the barriers of its own moves around a local optimum. */
    public GroupProblem(GroupedQubo qubo, SplittableRandom random, Stop stop) {
        this.qubo = qubo;
        crossings = new Crossings(qubo.groupsOf());
        leastCoupling = Math.min(0, Arrays.stream(qubo.rest().weights()).min().orElse(0));
        mostCouplingInside = mostCouplingInside(qubo);
        lines = Reversals.lines(qubo);
        Selection selection = new Selection(qubo);
        GroupMoves moves = new GroupMoves(this, selection);
        selection.forgetBest();
        for (int sweep = 0; sweep < QUENCHING_SWEEPS && (sweep == 0 || !stop.isDue()); sweep++) {
            moves.sweep(0, random.nextLong());
        }
        localOptimum = selection.best();
        int nodes = localOptimum.length;
        int probes = Math.min(PROBES, 8 * nodes);
        double[] barriers = IntStream.range(0, probes)
                .mapToDouble(probe -> moves.barrier(random.nextInt(nodes), random.nextLong()))
                .filter(barrier -> barrier > 0)
                .toArray();
        long lit = IntStream.range(0, nodes).filter(node -> selection.on[node]).count();
        double perMove = (double) probes * Math.max(1, Math.min(lit, nodes - lit)) / nodes;
        styles = Arrays.stream(UPHILL_MOVES)
                .map(range -> new Temperatures(
                        temperature(barriers, range[0] * perMove), temperature(barriers, range[1] * perMove)))
                .toList();
    }

    public int[] localOptimum() {
        return localOptimum;
    }

    /** At which so many of the barriers would be crossed, or half of them if that is fewer. */
    private static double temperature(double[] barriers, double crossed) {
        double low = Arrays.stream(barriers).min().orElse(1) / 64;
        double high = 2 * Arrays.stream(barriers).max().orElse(1);
        while (high > 1.05 * low) {
            double middle = Math.sqrt(low * high);
            double sum = 0;
            for (double barrier : barriers) {
                sum += StrictMath.exp(-barrier / middle);
            }
            if (sum < Math.min(crossed, barriers.length / 2.0)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static long mostCouplingInside(GroupedQubo qubo) {
        GroupedQubo.Couplings rest = qubo.rest();
        int[] lastGroup = new int[qubo.linear().length];
        long most = 0;
        int stamp = 0;
        for (Group group : qubo.groups()) {
            stamp++;
            for (int node : group.members()) {
                lastGroup[node] = stamp;
            }
            for (int node : group.members()) {
                for (int at = rest.starts()[node]; at < rest.starts()[node + 1]; at++) {
                    most = Math.max(most, lastGroup[rest.neighbours()[at]] == stamp ? rest.weights()[at] : 0);
                }
            }
        }
        return most;
    }
}
