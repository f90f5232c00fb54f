package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A GNN that gives every node its own update for moving: as the steering network in the search, and as the pacing
 * network in the {@link Bifurcation}. It embeds each node's features, passes messages twice, and
 * reads corrections to the fixed update off the result. A message is the mean of the neighbours' states, by the sizes of
 * the edges; each layer also sees the mean over the whole graph. The body serves every k, and each kernel has a head.
 */
public final class SteeringNetwork implements Network {
    public static final int FEATURES = 16;

    public static final int HEADS = 3;
    public static final int WIDTH = 8;

    private static final int ROUNDS = 2;
    private static final String SLOPE = "slope.";
    /** Of the largest, so that a quotient of two fits a float. */
    private static final double LEAST_STRENGTH = 1e-15;

    private final String label;
    /** How many numbers it gives each node in each format version. A later version only adds to them. */
    private final int[] settingsByVersion;

    private final int settings;
    private final String outputs;

    /**
     * The network's answer.
     *
     * @param settings {@code [settings, nodes]}
     * @param drift for each setting, how it changes with the length of an anneal
     */
    public record Corrections(float[] settings, float[] drift) {}

    /** One graph, held as tensors so that many sets of weights can be tried on it. */
    public final class Reading implements AutoCloseable {
        private final Sessions sessions;
        private final float[] features;
        private final Feed feed = new Feed();

        private Reading(Sessions sessions, float[] features) {
            this.sessions = sessions;
            this.features = features;
        }

        /** {@code [FEATURES, nodes]}. */
        public float[] features() {
            return features;
        }

        public synchronized Corrections run(Map<String, float[]> weights) {
            try {
                run(Role.EVALUATION, weights);
                return new Corrections(feed.get("settings"), feed.get("settingDrift"));
            } catch (OrtException failure) {
                throw Sessions.failed(failure);
            }
        }

        /** The backward pass: the gradient of the output's inner product with a direction, for each matrix of weights. */
        public synchronized Map<String, float[]> slopes(Map<String, float[]> weights, Corrections direction) {
            try {
                feed.put("direction", direction.settings, settings, direction.settings.length / settings);
                feed.put("driftDirection", direction.drift, settings, 1);
                run(Role.GRADIENT, weights);
                return weights().stream()
                        .collect(Collectors.toMap(Parameter::name, each -> feed.get(SLOPE + each.name())));
            } catch (OrtException failure) {
                throw Sessions.failed(failure);
            }
        }

        @Override
        public void close() {
            feed.close();
        }

        private void run(Role role, Map<String, float[]> weights) throws OrtException {
            for (Parameter each : weights()) {
                feed.put(
                        each.name(),
                        Objects.requireNonNull(weights.get(each.name())),
                        size(each.rows(), 0),
                        size(each.columns(), 0));
            }
            feed.run(sessions, role);
        }
    }

    SteeringNetwork(String label, int... settingsByVersion) {
        this.label = label;
        this.settingsByVersion = settingsByVersion;
        settings = settingsByVersion[settingsByVersion.length - 1];
        outputs = String.valueOf(HEADS * settings);
    }

    /** How many numbers it gives each node. */
    public int settings() {
        return settings;
    }

