package dev.roscut.refine;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.table.TableAnnealer;
import dev.roscut.refine.table.Terrain;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.DisjointSets;
import dev.roscut.transform.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Merges and splits whole parts, and moves groups that no single move would part. It bundles nodes that are together and
 * attract each other, again and again until the bundles are whole parts, and anneals each level on the way back: the
 * V-cycle of multilevel partitioning.
 */
final class Regrouping {
    private static final double LEAST_SHRINKING = 0.95;
    private static final double SWEEPS = 150;

    private static final int BUNDLES_PER_PART = 20;
    private static final double GIVE = 0.5;
    private static final double COARSER_SHARE = 0.65;
    private static final double REFINING_HEAT = 0.7;

    private final SplittableRandom random;
    private final Meter meter;

    Regrouping(SplittableRandom random, Meter meter) {
        this.random = random;
        this.meter = meter;
    }

    /** What a cycle nominally takes, beside its anneals. */
    static double seconds(Problem problem) {
        return 2 * Costs.Pass.CONTRACTION.over(problem);
    }

    /**
     * Never worse than the first parent. No bundle holds nodes that another parent keeps apart.
     *
     * @param seconds for the anneals
     */
    int[] improve(Problem problem, Sizes sizes, List<int[]> parents, double seconds) {
        DisjointSets bundles = bundle(problem, parents, node -> true);
        int[] bundleOf = new int[problem.nodes()];
        int count = bundles.number(bundleOf);
        meter.charge(Costs.Pass.CROSSOVER.over(problem));
        if (meter.isDue() || count > LEAST_SHRINKING * problem.nodes()) {
            return parents.size() > 1 ? improve(problem, sizes, parents.subList(0, 1), seconds) : parents.get(0);
        }
        Transform contraction = new Contraction(problem, bundles, new int[problem.nodes()], Set.of());
        Problem inner = contraction.inner();
        Sizes innerSizes = sizes.ofClusters(bundleOf, count);
        meter.charge(Costs.innerProblem() + Costs.Pass.CONTRACTION.over(problem));
        int[] labels = improve(
                inner, innerSizes, parents.stream().map(contraction::restrict).toList(), seconds / 2);
        if (meter.isDue()) {
            return contraction.lift(labels);
        }
        TableAnnealer annealer = new TableAnnealer(new Terrain(inner, innerSizes, random, meter), random);
        meter.charge(annealer.secondsFor(20));
        Solution known = inner.score(labels);
        double length = Math.min(seconds / 2, annealer.secondsFor(SWEEPS * Math.max(1, problem.nodes() / 100.0)));
        return contraction.lift(annealer.from(labels, 0, random.nextDouble(), length, meter)
                .map(found -> found.orBetter(known))
                .orElse(known)
                .labels());
    }

    /**
     * A new partition from the coarsest level up, for sizes that force parts apart which would rather be one. Single moves
     * only shift their borders. The limits give way by half a bundle on each coarser level, so the result may need fitting.
     */
    int[] afresh(Problem problem, Sizes sizes, double seconds) {
        double start = meter.seconds();
        int heaviest = Arrays.stream(sizes.most()).min().orElseThrow() / BUNDLES_PER_PART;
        DisjointSets bundles = bundle(problem, List.of(), node -> sizes.bulk(node) <= heaviest);
        int[] bundleOf = new int[problem.nodes()];
        int count = bundles.number(bundleOf);
        meter.charge(Costs.innerProblem() + Costs.Pass.CONTRACTION.over(problem));
        boolean coarsest = meter.isDue() || count > LEAST_SHRINKING * problem.nodes();
        int[] labels = problem.randomLabels(random);
        if (!coarsest) {
            Transform contraction = new Contraction(problem, bundles, new int[problem.nodes()], Set.of());
            int give = (int) (GIVE * sizes.total(problem.nodes()) / count)
                    - (int) (GIVE * sizes.total(problem.nodes()) / problem.nodes());
            labels = contraction.lift(afresh(
                    contraction.inner(), sizes.ofClusters(bundleOf, count).widened(give), COARSER_SHARE * seconds));
        }
        TableAnnealer annealer = new TableAnnealer(new Terrain(problem, sizes, random, meter), random);
        meter.charge(annealer.secondsFor(20));
        return annealer.from(labels, 0, coarsest ? 1 : REFINING_HEAT, start + seconds - meter.seconds(), meter)
                .map(Solution::labels)
                .orElse(labels);
    }

    /** Each node that is still alone joins the neighbour that attracts it most, give or take some chance. */
    private DisjointSets bundle(Problem problem, List<int[]> parents, IntPredicate isLight) {
        Adjacency graph = problem.graph();
        int[][] all = parents.toArray(int[][]::new);
        DisjointSets bundles = new DisjointSets(problem.nodes());
        boolean[] taken = new boolean[problem.nodes()];
        for (int visit = 0, first = random.nextInt(taken.length); visit < taken.length; visit++) {
            int node = (first + visit) % taken.length;
            int mate = node;
            double most = 0;
            for (int at = graph.starts()[node];
                    !taken[node] && isLight.test(node) && at < graph.starts()[node + 1];
                    at++) {
                int other = graph.neighbours()[at];
                // Mates that are still alone come first, so that bundles grow evenly.
                double pull = -graph.weights()[at] * (taken[other] ? 0.3 : 1);
                if (2 * pull > most && isLight.test(other) && areTogether(all, node, other)) {
                    pull *= random.nextDouble(1, 2);
                    mate = pull > most ? other : mate;
                    most = Math.max(most, pull);
                }
            }
            bundles.join(node, mate);
            taken[node] = true;
            taken[mate] = true;
        }
        return bundles;
    }

    private static boolean areTogether(int[][] partitions, int one, int other) {
        for (int[] labels : partitions) {
            if (labels[one] != labels[other]) {
                return false;
            }
        }
        return true;
    }
}
