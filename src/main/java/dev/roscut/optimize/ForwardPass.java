package dev.roscut.optimize;

import dev.roscut.autodiff.Program;
import dev.roscut.autodiff.Tensor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A network and its loss as tensor expressions. The constructor declares the inputs that describe the problem. */
final class ForwardPass {
    private static final double NORM_EPSILON = 1e-5;
    private static final double LOG_FLOOR = 1e-30;

    /**
     * What the network says, and what that costs.
     *
     * @param probabilities {@code [k, nodes]}
     * @param uncut the expected weight left uncut
     * @param loss {@code uncut} minus temperature times entropy
     */
    record Outputs(Tensor probabilities, Tensor uncut, Tensor loss) {}

    final Map<String, Tensor> parameters = new LinkedHashMap<>();

    private final Network network;
    private final UnaryOperator<Tensor> hiddenSum;
    private final UnaryOperator<Tensor> partSum;
    private final Tensor nodeShare;
    private final Tensor free;
    private final Tensor pinned;

    ForwardPass(Program program, Network network) {
        this.network = network;
        for (Network.Parameter parameter : network.parameters()) {
            parameters.put(
                    parameter.name(),
                    program.input(parameter.name(), Tensor.Type.FLOAT, parameter.rows(), parameter.columns()));
        }
        NeighbourSum sum = new NeighbourSum(program);
        nodeShare = program.input("graph.nodeShare", Tensor.Type.FLOAT);
        free = program.input("graph.free", Tensor.Type.FLOAT, "1", "nodes");
        pinned = program.input("graph.pinned", Tensor.Type.FLOAT, "k", "nodes");
        hiddenSum = sum.shapedLike(get(parameters, Network.EMBEDDING), network.nodeAxis());
        partSum = sum.shapedLike(pinned, 1);
    }

    static Tensor get(Map<String, Tensor> tensors, String name) {
        return Objects.requireNonNull(tensors.get(name), name);
    }

    Outputs apply(Map<String, Tensor> values, Tensor temperature) {
        Tensor shares = secondLayer(values, firstLayer(values)).softmax(0);
        Tensor probabilities = shares.mul(free).add(pinned);
        Tensor field = partSum.apply(probabilities);
        // Half of x'Ax has the gradient Ax, which is at hand.
        Tensor uncut = probabilities.mul(field).total().mul(0.5).asFunctionOf(probabilities, field::mul);
        if (network != Network.TUNED) {
            return new Outputs(probabilities, uncut, uncut);
        }
        Tensor logs = shares.add(LOG_FLOOR).log();
        // The derivative's constant term is dropped, since the softmax cancels it.
        Tensor negativeEntropy = shares.mul(logs).total().asFunctionOf(shares, logs::mul);
        return new Outputs(probabilities, uncut, uncut.add(negativeEntropy.mul(temperature)));
    }

    private Tensor firstLayer(Map<String, Tensor> values) {
        Tensor embedding = get(values, Network.EMBEDDING);
        Tensor mixed = project(get(values, "layer1.root"), embedding);
        if (network != Network.MLP) {
            Tensor around = hiddenSum.apply(embedding);
            mixed = mixed.add(project(get(values, "layer1.neighbour"), around));
        }
        return biasAndNorm(values, "layer1.", mixed, network.nodeAxis()).softmax(1 - network.nodeAxis());
    }

    /** Projects to k features before it sums over neighbours, which is far less to gather. */
    private Tensor secondLayer(Map<String, Tensor> values, Tensor hidden) {
        boolean nodesFirst = network.nodeAxis() == 0;
        Tensor root = get(values, "layer2.root");
        if (network == Network.MLP) {
            return biasAndNorm(values, "layer2.", root.times(false, hidden, nodesFirst), 1);
        }
        List<Tensor> projected = root.stack(get(values, "layer2.neighbour"))
                .times(false, hidden, nodesFirst)
                .halves();
        Tensor mixed = projected.get(0).add(partSum.apply(projected.get(1)));
        return network == Network.TUNED
                ? mixed.add(get(values, "layer2.bias"))
                : biasAndNorm(values, "layer2.", mixed, 1);
    }

    private Tensor project(Tensor matrix, Tensor features) {
        return network.nodeAxis() == 0 ? features.times(false, matrix, true) : matrix.times(false, features, false);
    }

    /**
     * GraphNorm (Cai et al., 2021) of {@code mixed + bias}: {@code scale * (z - meanFactor * mean) / deviation + shift}.
     * All but one product and one sum is done on per-feature vectors.
     */
    private Tensor biasAndNorm(Map<String, Tensor> values, String layer, Tensor mixed, int nodeAxis) {
        Tensor mean = mixed.sum(nodeAxis).mul(nodeShare);
        Tensor variance =
                mixed.sumOfSquares(nodeAxis).mul(nodeShare).sub(mean.mul(mean)).relu();
        Tensor biasedMean = mean.add(get(values, layer + "bias"));
        Tensor meanLeft = biasedMean.sub(biasedMean.mul(get(values, layer + "meanFactor")));
        Tensor deviation =
                variance.add(meanLeft.mul(meanLeft)).add(NORM_EPSILON).sqrt();
        Tensor gain = get(values, layer + "scale").div(deviation);
        return mixed.mul(gain).add(meanLeft.sub(mean).mul(gain).add(get(values, layer + "shift")));
    }
}