    /** Takes a graph with its features, which are {@code [FEATURES, nodes]}. */
    public Reading read(Problem problem, float[] features, int head, boolean cuda) {
        try {
            Adjacency graph = problem.graph();
            Reading reading =
                    new Reading(Sessions.shared(this, GraphTensors.isDense(Traits.of(problem)), cuda), features);
            return Feed.closingOnFailure(reading.feed, () -> {
                float[] choice = new float[settings * HEADS * settings];
                for (int setting = 0; setting < settings; setting++) {
                    choice[(setting * HEADS + head) * settings + setting] = 1;
                }
                reading.feed.put("head", choice, settings, (long) HEADS * settings);
                reading.feed.put("features", features, FEATURES, graph.nodes());
                putShares(reading.feed, graph, reading.sessions.dense);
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

    @Override
    public int version() {
        return settingsByVersion.length;
    }

    /** Each head gains rows of zeros, for the settings that it did not have. A matrix of the wrong size is left as it is. */
    @Override
    public Map<String, float[]> migrated(Map<String, float[]> weights, int version) {
        Map<String, float[]> migrated = new LinkedHashMap<>(weights);
        for (Parameter each : weights()) {
            int columns = size(each.columns(), 0);
            int before = settingsByVersion[version - 1] * columns;
            float[] stored = weights.get(each.name());
            if (each.name().startsWith("head.") && stored != null && stored.length == HEADS * before) {
                float[] widened = new float[HEADS * settings * columns];
                for (int head = 0; head < HEADS; head++) {
                    System.arraycopy(stored, head * before, widened, head * settings * columns, before);
                }
                migrated.put(each.name(), widened);
            }
        }
        return migrated;
    }

    /** The heads start at zero, and so do the corrections. */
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
        return List.of(Role.EVALUATION, Role.GRADIENT);
    }

    @Override
    public Program program(Role role, boolean dense) {
        Program program = new Program("nodes");
        Map<String, Tensor> weights = new LinkedHashMap<>();
        weights().forEach(each -> weights.put(each.name(), each.declare(program)));
        Tensor features = program.input("features", Tensor.Type.FLOAT, String.valueOf(FEATURES), "nodes");
        Tensor head = program.input("head", Tensor.Type.FLOAT, String.valueOf(settings), outputs);
        Tensor nodeShare = program.input("graph.nodeShare", Tensor.Type.FLOAT);
        BiFunction<String, Tensor, Tensor> apply =
                (name, values) -> ForwardPass.get(weights, name).times(false, values, false);
        Function<String, Tensor> chosen = name -> head.times(false, ForwardPass.get(weights, name), false);
        Tensor state = apply.apply("embed", features).tanh();
        UnaryOperator<Tensor> mean = new NeighbourSum(program, dense).shapedLike(state, 1);
        UnaryOperator<Tensor> messages = role == Role.GRADIENT ? withDerivative(mean, program) : mean;
        for (int round = 1; round <= ROUNDS; round++) {
            String layer = "round" + round + ".";
            state = state.add(apply.apply(layer + "root", state)
                    .add(apply.apply(layer + "neighbour", messages.apply(state)))
                    .add(apply.apply(layer + "graph", state.sum(1).mul(nodeShare)))
                    .tanh());
        }
        Tensor corrections = chosen.apply("head.node")
                .times(false, state, false)
                .add(chosen.apply("head.features").times(false, features, false))
                .add(chosen.apply("head.graph").times(false, state.sum(1).mul(nodeShare), false));
        Tensor drift = chosen.apply("head.drift");
        if (role == Role.EVALUATION) {
            program.output("settings", corrections);
            program.output("settingDrift", drift);
            return program;
        }
        String rows = String.valueOf(settings);
        Tensor along = corrections
                .mul(program.input("direction", Tensor.Type.FLOAT, rows, "nodes"))
                .total()
                .add(drift.mul(program.input("driftDirection", Tensor.Type.FLOAT, rows, "1"))
                        .total());
        Map<Tensor, Tensor> slopes = program.gradients(along, List.copyOf(weights.values()));
        weights.forEach((name, matrix) -> program.output(SLOPE + name, Objects.requireNonNull(slopes.get(matrix))));
        return program;
    }

    /** Unlike a sum, a mean over the neighbours is symmetric only if each node counts by its strength. */
    private static UnaryOperator<Tensor> withDerivative(UnaryOperator<Tensor> mean, Program program) {
        Tensor strengths = program.input("graph.strengths", Tensor.Type.FLOAT, "1", "nodes");
        return values -> mean.apply(values)
                .asFunctionOf(
                        values, gradient -> mean.apply(gradient.div(strengths)).mul(strengths));
    }

    /** Each edge's share of its row's absolute weight, and that weight. */
    private static void putShares(Feed feed, Adjacency graph, boolean dense) throws OrtException {
        double[] strengths = new double[graph.nodes()];
        Arrays.setAll(strengths, node -> Math.max(Double.MIN_NORMAL, graph.strength(node)));
        double largest = Arrays.stream(strengths).max().orElse(1);
        double[] shares = new double[graph.weights().length];
        float[] relative = new float[strengths.length];
        for (int node = 0; node < graph.nodes(); node++) {
            relative[node] = (float) Math.max(LEAST_STRENGTH, strengths[node] / largest);
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                shares[at] = Math.abs(graph.weights()[at]) / strengths[node];
            }
        }
        feed.put("graph.strengths", relative, 1, relative.length);
        GraphTensors.putGraph(feed, new Adjacency(graph.starts(), graph.neighbours(), shares), dense, 1, 1);
    }
}
