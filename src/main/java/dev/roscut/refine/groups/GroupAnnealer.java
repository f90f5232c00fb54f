package dev.roscut.refine.groups;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Simulated annealing of one replica by {@link GroupMoves}. */
public final class GroupAnnealer implements SingleAnnealer {
    private static final int QUENCHING_SWEEPS = 3;

    /** In its last tenth an anneal falls far below its range. So a range can be narrow, around where the model freezes. */
    private static final double TAIL_SHARE = 0.1;

    private static final double TAIL_DROP = 0.7;
    private static final double MOST_SWEEPS_PER_VARIABLE = 10;

    /** In shorter races tabu search would win, and then fall behind. */
    private static final int FEWEST_SWEEPS = 200;

    /** Sweeps of a small model go in bursts of this many offers, since reading the clock takes time too. */
    private static final int OFFERS_PER_CHECK = 2000;

    /** What a sweep takes for each variable, as a rule. */
    private static final int STEPS_PER_OFFER = 20;

    private final GroupProblem prepared;
    private final Problem problem;
    private final Selection selection;
    private final GroupMoves moves;
    private final Reversals reversals;
    private final SplittableRandom random;

    public GroupAnnealer(GroupProblem prepared, SplittableRandom random) {
        this.prepared = prepared;
        this.random = random;
        problem = prepared.qubo.problem();
        selection = new Selection(prepared.qubo);
        moves = new GroupMoves(prepared, selection);
        reversals = new Reversals(prepared, selection);
    }

    @Override
    public int styles() {
        return prepared.styles.size();
    }

    @Override
    public double secondsFor(double sweeps) {
        return sweeps * Costs.exchanging(problem.nodes(), (long) STEPS_PER_OFFER * problem.nodes());
    }

    @Override
    public double fewestSweeps() {
        return Math.max(FEWEST_SWEEPS, 2 * Costs.scoring(problem) / secondsFor(1));
    }

    @Override
    public double mostSweeps() {
        return MOST_SWEEPS_PER_VARIABLE * Math.max(100, problem.nodes());
    }

    /** Switching variables on in a random order fills the groups, where a random partition would overfill them all. */
    @Override
    public Solution afresh(int style, double seconds, Meter meter) {
        int[] labels = new int[problem.nodes()];
        Arrays.fill(labels, 1 - prepared.qubo.on());
        selection.load(labels);
        for (int draw = 0; draw < labels.length; draw++) {
            int node = random.nextInt(labels.length);
            if (selection.flipCost(node) < 0) {
                selection.flip(node);
            }
        }
        return anneal(prepared.styles.get(style), 1, seconds, meter);
    }

    @Override
    public Solution from(int[] start, int style, double heat, double seconds, Meter meter) {
        selection.load(start);
        return anneal(prepared.styles.get(style), heat, seconds, meter);
    }

    private Solution anneal(Temperatures range, double heat, double seconds, Meter meter) {
        double begin = meter.seconds();
        int burst = 1 + (int) Math.min(seconds / secondsFor(50), (double) OFFERS_PER_CHECK / problem.nodes());
        boolean settling = true;
        for (double done = seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = (meter.seconds() - begin) / seconds) {
            double above = heat * Math.max(0, 1 - done / (1 - TAIL_SHARE));
            double below = Math.max(0, 1 - (1 - done) / TAIL_SHARE);
            sweep(
                    burst,
                    range.cold() * StrictMath.pow(range.hot() / range.cold(), above) * (1 - TAIL_DROP * below),
                    meter);
            if (settling) {
                selection.forgetBest();
                settling = false;
            }
        }
        sweep(QUENCHING_SWEEPS, 0, meter);
        meter.charge(Costs.scoring(problem));
        return problem.score(selection.best());
    }

    private void sweep(int times, double temperature, Meter meter) {
        for (int sweep = 0; sweep < times; sweep++) {
            moves.sweep(temperature, random.nextLong());
            reversals.sweep(temperature, random.nextLong());
        }
        meter.charge(Costs.exchanging(problem.nodes(), selection.steps));
        selection.steps = 0;
    }
}
