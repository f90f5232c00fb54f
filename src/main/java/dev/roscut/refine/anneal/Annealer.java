package dev.roscut.refine.anneal;

import dev.roscut.graph.Generator;
import dev.roscut.graph.Problem;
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
    private static final int SCRAMBLING_SWEEPS = 3;
    private static final int QUENCHING_SWEEPS = 4;

    /** Where to start cooling, from 0 for the cold end to 1 for the hot end; for how long; and whether to select. */
    public record Schedule(double heat, double seconds, boolean selecting) {}

    /** A problem prepared for annealing. Threads may share it. */
    public static final class Setup {
        private final Problem problem;
        private final LaneLayout layout;
        private final Temperatures temperatures;

        /** Reads the temperatures off the local optimum, which should come from a random partition. */
        public Setup(Problem problem, int[] localOptimum) {
            this.problem = problem;
            layout = new LaneLayout(problem);
            temperatures = Temperatures.at(problem, localOptimum);
        }
    }

    private final Setup setup;
    private final SplittableRandom random;
    private final Replicas replicas;

    public Annealer(Setup setup, SplittableRandom random) {
        this.setup = setup;
        this.random = random;
        replicas = new Replicas(setup.layout, LaneKernel.fastest(), random);
    }

    /**
     * Has the JIT compile the kernels, on a toy problem. They are a hundred times slower until it has, so this is worth
     * a spare core while a graph is read.
     */
    public static void warmUp(int k) {
        Problem toy = Problem.unpinned(new Generator(Generator.Weights.SIGNED, 1).random(24, 80), k);
        SplittableRandom random = new SplittableRandom(1);
        Annealer annealer = new Annealer(new Setup(toy, Descent.fromRandom(toy, random, () -> false)), random);
        annealer.run(List.of(), new Schedule(1, annealer.secondsFor(6000), true), new Meter(false, () -> false));
    }

    /** What so many sweeps nominally cost. */
    public double secondsFor(double sweeps) {
        return 1e-9 * sweeps * replicas.sweepNanos();
    }

    /** Anneals from the seeds, or without any from random partitions. Returns every replica, the best first. */
    public List<int[]> run(List<int[]> seeds, Schedule schedule, Meter meter) {
        replicas.load(seeds.isEmpty() ? List.of(setup.problem.randomLabels(random)) : seeds);
        for (int sweep = 0; seeds.isEmpty() && sweep < SCRAMBLING_SWEEPS; sweep++) {
            sweep(4 * setup.temperatures.hot(), meter);
        }
        cool(schedule, meter);
        for (int sweep = 0; sweep < QUENCHING_SWEEPS; sweep++) {
            sweep(0, meter);
        }
        double[] cuts = new double[REPLICAS];
        replicas.addCuts(cuts);
        int[][] partitions = replicas.partitions();
        meter.charge(3.0 * REPLICAS * setup.problem.nodes());
        return Arrays.stream(bestFirst(cuts)).mapToObj(lane -> partitions[lane]).toList();
    }

    private void cool(Schedule schedule, Meter meter) {
        // One cut is mostly thermal noise, so a selection goes by the sum of several.
        double sweeps = schedule.seconds / secondsFor(1);
        int probesPerSelection = (int) Math.min(MOST_PROBES_PER_SELECTION, 1 + sweeps / SELECTIONS / SWEEPS_PER_PROBE);
        int allProbes = schedule.selecting ? SELECTIONS * probesPerSelection : 0;
        double[] cuts = new double[REPLICAS];
        double start = meter.seconds();
        int probes = 0;
        for (double done = schedule.seconds > 0 ? 0 : 1;
                done < 1 && !meter.halted();
                done = (meter.seconds() - start) / schedule.seconds) {
            sweep(setup.temperatures.of(schedule.heat * (1 - done)), meter);
            if (done * allProbes > probes + 1) {
                replicas.addCuts(cuts);
                meter.charge(2 * replicas.sweepNanos());
                if (++probes % probesPerSelection == 0) {
                    int[] ranking = bestFirst(cuts);
                    int replaced = REPLICAS / 4;
                    replicas.copy(
                            Arrays.copyOf(ranking, replaced),
                            Arrays.copyOfRange(ranking, ranking.length - replaced, ranking.length));
                    Arrays.fill(cuts, 0);
                }
            }
        }
    }

    private void sweep(double temperature, Meter meter) {
        replicas.sweep(temperature);
        meter.charge(replicas.sweepNanos());
    }

    private static int[] bestFirst(double[] cuts) {
        return IntStream.range(0, cuts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(lane -> -cuts[lane]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
