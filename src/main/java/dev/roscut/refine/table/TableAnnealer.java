package dev.roscut.refine.table;

import dev.roscut.graph.Solution;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Optional;
import java.util.SplittableRandom;

/** Simulated annealing of one replica, on one thread. It gives the best partition met that keeps the sizes. */
public final class TableAnnealer {
    /** The temperature falls in steps, this many for each square root of the sweeps. */
    private static final double STEPS_PER_ROOT = 1.2;

    private static final int QUENCHING_SWEEPS = 3;
    private static final int MOST_FITTING_SWEEPS = 60;
    /** Sweeps of a small graph go in bursts of this many offers, since reading the clock takes time too. */
    private static final int OFFERS_PER_CHECK = 2000;

    private final Terrain terrain;
    private final Replica replica;
    private final SplittableRandom random;

    public TableAnnealer(Terrain terrain, SplittableRandom random) {
        this.terrain = terrain;
        this.random = random;
        replica = terrain.newReplica(terrain.sizes);
    }

    /** What so many sweeps nominally cost, at a usual share of moves. */
    public double secondsFor(double sweeps) {
        return sweeps * replica.seconds(1 + replica.labels.length / 16);
    }

    /** A shorter anneal would take less time than scoring its result. */
    public double fewestSweeps() {
        return terrain.links.exact ? 0 : 2 * Costs.scoring(terrain.problem()) / secondsFor(1);
    }

    public Optional<Solution> afresh(int style, double seconds, Meter meter) {
        return from(terrain.randomLabels(random), style, 1, seconds, meter);
    }

    /**
     * The answer may be worse than the start. There is none if the sizes were never kept.
     *
     * @param heat where to start cooling, from 0 for the cold end to 1 for the hot end
     */
    public Optional<Solution> from(int[] start, int style, double heat, double seconds, Meter meter) {
        double begin = meter.seconds();
        Terrain.Style way = terrain.style(style);
        NodeRules rules = new NodeRules(way.rules());
        double temperature = way.temperatures().of(heat) * terrain.links.scale;
        replica.load(start, temperature);
        meter.charge(replica.seconds(start.length / 2));
        double sweeps = seconds / secondsFor(1);
        int steps = 1 + (int) (STEPS_PER_ROOT * Math.sqrt(Math.max(0, sweeps)));
        int burst = 1 + (int) Math.min(sweeps / 50, (double) OFFERS_PER_CHECK / start.length);
        int step = -1;
        for (double done = seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = (meter.seconds() - begin) / seconds) {
            if ((int) (done * steps) > step) {
                if (step == 0) {
                    replica.forgetBest();
                }
                step = (int) (done * steps);
                double now = heat * (1 - (step + 0.5) / steps);
                temperature = way.temperatures().of(now) * terrain.links.scale;
                rules.set(temperature, (float) now, sweeps);
                meter.charge(Costs.ruleUpdate(rules.stride == 0 ? 10 : start.length));
            }
            for (int sweep = 0; sweep < burst; sweep++) {
                sweep(rules, heat * (1 - done), temperature, meter);
            }
        }
        rules.freeze();
        for (int sweep = 0;
                sweep < QUENCHING_SWEEPS || (!replica.keepsSizes() && sweep < MOST_FITTING_SWEEPS && !meter.isDue());
                sweep++) {
            sweep(rules, 0, temperature, meter);
        }
        return replica.best().map(labels -> terrain.score(labels, replica.mostGained(), meter));
    }

    private void sweep(NodeRules rules, double heat, double temperature, Meter meter) {
        meter.charge(replica.seconds(replica.sweep(rules, random.nextLong())));
        if (replica.tolls != null) {
            replica.tolls.adapt(heat, temperature);
        }
    }
}
