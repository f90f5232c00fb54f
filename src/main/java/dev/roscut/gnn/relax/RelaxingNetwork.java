package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.support.Costs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A two-layer network that turns trainable node embeddings into a relaxed solution. A batch of replicas is one graph of
 * so many disjoint copies: they share the weights, and each has embeddings of its own.
 */
public abstract class RelaxingNetwork implements Network {
    static final String EMBEDDING = "embedding";

    /**
     * How to fine-tune.
     *
     * @param embeddingDecay the share of every embedding that each step takes away
     * @param patience steps without progress after which to stop; infinite to cool to the end instead
     */
    record Regimen(
            double weightRate, double embeddingRate, double embeddingDecay, double patience, double hot, double cold) {}

    abstract int width(int k);

    /** The nodes' axis in the first layer. A wide layer gathers whole rows; a narrow one needs its long axis last. */
    abstract int nodeAxis();

    /** Each node's scores for the parts, {@code [k, nodes]}. */
    abstract Tensor scores(Layers layers);

    /** What training minimises, given the expected uncut weight. */
    abstract Tensor loss(Tensor uncut, Tensor probabilities, Tensor temperature);

    /** The weight that the network sees as 1, since float32 cannot hold every input. */
    abstract double unit(Problem problem);

    abstract Regimen regimen(int steps, int k);

    /** An estimate of the memory that one replica's values take, if so many entries are gathered. */
    public abstract double bytes(long nodes, long entries, int k);

    /** An estimate of the memory that fine-tuning takes. */
    public double bytes(Traits problem, int replicas) {
        return GraphTensors.isDense(problem)
                ? GraphTensors.bytes(problem) + replicas * bytes(problem.nodes(), 0, problem.k())
                : replicas * bytes(problem.nodes(), problem.entries(), problem.k());
    }

    /** What a step nominally costs, on one core or on the GPU. */
    double stepSeconds(Traits problem, int replicas, boolean cuda) {
        boolean dense = GraphTensors.isDense(problem);
        int width = width(problem.k());
        if (cuda) {
            Map<String, Double> sizes = GraphTensors.sizes(problem, replicas);
            sizes.put("width", (double) width);
            return Gpu.PLANNED.seconds(GpuRound.of(this, Role.TRAINING, dense, sizes));
        }
        return Costs.trainingOverhead()
                + replicas
                        * Costs.trainingStep(
                                problem.nodes(), dense ? 0 : problem.entries(), problem.k(), width, nodeAxis() == 0)
                + (dense
                        ? 2 * Costs.product(problem.nodes(), replicas * width)
                                + 3 * Costs.product(problem.nodes(), replicas * problem.k())
                        : 0);
    }

    @Override
    public int size(String dimension, int k) {
        return switch (dimension) {
            case "width" -> width(k);
            case "k" -> k;
            default -> Integer.parseInt(dimension);
        };
    }

    @Override
    public boolean dependsOnK() {
        return true;
    }

    @Override
    public List<Role> roles() {
        return List.of(Role.TRAINING, Role.EVALUATION);
    }

    @Override
    public Program program(Role role, boolean dense) {
        return role == Role.TRAINING ? TrainingProgram.of(this, dense) : ForwardPass.evaluation(this, dense);
    }

    @Override
    public String toString() {
        return label();
    }

    Parameter embedding() {
        return nodeAxis() == 0
                ? new Parameter(EMBEDDING, "nodes", "width", Parameter.Start.XAVIER)
                : new Parameter(EMBEDDING, "width", "nodes", Parameter.Start.XAVIER);
    }

    /** The embedding and the weights. */
    List<Parameter> parameters() {
        return Stream.concat(Stream.of(embedding()), weights().stream()).toList();
    }
}
