package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** One network in training. Its state lives in ONNX tensors, and each run's outputs are the next run's inputs. */
final class Trainer implements AutoCloseable {
    final Feed feed;

    private final RelaxingNetwork network;
    private final Sessions sessions;
    private final int k;
    private final SplittableRandom random;

    private Trainer(RelaxingNetwork network, Sessions sessions, int k, SplittableRandom random, Feed feed) {
        this.network = network;
        this.sessions = sessions;
        this.k = k;
        this.random = random;
        this.feed = feed;
    }

    /** Starts from the given weights, and from random ones where there are none. The trainer owns the feed. */
    static Trainer start(
            RelaxingNetwork network,
            Sessions sessions,
            int k,
            Map<String, float[]> weights,
            SplittableRandom random,
            Feed feed)
            throws OrtException {
        return Feed.closingOnFailure(feed, () -> {
            Trainer trainer = new Trainer(network, sessions, k, random, feed);
            for (Parameter each : network.weights()) {
                int rows = network.size(each.rows(), k);
                int columns = network.size(each.columns(), k);
                float[] fresh = each.startValues(rows, columns, network.width(k), random);
                trainer.put(each, weights.getOrDefault(each.name(), fresh), rows, columns);
            }
            feed.putScalar("step", 0);
            trainer.setRates(0, 0);
            trainer.setEmbeddingDecay(0);
            trainer.setTemperature(0, 0);
            trainer.setEarlyStopping(0, Double.POSITIVE_INFINITY);
            return trainer;
        });
    }

    /** Turns to so many replicas of a graph, with fresh embeddings. Returns the weight that the network sees as 1. */
    double setProblem(Problem problem, int replicas) throws OrtException {
        int nodes = problem.nodes() * replicas;
        int width = network.width(k);
        double unit = network.unit(problem);
        GraphTensors.putGraph(feed, problem.graph(), sessions.dense, replicas, unit);
        GraphTensors.putFields(feed, problem, replicas, unit);
        float[] embedding = network.embedding().startValues(nodes, width, problem.nodes() + width, random);
        put(
                network.embedding(),
                embedding,
                network.nodeAxis() == 0 ? nodes : width,
                network.nodeAxis() == 0 ? width : nodes);
        feed.putScalar("staleSteps", 0);
        feed.putScalar("bestUncut", Float.MAX_VALUE);
        feed.put("bestProbabilities", new float[k * nodes], k, nodes);
        return unit;
    }

    void setRates(double weightRate, double embeddingRate) throws OrtException {
        feed.putScalar("rate", weightRate);
        feed.putScalar("embeddingRate", embeddingRate);
    }

    void setEmbeddingDecay(double share) throws OrtException {
        feed.putScalar("embeddingKept", 1 - share);
    }

    void setTemperature(double temperature, double fallPerStep) throws OrtException {
        feed.putScalar("temperature", temperature);
        feed.putScalar("cooling", fallPerStep);
    }

    void setEarlyStopping(double tolerance, double patience) throws OrtException {
        feed.putScalar("tolerance", tolerance);
        feed.putScalar("patience", patience);
    }

    void train(int steps) throws OrtException {
        feed.putCount("steps", steps);
        feed.run(sessions, Network.Role.TRAINING);
    }

    /** Runs the evaluation model, whose outputs {@link #feed} then holds. */
    void evaluate() throws OrtException {
        feed.run(sessions, Network.Role.EVALUATION);
    }

    double scalar(String name) {
        return feed.get(name)[0];
    }

    /** All parameters but the embeddings, which belong to one graph. */
    Map<String, float[]> weights() {
        Map<String, float[]> weights = new LinkedHashMap<>();
        network.weights().forEach(each -> weights.put(each.name(), feed.get(each.name())));
        return weights;
    }

    @Override
    public void close() {
        feed.close();
    }

    private void put(Parameter parameter, float[] values, long... shape) throws OrtException {
        float[] zeros = new float[values.length];
        feed.put(parameter.name(), values, shape);
        feed.put(TrainingProgram.MOMENTUM + parameter.name(), zeros, shape);
        feed.put(TrainingProgram.POWER + parameter.name(), zeros, shape);
    }
}
