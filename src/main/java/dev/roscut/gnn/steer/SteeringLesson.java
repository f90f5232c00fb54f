package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.FixedUpdate;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.refine.lanes.LaneAnnealer;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Reductions;
import dev.roscut.transform.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * One anneal on which updates are scored: a problem as the search meets it, and a number of sweeps.
 *
 * @param doubling what twice the sweeps gains under the fixed update
 * @param baseline the fixed update's score
 */
record SteeringLesson(
        LaneProblem laneProblem,
        UpdateSettings hard,
        SteeringNetwork.Reading reading,
        double sweeps,
        double doubling,
        double baseline)
        implements Lesson {
    private static final int SMALLEST = 50;
    private static final double FEWEST_SWEEPS = 250;
    private static final double MOST_SWEEPS = 16_000;
    private static final double MOST_SECONDS = 0.25;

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
        double[] cuts = cuts(laneProblem, sweeps, random);
        double gain = (score(cuts(laneProblem, 2 * sweeps, random)) - score(cuts(laneProblem, sweeps / 4, random))) / 3;
        double spread = score(cuts) - cuts[cuts.length / 4];
        if (!(gain > 0 && spread > 0)) {
            return Optional.empty();
        }
        // Where more sweeps gain less than luck does, the luck would drown every other lesson.
        return Optional.of(new SteeringLesson(
                laneProblem,
                FixedUpdate.HARD.of(problem),
                Steering.read(laneProblem, Lesson.relaxed(problem, cuda, random), cuda, random),
                sweeps,
                Math.max(gain, spread / 3),
                score(cuts)));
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
    public double decades() {
        return UpdateSettings.decades(sweeps);
    }

    @Override
    public double reward(SteeringNetwork.Corrections corrections, long seed) {
        LaneProblem steered = laneProblem.with(Steering.corrected(hard, corrections));
        return (score(cuts(steered, sweeps, new SplittableRandom(seed))) - baseline) / doubling;
    }

    /** The search keeps its best replicas, so only the better half counts. */
    private static double score(double[] sortedCuts) {
        return Arrays.stream(sortedCuts, sortedCuts.length / 2, sortedCuts.length)
                .average()
                .orElseThrow();
    }

    private static double[] cuts(LaneProblem laneProblem, double sweeps, SplittableRandom random) {
        LaneAnnealer annealer = new LaneAnnealer(laneProblem, random);
        double[] cuts = annealer.cuts(
                List.of(), LaneAnnealer.Schedule.plain(1, annealer.secondsFor(sweeps)), Meter.ofWork(Stop.NEVER));
        Arrays.sort(cuts);
        return cuts;
    }
}
