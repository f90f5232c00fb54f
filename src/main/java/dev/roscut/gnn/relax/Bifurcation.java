package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Solution;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries a relaxed solution on to good partitions, by running a {@link BifurcationProgram} on many replicas.
 *
 * @param batches the replicas are split into so many, each for a thread of its own
 */
public record Bifurcation(int replicas, int batches, boolean cuda) {
    /** Fewer replicas in a batch are hardly faster. */
    public static final int FULL_BATCH = 8;

    public static final int STEPS_PER_ROUND = BifurcationProgram.STEPS_PER_ROUND;

    /** One run is the grain of progress, deadlines and cancelling. On a GPU it also copies the graph and the state. */
    private static final double RUN_SECONDS = 0.1;

    /** Under a time limit a run's length is a guess, so the schedule is corrected at least so often. */
    private static final int FEWEST_RUNS = 16;

    /** Each replica's best partition, the best first, and the steps that it took. */
    public record Found(List<Solution> solutions, int steps) {}

    /** What to start from, and when to end: after so many steps, or when the meter has gone on for so many seconds. */
    public record Task(
            Problem problem, Coefficients coefficients, Probabilities relaxed, int mostSteps, double seconds) {}

    /** {@code enough} hears the best cost after each run, from any thread, and may end the work. */
    public Found run(Task task, Meter meter, SplittableRandom random, DoublePredicate enough) {
        Traits traits = Traits.of(task.problem);
        double until = meter.seconds() + task.seconds;
        List<SplittableRandom> streams =
                Stream.generate(random::split).limit(batches).toList();
        AtomicBoolean ended = new AtomicBoolean();
        try (Sessions sessions =
                Sessions.shared(BifurcationProgram.of(traits.k()), GraphTensors.isDense(traits), cuda)) {
            List<Found> found =
                    meter.inParallel(IntStream.range(0, batches).boxed().toList(), batches, (index, own) -> {
                        own.saveTimeOn(ended::get);
                        int size = (replicas + index) / batches;
                        try (Batch batch = Batch.start(
                                task.problem, size, sessions, task.coefficients, task.relaxed, streams.get(index))) {
                            double left = until - meter.seconds();
                            int steps = advance(batch, task.mostSteps, left, stepSeconds(traits), own, cost -> {
                                boolean isEnough = enough.test(cost);
                                ended.compareAndSet(false, isEnough);
                                return isEnough;
                            });
                            return new Found(
                                    steps == 0
                                            ? List.of()
                                            : batch.best().stream()
                                                    .map(task.problem::score)
                                                    .toList(),
                                    steps);
                        } catch (OrtException failure) {
                            throw Sessions.failed(failure);
                        }
                    });
            return new Found(
                    found.stream()
                            .flatMap(each -> each.solutions.stream())
                            .sorted(Solution.BEST_FIRST)
                            .toList(),
                    found.stream().mapToInt(Found::steps).max().orElse(0));
        } catch (OrtException failure) {
            throw Sessions.failed(failure);
        }
    }

    /** The same, with half the replicas as often as the device has no room for them. */
    public Found runWithinMemory(Task task, Meter meter, SplittableRandom random, DoublePredicate enough) {
        double start = meter.seconds();
        return halvingUntilItFits(
                replicas,
                count -> new Bifurcation(count, Math.min(count, batches), cuda)
                        .run(
                                new Task(
                                        task.problem,
                                        task.coefficients,
                                        task.relaxed,
                                        task.mostSteps,
                                        task.seconds - (meter.seconds() - start)),
                                meter,
                                random,
                                enough));
    }

    static <T> T halvingUntilItFits(int replicas, IntFunction<T> attempt) {
        try {
            return attempt.apply(replicas);
        } catch (OutOfDeviceMemory failure) {
            if (replicas == 1) {
                throw failure;
            }
            return halvingUntilItFits(replicas / 2, attempt);
        }
    }

    /** What a step nominally takes, with the batches side by side. */
    public double stepSeconds(Traits problem) {
        int each = (replicas + batches - 1) / batches;
        return cuda
                ? Gpu.PLANNED.seconds(round(problem)) / BifurcationProgram.STEPS_PER_ROUND
                : Costs.bifurcationStep(problem, GraphTensors.isDense(problem), each);
    }

    /** What one round of the Loop does, for all replicas in one batch. */
    public GpuRound round(Traits problem) {
        Map<String, Double> sizes = GraphTensors.sizes(problem, 1);
        sizes.put("replicas", (double) replicas);
        sizes.put("values", (double) replicas * BifurcationProgram.channels(problem.k()));
        return GpuRound.of(
                BifurcationProgram.of(problem.k()), Exported.Role.STEPS, GraphTensors.isDense(problem), sizes);
    }

    /** An estimate of the memory that it takes. */
    public double bytes(Traits problem) {
        double values = (double) replicas * BifurcationProgram.channels(problem.k());
        double gathered = GraphTensors.isDense(problem) ? 0 : 3.0 * problem.entries();
        return batches * GraphTensors.bytes(problem)
                + 4 * values * (32.0 * problem.nodes() + gathered)
                + 8.0 * Math.min(16, replicas) * problem.nodes() * problem.k();
    }

    /** Returns the steps taken. The schedule ends with the steps or the seconds, whichever run out first. */
    private static int advance(
            Batch batch, int mostSteps, double seconds, double stepSeconds, Meter meter, DoublePredicate enough)
            throws OrtException {
        int mostRounds = Math.max(1, mostSteps / BifurcationProgram.STEPS_PER_ROUND);
        double until = meter.seconds() + seconds;
        double roundSeconds = BifurcationProgram.STEPS_PER_ROUND * stepSeconds;
        int rounds = 0;
        double progress = 0;
        while (rounds < mostRounds && !meter.isDue() && meter.seconds() + roundSeconds <= until) {
            double start = meter.seconds();
            double left = Math.min(mostRounds - rounds, Math.floor((until - start) / roundSeconds));
            int count = (int) Math.max(
                    1, Math.min(left, Math.min(RUN_SECONDS / roundSeconds, (rounds + left) / FEWEST_RUNS)));
            double next = progress + (1 - progress) * count / Math.max(count, left);
            batch.advance(count, progress, next);
            rounds += count;
            progress = next;
            meter.charge(count * roundSeconds);
            roundSeconds = (roundSeconds + (meter.seconds() - start) / count) / 2;
            if (enough.test(Arrays.stream(batch.costs()).min().orElseThrow())) {
                break;
            }
        }
        return rounds * BifurcationProgram.STEPS_PER_ROUND;
    }
}
