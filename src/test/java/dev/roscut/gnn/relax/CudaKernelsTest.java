package dev.roscut.gnn.relax;

import static org.assertj.core.api.Assertions.assertThat;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import dev.roscut.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A node without a CUDA kernel would run on the CPU, and copy its tensors back and forth at every step. */
class CudaKernelsTest {
    private final Map<String, String> types = new HashMap<>();
    private final List<String> missing = new ArrayList<>();
    private List<String[]> kernels;
    private long opset;
    private int checked;

    @Test
    void everyOperatorHasAKernelForItsTypes() throws IOException {
        kernels = Files.readAllLines(Shared.file("onnxruntime/cuda-kernels.tsv")).stream()
                .map(line -> line.split("\t"))
                .toList();
        for (String name : Networks.export().keySet()) {
            ModelProto model = ModelProto.parseFrom(Files.readAllBytes(Path.of("onnx", name)));
            opset = model.getOpsetImport(0).getVersion();
            check(model.getGraph());
        }
        assertThat(missing).isEmpty();
        assertThat(checked).isGreaterThan(1000);
        assertThat(hasKernel("Where", "T", "bool"))
                .as("a kernel that is known to be absent")
                .isFalse();
    }

    /** These have their inputs or their results on the host, and would make each step wait for it. */
    @Test
    void noLoopNeedsTheHostButForItsCounter() throws IOException {
        List<String> inLoops = new ArrayList<>();
        for (byte[] bytes : Networks.export().values()) {
            for (NodeProto node : ModelProto.parseFrom(bytes).getGraph().getNodeList()) {
                node.getAttributeList()
                        .forEach(body -> body.getG().getNodeList().forEach(inner -> inLoops.add(inner.getOpType())));
            }
        }
        assertThat(inLoops).contains("MatMul", "Sign").doesNotContain("Range", "If", "Loop", "NonZero", "Cast", "Size");
    }

    /** Otherwise ONNX Runtime runs the Loop on the CPU, and copies its state in every round. {@code CudaIT} shows that it does not. */
    @Test
    void everyLoopCarriesAValueThatWasComputedOnTheDevice() throws IOException {
        int loops = 0;
        for (String name : Networks.export().keySet()) {
            GraphProto graph = ModelProto.parseFrom(Files.readAllBytes(Path.of("onnx", name)))
                    .getGraph();
            List<String> negated = graph.getNodeList().stream()
                    .filter(node -> node.getOpType().equals("Neg"))
                    .map(node -> node.getOutput(0))
                    .toList();
            for (NodeProto node : graph.getNodeList()) {
                if (node.getOpType().equals("Loop")) {
                    assertThat(node.getInputList()).as(name).containsAnyElementsOf(negated);
                    assertThat(Files.readString(Path.of("onnx/trace.csv"))).contains(name + ",");
                    loops++;
                }
            }
        }
        assertThat(loops).isEqualTo(10);
    }

    private void check(GraphProto graph) {
        graph.getInputList()
                .forEach(input -> types.put(
                        input.getName(), name(input.getType().getTensorType().getElemType())));
        graph.getInitializerList().forEach(constant -> types.put(constant.getName(), name(constant.getDataType())));
        for (NodeProto node : graph.getNodeList()) {
            String operator = node.getOpType();
            String data = types.get(node.getInput(operator.equals("Where") ? 1 : operator.equals("Loop") ? 2 : 0));
            require(
                    node,
                    operator.equals("Loop") || operator.equals("Identity") ? "V" : operator.equals("Cast") ? "T1" : "T",
                    data);
            if (operator.startsWith("Gather") || operator.startsWith("Scatter")) {
                require(node, "Tind", types.get(node.getInput(1)));
            }
            String result = operator.equals("Shape")
                    ? "int64"
                    : operator.equals("Less")
                            ? "bool"
                            : operator.equals("Cast")
                                    ? name((int) node.getAttribute(0).getI())
                                    : data;
            node.getOutputList().forEach(output -> types.put(output, result));
            node.getAttributeList().stream().filter(AttributeProto::hasG).forEach(body -> check(body.getG()));
        }
    }

    private void require(NodeProto node, String constraint, String type) {
        checked++;
        if (!node.getDomain().isEmpty() || !hasKernel(node.getOpType(), constraint, type)) {
            missing.add(node.getOpType() + " " + constraint + "=" + type);
        }
    }

    private boolean hasKernel(String operator, String constraint, String type) {
        return kernels.stream()
                .filter(row -> row[0].equals(operator) && covers(row[1]))
                .anyMatch(row -> row[2].matches("(.*;)?" + constraint + "=([^;]*,)?" + type + "([,;].*)?"));
    }

    private boolean covers(String range) {
        String[] ends = range.split("[-+]");
        return opset >= Integer.parseInt(ends[0]) && (ends.length == 1 || opset <= Integer.parseInt(ends[1]));
    }

    private static String name(int code) {
        return TensorProto.DataType.forNumber(code).name().toLowerCase(Locale.ROOT);
    }
}
