package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.UpdateSettings;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import dev.roscut.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains the steering or the pacing network. An anneal has no gradient, so antithetic evolution strategies (Salimans et
 * al., 2017) estimate one for the network's output, and its backward pass carries that on to the weights. A step makes a
 * few {@link Trial}s. The anneals run on nominal time, so a seed fixes the weights whatever the threads.
 *
 * @param start the weights to begin with; empty for an untrained network
 */
public record Evolution(
        SteeringNetwork network,
        Map<String, float[]> start,
        Scope scope,
        int steps,
        long seed,
        int threads,
        boolean cuda) {
    private static final int TRIALS = 16;
    /** At the start. It falls to nothing, which averages the noise away. */
    private static final double RATE = 0.01;

    /** A longer training than this takes smaller steps. */
    private static final double STEPS_AT_FULL_RATE = 400;

    private static final double SHORTEST_LESSON_SECONDS = 0.005;
    /** The weight of a lesson's latest gain in its usual one. */
    private static final double RECENCY = 0.3;

    /** Hears how training goes. */
    public interface Listener {
        void prepared(int problems);

        /** Gives a running estimate of how many times the sweeps the fixed update would need to match the trials. */
        void stepped(int step, double speedUp);
    }

    /** A trial that is still to be made. */
    private record Draw(Lesson lesson, long seed) {}

    /** An estimate of the memory that a problem holds for as long as training runs. */
    public static double bytes(Problem problem) {
        return 250.0 * problem.nodes() + 40.0 * problem.entries();
    }

    /** Learns from so many problems, and returns the weights. */
    public Map<String, float[]> run(int count, IntFunction<Problem> problems, Listener listener) {
        Map<Integer, Lesson> lessons = new ConcurrentSkipListMap<>();
        try {
            AtomicInteger prepared = new AtomicInteger();
            Workers.forEach(IntStream.range(0, count).boxed().toList(), threads, index -> {
                lesson(problems.apply(index), new SplittableRandom(seed ^ ((long) index << 32)))
                        .ifPresent(lesson -> lessons.put(index, lesson));
                listener.prepared(prepared.incrementAndGet());
            });
            if (lessons.isEmpty()) {
                throw new InputException(
                        "there is nothing to learn: the reductions or a short anneal solve every graph");
            }
            return train(List.copyOf(lessons.values()), listener);
        } finally {
            lessons.values().forEach(lesson -> lesson.reading().close());
        }
    }

    private Optional<Lesson> lesson(Problem problem, SplittableRandom random) {
        return network.equals(Networks.STEERING)
                ? SteeringLesson.of(problem, cuda, random)
                : PacingLesson.of(problem, cuda, random);
    }

    private Map<String, float[]> train(List<Lesson> lessons, Listener listener) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Ascent> matrices = Ascent.of(network, start.isEmpty() ? untrained(random) : start, scope);
        List<Spread> spreads = Stream.generate(() -> new Spread(network.settings()))
                .limit(SteeringNetwork.HEADS)
                .toList();
        // Cheap lessons come up more often, so that the long ones do not take all the time.
        double[] shares = lessons.stream()
                .mapToDouble(lesson -> 1 / Math.sqrt(Math.max(SHORTEST_LESSON_SECONDS, lesson.seconds())))
                .toArray();
        for (int at = 1; at < shares.length; at++) {
            shares[at] += shares[at - 1];
        }
        IdentityHashMap<Lesson, Double> usualGains = new IdentityHashMap<>();
        double gain = 0;
        for (int step = 1; step <= steps; step++) {
            List<Draw> draws = new ArrayList<>();
            while (draws.size() < TRIALS) {
                int found = Arrays.binarySearch(shares, random.nextDouble(shares[shares.length - 1]));
                draws.add(new Draw(lessons.get(found < 0 ? -found - 1 : found), random.nextLong()));
            }
            draws.sort(Comparator.comparingDouble(draw -> -draw.lesson.seconds()));
            Map<String, float[]> weights = Ascent.weights(matrices);
            List<Trial> trials = Meter.ofWork(Stop.NEVER)
                    .inParallel(
                            draws,
                            threads,
                            (draw, meter) ->
                                    Trial.of(draw.lesson, weights, scope, spreadOf(draw.lesson, spreads), draw.seed));
            double rate = RATE
                    * Math.sqrt(Math.min(1, STEPS_AT_FULL_RATE / steps))
                    * scope.boldness()
                    * (steps - step + 1)
                    / steps;
            matrices.forEach(matrix -> matrix.step(trials, rate));
            for (Trial trial : trials) {
                double usual = usualGains.getOrDefault(trial.lesson(), trial.gain());
                spreadOf(trial.lesson(), spreads).learn(trial.normals(), trial.gain() - usual);
                usualGains.put(trial.lesson(), usual + RECENCY * (trial.gain() - usual));
            }
            gain += (trials.stream().mapToDouble(Trial::gain).sum() / TRIALS - gain) * Math.max(0.03, 1.0 / step);
            listener.stepped(step, StrictMath.pow(2, gain));
        }
        return Ascent.weights(matrices);
    }

    /** It gives the fixed update. */
    private Map<String, float[]> untrained(SplittableRandom random) {
        return network.equals(Networks.STEERING) ? Steering.untrained(random) : network.startWeights(random);
    }

    private static Spread spreadOf(Lesson lesson, List<Spread> spreads) {
        return spreads.get(UpdateSettings.kind(lesson.k()));
    }
}
