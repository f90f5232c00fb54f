package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Networks;
import dev.roscut.gnn.relax.SteeringNetwork;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.refine.anneal.AcceptanceRules;
import dev.roscut.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Trains the steering or the pacing network by antithetic evolution strategies (Salimans et al., 2017), since an anneal has no
 * gradient. A step tries random changes to the weights, each both ways on one lesson, and moves by Adam along those that
 * paid. The anneals run on nominal time, so a seed fixes the weights whatever the threads.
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
    private static final int PAIRS = 24;
    private static final double SPREAD = 0.02;
    private static final double RATE = 0.004;
    private static final double DECAY = 0.01;
    /** In doublings. A change that ruins one lesson must not outvote all others. */
    private static final double LARGEST_DIFFERENCE = 1.5;

    /** Being slower than the fixed rule on one graph is worse than being that much faster on another is good. */
    private static final double URGENCY_OF_A_LOSS = 1.4;

    private static final double MOMENTUM = 0.9;
    private static final double POWER = 0.99;
    private static final double SHORTEST_LESSON_SECONDS = 0.005;

    /** Hears how training goes. */
    public interface Listener {
        void prepared(int problems);

        /** Gives a running estimate of how many times the sweeps the fixed rule would need. */
        void stepped(int step, double speedUp);
    }

    /** One change of the weights, and what came of it. */
    private static final class Trial {
        final Lesson lesson;
        final long seed;
        float[] change = new float[0];
        double difference;
        double gain;

        Trial(Lesson lesson, long seed) {
            this.lesson = lesson;
            this.seed = seed;
        }
    }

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
            lessons.values().forEach(Lesson::close);
        }
    }

    private Optional<Lesson> lesson(Problem problem, SplittableRandom random) {
        return network.equals(Networks.STEERING)
                ? SteeringLesson.of(problem, cuda, random)
                : PacingLesson.of(problem, cuda, random);
    }

    private Map<String, float[]> train(List<Lesson> lessons, Listener listener) {
        SplittableRandom random = new SplittableRandom(seed);
        FlatWeights layout = new FlatWeights(network, start.isEmpty() ? network.startWeights(random) : start, scope);
        float[] weights = layout.values();
        // Cheap lessons come up more often, so that the long ones do not take all the time.
        double[] shares = lessons.stream()
                .mapToDouble(lesson -> 1 / Math.sqrt(Math.max(SHORTEST_LESSON_SECONDS, lesson.seconds())))
                .toArray();
        for (int at = 1; at < shares.length; at++) {
            shares[at] += shares[at - 1];
        }
        double[] momentum = new double[weights.length];
        double[] power = new double[weights.length];
        double gain = 0;
        for (int step = 1; step <= steps; step++) {
            List<Trial> trials = new ArrayList<>();
            for (int pair = 0; pair < PAIRS; pair++) {
                int found = Arrays.binarySearch(shares, random.nextDouble(shares[shares.length - 1]));
                trials.add(new Trial(lessons.get(found < 0 ? -found - 1 : found), random.nextLong()));
            }
            trials.sort(Comparator.comparingDouble(trial -> -trial.lesson.seconds()));
            Workers.forEach(trials, threads, trial -> attempt(trial, layout, weights));
            double rate = RATE * scope.boldness() * Math.min(1, 1.5 * (steps - step + 1) / steps);
            for (int at = 0; at < weights.length; at++) {
                double slope = 0;
                for (Trial trial : trials) {
                    slope += trial.difference * trial.change[at];
                }
                momentum[at] = MOMENTUM * momentum[at] + (1 - MOMENTUM) * slope;
                power[at] += (slope * slope - power[at]) * Math.max(1 - POWER, 1.0 / step);
                weights[at] += (float) (rate * (momentum[at] / Math.sqrt(power[at] + 1e-30) - DECAY * weights[at]));
            }
            double mean = trials.stream().mapToDouble(trial -> trial.gain).sum() / PAIRS;
            gain += (mean - gain) * Math.max(0.03, 1.0 / step);
            listener.stepped(step, StrictMath.pow(2, gain));
        }
        return layout.matrices(weights);
    }

    private void attempt(Trial trial, FlatWeights layout, float[] weights) {
        SplittableRandom random = new SplittableRandom(trial.seed);
        trial.change = new float[weights.length];
        double spread = SPREAD * scope.boldness();
        float[] up = weights.clone();
        float[] down = weights.clone();
        for (int at = 0; at < weights.length; at++) {
            if (layout.matters(at, AcceptanceRules.kind(trial.lesson.k()))) {
                trial.change[at] = (float) (random.nextBoolean() ? spread : -spread);
                up[at] += trial.change[at];
                down[at] -= trial.change[at];
            }
        }
        double above = trial.lesson.reward(layout.matrices(up), trial.seed);
        double below = trial.lesson.reward(layout.matrices(down), trial.seed);
        trial.gain = (above + below) / 2;
        double urgency = trial.gain < 0 ? URGENCY_OF_A_LOSS : 1;
        trial.difference = urgency * Math.max(-LARGEST_DIFFERENCE, Math.min(LARGEST_DIFFERENCE, above - below));
    }
}
