package dev.roscut.refine.strategy;

import dev.roscut.bound.SmallComponents;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.lanes.LaneAnnealer;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.refine.merge.Agreement;
import dev.roscut.refine.merge.Alignment;
import dev.roscut.refine.merge.Crossover;
import dev.roscut.refine.merge.Fusion;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes one partition out of several, never worse than the first. It contracts what they agree on, reduces the rest,
 * anneals that, and merges those replicas in the same way. Where nothing contracts, as with positive weights at k above
 * 2, it matches up the parts' names and fuses the partitions two at a time.
 */
public final class Recombiner {
    private static final int DEEPEST = 12;
    private static final long EXACT_WORK = 20_000;
    private static final int SPIN_SWEEPS = 60;
    private static final int SCALAR_SWEEPS = 500;
    private static final double SCALAR_HEAT = 0.45;
    private static final double LABEL_HEAT = 0.6;
    private static final int SPIN_PARENTS = 10;

    private static final int LABEL_PARENTS = 8;

    private final SplittableRandom random;
    private final Meter meter;

    private double labelSweeps = SPIN_SWEEPS;
    private double until = Double.POSITIVE_INFINITY;
    private double fusingSeconds = Double.POSITIVE_INFINITY;

    Recombiner(SplittableRandom random, Meter meter) {
        this.random = random;
        this.meter = meter;
    }

    /** How many parents one contraction takes. Fewer agree on too much, and more on too little. */
    public static int parents(Problem problem) {
        return problem.k() == 2 ? SPIN_PARENTS : LABEL_PARENTS;
    }

    /** Sets the length of the anneals that made the parents, what one merge may spend on fusions, and the deadline. */
    void pace(double outerSweeps, double fusing, double deadline) {
        labelSweeps = Math.max(SPIN_SWEEPS, outerSweeps);
        fusingSeconds = fusing;
        until = deadline;
    }

    /** The first partition, with every region in which another does better. Their parts' names must match. */
    int[] crossover(Problem problem, List<int[]> partitions) {
        int[] child = partitions.get(0).clone();
        Crossover crossover = new Crossover(problem);
        for (int at = 1; at < partitions.size() && !meter.isDue(); at++) {
            crossover.absorb(child, partitions.get(at));
            meter.charge(Costs.Pass.CROSSOVER.over(problem));
        }
        return child;
    }

    /** Merges the first {@link #parents} of the partitions, which come best first. */
    Solution merge(Problem problem, List<int[]> partitions) {
        return problem.score(merge(problem, partitions, 0));
    }

    /** Searches a transform's inner problem, from a partition of the outer one. */
    private int[] improveWithin(Transform transform, int[] labels) {
        return transform.lift(improve(transform.inner(), List.of(transform.restrict(labels)), 1));
    }

    private int[] merge(Problem problem, List<int[]> partitions, int depth) {
        List<int[]> parents = partitions.subList(0, Math.min(parents(problem), partitions.size()));
        if (parents.size() > 1 && depth < DEEPEST && canAfford(problem)) {
            Transform contraction = Agreement.contract(problem, parents);
            meter.charge(Costs.Pass.CONTRACTION.over(problem));
            // At k = 2 a contraction turns whole clusters into nodes. At larger k it shrinks slowly, and is repeated.
            if (contraction.inner().size() < (problem.k() == 2 ? 0.75 : 0.95) * problem.size()) {
                List<int[]> known = parents.stream().map(contraction::restrict).toList();
                return contraction.lift(improve(contraction.inner(), known, depth + 1));
            }
            if (problem.k() > 2 && depth == 0) {
                return fuse(problem, parents);
            }
        }
        return crossover(problem, parents);
    }

    private int[] fuse(Problem problem, List<int[]> parents) {
        double end = meter.seconds() + fusingSeconds;
        Crossover crossover = new Crossover(problem);
        int[] child = parents.get(0).clone();
        for (int at = 1; at < parents.size() && !meter.isDue(); at++) {
            int[] whole = Alignment.whole(problem, child, parents.get(at));
            List<int[]> donors = new ArrayList<>(List.of(whole));
            Alignment.byRegion(problem, child, whole)
                    .filter(donor -> !Arrays.equals(donor, whole))
                    .ifPresent(donors::add);
            meter.charge(Costs.Pass.ALIGNMENT.over(problem));
            for (int[] donor : donors) {
                if (meter.seconds() + Costs.Pass.SETUP.over(problem) < end && canAfford(problem)) {
                    meter.charge(Costs.Pass.CONTRACTION.over(problem));
                    child = improveWithin(new Fusion(problem, child, donor), child);
                }
                crossover.absorb(child, donor);
                meter.charge(Costs.Pass.CROSSOVER.over(problem));
            }
        }
        return child;
    }

    boolean canAfford(Problem problem) {
        return !meter.isDue() && meter.seconds() + Costs.Pass.SETUP.over(problem) < until;
    }

    private int[] improve(Problem problem, List<int[]> known, int depth) {
        Transform reduced = Reductions.of(problem, meter);
        Transform reduction = reduced.then(
                SmallComponents.solve(reduced.inner(), EXACT_WORK, meter).rest());
        Problem core = reduction.inner();
        meter.charge(Costs.innerProblem() + Costs.Pass.SETUP.over(problem) + Costs.Pass.SETUP.over(core));
        List<int[]> seeds = known.stream().map(reduction::restrict).toList();
        int[] best = crossover(core, seeds);
        if (core.nodes() > 0 && !meter.isDue() && Traits.of(core).suitsOneReplica()) {
            Annealer annealer = ScalarProblem.of(core).annealer(random);
            double seconds = Math.min(annealer.secondsFor(SCALAR_SWEEPS), (until - meter.seconds()) / 2);
            best = crossover(
                    core,
                    List.of(
                            best,
                            annealer.from(best, SCALAR_HEAT, seconds, meter).labels()));
        } else if (core.nodes() > 0 && !meter.isDue()) {
            boolean spins = core.k() == 2;
            // These anneals are short and on uneven weights, where hard states do better.
            LaneProblem lanes = new LaneProblem(core, Descent.fromRandom(core, random, meter), FixedUpdate.HARD);
            LaneAnnealer annealer = new LaneAnnealer(lanes, random);
            double seconds =
                    Math.min(annealer.secondsFor(spins ? SPIN_SWEEPS : labelSweeps), (until - meter.seconds()) / 2);
            // Spins anneal best from scratch. Labels would take too long to find a colouring again.
            LaneAnnealer.Schedule schedule = LaneAnnealer.Schedule.plain(spins ? 1 : LABEL_HEAT, seconds);
            int[] fresh = merge(core, annealer.run(spins ? List.of() : seeds, schedule, parents(core), meter), depth);
            best = spins
                    ? merge(core, List.of(best, fresh), depth)
                    : core.score(best).orBetter(core.score(fresh)).labels();
        }
        return reduction.lift(best);
    }
}
