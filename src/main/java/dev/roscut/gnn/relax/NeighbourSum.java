package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The weighted sum over each node's neighbours, as ONNX operators. Every node has a row of {@code slots} neighbours,
 * padded with zero weights. A longer list spills into extra rows, whose sums are scattered onto their owners, so a hub
 * costs only its own edges. The operator is symmetric, so it is its own backward pass.
 */
final class NeighbourSum {
    /** A table of neighbours and one of weights, both {@code [slots, rows]}. */
    private record Rows(Tensor neighbours, Tensor weights) {}

    private final Program program;
    private final Rows own;
    private final Rows spilled;
    private final Tensor owners;

    NeighbourSum(Program program) {
        this.program = program;
        own = rows("graph.", "slots", "nodes");
        spilled = rows("graph.spilled.", "spill_slots", "spills");
        owners = program.input("graph.spilled.owners", Tensor.Type.INT32, "1", "spills");
    }

    /**
     * The sum for {@code [nodes, features]} or {@code [features, nodes]} tensors shaped like {@code sample}. The indices
     * are prepared here, so that a loop does not redo that at each step.
     */
    UnaryOperator<Tensor> shapedLike(Tensor sample, int nodeAxis) {
        Tensor features = sample.shape(1 - nodeAxis, 2 - nodeAxis);
        UnaryOperator<Tensor> ownSum = nodeAxis == 0 ? byRows(own) : byElements(own, features);
        UnaryOperator<Tensor> spilledSum = nodeAxis == 0 ? byRows(spilled) : byElements(spilled, features);
        Tensor one = program.integers(1L);
        Tensor targets =
                nodeAxis == 0 ? expand(transposed(owners), join(one, features)) : expand(owners, join(features, one));
        UnaryOperator<Tensor> sum = values -> ownSum.apply(values)
                .apply(
                        "ScatterElements",
                        Map.of("axis", nodeAxis, "reduction", "add"),
                        values.dimensions,
                        targets,
                        spilledSum.apply(values));
        return values -> sum.apply(values).asFunctionOf(values, sum);
    }

    private Rows rows(String prefix, String slots, String rows) {
        return new Rows(
                program.input(prefix + "neighbours", Tensor.Type.INT32, slots, rows),
                program.input(prefix + "weights", Tensor.Type.FLOAT, slots, rows));
    }

    /** Gathers {@code [rows, slots, features]}, and multiplies each row's block by its weights. */
    private UnaryOperator<Tensor> byRows(Rows rows) {
        Tensor neighbours = transposed(rows.neighbours);
        Tensor weights = plain("Unsqueeze", transposed(rows.weights), program.integers(1L));
        return values ->
                plain("Squeeze", plain("MatMul", weights, plain("Gather", values, neighbours)), program.integers(1L));
    }

    /** Gathers {@code [features, slots, rows]}, weighs it, and sums over the slots. */
    private UnaryOperator<Tensor> byElements(Rows rows, Tensor features) {
        Tensor flat = plain("Reshape", rows.neighbours, program.integers(1L, -1L));
        Tensor indices = expand(flat, join(features, program.integers(1L)));
        Tensor blocks = join(features, rows.weights.shape(0, 2));
        return values -> {
            Tensor gathered = values.apply("GatherElements", Map.of("axis", 1), List.of(), indices);
            return plain("Mul", plain("Reshape", gathered, blocks), rows.weights)
                    .apply("ReduceSum", Map.of("keepdims", 0), List.of(), program.integers(1L));
        };
    }

    private static Tensor transposed(Tensor matrix) {
        return matrix.apply("Transpose", Map.of(), List.of());
    }

    private static Tensor expand(Tensor tensor, Tensor shape) {
        return plain("Expand", tensor, shape);
    }

    private static Tensor join(Tensor sizes, Tensor more) {
        return sizes.apply("Concat", Map.of("axis", 0), List.of(), more);
    }

    /** Shapes are not tracked here, since no gradient passes through these steps. */
    private static Tensor plain(String operator, Tensor first, Tensor second) {
        return first.apply(operator, Map.of(), List.of(), second);
    }
}
