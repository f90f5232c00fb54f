package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Problem;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The paper's pre-training: one Adam step on each of many random regular graphs, with fresh embeddings that are not
 * trained. The rate falls tenfold after each third.
 */
public record Pretraining(RelaxingNetwork network, int k, int graphs, int nodes, int degree, long seed) {
    /** Near where fine-tuning starts. Colder checkpoints are too decided, and gave worse cuts than none. */
    private static final double TUNED_TEMPERATURE = 0.55;

    /** The paper's degrees at k = 2 and 3, continued so that the graphs stay about as hard to colour. */
    public static int defaultDegree(int k) {
        return 2 * k - 1;
    }

    public Checkpoint run(boolean cuda) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Sessions sessions = Sessions.open(network, false, cuda, 1);
                Trainer trainer = Trainer.start(network, sessions, k, Map.of(), random, new Feed())) {
            trainer.setTemperature(TUNED_TEMPERATURE * Math.min(1, 3.0 / k), 0);
            for (int graph = 0; graph < graphs; graph++) {
                Generator generator = new Generator(Generator.Weights.UNIT, random.nextLong());
                trainer.setProblem(Problem.of(generator.regular(nodes, degree), k), 1);
                trainer.setRates(PaperNetwork.RATE * Math.pow(0.1, (int) (3L * graph / graphs)), 0);
                trainer.train(1);
            }
            return new Checkpoint(network, k, command(), trainer.weights());
        } catch (OrtException failure) {
            throw Sessions.failed(failure);
        }
    }

    private String command() {
        return String.format(
                Locale.ROOT,
                "roscut pretrain --network %s -k %d --graphs %d --nodes %d --degree %d --seed %d",
                network.label(),
                k,
                graphs,
                nodes,
                degree,
                seed);
    }
}
