package dev.roscut.optimize;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Problem;
import dev.roscut.work.Meter;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;

/**
 * Fine-tunes a network and its embeddings on one graph.
 *
 * @param weights a checkpoint's weights; empty for a random start
 * @param threads for the operators of the paper's networks
 * @param tolerance the least gain that early stopping counts as progress, in mean edge weights
 */
public record FineTuning(Network network, Map<String, float[]> weights, boolean cuda, int threads, double tolerance) {
    public static final int PAPER_STEPS = 10_000;
    public static final double PAPER_TOLERANCE = 0.01;
    static final double RATE = 0.01;
    private static final int PATIENCE = 100;

    private static final double FIRST_TEMPERATURE = 0.8;
    private static final double LAST_TEMPERATURE = 0.02;
    /** One run is the grain of progress, deadlines and cancelling. On a GPU it also copies all state both ways. */
    private static final double RUN_SECONDS = 0.15;

    /** A guess, never measured. It only sizes runs and step counts; the clock still ends them. */
    private static final int GPU_SPEEDUP = 20;

    /**
     * Takes at most {@code mostSteps}, and ends once the meter passes {@code until}. The tuned network cools over
     * whichever is shorter; the paper's stop early. {@code enough} hears the expected cut after each run, and may end it.
     */
    public Relaxed run(
            Problem problem,
            int mostSteps,
            double until,
            Meter meter,
            SplittableRandom random,
            DoublePredicate enough) {
        double stepSeconds = stepSeconds(problem);
        if (meter.halted() || meter.seconds() + stepSeconds > until) {
            return new Relaxed(Probabilities.uniform(problem), 0);
        }
        try (Sessions sessions = Sessions.open(network, cuda, threads);
                Trainer trainer = new Trainer(network, sessions, problem.k(), weights, random)) {
            double unit = trainer.setProblem(problem);
            double totalWeight = problem.graph().totalWeight();
            int stride = (int) Math.max(1, Math.min(Math.min(mostSteps, 400) / 8.0, RUN_SECONDS / stepSeconds));
            // A short run needs larger steps to get as far, but fast embeddings would quench the cooling.
            double rate = network == Network.TUNED ? Math.max(RATE, Math.min(0.05, 1.5 / mostSteps)) : RATE;
            trainer.setRates(rate, network == Network.TUNED ? Math.min(RATE, 1.5 / mostSteps) : RATE);
            trainer.setEarlyStopping(tolerance, network == Network.TUNED ? Float.MAX_VALUE : PATIENCE);
            double start = meter.seconds();
            int steps = 0;
            double done = 0;
            while (done < 1 && !meter.halted() && meter.seconds() + stepSeconds <= until && overshoot(trainer) < 0) {
                int count = Math.min(stride, mostSteps - steps);
                double heatLeft = (1 - done) * (FIRST_TEMPERATURE - LAST_TEMPERATURE);
                // The uniform point loses stability at a temperature that falls as 1 / k.
                double scale = 2.0 / problem.k();
                trainer.setTemperature(scale * (LAST_TEMPERATURE + heatLeft), scale * heatLeft / (mostSteps - steps));
                trainer.train(count);
                steps += count;
                meter.charge(1e9 * stepSeconds * count);
                done = Math.max((double) steps / mostSteps, (meter.seconds() - start) / (until - start));
                done = enough.test(totalWeight - unit * trainer.scalar("bestUncut")) ? 1 : done;
            }
            return new Relaxed(
                    Probabilities.ofTensor(problem.k(), best(trainer, steps)), steps - Math.max(0, overshoot(trainer)));
        } catch (OrtException failure) {
            throw new IllegalStateException("ONNX Runtime failed: " + failure.getMessage(), failure);
        }
    }

    /** What a step nominally costs. */
    public double stepSeconds(Problem problem) {
        return network.stepSeconds(problem.nodes(), problem.graph().neighbours().length, problem.k())
                / (cuda ? GPU_SPEEDUP : 1);
    }

    /** The steps taken since patience ran out; negative while it lasts. */
    private int overshoot(Trainer trainer) {
        return network == Network.TUNED ? -1 : (int) trainer.scalar("staleSteps") - PATIENCE;
    }

    /** The best step's probabilities. The training model has not seen the last update, so that one is evaluated. */
    private float[] best(Trainer trainer, int steps) throws OrtException {
        if (steps == 0 || network == Network.TUNED) {
            trainer.evaluate();
            if (trainer.scalar("uncut") < trainer.scalar("bestUncut")) {
                return trainer.feed.get("probabilities");
            }
        }
        return trainer.feed.get("bestProbabilities");
    }
}
