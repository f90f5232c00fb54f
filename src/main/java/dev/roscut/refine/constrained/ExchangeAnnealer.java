package dev.roscut.refine.constrained;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing under sizes and rules. Constraints may be broken on the way, at prices that adapt to them.
 * Temperatures are shares of a usual barrier, which is measured on the moves that keep the sizes. All constants were
 * chosen on generated problems.
 */
final class ExchangeAnnealer implements SingleAnnealer {
    /**
     * How a kind of problem is annealed.
     *
     * @param hot the first temperature of each style
     * @param hotBreach how readily a limit's price falls at the hot end: about the odds of the limit being broken
     * @param coldBreaches at the cold end, about how many parts' limits are broken at a time
     * @param sizeRise by what share a broken limit's price rises in each sweep, in an anneal of a thousand sweeps
     * @param tolerance the share of the leeway that the prices allow until the anneal tightens
     */
    private record Regime(
            double[] hot, float hotBreach, float coldBreaches, float sizeRise, double tolerance, double mostSweeps) {}

    /** With exchanges, the limits can be kept nearly all the time, and one long anneal does best. */
    private static final Regime TIGHT = new Regime(new double[] {0.5}, 0.05f, 0.1f, 0.1f, 0, 1e7);

    /**
     * Borders shift only by single moves, which need loose limits: at its very limit, a part takes one node at a time. A mesh
     * melts sooner than a graph with hubs.
     */
    private static final Regime LOOSE = new Regime(new double[] {0.3, 1.2}, 1, 3, 0.03f, 0.5, 8000);

    /**
     * A rule with inertia keeps nodes moving where Metropolis's would not, so it cools to zero, and from a share of the mean barrier.
     * Metropolis's rule runs only the tail.
     */
    private static final Regime INERTIAL = new Regime(new double[] {0.5}, 1, 3, 0.03f, 0, 8000);

    private static final double COLD = 0.06;

    /** This last share of an anneal cools by a further factor, for the nodes whose barriers are far below the median. */
    private static final double TAIL = 0.12;

    private static final double TAIL_COOLING = 0.1;

    /** The first price of a limit and of a rule, in median barriers; and the least, in temperatures. */
    private static final float FIRST_SIZE_PRICE = 0.5f;

    private static final float FIRST_RULE_PRICE = 3;
    private static final float LEAST_SIZE_PRICE = 0.1f;
    private static final float LEAST_RULE_PRICE = 5;

    /** Over this stretch of an anneal, the tolerance shrinks to nothing. */
    private static final double TIGHTENING_FROM = 0.7;

    private static final double TIGHTENING_TO = 0.9;

    /** By what share a broken rule's price rises in each sweep, in an anneal of a thousand sweeps. */
    private static final float RULE_RISE = 0.05f;

    /** How fast a rule's price falls at the hot end, as a share of how fast it rises. */
    private static final float RULE_FALL = 0.005f;

    /** What is met in this first share of an anneal is too much like its start to count. */
    private static final double LEAVING = 0.05;

    private static final int MOST_PROBES = 300;
    private static final int SETTLING_SWEEPS = 12;
    private static final int QUENCHING_SWEEPS = 3;
    private static final int MOST_REPAIRING_SWEEPS = 60;

    /** The clock is read at least every so many steps, and a hundred times in an anneal. */
    private static final int STEPS_PER_CHECK = 20_000;

    private final ConstrainedProblem prepared;
    private final Problem problem;
    private final Regime regime;
    private final Placement placement;
    private final SplittableRandom random;

    private final Optional<InertialSweep> inertia;

    /** Zero until the first anneal has measured it. */
    private float barrier;

    private double meanBarrier;

    ExchangeAnnealer(ConstrainedProblem prepared, SplittableRandom random) {
        this.prepared = prepared;
        this.random = random;
        problem = prepared.problem;
        regime = prepared.inertia.isPresent()
                ? INERTIAL
                : prepared.traits.limitsSizes() && !prepared.exchanges ? LOOSE : TIGHT;
        placement = new Placement(prepared);
        inertia = prepared.inertia.map(rule -> new InertialSweep(prepared, placement, rule));
    }

    @Override
    public int styles() {
        return regime.hot.length;
    }

    @Override
    public double secondsFor(double sweeps) {
        long perNode = prepared.traits.keepsSumsInTable()
                ? 15 + Math.min(problem.k(), 100) * (prepared.exchanges ? 4 : 1)
                : prepared.exchanges ? 60 : 10;
        return sweeps * Costs.exchanging(problem.nodes(), 100 + problem.nodes() * perNode);
    }

    @Override
    public double fewestSweeps() {
        return 4 * Costs.scoring(problem) / secondsFor(1);
    }

    @Override
    public double mostSweeps() {
        return regime.mostSweeps;
    }

