package dev.roscut.gnn.autodiff;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** Writes a program as an ONNX model. The same program always gives the same bytes. */
public final class OnnxWriter {
    private static final int OPSET = 17;
    private static final int IR_VERSION = 8;

    private final Set<Tensor> used = new HashSet<>();

    private OnnxWriter() {}

    public static byte[] write(Program program, String name, String description) {
        OnnxWriter writer = new OnnxWriter();
        GraphProto.Builder graph = writer.graph(name, program.main);
        program.constants.forEach((tensor, value) -> {
            if (writer.used.contains(tensor)) {
                graph.addInitializer(constant(tensor, value));
            }
        });
        return ModelProto.newBuilder()
                .setIrVersion(IR_VERSION)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(OPSET))
                .setProducerName("roscut export")
                .setDocString(description)
                .setGraph(graph)
                .build()
                .toByteArray();
    }

    /** Walks backwards, so that what no output needs is left out. */
    private GraphProto.Builder graph(String name, Program.Block block) {
        used.addAll(block.outputs());
        Deque<NodeProto> nodes = new ArrayDeque<>();
        for (int at = block.nodes().size() - 1; at >= 0; at--) {
            Program.Node node = block.nodes().get(at);
            if (node.outputs().stream().anyMatch(used::contains)) {
                used.addAll(node.inputs());
                nodes.addFirst(node(node));
            }
        }
        GraphProto.Builder graph = GraphProto.newBuilder().setName(name).addAllNode(nodes);
        block.inputs().forEach(input -> graph.addInput(declaration(input)));
        block.outputs().forEach(output -> graph.addOutput(declaration(output)));
        return graph;
    }

    private NodeProto node(Program.Node node) {
        NodeProto.Builder proto = NodeProto.newBuilder()
                .setOpType(node.operator())
                .setName(node.outputs().get(0).name);
        node.inputs().forEach(input -> proto.addInput(input.name));
        node.outputs().forEach(output -> proto.addOutput(output.name));
        new TreeMap<>(node.attributes()).forEach((name, value) -> proto.addAttribute(attribute(name, value)));
        return proto.build();
    }

    private AttributeProto.Builder attribute(String name, Object value) {
        AttributeProto.Builder attribute = AttributeProto.newBuilder().setName(name);
        if (value instanceof Integer number) {
            return attribute.setType(AttributeProto.AttributeType.INT).setI(number);
        }
        if (value instanceof long[] numbers) {
            return attribute
                    .setType(AttributeProto.AttributeType.INTS)
                    .addAllInts(Arrays.stream(numbers).boxed().toList());
        }
        if (value instanceof Program.Block body) {
            return attribute.setType(AttributeProto.AttributeType.GRAPH).setG(graph(name, body));
        }
        return attribute.setType(AttributeProto.AttributeType.STRING).setS(ByteString.copyFromUtf8((String) value));
    }

    private static TensorProto.Builder constant(Tensor tensor, Object value) {
        TensorProto.Builder constant =
                TensorProto.newBuilder().setName(tensor.name).setDataType(code(tensor.type));
        if (value instanceof List<?> integers) {
            integers.forEach(integer -> constant.addInt64Data((Long) integer));
            return constant.addDims(integers.size());
        }
        return constant.addFloatData((Float) value);
    }

    private static ValueInfoProto.Builder declaration(Tensor tensor) {
        TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
        for (String size : tensor.dimensions) {
            if (Character.isDigit(size.charAt(0))) {
                shape.addDimBuilder().setDimValue(Long.parseLong(size));
            } else {
                shape.addDimBuilder().setDimParam(size);
            }
        }
        TypeProto.Tensor.Builder type =
                TypeProto.Tensor.newBuilder().setElemType(code(tensor.type)).setShape(shape);
        return ValueInfoProto.newBuilder()
                .setName(tensor.name)
                .setType(TypeProto.newBuilder().setTensorType(type));
    }

    static int code(Tensor.Type type) {
        return TensorProto.DataType.valueOf(type.name()).getNumber();
    }
}
