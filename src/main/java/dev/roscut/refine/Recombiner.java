package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.Descent;
import dev.roscut.refine.merge.Contraction;
import dev.roscut.refine.merge.Crossover;
import dev.roscut.refine.reduce.Reduction;
import dev.roscut.work.Meter;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes one partition out of several, never worse than the first. It contracts what they agree on, reduces the rest,
 * anneals that, and merges those replicas in the same way.
 */
final class Recombiner {
    private static final int DEEPEST = 12;
    private static final long EXACT_WORK = 20_000;
    private static final int SPIN_SWEEPS = 60;
    private static final double LABEL_HEAT = 0.45;

    // Nominal costs, for each node and entry.
    private static final double CROSSOVER_NANOS = 3.5;
    private static final double CONTRACTION_NANOS = 25;
    private static final double SETUP_NANOS = 110;

    private final SplittableRandom random;
    private final Meter meter;
    /** At k = 2 a contraction turns whole clusters into nodes. At larger k it shrinks slowly, and must be repeated. */
    private final boolean spins;

    private double innerSweeps = SPIN_SWEEPS;
    private double until = Double.POSITIVE_INFINITY;

    Recombiner(int k, SplittableRandom random, Meter meter) {
        this.random = random;
        this.meter = meter;
        spins = k == 2;
    }

    /** What a {@link #crossover} of so many partitions nominally costs. */
    static double crossoverSeconds(Problem problem, int partitions) {
        return 1e-9 * partitions * CROSSOVER_NANOS * problem.graph().size() * Meter.cacheFactor(problem.nodes());
    }

    /** How many parents one contraction takes. Fewer agree on too much, and more on too little. */
    int parents() {
        return spins ? 10 : 8;
    }

    /** Sets the length of the anneals that made the parents, and when on the meter to stop going deeper. */
    void pace(double outerSweeps, double deadline) {
        innerSweeps = spins ? SPIN_SWEEPS : Math.max(SPIN_SWEEPS, outerSweeps);
        until = deadline;
    }

    /** The first partition, with every region in which another does better. */
    int[] crossover(Problem problem, List<int[]> partitions) {
        int[] child = partitions.get(0).clone();
        Crossover crossover = new Crossover(problem);
        for (int at = 1; at < partitions.size() && !meter.halted(); at++) {
            crossover.absorb(child, partitions.get(at));
            meter.charge(1e9 * crossoverSeconds(problem, 1));
        }
        return child;
    }

    /** Merges the first {@link #parents} of the partitions, which come best first. */
    Solution merge(Problem problem, List<int[]> partitions) {
        return problem.score(merge(problem, partitions, 0));
    }

    private int[] merge(Problem problem, List<int[]> partitions, int depth) {
        List<int[]> parents = partitions.subList(0, Math.min(parents(), partitions.size()));
        double setupSeconds = 1e-9 * SETUP_NANOS * problem.graph().size() * Meter.cacheFactor(problem.nodes());
        if (parents.size() > 1 && depth < DEEPEST && !meter.halted() && meter.seconds() + setupSeconds < until) {
            Contraction contraction = new Contraction(problem, parents);
            Problem contracted = contraction.contracted();
            meter.charge(CONTRACTION_NANOS * problem.graph().size() * Meter.cacheFactor(problem.nodes()));
            // A contraction that leaves nearly all of the graph is no easier than the graph.
            if (contracted.graph().size()
                    < (spins ? 0.75 : 0.95) * problem.graph().size()) {
                List<int[]> known = parents.stream().map(contraction::restrict).toList();
                return contraction.lift(improve(contracted, known, depth + 1));
            }
        }
        return crossover(problem, parents);
    }

    private int[] improve(Problem problem, List<int[]> known, int depth) {
        Reduction reduction = new Reduction(problem, EXACT_WORK, meter::halted);
        Problem core = reduction.core();
        meter.charge(50_000
                + SETUP_NANOS * (problem.graph().size() + core.graph().size()) * Meter.cacheFactor(problem.nodes()));
        List<int[]> seeds = known.stream().map(reduction::restrict).toList();
        int[] best = crossover(core, seeds);
        if (core.nodes() > 0 && !meter.halted()) {
            Annealer annealer =
                    new Annealer(new Annealer.Setup(core, Descent.fromRandom(core, random, meter::halted)), random);
            double seconds = Math.min(annealer.secondsFor(innerSweeps), (until - meter.seconds()) / 2);
            // Spins anneal best from scratch. Labels would take too long to find a colouring again.
            Annealer.Schedule schedule = new Annealer.Schedule(spins ? 1 : LABEL_HEAT, seconds, false);
            int[] fresh = merge(core, annealer.run(spins ? List.of() : seeds, schedule, meter), depth);
            best = spins
                    ? merge(core, List.of(best, fresh), depth)
                    : core.score(best).orBetter(core.score(fresh)).labels();
        }
        return reduction.lift(best);
    }
}
