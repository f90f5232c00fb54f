package dev.roscut.gnn.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What one round of a program's Loop asks of a device, counted from its operators and the sizes of their tensors. */
public record Workload(List<Launch> launches) {
    /** These only relabel memory. */
    private static final Set<String> FREE = Set.of("Reshape", "Squeeze", "Unsqueeze", "Shape", "Identity");

    /** One kernel: the bytes that it reads and writes, and its floating-point operations. */
    public record Launch(double bytes, double operations) {}

    /** The sizes are those of the program's named dimensions. */
    public static Workload ofLoop(Program program, Map<String, Double> sizes) {
        Program.Block body = program.main.nodes().stream()
                .filter(node -> node.operator().equals("Loop"))
                .map(node ->
                        (Program.Block) Objects.requireNonNull(node.attributes().get("body")))
                .findFirst()
                .orElseThrow();
        Set<Tensor> used = new HashSet<>(body.outputs());
        List<Launch> launches = new ArrayList<>();
        for (int at = body.nodes().size() - 1; at >= 0; at--) {
            Program.Node node = body.nodes().get(at);
            if (node.outputs().stream().anyMatch(used::contains)) {
                used.addAll(node.inputs());
                if (!FREE.contains(node.operator())) {
                    launches.add(launch(node, sizes));
                }
            }
        }
        return new Workload(launches);
    }

    public double bytes() {
        return launches.stream().mapToDouble(Launch::bytes).sum();
    }

    public double operations() {
        return launches.stream().mapToDouble(Launch::operations).sum();
    }

    private static Launch launch(Program.Node node, Map<String, Double> sizes) {
        double[] read = node.inputs().stream()
                .mapToDouble(input -> elements(input, sizes))
                .toArray();
        double written = node.outputs().stream()
                .mapToDouble(output -> elements(output, sizes))
                .sum();
        if (node.operator().startsWith("Gather")) {
            return new Launch(Float.BYTES * (read[1] + 2 * written), 0);
        }
        boolean product = node.operator().equals("MatMul") || node.operator().equals("Gemm");
        return new Launch(
                Float.BYTES * (Arrays.stream(read).sum() + written),
                product ? 2 * written * innerLength(node, sizes) : Math.max(read[0], written));
    }

    /** The left factor's last dimension, or its first if it is transposed. A right factor that is the graph's matrix says it instead. */
    private static double innerLength(Program.Node node, Map<String, Double> sizes) {
        List<String> right = node.inputs().get(1).dimensions;
        List<String> left = right.size() == 2 && right.get(0).equals(right.get(1))
                ? right
                : node.inputs().get(0).dimensions;
        return left.isEmpty()
                ? size(right.get(0), sizes)
                : size(left.get(node.attributes().getOrDefault("transA", 0).equals(1) ? 0 : left.size() - 1), sizes);
    }

    private static double elements(Tensor tensor, Map<String, Double> sizes) {
        return tensor.dimensions.stream()
                .mapToDouble(name -> size(name, sizes))
                .reduce(1, (product, next) -> product * next);
    }

    private static double size(String name, Map<String, Double> sizes) {
        if (name.startsWith(Tensor.TWICE)) {
            return 2 * size(name.substring(Tensor.TWICE.length()), sizes);
        }
        return Character.isDigit(name.charAt(0))
                ? Double.parseDouble(name)
                : Objects.requireNonNull(sizes.get(name), name);
    }
}
