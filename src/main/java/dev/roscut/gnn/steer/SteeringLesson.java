package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.AcceptanceRules;
import dev.roscut.refine.anneal.Annealer;
import dev.roscut.refine.anneal.LaneProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** One anneal on which rules are scored: a problem as the search meets it, its features, and a number of sweeps. */
final class SteeringLesson implements Lesson {
    private static final int SMALLEST = 50;
    private static final double FEWEST_SWEEPS = 400;
    private static final double MOST_SWEEPS = 12_000;
    private static final double MOST_SECONDS = 0.2;
    /** The share of lessons without a relaxed solution, which a solve lacks where fine-tuning would not fit. */
    private static final double UNRELAXED_SHARE = 0.15;

    private static final int CALIBRATION_RUNS = 2;

    private final LaneProblem laneProblem;
    private final Steering steering;
    private final double sweeps;
    /** What twice the sweeps gains under the fixed rule. */
    private final double doubling;
    /** The fixed rule's score. */
    private final double baseline;

    private SteeringLesson(
            LaneProblem laneProblem, Steering steering, double sweeps, double doubling, double baseline) {
        this.baseline = baseline;
        this.laneProblem = laneProblem;
        this.steering = steering;
        this.sweeps = sweeps;
        this.doubling = doubling;
    }

    /** Nothing if the reductions or a short anneal already solve the problem. */
    static Optional<Lesson> of(Problem given, boolean cuda, SplittableRandom random) {
        Problem scaled = new Scaling(Problem.of(given.graph(), given.k())).inner();
        Problem problem = Reductions.of(scaled, Stop.NEVER).inner();
        if (problem.nodes() < SMALLEST) {
            return Optional.empty();
        }
        LaneProblem laneProblem = LaneProblem.of(problem, random, Stop.NEVER);
        double most = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, MOST_SECONDS / laneProblem.sweepSeconds()));
        double sweeps = Curriculum.between(FEWEST_SWEEPS, most, random);
        double gain = 0;
        double spread = 0;
        double baseline = 0;
        for (int run = 0; run < CALIBRATION_RUNS; run++) {
            double[] longer = cuts(laneProblem, 2 * sweeps, random);
            gain += (score(longer) - score(cuts(laneProblem, sweeps / 2, random))) / 2 / CALIBRATION_RUNS;
            baseline += score(cuts(laneProblem, sweeps, random)) / CALIBRATION_RUNS;
            spread += (score(longer) - longer[longer.length / 4]) / CALIBRATION_RUNS;
        }
        if (!(gain > 0 && spread > 0)) {
            return Optional.empty();
        }
        Optional<Probabilities> relaxed =
                random.nextDouble() > UNRELAXED_SHARE ? Lesson.relaxed(problem, cuda, random) : Optional.empty();
        Steering steering = new Steering(problem, Features.of(laneProblem, relaxed, random), cuda);
        // Where more sweeps gain less than luck does, the luck would drown every other lesson.
        return Optional.of(new SteeringLesson(laneProblem, steering, sweeps, Math.max(gain, spread / 3), baseline));
    }

    @Override
    public double seconds() {
        return sweeps * laneProblem.sweepSeconds();
    }

    @Override
    public int k() {
        return laneProblem.problem().k();
    }

    @Override
    public double reward(Map<String, float[]> weights, long seed) {
        AcceptanceRules rules;
        synchronized (steering) {
            rules = steering.rules(weights);
        }
        return (score(cuts(laneProblem.with(rules), sweeps, new SplittableRandom(seed))) - baseline) / doubling;
    }

    @Override
    public void close() {
        steering.close();
    }

    /** The search keeps its best replicas, so only the better half counts. */
    private static double score(double[] sortedCuts) {
        return Arrays.stream(sortedCuts, sortedCuts.length / 2, sortedCuts.length)
                .average()
                .orElseThrow();
    }

    private static double[] cuts(LaneProblem laneProblem, double sweeps, SplittableRandom random) {
        Annealer annealer = new Annealer(laneProblem, random);
        double[] cuts = annealer.cuts(
                List.of(), Annealer.Schedule.plain(1, annealer.secondsFor(sweeps)), new Meter(false, Stop.NEVER));
        Arrays.sort(cuts);
        return cuts;
    }
}
