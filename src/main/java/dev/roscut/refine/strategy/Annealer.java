package dev.roscut.refine.strategy;

import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.Barriers;
import dev.roscut.refine.anneal.Temperatures;
import dev.roscut.refine.move.Move;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing of one replica, in one {@link Style}. Hard limits may be broken on the way, at prices that adapt to them.
 * For one thread.
 */
public final class Annealer {
    /** The temperature falls in steps, this many for each square root of the sweeps. */
    private static final double STEPS_PER_ROOT = 1.2;

    private static final double TAIL_COOLING = 0.1;

    /** What is met in this first share of an anneal is too much like its start to count. */
    private static final double LEAVING = 0.05;

    private static final int MOST_QUENCHING_SWEEPS = 12;
    private static final int MOST_REPAIRING_SWEEPS = 60;

    /** The meter is read at least every so many seconds of work, and a hundred times in an anneal. */
    private static final double SECONDS_PER_CHECK = 2e-5;

    /** If a joined problem's answer breaks a limit: of an anneal's time, what is added for the nodes on their own, and from which heat. */
    private static final double PARTING_SHARE = 0.3;

    private static final double PARTING_HEAT = 0.3;

    final Style style;
    final State state;
    final List<Move> moves;

    private final ScalarProblem prepared;
    private final Calibration calibration;
    private final SplittableRandom random;
    private @Nullable Temperatures range;
    private @Nullable Annealer parted;

    /** A partition's real cost less the state's, once it is known. */
    private double offset = Double.NaN;

    Annealer(ScalarProblem prepared, Calibration calibration, Style style, SplittableRandom random) {
        this.prepared = prepared;
        this.calibration = calibration;
        this.style = style;
        this.random = random;
        state = calibration.state;
        moves = style.moves().apply(state);
    }

    /** What so many sweeps nominally cost. */
    public double secondsFor(double sweeps) {
        double work = moves.stream().mapToDouble(Move::work).sum();
        return sweeps * Costs.steps(state.labels.length, 50 + work * state.sweepSteps());
    }

    /** A shorter anneal would take less time than scoring its result. */
    double fewestSweeps() {
        return state.isExact() ? 0 : 3 * Costs.scoring(prepared.problem) / secondsFor(1);
    }

    /** Without seconds, it only descends. */
    public Solution afresh(double seconds, Meter meter) {
        return anneal(state.freshStart(random), 1, seconds, meter);
    }

    /**
     * The best partition met on the way, which may be worse than the start.
     *
     * @param heat where to start cooling, from 0 for the cold end to 1 for the hot end
     */
    public Solution from(int[] start, double heat, double seconds, Meter meter) {
        return anneal(prepared.joining.restrict(start), heat, seconds, meter);
    }

    private Solution anneal(int[] start, double heat, double seconds, Meter meter) {
        double until = meter.seconds() + seconds;
        if (calibration.barriers().isEmpty()) {
            state.load(start, state.compiled.unit, true, random.nextLong());
            quench(meter);
            if (seconds <= 0) {
                return result(seconds, meter);
            }
        }
        Barriers barriers = calibration.barriers().orElseGet(() -> calibration.measure(moves, random));
        range = range != null ? range : style.range().apply(barriers);
        state.load(start, barriers.quantile(0.5), heat < 1, random.nextLong());
        state.charge(meter);
        cool(range, heat, until - meter.seconds(), meter);
        quench(meter);
        return result(seconds, meter);
    }

    private void cool(Temperatures temperatures, double heat, double seconds, Meter meter) {
        double begin = meter.seconds();
        double sweeps = Math.max(0, seconds) / secondsFor(1);
        int steps = 1 + (int) (STEPS_PER_ROOT * Math.sqrt(sweeps));
        double workPerCheck = Math.min(SECONDS_PER_CHECK, seconds / 100) / Costs.steps(state.labels.length, 1);
        Moment now = Moment.QUENCH;
        int step = -1;
        boolean left = false;
        for (double done = seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = (meter.seconds() - begin) / seconds) {
            if (!left && done > LEAVING) {
                left = true;
                state.forgetBest();
            }
            if ((int) (done * steps) > step) {
                step = (int) (done * steps);
                now = moment(temperatures, heat, (step + 0.5) / steps, sweeps);
            }
            do {
                sweep(now);
            } while (state.steps() < workPerCheck);
            state.charge(meter);
        }
    }

    private Moment moment(Temperatures temperatures, double firstHeat, double progress, double sweeps) {
        double tail = style.cooling().tail();
        double heat = firstHeat * Math.max(0, 1 - progress / (1 - tail));
        double temperature = style.cooling().geometric() ? temperatures.geometric(heat) : temperatures.of(heat);
        double drop = progress > 1 - tail ? StrictMath.pow(TAIL_COOLING, 1 - (1 - progress) / tail) : 1;
        return new Moment(temperature * drop, heat, sweeps, style.cooling().leniency());
    }

    /** Takes no move that loses, and raises the price of what is broken, until nothing gains and nothing is broken. */
    private void quench(Meter meter) {
        long before;
        int sweeps = 0;
        do {
            before = state.cost();
            sweep(Moment.QUENCH);
            state.charge(meter);
            sweeps++;
        } while (!meter.isDue()
                && (state.violations() > 0
                        ? sweeps < MOST_REPAIRING_SWEEPS
                        : sweeps < MOST_QUENCHING_SWEEPS && state.cost() != before));
    }

    private void sweep(Moment now) {
        state.adapt(now);
        for (Move move : moves) {
            move.sweep(now, random.nextLong());
        }
    }

    /** Where no weight is rounded, only the first result takes a pass over the graph. */
    private Solution result(double seconds, Meter meter) {
        double cost = state.compiled.weights.scale.real((double) state.bestCost());
        if (!Double.isNaN(offset)) {
            return new Solution(state.best(), 0, offset + cost);
        }
        meter.charge(Costs.scoring(prepared.problem));
        Solution found = prepared.problem.score(prepared.joining.lift(state.best()));
        offset = state.isExact() && prepared.keepsCosts() ? found.cost() - cost : offset;
        if (found.isFeasible()
                || meter.isDue()
                || !prepared.joins()
                || prepared.problem.rules().count() == 0) {
            return found;
        }
        // Breaking a rule that holds nodes together may be the least evil.
        parted = parted != null ? parted : prepared.parted().annealer(random);
        return found.orBetter(parted.from(found.labels(), PARTING_HEAT, PARTING_SHARE * seconds, meter));
    }
}
