package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.Coefficients;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Scaling;
import java.util.Optional;
import java.util.SplittableRandom;

/** One run of the bifurcation on which coefficients are scored. */
final class PacingLesson implements Lesson {
    private static final double FEWEST_STEPS = 160;
    private static final double MOST_STEPS = 3000;
    private static final double MOST_SECONDS = 0.15;

    private final Problem problem;
    private final Bifurcation bifurcation;
    private final Probabilities relaxed;
    private final NodePacing pacing;
    private final SteeringNetwork.Reading reading;
    private final int steps;

    /** Under the fixed update: the score, and what twice the steps gain. */
    private final double baseline;

    private final double doubling;

    private PacingLesson(Problem problem, boolean cuda, SplittableRandom random) {
        this.problem = problem;
        bifurcation = new Bifurcation(Bifurcation.FULL_BATCH, 1, cuda);
        Optional<Probabilities> tuned = Lesson.relaxed(problem, cuda, random);
        relaxed = tuned.orElseGet(() -> Probabilities.uniform(problem));
        pacing = new NodePacing(problem);
        double most = MOST_SECONDS / bifurcation.stepSeconds(Traits.of(problem));
        steps = (int) Curriculum.between(FEWEST_STEPS, Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, most)), random);
        double longer = score(pacing.uncorrected(), 2 * steps, random);
        double shorter = score(pacing.uncorrected(), steps / 4, random);
        baseline = score(pacing.uncorrected(), steps, random);
        doubling = (longer - shorter) / 3;
        reading = pacing.read(tuned, cuda);
    }

    /** Nothing if more steps do not help, or if the network would have no say. */
    static Optional<Lesson> of(Problem problem, boolean cuda, SplittableRandom random) {
        PacingLesson lesson = new PacingLesson(new Scaling(problem).inner(), cuda, random);
        if (lesson.doubling > 0 && lesson.pacing.takesCorrections()) {
            return Optional.of(lesson);
        }
        lesson.reading.close();
        return Optional.empty();
    }

    @Override
    public double seconds() {
        return steps * bifurcation.stepSeconds(Traits.of(problem));
    }

    @Override
    public int k() {
        return problem.k();
    }

    @Override
    public double decades() {
        return NodePacing.decades(steps);
    }

    @Override
    public SteeringNetwork.Reading reading() {
        return reading;
    }

    @Override
    public double reward(SteeringNetwork.Corrections corrections, long seed) {
        return (score(corrections, steps, new SplittableRandom(seed)) - baseline) / doubling;
    }

    /** Half of the replicas count, so that the weakened ones cannot hide a coupling that is too strong. */
    private double score(SteeringNetwork.Corrections corrections, int length, SplittableRandom random) {
        Coefficients coefficients = pacing.coefficients(corrections, length);
        Bifurcation.Task task = new Bifurcation.Task(problem, coefficients, relaxed, length, Double.POSITIVE_INFINITY);
        return -bifurcation.run(task, Meter.ofWork(Stop.NEVER), random, cost -> false).solutions().stream()
                .limit(Bifurcation.FULL_BATCH / 2)
                .mapToDouble(Solution::cost)
                .average()
                .orElseThrow();
    }
}