    @Override
    public Solution afresh(int style, double seconds, Meter meter) {
        return from(prepared.randomLabels(random), style, 1, seconds, meter);
    }

    @Override
    public Solution from(int[] start, int style, double heat, double seconds, Meter meter) {
        double until = meter.seconds() + seconds;
        if (barrier == 0 && seconds > 0) {
            measureBarriers(start, meter);
        }
        if (until > meter.seconds()) {
            Sizes window = problem.sizes().window(Optional.of(start).filter(near -> heat < 1), random.nextDouble());
            placement.load(start, window, FIRST_SIZE_PRICE * barrier, FIRST_RULE_PRICE * barrier);
            meter.charge(2 * Costs.scoring(problem));
            cool(regime.hot[style % styles()], heat, until - meter.seconds(), meter);
        } else {
            placement.load(start, problem.sizes().window(Optional.of(start), 0.5), prepared.unit, prepared.unit);
        }
        quench(QUENCHING_SWEEPS, meter);
        meter.charge(Costs.scoring(problem));
        return problem.score(placement.best());
    }

    private void cool(double hot, double heat, double seconds, Meter meter) {
        double begin = meter.seconds();
        // Prices must find their level early in a short anneal, and must not stir a long one.
        float haste = (float) (1000 / Math.max(20, seconds / secondsFor(1)));
        float sizeRise = regime.sizeRise * (float) Math.sqrt(haste);
        float ruleRise = RULE_RISE * haste;
        double stepsPerCheck = Math.min(STEPS_PER_CHECK, seconds / 100 / Costs.exchanging(problem.nodes(), 1));
        inertia.ifPresent(InertialSweep::forget);
        boolean left = false;
        for (double done = seconds > 0 ? 0 : 1;
                done < 1 && !meter.isDue();
                done = (meter.seconds() - begin) / seconds) {
            if (!left && done > LEAVING) {
                left = true;
                placement.forgetBest();
            }
            float now = (float) (heat * Math.max(0, 1 - done / (1 - TAIL)));
            float temperature = (float) (barrier
                    * COLD
                    * StrictMath.pow(hot / COLD, now)
                    * StrictMath.pow(TAIL_COOLING, Math.max(0, done - (1 - TAIL)) / TAIL));
            float breach =
                    now * regime.hotBreach + (1 - now) * Math.min(regime.hotBreach, regime.coldBreaches / problem.k());
            double tolerance = regime.tolerance
                    * Math.max(0, Math.min(1, (TIGHTENING_TO - done) / (TIGHTENING_TO - TIGHTENING_FROM)));
            Runnable sweep = inertia.isPresent() && now > 0
                    ? withInertia(inertia.get(), hot, now, meter)
                    : () -> placement.sweep(temperature, random.nextLong());
            do {
                sweep.run();
                placement.adaptSizePrices(
                        1 + sizeRise, 1 / (1 + sizeRise * breach), LEAST_SIZE_PRICE * temperature, tolerance);
                placement.adaptRulePrices(1 + ruleRise, 1 - ruleRise * RULE_FALL * now, LEAST_RULE_PRICE * temperature);
            } while (placement.steps() < stepsPerCheck);
            charge(meter);
        }
    }

    private Runnable withInertia(InertialSweep sweep, double hot, float heat, Meter meter) {
        sweep.rules.set(meanBarrier * hot * heat, heat, 1);
        meter.charge(sweep.rules.settingSeconds());
        return () -> sweep.run(random.nextLong());
    }

    /** Takes no move that loses, and raises the price of what is broken until nothing is. */
    private void quench(int sweeps, Meter meter) {
        for (int sweep = 0;
                sweep == 0 || (!meter.isDue() && sweep < (placement.violations() > 0 ? MOST_REPAIRING_SWEEPS : sweeps));
                sweep++) {
            placement.sweep(0, random.nextLong());
            placement.adaptSizePrices(2, 1, 0, 0);
            placement.adaptRulePrices(1.5f, 1, 0);
            charge(meter);
        }
    }

    private void measureBarriers(int[] start, Meter meter) {
        placement.load(start, problem.sizes().window(Optional.of(start), 0.5), prepared.unit, prepared.unit);
        quench(SETTLING_SWEEPS, meter);
        int stride = 1 + problem.nodes() / MOST_PROBES;
        double[] barriers = IntStream.iterate(0, node -> node < problem.nodes(), node -> node + stride)
                .mapToDouble(placement::barrier)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        barrier = barriers.length == 0 ? prepared.unit : (float) barriers[barriers.length / 2];
        meanBarrier = Arrays.stream(barriers).average().orElse(barrier);
        charge(meter);
    }

    private void charge(Meter meter) {
        meter.charge(Costs.exchanging(problem.nodes(), placement.takeSteps()));
    }
}
