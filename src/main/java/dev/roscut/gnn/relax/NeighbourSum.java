package dev.roscut.gnn.relax;

import dev.roscut.gnn.autodiff.Program;
import dev.roscut.gnn.autodiff.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The weighted sum over each node's neighbours, as ONNX operators. It is symmetric, so it is its own backward pass.
 *
 * <p>On a dense graph it is a product with the graph's matrix. On a sparse one every node has a row of {@code slots}
 * neighbours, padded with zero weights. A longer list spills into extra rows, whose sums are scattered onto their owners,
 * so a hub costs only its own edges. No gradient passes through the steps here, so their dimensions only count work.
 */
final class NeighbourSum {
    /** A table of neighbours and one of weights, both {@code [slots, rows]}. */
    private record Rows(Tensor neighbours, Tensor weights) {
        String slots() {
            return weights.dimensions.get(0);
        }

        String rows() {
            return weights.dimensions.get(1);
        }
    }

    private final Program program;
    private final BiFunction<Tensor, Integer, UnaryOperator<Tensor>> layout;

    NeighbourSum(Program program, boolean dense) {
        this.program = program;
        if (dense) {
            Tensor matrix = program.input("graph.matrix", Tensor.Type.FLOAT, "order", "order");
            layout = (sample, nodeAxis) -> byMatrix(matrix, sample, nodeAxis);
        } else {
            Rows own = rows("graph.", "slots", "nodes");
            Rows spilled = rows("graph.spilled.", "spill_slots", "spills");
            Tensor owners = program.input("graph.spilled.owners", Tensor.Type.INT32, "1", "spills");
            layout = (sample, nodeAxis) -> byLists(own, spilled, owners, sample, nodeAxis);
        }
    }

    /**
     * The sum for {@code [nodes, features]} or {@code [features, nodes]} tensors shaped like {@code sample}. The indices
     * are prepared here, so that a loop does not redo that at each step.
     */
    UnaryOperator<Tensor> shapedLike(Tensor sample, int nodeAxis) {
        UnaryOperator<Tensor> sum = layout.apply(sample, nodeAxis);
        return values -> sum.apply(values).asFunctionOf(values, sum);
    }

    /** The matrix is of one copy of the graph, with a column for each node that sums. */
    private UnaryOperator<Tensor> byMatrix(Tensor matrix, Tensor sample, int nodeAxis) {
        Tensor whole = sample.shape(0, 2);
        Tensor copies = join(program.integers(-1L), matrix.shape(0, 1));
        if (nodeAxis == 1) {
            return values -> values.reshaped(copies, values.dimensions)
                    .apply("MatMul", Map.of(), values.dimensions, matrix)
                    .reshaped(whole, values.dimensions);
        }
        Tensor blocks = join(copies, sample.shape(1, 2));
        return values -> matrix.apply(
                        "MatMul",
                        Map.of(),
                        values.dimensions,
                        values.reshaped(blocks, List.of("order", values.dimensions.get(1), "copies")))
                .reshaped(whole, values.dimensions);
    }

    private UnaryOperator<Tensor> byLists(Rows own, Rows spilled, Tensor owners, Tensor sample, int nodeAxis) {
        Tensor features = sample.shape(1 - nodeAxis, 2 - nodeAxis);
        UnaryOperator<Tensor> ownSum = nodeAxis == 0 ? byRows(own) : byElements(own, sample);
        UnaryOperator<Tensor> spilledSum = nodeAxis == 0 ? byRows(spilled) : byElements(spilled, sample);
        Tensor one = program.integers(1L);
        List<String> spread = List.of("spills", sample.dimensions.get(1 - nodeAxis));
        Tensor targets = nodeAxis == 0
                ? transposed(owners).apply("Expand", Map.of(), spread, join(one, features))
                : owners.apply("Expand", Map.of(), spread, join(features, one));
        return values -> ownSum.apply(values)
                .apply(
                        "ScatterElements",
                        Map.of("axis", nodeAxis, "reduction", "add"),
                        values.dimensions,
                        targets,
                        spilledSum.apply(values));
    }

    private Rows rows(String prefix, String slots, String rows) {
        return new Rows(
                program.input(prefix + "neighbours", Tensor.Type.INT32, slots, rows),
                program.input(prefix + "weights", Tensor.Type.FLOAT, slots, rows));
    }

    /** Gathers {@code [rows, slots, features]}, and multiplies each row's block by its weights. */
    private UnaryOperator<Tensor> byRows(Rows rows) {
        Tensor neighbours = transposed(rows.neighbours);
        Tensor weights = transposed(rows.weights)
                .apply("Unsqueeze", Map.of(), List.of(rows.rows(), rows.slots()), program.integers(1L));
        return values -> {
            List<String> sums = List.of(rows.rows(), values.dimensions.get(1));
            Tensor gathered =
                    values.apply("Gather", Map.of(), List.of(rows.slots(), rows.rows(), sums.get(1)), neighbours);
            return weights.apply("MatMul", Map.of(), sums, gathered)
                    .apply("Squeeze", Map.of(), sums, program.integers(1L));
        };
    }

    /** Gathers {@code [slots, features, rows]} from the flat values, weighs it, and sums over the leading axis, as CUDA does fast. */
    private UnaryOperator<Tensor> byElements(Rows rows, Tensor sample) {
        List<String> block = List.of(rows.slots(), sample.dimensions.get(0), rows.rows());
        Tensor nodes = whole(sample.shape(1, 2));
        Tensor firsts = whole(program.integers(0L))
                .apply(
                        "Range",
                        Map.of(),
                        List.of(),
                        whole(sample.shape(0, 1)).apply("Mul", Map.of(), List.of(), nodes),
                        nodes)
                .apply("Unsqueeze", Map.of(), List.of(), program.integers(1L));
        Tensor indices = rows.neighbours
                .apply("Unsqueeze", Map.of(), List.of(), program.integers(1L))
                .apply("Add", Map.of(), block, firsts);
        Tensor flat = indices.reshaped(program.integers(-1L), block);
        Tensor blocks = indices.shape(0, 3);
        Tensor weights = rows.weights.apply("Unsqueeze", Map.of(), rows.weights.dimensions, program.integers(1L));
        return values -> values.reshaped(program.integers(-1L), values.dimensions)
                .apply("GatherElements", Map.of(), block, flat)
                .reshaped(blocks, block)
                .apply("Mul", Map.of(), block, weights)
                .apply("ReduceSum", Map.of("keepdims", 0), block.subList(1, 3), program.integers(0L));
    }

    /** A list of one size as a 32-bit scalar. */
    private Tensor whole(Tensor size) {
        return size.apply("Squeeze", Map.of(), List.of()).cast(Tensor.Type.INT32);
    }

    private static Tensor transposed(Tensor matrix) {
        return matrix.apply("Transpose", Map.of(), List.of(matrix.dimensions.get(1), matrix.dimensions.get(0)));
    }

    private static Tensor join(Tensor sizes, Tensor more) {
        return sizes.apply("Concat", Map.of("axis", 0), List.of(), more);
    }
}
