package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.support.Meter;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;

/**
 * Fine-tunes a network and its embeddings on one graph.
 *
 * @param weights a checkpoint's weights; empty for a random start
 * @param replicas how many relaxed solutions to train in one batch
 * @param threads for the operators
 * @param tolerance the least gain that early stopping counts as progress, in mean edge weights
 */
public record FineTuning(
        RelaxingNetwork network,
        Map<String, float[]> weights,
        int replicas,
        boolean cuda,
        int threads,
        double tolerance) {
    public static final int PAPER_STEPS = 10_000;
    public static final double PAPER_TOLERANCE = 0.01;

    /** Before a search, annealing soon overtakes the network, so it takes few steps. */
    public static final int BRIEF_STEPS = 30;

    public static final int FEWEST_BRIEF_STEPS = 3;
    /** A constant, since a seed's answer must not depend on the memory that a server gives a solve. */
    public static final double MOST_BRIEF_BYTES = 256 << 20;

    /** One run is the grain of progress, deadlines and cancelling. On a GPU it also copies all state both ways. */
    private static final double RUN_SECONDS = 0.15;

    /** The tuned network beside a search. It takes one thread: the search has the others. */
    public static FineTuning brief(Map<String, float[]> weights, boolean cuda) {
        return new FineTuning(Networks.TUNED, weights, 1, cuda, 1, 0);
    }

    /**
     * Takes at most {@code mostSteps}, and ends once the meter passes {@code until}. A network that cools does so over
     * whichever is shorter. {@code enough} hears the replicas' mean expected cost after each run, and may end it.
     */
    public Relaxed run(
            Problem problem,
            int mostSteps,
            double until,
            Meter meter,
            SplittableRandom random,
            DoublePredicate enough) {
        Traits traits = Traits.of(problem);
        double stepSeconds = stepSeconds(traits);
        if (meter.isDue() || meter.seconds() + stepSeconds > until) {
            return Relaxed.uniform(problem);
        }
        RelaxingNetwork.Regimen regimen = network.regimen(mostSteps, problem.k());
        try (Sessions sessions = Sessions.open(network, GraphTensors.isDense(traits), cuda, threads);
                Trainer trainer = Trainer.start(network, sessions, problem.k(), weights, random, new Feed())) {
            double unit = trainer.setProblem(problem, replicas);
            double leastUncut = Probabilities.leastUncut(problem);
            int stride = (int) Math.max(1, Math.min(Math.min(mostSteps, 400) / 8.0, RUN_SECONDS / stepSeconds));
            trainer.setRates(regimen.weightRate(), regimen.embeddingRate());
            trainer.setEmbeddingDecay(regimen.embeddingDecay());
            trainer.setEarlyStopping(tolerance * replicas, regimen.patience());
            double start = meter.seconds();
            int steps = 0;
            double done = 0;
            while (done < 1
                    && !meter.isDue()
                    && meter.seconds() + stepSeconds <= until
                    && overshoot(trainer, regimen) < 0) {
                int count = Math.min(stride, mostSteps - steps);
                double heatLeft = (1 - done) * (regimen.hot() - regimen.cold());
                trainer.setTemperature(regimen.cold() + heatLeft, heatLeft / (mostSteps - steps));
                trainer.train(count);
                steps += count;
                meter.charge(stepSeconds * count);
                done = Math.max((double) steps / mostSteps, (meter.seconds() - start) / (until - start));
                done = enough.test(unit * trainer.scalar("bestUncut") / replicas - leastUncut) ? 1 : done;
            }
            int overshoot = (int) Math.max(0, overshoot(trainer, regimen));
            return Relaxed.bestFirst(
                    problem,
                    Probabilities.ofTensor(problem.k(), replicas, best(trainer, regimen, steps)),
                    steps - overshoot);
        } catch (OrtException failure) {
            throw Sessions.failed(failure);
        }
    }

    /** What a step nominally costs. */
    public double stepSeconds(Traits problem) {
        return network.stepSeconds(problem, replicas, cuda);
    }

    /** The steps taken since patience ran out; negative while it lasts. */
    private static double overshoot(Trainer trainer, RelaxingNetwork.Regimen regimen) {
        return trainer.scalar("staleSteps") - regimen.patience();
    }

    /** The best step's probabilities. The training model has not seen the last update, which ends a cooling. */
    private static float[] best(Trainer trainer, RelaxingNetwork.Regimen regimen, int steps) throws OrtException {
        if (steps == 0 || Double.isInfinite(regimen.patience())) {
            trainer.evaluate();
            if (trainer.scalar("uncut") < trainer.scalar("bestUncut")) {
                return trainer.feed.get("probabilities");
            }
        }
        return trainer.feed.get("bestProbabilities");
    }
}
