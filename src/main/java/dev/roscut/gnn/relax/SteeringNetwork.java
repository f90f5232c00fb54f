package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A GNN that gives every node its own rule for moving: as the steering network in the search, and as the pacing
 * network in the {@link Bifurcation}. It embeds each node's features, passes messages twice, and
 * reads corrections to the fixed rule off the result. A message is the mean of the neighbours' states, by the sizes of
 * the edges; each layer also sees the mean over the whole graph. The body serves every k, and each kernel has a head.
 */
public final class SteeringNetwork implements Network {
    public static final int FEATURES = 16;

    public static final int HEADS = 3;
    public static final int WIDTH = 8;

    private static final int ROUNDS = 2;

    private final String label;
    private final int settings;
    private final String outputs;

    /**
     * The network's answer.
     *
     * @param settings {@code [settings, nodes]}
     * @param drift for each setting, how it changes with the length of an anneal
     */
    public record Corrections(float[] settings, float[] drift) {}

    /** One graph, held as tensors so that many sets of weights can be tried on it. For one thread at a time. */
    public final class Reading implements AutoCloseable {
        private final Sessions sessions;
        private final Feed feed = new Feed();

        private Reading(Sessions sessions) {
            this.sessions = sessions;
        }

        public Corrections run(Map<String, float[]> weights) {
            try {
                for (Parameter each : weights()) {
                    feed.put(
                            each.name(),
                            Objects.requireNonNull(weights.get(each.name())),
                            size(each.rows(), 0),
                            size(each.columns(), 0));
                }
                feed.run(sessions.of(Role.EVALUATION));
                return new Corrections(feed.get("settings"), feed.get("settingDrift"));
            } catch (OrtException failure) {
                throw Sessions.failed(failure);
            }
        }

        @Override
        public void close() {
            feed.close();
        }
    }

    SteeringNetwork(String label, int settings) {
        this.label = label;
        this.settings = settings;
        outputs = String.valueOf(HEADS * settings);
    }

    /** Takes a graph with its features, which are {@code [FEATURES, nodes]}. */
    public Reading read(Problem problem, float[] features, int head, boolean cuda) {
        try {
            Adjacency graph = problem.graph();
            Reading reading = new Reading(Sessions.shared(this, GraphTensors.isDense(Traits.of(problem)), cuda));
            return Feed.closingOnFailure(reading.feed, () -> {
                float[] choice = new float[settings * HEADS * settings];
                for (int setting = 0; setting < settings; setting++) {
                    choice[(setting * HEADS + head) * settings + setting] = 1;
                }
                reading.feed.put("head", choice, settings, (long) HEADS * settings);
                reading.feed.put("features", features, FEATURES, graph.nodes());
                GraphTensors.putGraph(reading.feed, shares(graph), reading.sessions.dense, 1, 1);
                return reading;
            });
        } catch (OrtException failure) {
            throw Sessions.failed(failure);
        }
    }

    public Map<String, float[]> startWeights(SplittableRandom random) {
        Map<String, float[]> weights = new LinkedHashMap<>();
        for (Parameter each : weights()) {
            int columns = size(each.columns(), 0);
            weights.put(each.name(), each.startValues(size(each.rows(), 0), columns, columns, random));
        }
        return weights;
    }

    /** An estimate of the memory that one reading takes. */
    public double bytes(Traits problem) {
        return 600.0 * problem.nodes()
                + (GraphTensors.isDense(problem)
                        ? 8.0 * problem.entries() + GraphTensors.bytes(problem)
                        : 170.0 * problem.entries());
    }

    @Override
    public String label() {
        return label;
    }

    /** The heads start at zero, so an untrained network gives the fixed rule. */
    @Override
    public List<Parameter> weights() {
        String width = String.valueOf(WIDTH);
        String features = String.valueOf(FEATURES);
        List<Parameter> weights =
                new ArrayList<>(List.of(new Parameter("embed", width, features, Parameter.Start.FAN_IN)));
        for (int round = 1; round <= ROUNDS; round++) {
            for (String source : List.of("root", "neighbour", "graph")) {
                weights.add(new Parameter("round" + round + "." + source, width, width, Parameter.Start.FAN_IN));
            }
        }
        weights.add(new Parameter("head.node", outputs, width, Parameter.Start.ZERO));
        weights.add(new Parameter("head.features", outputs, features, Parameter.Start.ZERO));
        weights.add(new Parameter("head.graph", outputs, width, Parameter.Start.ZERO));
        weights.add(new Parameter("head.drift", outputs, "1", Parameter.Start.ZERO));
        return weights;
    }

    @Override
    public int size(String dimension, int k) {
        return Integer.parseInt(dimension);
    }

    @Override
    public boolean dependsOnK() {
        return false;
    }

    @Override
    public List<Role> roles() {
        return List.of(Role.EVALUATION);
    }

    @Override
    public Program program(Role role, boolean dense) {
        Program program = new Program("nodes");
        Map<String, Tensor> weights = new HashMap<>();
        weights().forEach(each -> weights.put(each.name(), each.declare(program)));
        Tensor features = program.input("features", Tensor.Type.FLOAT, String.valueOf(FEATURES), "nodes");
        Tensor head = program.input("head", Tensor.Type.FLOAT, String.valueOf(settings), outputs);
        Tensor nodeShare = program.input("graph.nodeShare", Tensor.Type.FLOAT);
        BiFunction<String, Tensor, Tensor> apply =
                (name, values) -> ForwardPass.get(weights, name).times(false, values, false);
        Function<String, Tensor> chosen = name -> head.times(false, ForwardPass.get(weights, name), false);
        Tensor state = apply.apply("embed", features).tanh();
        UnaryOperator<Tensor> messages = new NeighbourSum(program, dense).shapedLike(state, 1);
        for (int round = 1; round <= ROUNDS; round++) {
            String layer = "round" + round + ".";
            state = state.add(apply.apply(layer + "root", state)
                    .add(apply.apply(layer + "neighbour", messages.apply(state)))
                    .add(apply.apply(layer + "graph", state.sum(1).mul(nodeShare)))
                    .tanh());
        }
        program.output(
                "settings",
                chosen.apply("head.node")
                        .times(false, state, false)
                        .add(chosen.apply("head.features").times(false, features, false))
                        .add(chosen.apply("head.graph")
                                .times(false, state.sum(1).mul(nodeShare), false)));
        program.output("settingDrift", chosen.apply("head.drift"));
        return program;
    }

    /** Each edge's share of its row's absolute weight. */
    private static Adjacency shares(Adjacency graph) {
        double[] shares = new double[graph.weights().length];
        for (int node = 0; node < graph.nodes(); node++) {
            double strength = Math.max(Double.MIN_NORMAL, graph.strength(node));
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                shares[at] = Math.abs(graph.weights()[at]) / strength;
            }
        }
        return new Adjacency(graph.starts(), graph.neighbours(), shares);
    }
}
