package dev.roscut.refine.lanes;

import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Simulated annealing of many replicas of one problem, on one thread. With selection it is population annealing: now
 * and then the replicas with the best recent cuts overwrite the worst.
 */
public final class LaneAnnealer {
    public static final int REPLICAS = LaneLayout.LANES;

    private static final int FEWEST_SELECTIONS = 20;
    private static final int MOST_SELECTIONS = 80;
    private static final int SWEEPS_PER_SELECTION = 60;
    private static final int MOST_PROBES_PER_SELECTION = 32;
    private static final int SWEEPS_PER_PROBE = 12;
    /** Of an anneal's time. Until they are compiled, probes would leave none for the sweeps. */
    private static final double MOST_PROBING = 0.3;

    /** Past this, a larger population finds more than a longer anneal. */
    private static final int SWEEPS_PER_BLOCK = 16_000;

    public static final int MOST_BLOCKS = 4;
    /** Larger problems keep to one block, for its memory. */
    public static final int MOST_NODES_IN_BLOCKS = 100_000;

    private static final int QUENCHING_SWEEPS = 4;
    /** With several blocks, each takes so many sweeps in a row. */
    private static final int BURST = 4;
    /** The temperature falls in steps, this many for each square root of the sweeps. */
    private static final double STEPS_PER_ROOT = 0.8;

    private static final double MOST_LAG = 3;
    private static final double PATIENCE_SECONDS = 0.12;

    /**
     * One anneal.
     *
     * @param heat where to start cooling, from 0 for the cold end to 1 for the hot end
     * @param blocks the population, in blocks of {@link #REPLICAS}, which share the seconds
     * @param selections how often to select
     */
    public record Schedule(double heat, double seconds, int blocks, int selections) {
        public static Schedule plain(double heat, double seconds) {
            return new Schedule(heat, seconds, 1, 0);
        }
    }

    private final LaneProblem laneProblem;
    private final Population population;
    private final double sweepSeconds;

    public LaneAnnealer(LaneProblem laneProblem, SplittableRandom random) {
        this.laneProblem = laneProblem;
        population = new Population(laneProblem.layout, random);
        sweepSeconds = laneProblem.sweepSeconds();
    }

    /** Population annealing that suits its length. */
    public Schedule selective(double heat, double seconds) {
        double sweeps = seconds / sweepSeconds;
        int mostBlocks = laneProblem.layout.rows > MOST_NODES_IN_BLOCKS ? 1 : MOST_BLOCKS;
        return new Schedule(heat, seconds, (int) Math.max(1, Math.min(mostBlocks, sweeps / SWEEPS_PER_BLOCK)), (int)
                Math.max(FEWEST_SELECTIONS, Math.min(MOST_SELECTIONS, sweeps / SWEEPS_PER_SELECTION)));
    }

    /** What so many sweeps of one block nominally cost. */
    public double secondsFor(double sweeps) {
        return sweeps * sweepSeconds;
    }

    /** Anneals from the seeds, or without any from random partitions. Returns the best so many replicas, best first. */
    public List<int[]> run(List<int[]> seeds, Schedule schedule, int count, Meter meter) {
        double[] cuts = cuts(seeds, schedule, meter);
        meter.charge(Costs.readOut(laneProblem.layout.rows, count));
        return population.best(cuts, count);
    }

    /** The same anneal, but only each replica's cut as the rounded weights have it. */
    public double[] cuts(List<int[]> seeds, Schedule schedule, Meter meter) {
        population.start(schedule.blocks, seeds);
        cool(schedule, meter);
        population.freeze();
        population.sweep(QUENCHING_SWEEPS);
        meter.charge(secondsFor(QUENCHING_SWEEPS * schedule.blocks));
        double[] cuts = new double[population.size()];
        population.addCuts(cuts);
        return cuts;
    }

    /** The clock sets the pace, but a short anneal waits for code that is not compiled yet. */
    private static double progress(double elapsed, double seconds, double shareSwept) {
        return Math.max(
                Math.min(elapsed / seconds, MOST_LAG * shareSwept), elapsed / Math.max(seconds, PATIENCE_SECONDS));
    }

    private void cool(Schedule schedule, Meter meter) {
        double sweeps = schedule.seconds / secondsFor(schedule.blocks);
        int steps = 1 + (int) (STEPS_PER_ROOT * Math.sqrt(sweeps));
        int burst = schedule.blocks == 1 ? 1 : BURST;
        // One cut is mostly thermal noise, so a selection goes by the sum of several.
        int probesPerSelection = (int)
                Math.min(MOST_PROBES_PER_SELECTION, 1 + sweeps / Math.max(1, schedule.selections) / SWEEPS_PER_PROBE);
        double[] cuts = new double[population.size()];
        double start = meter.seconds();
        int probes = 0;
        double probing = 0;
        int step = -1;
        double swept = 0;
        for (double done = schedule.seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = progress(meter.seconds() - start, schedule.seconds, swept / sweeps)) {
            if ((int) (done * steps) > step) {
                step = (int) (done * steps);
                laneProblem.write(population.updates, schedule.heat * (1 - (step + 0.5) / steps), sweeps);
                meter.charge(Costs.settingUpdates(laneProblem.layout.rows));
            }
            population.sweep(burst);
            swept += burst;
            meter.charge(secondsFor(burst * schedule.blocks));
            double now = meter.seconds();
            if (done * schedule.selections * probesPerSelection > probes + 1
                    && probing < MOST_PROBING * (now - start)) {
                population.addCuts(cuts);
                meter.charge(secondsFor(schedule.blocks));
                if (++probes % probesPerSelection == 0) {
                    population.select(cuts, population.size() / 4);
                    meter.charge(secondsFor(2 * schedule.blocks));
                    Arrays.fill(cuts, 0);
                }
                probing += meter.seconds() - now;
            }
        }
    }
}
