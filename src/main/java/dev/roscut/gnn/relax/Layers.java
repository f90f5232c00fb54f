package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The pieces from which the relaxing networks are put together, on one set of parameter values. */
record Layers(
        Map<String, Tensor> values,
        int nodeAxis,
        UnaryOperator<Tensor> hiddenSum,
        UnaryOperator<Tensor> partSum,
        Tensor nodeShare) {
    static final String FIRST = "layer1.";
    static final String SECOND = "layer2.";

    private static final double NORM_EPSILON = 1e-5;

    static Parameter matrix(String layer, String name) {
        return new Parameter(layer + name, layer.equals(FIRST) ? "width" : "k", "width", Parameter.Start.FAN_IN);
    }

    /** One value for each of a layer's features. The second layer always has its nodes last. */
    static Parameter vector(String layer, String name, int nodeAxis, Parameter.Start start) {
        String size = layer.equals(FIRST) ? "width" : "k";
        return layer.equals(FIRST) && nodeAxis == 0
                ? new Parameter(layer + name, "1", size, start)
                : new Parameter(layer + name, size, "1", start);
    }

    /** What {@link #norm} needs. */
    static List<Parameter> normParameters(String layer, int nodeAxis, Parameter.Start bias) {
        return List.of(
                vector(layer, "bias", nodeAxis, bias),
                vector(layer, "scale", nodeAxis, Parameter.Start.ONE),
                vector(layer, "shift", nodeAxis, Parameter.Start.ZERO),
                vector(layer, "meanFactor", nodeAxis, Parameter.Start.ONE));
    }

    Tensor get(String name) {
        return ForwardPass.get(values, name);
    }

    /** The first layer's term for a node's own embedding. */
    Tensor firstRoot() {
        return project(get(FIRST + "root"), get(RelaxingNetwork.EMBEDDING));
    }

    Tensor firstConvolution() {
        return firstRoot().add(project(get(FIRST + "neighbour"), hiddenSum.apply(get(RelaxingNetwork.EMBEDDING))));
    }

    Tensor activate(Tensor mixed) {
        return norm(FIRST, mixed).softmax(1 - nodeAxis);
    }

    Tensor secondRoot(Tensor hidden) {
        return get(SECOND + "root").times(false, hidden, nodeAxis == 0);
    }

    /** Projects to k features before it sums over neighbours, which is far less to gather. */
    Tensor secondConvolution(Tensor hidden) {
        List<Tensor> projected = get(SECOND + "root")
                .stack(get(SECOND + "neighbour"))
                .times(false, hidden, nodeAxis == 0)
                .halves();
        return projected.get(0).add(partSum.apply(projected.get(1)));
    }

    /**
     * GraphNorm (Cai et al., 2021) of {@code mixed + bias}: {@code scale * (z - meanFactor * mean) / deviation + shift}.
     * All but one product and one sum is done on per-feature vectors.
     */
    Tensor norm(String layer, Tensor mixed) {
        int axis = layer.equals(FIRST) ? nodeAxis : 1;
        Tensor mean = mixed.sum(axis).mul(nodeShare);
        Tensor variance =
                mixed.sumOfSquares(axis).mul(nodeShare).sub(mean.mul(mean)).relu();
        Tensor biasedMean = mean.add(get(layer + "bias"));
        Tensor meanLeft = biasedMean.sub(biasedMean.mul(get(layer + "meanFactor")));
        Tensor deviation =
                variance.add(meanLeft.mul(meanLeft)).add(NORM_EPSILON).sqrt();
        Tensor gain = get(layer + "scale").div(deviation);
        return mixed.mul(gain).add(meanLeft.sub(mean).mul(gain).add(get(layer + "shift")));
    }

    private Tensor project(Tensor matrix, Tensor features) {
        return nodeAxis == 0 ? features.times(false, matrix, true) : matrix.times(false, features, false);
    }
}
