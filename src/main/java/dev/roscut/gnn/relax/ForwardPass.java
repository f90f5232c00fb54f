package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A relaxing network and its loss as tensor expressions. The constructor declares the inputs that describe the problem. */
final class ForwardPass {
    /**
     * What the network says, and what that costs.
     *
     * @param probabilities {@code [k, nodes]}
     * @param uncut the expected weight left uncut, in all replicas together
     */
    record Outputs(Tensor probabilities, Tensor uncut, Tensor loss) {}

    final Map<String, Tensor> parameters = new LinkedHashMap<>();

    private final RelaxingNetwork network;
    private final UnaryOperator<Tensor> hiddenSum;
    private final UnaryOperator<Tensor> partSum;
    private final Tensor nodeShare;
    private final Tensor fields;

    ForwardPass(Program program, RelaxingNetwork network, boolean dense) {
        this.network = network;
        network.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.declare(program)));
        NeighbourSum sum = new NeighbourSum(program, dense);
        nodeShare = program.input("graph.nodeShare", Tensor.Type.FLOAT);
        fields = program.input("graph.fields", Tensor.Type.FLOAT, "k", "nodes");
        hiddenSum = sum.shapedLike(get(parameters, RelaxingNetwork.EMBEDDING), network.nodeAxis());
        partSum = sum.shapedLike(fields, 1);
    }

    static Program evaluation(RelaxingNetwork network, boolean dense) {
        Program program = new Program("nodes");
        ForwardPass pass = new ForwardPass(program, network, dense);
        Outputs outputs = pass.apply(pass.parameters, program.input("temperature", Tensor.Type.FLOAT));
        program.output("probabilities", outputs.probabilities());
        program.output("uncut", outputs.uncut());
        program.output("loss", outputs.loss());
        return program;
    }

    static Tensor get(Map<String, Tensor> tensors, String name) {
        return Objects.requireNonNull(tensors.get(name), name);
    }

    Outputs apply(Map<String, Tensor> values, Tensor temperature) {
        Tensor probabilities = network.scores(new Layers(values, network.nodeAxis(), hiddenSum, partSum, nodeShare))
                .softmax(0);
        Tensor towards = partSum.apply(probabilities).add(fields);
        // x'Ax / 2 + f'x has the gradient Ax + f, which is at hand.
        Tensor uncut =
                probabilities.mul(towards.add(fields)).total().mul(0.5).asFunctionOf(probabilities, towards::mul);
        return new Outputs(probabilities, uncut, network.loss(uncut, probabilities, temperature));
    }
}
