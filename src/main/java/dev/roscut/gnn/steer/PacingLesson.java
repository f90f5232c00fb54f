package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Bifurcation;
import dev.roscut.gnn.relax.Coefficients;
import dev.roscut.gnn.relax.Probabilities;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.transform.Scaling;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** One run of the bifurcation on which coefficients are scored. */
final class PacingLesson implements Lesson {
    private static final double FEWEST_STEPS = 160;
    private static final double MOST_STEPS = 3000;
    private static final double MOST_SECONDS = 0.15;
    private static final double UNRELAXED_SHARE = 0.15;

    private final Problem problem;
    private final Bifurcation bifurcation;
    private final Probabilities relaxed;
    private final NodePacing pacing;
    private final int steps;

    /** Under the fixed rule: the score, and what twice the steps gain. */
    private final double baseline;

    private final double doubling;

    private PacingLesson(Problem problem, boolean cuda, SplittableRandom random) {
        this.problem = problem;
        bifurcation = new Bifurcation(Bifurcation.FULL_BATCH, 1, cuda);
        Optional<Probabilities> tuned =
                random.nextDouble() < UNRELAXED_SHARE ? Optional.empty() : Lesson.relaxed(problem, cuda, random);
        relaxed = tuned.orElseGet(() -> Probabilities.uniform(problem));
        pacing = new NodePacing(problem, tuned, cuda);
        double most = MOST_SECONDS / bifurcation.stepSeconds(Traits.of(problem));
        steps = (int) Curriculum.between(FEWEST_STEPS, Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, most)), random);
        double longer = score(Map.of(), 2 * steps, random);
        double shorter = score(Map.of(), steps / 4, random);
        baseline = score(Map.of(), steps, random);
        doubling = (longer - shorter) / 3;
    }

    /** Nothing if more steps do not help. */
    static Optional<Lesson> of(Problem problem, boolean cuda, SplittableRandom random) {
        PacingLesson lesson = new PacingLesson(new Scaling(problem).inner(), cuda, random);
        if (lesson.doubling > 0) {
            return Optional.of(lesson);
        }
        lesson.close();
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
    public double reward(Map<String, float[]> weights, long seed) {
        return (score(weights, steps, new SplittableRandom(seed)) - baseline) / doubling;
    }

    @Override
    public void close() {
        pacing.close();
    }

    /** Half of the replicas count, so that the weakened ones cannot hide a coupling that is too strong. */
    private double score(Map<String, float[]> weights, int length, SplittableRandom random) {
        Coefficients coefficients;
        synchronized (pacing) {
            coefficients = pacing.coefficients(weights, length);
        }
        Bifurcation.Task task = new Bifurcation.Task(problem, coefficients, relaxed, length, Double.POSITIVE_INFINITY);
        return -bifurcation.run(task, new Meter(false, Stop.NEVER), random, cost -> false).solutions().stream()
                .limit(Bifurcation.FULL_BATCH / 2)
                .mapToDouble(Solution::cost)
                .average()
                .orElseThrow();
    }
}
