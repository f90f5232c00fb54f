package dev.roscut.optimize;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** One network in training. Its state lives in ONNX tensors, and each run's outputs are the next run's inputs. */
final class Trainer implements AutoCloseable {
    final Feed feed = new Feed();

    private final Network network;
    private final Sessions sessions;
    private final int k;
    private final SplittableRandom random;
    private int nodes;

    /** Starts from the given weights, and from random ones where there are none. */
    Trainer(Network network, Sessions sessions, int k, Map<String, float[]> weights, SplittableRandom random)
            throws OrtException {
        this.network = network;
        this.sessions = sessions;
        this.k = k;
        this.random = random;
        for (Network.Parameter parameter : network.parameters()) {
            if (!parameter.name().equals(Network.EMBEDDING)) {
                start(parameter, weights.getOrDefault(parameter.name(), randomValues(parameter)));
            }
        }
        feed.putScalar("step", 0);
        setRates(0, 0);
        setTemperature(0, 0);
        setEarlyStopping(0, Float.MAX_VALUE);
    }

    /** Turns to a graph, with fresh embeddings. Returns the weight that the network sees as 1. */
    double setProblem(Problem problem) throws OrtException {
        nodes = problem.nodes();
        double unit = GraphTensors.unit(network, problem.graph());
        GraphTensors.put(feed, problem, unit);
        Network.Parameter embedding = network.parameters().get(0);
        start(embedding, randomValues(embedding));
        feed.putScalar("staleSteps", 0);
        feed.putScalar("bestUncut", Float.MAX_VALUE);
        feed.put("bestProbabilities", new float[k * nodes], k, nodes);
        return unit;
    }

    void setRates(double weightRate, double embeddingRate) throws OrtException {
        feed.putScalar("rate", weightRate);
        feed.putScalar("embeddingRate", embeddingRate);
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
        feed.run(sessions.training);
    }

    /** Runs the evaluation model, whose outputs {@link #feed} then holds. */
    void evaluate() throws OrtException {
        feed.run(sessions.evaluation);
    }

    double scalar(String name) {
        return feed.get(name)[0];
    }

    /** All parameters but the embeddings, which belong to one graph. */
    Map<String, float[]> weights() {
        Map<String, float[]> weights = new LinkedHashMap<>();
        network.parameters().stream().skip(1).forEach(each -> weights.put(each.name(), feed.get(each.name())));
        return weights;
    }

    @Override
    public void close() {
        feed.close();
    }

    private void start(Network.Parameter parameter, float[] values) throws OrtException {
        long[] shape = {network.size(parameter.rows(), k, nodes), network.size(parameter.columns(), k, nodes)};
        float[] zeros = new float[values.length];
        feed.put(parameter.name(), values, shape);
        feed.put(Artifacts.MOMENTUM + parameter.name(), zeros, shape);
        feed.put(Artifacts.POWER + parameter.name(), zeros, shape);
    }

    private float[] randomValues(Network.Parameter parameter) {
        int rows = network.size(parameter.rows(), k, nodes);
        int columns = network.size(parameter.columns(), k, nodes);
        float[] values = new float[rows * columns];
        for (int at = 0; at < values.length; at++) {
            values[at] = (float)
                    switch (parameter.start()) {
                        case XAVIER -> random.nextDouble(-1, 1) * Math.sqrt(6.0 / (rows + columns));
                        case FAN_IN -> random.nextDouble(-1, 1) / Math.sqrt(network.width(k));
                        case ZERO -> 0;
                        case ONE -> 1;
                    };
        }
        return values;
    }
}
