package dev.roscut.refine.table;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.NodeUpdates;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.SplittableRandom;

/** Simulated annealing of one replica, without constraints, by the styles of a {@link TableProblem}. */
public final class TableAnnealer implements SingleAnnealer {
    /** The temperature falls in steps, this many for each square root of the sweeps. */
    private static final double STEPS_PER_ROOT = 1.2;

    private static final int QUENCHING_SWEEPS = 3;
    private static final double MOST_SWEEPS_PER_NODE = 4;

    /** Sweeps of a small graph go in bursts of this many offers, since reading the clock takes time too. */
    private static final int OFFERS_PER_CHECK = 2000;

    private final TableProblem tableProblem;
    private final Replica replica;
    private final int styles;
    private final SplittableRandom random;

    public TableAnnealer(TableProblem tableProblem, SplittableRandom random) {
        this(tableProblem, tableProblem.newReplica(), tableProblem.styles(), random);
    }

    private TableAnnealer(TableProblem tableProblem, Replica replica, int styles, SplittableRandom random) {
        this.tableProblem = tableProblem;
        this.replica = replica;
        this.styles = styles;
        this.random = random;
    }

    /** Tabu search in place of annealing, for two parts. */
    public static TableAnnealer tabu(TableProblem tableProblem, SplittableRandom random) {
        return new TableAnnealer(tableProblem, new TabuReplica(tableProblem.weights), 1, random);
    }

    @Override
    public int styles() {
        return styles;
    }

    @Override
    public double secondsFor(double sweeps) {
        return sweeps * replica.seconds(1 + replica.labels.length / 16);
    }

    /** A shorter anneal would take less time than scoring its result. */
    @Override
    public double fewestSweeps() {
        return tableProblem.weights.exact ? 0 : 2 * Costs.scoring(tableProblem.problem()) / secondsFor(1);
    }

    @Override
    public double mostSweeps() {
        Problem problem = tableProblem.problem();
        return MOST_SWEEPS_PER_NODE * Math.max(100, problem.nodes()) * Math.min(4, problem.k() - 1);
    }

    @Override
    public Solution afresh(int style, double seconds, Meter meter) {
        return from(tableProblem.randomLabels(random), style, 1, seconds, meter);
    }

    @Override
    public Solution from(int[] start, int style, double heat, double seconds, Meter meter) {
        double begin = meter.seconds();
        TableProblem.Style way = tableProblem.style(style);
        NodeUpdates rules = new NodeUpdates(way.rules());
        replica.load(start);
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
                rules.set(tableProblem.weights.scale.scaled(way.temperatures().of(now)), (float) now, sweeps);
                meter.charge(rules.settingSeconds());
            }
            for (int sweep = 0; sweep < burst; sweep++) {
                sweep(rules, meter);
            }
        }
        rules.freeze();
        for (int sweep = 0; sweep < QUENCHING_SWEEPS; sweep++) {
            sweep(rules, meter);
        }
        return tableProblem.score(replica.best(), replica.mostGained(), meter);
    }

    private void sweep(NodeUpdates rules, Meter meter) {
        meter.charge(replica.seconds(replica.sweep(rules, random.nextLong())));
    }
}
