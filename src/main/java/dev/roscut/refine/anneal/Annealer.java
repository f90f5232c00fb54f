package dev.roscut.refine.anneal;

import dev.roscut.work.Costs;
import dev.roscut.work.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing of many replicas of one problem, on one thread. With selection it is population annealing: now
 * and then the replicas with the best recent cuts overwrite the worst.
 */
public final class Annealer {
    public static final int REPLICAS = LaneLayout.LANES;

    private static final int SELECTIONS = 20;
    private static final int MOST_PROBES_PER_SELECTION = 32;
    private static final int SWEEPS_PER_PROBE = 16;
    private static final int QUENCHING_SWEEPS = 4;
    /** The temperature falls in steps, this many for each square root of the sweeps. */
    private static final double STEPS_PER_ROOT = 1.2;

    /** Where to start cooling, from 0 for the cold end to 1 for the hot end; for how long; and whether to select. */
    public record Schedule(double heat, double seconds, boolean selecting) {}

    private final Landscape landscape;
    private final Replicas replicas;
    private final double sweepSeconds;

    public Annealer(Landscape landscape, SplittableRandom random) {
        this.landscape = landscape;
        replicas = new Replicas(landscape.layout, LaneKernel.fastest(), random);
        sweepSeconds = landscape.sweepSeconds();
    }

    /** What so many sweeps nominally cost. */
    public double secondsFor(double sweeps) {
        return sweeps * sweepSeconds;
    }

    /** Anneals from the seeds, or without any from random partitions. Returns the best so many replicas, best first. */
    public List<int[]> run(List<int[]> seeds, Schedule schedule, int count, Meter meter) {
        double[] cuts = cuts(seeds, schedule, meter);
        meter.charge(Costs.readOut(landscape.layout.rows, count));
        return replicas.partitions(Arrays.copyOf(bestFirst(cuts), count));
    }

    /** The same anneal, but only each replica's cut as the rounded weights have it. */
    public double[] cuts(List<int[]> seeds, Schedule schedule, Meter meter) {
        if (seeds.isEmpty()) {
            replicas.scramble();
        } else {
            replicas.load(seeds);
        }
        cool(schedule, meter);
        replicas.freeze();
        for (int sweep = 0; sweep < QUENCHING_SWEEPS; sweep++) {
            sweep(meter);
        }
        double[] cuts = new double[REPLICAS];
        replicas.addCuts(cuts);
        return cuts;
    }

    private void cool(Schedule schedule, Meter meter) {
        double sweeps = schedule.seconds / sweepSeconds;
        int steps = 1 + (int) (STEPS_PER_ROOT * Math.sqrt(sweeps));
        // One cut is mostly thermal noise, so a selection goes by the sum of several.
        int probesPerSelection = (int) Math.min(MOST_PROBES_PER_SELECTION, 1 + sweeps / SELECTIONS / SWEEPS_PER_PROBE);
        int allProbes = schedule.selecting ? SELECTIONS * probesPerSelection : 0;
        double[] cuts = new double[REPLICAS];
        double start = meter.seconds();
        int probes = 0;
        int step = -1;
        for (double done = schedule.seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = (meter.seconds() - start) / schedule.seconds) {
            if ((int) (done * steps) > step) {
                step = (int) (done * steps);
                landscape.write(replicas.rules, schedule.heat * (1 - (step + 0.5) / steps), sweeps);
                meter.charge(Costs.ruleUpdate(landscape.layout.rows));
            }
            sweep(meter);
            if (done * allProbes > probes + 1) {
                replicas.addCuts(cuts);
                meter.charge(2 * sweepSeconds);
                if (++probes % probesPerSelection == 0) {
                    select(cuts);
                }
            }
        }
    }

    private void select(double[] cuts) {
        int[] ranking = bestFirst(cuts);
        int replaced = REPLICAS / 4;
        replicas.copy(Arrays.copyOf(ranking, replaced), Arrays.copyOfRange(ranking, REPLICAS - replaced, REPLICAS));
        Arrays.fill(cuts, 0);
    }

    private void sweep(Meter meter) {
        replicas.sweep();
        meter.charge(sweepSeconds);
    }

    private static int[] bestFirst(double[] cuts) {
        return IntStream.range(0, cuts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(lane -> -cuts[lane]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
