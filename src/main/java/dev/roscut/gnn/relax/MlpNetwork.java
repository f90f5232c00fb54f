package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Tensor;
import java.util.List;

/** The paper's network without the neighbour term. */
final class MlpNetwork extends PaperNetwork {
    @Override
    public String label() {
        return "mlp";
    }

    @Override
    public List<Parameter> weights() {
        return super.weights().stream()
                .filter(parameter -> !parameter.name().endsWith("neighbour"))
                .toList();
    }

    @Override
    Tensor scores(Layers layers) {
        return layers.norm(Layers.SECOND, layers.secondRoot(layers.activate(layers.firstRoot())));
    }
}
