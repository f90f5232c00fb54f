package dev.roscut.refine.strategy;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Multilevel partitioning (Hendrickson and Leland, 1995). It joins nodes that attract each other into clusters, again
 * and again, and anneals each level on the way back. That moves groups which no single move would part, and merges and
 * splits whole parts.
 */
final class Multilevel {
    private static final double LEAST_SHRINKING = 0.95;
    private static final double SWEEPS = 150;

    private static final int CLUSTERS_PER_PART = 4;
    private static final double GIVE = 0.5;
    private static final double COARSER_SHARE = 0.65;
    private static final double REFINING_HEAT = 0.7;

    private final SplittableRandom random;
    private final Meter meter;

    Multilevel(SplittableRandom random, Meter meter) {
        this.random = random;
        this.meter = meter;
    }

    /** What a cycle nominally takes, beside its anneals. */
    static double seconds(Problem problem) {
        return 2 * Costs.Pass.CONTRACTION.over(problem);
    }

    /**
     * A V-cycle, never worse than the first parent. No cluster holds nodes that any parent keeps apart.
     *
     *
     * @param seconds for the anneals
     */
    int[] improve(Problem problem, List<int[]> parents, double seconds) {
        Optional<Transform> level = coarsen(problem, parents, node -> true);
        if (level.isEmpty()) {
            return parents.size() > 1 ? improve(problem, parents.subList(0, 1), seconds) : parents.get(0);
        }
        Problem inner = level.get().inner();
        int[] labels =
                improve(inner, parents.stream().map(level.get()::restrict).toList(), seconds / 2);
        if (meter.isDue()) {
            return level.get().lift(labels);
        }
        Annealer coarse = annealerOf(inner);
        double length = Math.min(seconds / 2, coarse.secondsFor(SWEEPS * Math.max(1, problem.nodes() / 100.0)));
        return level.get()
                .lift(coarse.from(labels, random.nextDouble(), length, meter)
                        .orBetter(inner.score(labels))
                        .labels());
    }

    /**
     * A new partition from the coarsest level up, for sizes that force parts apart which would rather be one. The
     * limits give way by half a cluster on each coarser level.
     */
    int[] afresh(Problem problem, Annealer annealer, double seconds) {
        double until = meter.seconds() + seconds;
        Sizes sizes = problem.sizes();
        int heaviest = Arrays.stream(sizes.most()).min().orElseThrow() / CLUSTERS_PER_PART;
        Optional<Transform> level = coarsen(problem, List.of(), node -> sizes.of(node) <= heaviest);
        if (level.isEmpty()) {
            return annealer.afresh(until - meter.seconds(), meter).labels();
        }
        Problem exact = level.get().inner();
        double total = sizes.total(problem.nodes());
        int give = (int) (GIVE * total / exact.nodes()) - (int) (GIVE * total / problem.nodes());
        Problem inner = exact.with(exact.constraints().with(exact.sizes().widened(give)));
        int[] labels = level.get().lift(afresh(inner, annealerOf(inner), COARSER_SHARE * seconds));
        return annealer.from(labels, REFINING_HEAT, until - meter.seconds(), meter)
                .labels();
    }

    /** Nothing if the problem hardly shrinks. */
    private Optional<Transform> coarsen(Problem problem, List<int[]> parents, IntPredicate isLight) {
        if (meter.isDue()) {
            return Optional.empty();
        }
        DisjointSets clusters = match(problem, parents, isLight);
        meter.charge(Costs.Pass.CROSSOVER.over(problem));
        if (clusters.number(new int[problem.nodes()]) > LEAST_SHRINKING * problem.nodes()) {
            return Optional.empty();
        }
        meter.charge(Costs.innerProblem() + Costs.Pass.CONTRACTION.over(problem));
        return Optional.of(new Contraction(problem, clusters));
    }

    private Annealer annealerOf(Problem problem) {
        Annealer annealer = ScalarProblem.of(problem).annealer(random);
        meter.charge(Costs.Pass.CROSSOVER.over(problem));
        return annealer;
    }

    /** Heavy-edge matching: each node that is still alone joins the neighbour that attracts it most, give or take some chance. */
    private DisjointSets match(Problem problem, List<int[]> parents, IntPredicate isLight) {
        Adjacency graph = problem.graph();
        int[][] all = parents.toArray(int[][]::new);
        DisjointSets clusters = new DisjointSets(problem.nodes());
        boolean[] taken = new boolean[problem.nodes()];
        for (int visit = 0, first = random.nextInt(taken.length); visit < taken.length; visit++) {
            int node = (first + visit) % taken.length;
            int mate = node;
            double most = 0;
            for (int at = graph.starts()[node];
                    !taken[node] && isLight.test(node) && at < graph.starts()[node + 1];
                    at++) {
                int other = graph.neighbours()[at];
                // Mates that are still alone come first, so that clusters grow evenly.
                double pull = -graph.weights()[at] * (taken[other] ? 0.3 : 1);
                if (2 * pull > most && isLight.test(other) && areTogether(all, node, other)) {
                    pull *= random.nextDouble(1, 2);
                    mate = pull > most ? other : mate;
                    most = Math.max(most, pull);
                }
            }
            clusters.join(node, mate);
            taken[node] = true;
            taken[mate] = true;
        }
        return clusters;
    }

    static boolean areTogether(int[][] partitions, int one, int other) {
        for (int[] labels : partitions) {
            if (labels[one] != labels[other]) {
                return false;
            }
        }
        return true;
    }
}
