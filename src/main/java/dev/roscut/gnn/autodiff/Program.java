package dev.roscut.gnn.autodiff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A tensor program under construction: standard ONNX operators on a tape, in the order in which they were written. */
public final class Program {
    /** One operator. An attribute is an Integer, a String, a {@code long[]} or a {@link Block}. */
    record Node(String operator, List<Tensor> inputs, List<Tensor> outputs, Map<String, Object> attributes) {}

    /** The whole program, or the body of a loop. */
    record Block(List<Tensor> inputs, List<Node> nodes, List<Tensor> outputs) {
        Block() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    final String longAxis;
    final Block main = new Block();
    /** Each value is a Float or a list of Longs. */
    final Map<Tensor, Object> constants = new LinkedHashMap<>();

    private final Map<Object, Tensor> constantsByValue = new HashMap<>();
    private Block current = main;
    private int names;

    /** {@code longAxis} names the dimension that will be far longer than the others, which decides some operators. */
    public Program(String longAxis) {
        this.longAxis = longAxis;
    }

    /** A dimension is a number or a name; sizes with a name are set by whoever runs the program. */
    public Tensor input(String name, Tensor.Type type, String... dimensions) {
        Tensor input = new Tensor(this, name, type, List.of(dimensions));
        current.inputs().add(input);
        return input;
    }

    public void output(String name, Tensor value) {
        // Identity copies, so it is used only for a value that already has a name to keep.
        boolean named = current.outputs().contains(value)
                || current.nodes().stream().noneMatch(node -> node.outputs().contains(value));
        Tensor output = named ? value.apply("Identity", Map.of(), value.dimensions) : value;
        output.name = name;
        current.outputs().add(output);
    }

    public Tensor scalar(double value) {
        return constant((float) value, Tensor.Type.FLOAT, List.of());
    }

    public Tensor integers(Long... values) {
        return constant(List.of(values), Tensor.Type.INT64, List.of(String.valueOf(values.length)));
    }

    /** Writes an operator with one result. It has no derivative until {@link Tensor#derive} gives it one. */
    public Tensor apply(
            String operator, Map<String, Object> attributes, Tensor.Type type, List<String> shape, Tensor... inputs) {
        Tensor result = fresh(operator, type, shape);
        current.nodes().add(new Node(operator, List.of(inputs), List.of(result), attributes));
        return result;
    }

    /** Applies {@code step} to the state {@code count} times, in one ONNX Loop. */
    public Map<String, Tensor> loop(Tensor count, Map<String, Tensor> state, UnaryOperator<Map<String, Tensor>> step) {
        Tensor always = apply("Less", Map.of(), Tensor.Type.BOOL, List.of(), scalar(0), scalar(1));
        Block outer = current;
        Block body = new Block();
        current = body;
        input("loop.index", Tensor.Type.INT64);
        output("loop.continues", input("loop.condition", Tensor.Type.BOOL));
        Map<String, Tensor> before = new LinkedHashMap<>();
        state.forEach((name, start) ->
                before.put(name, input("before." + name, start.type, start.dimensions.toArray(String[]::new))));
        Map<String, Tensor> after = step.apply(before);
        Map<String, Tensor> results = new LinkedHashMap<>();
        state.forEach((name, start) -> {
            output("after." + name, Objects.requireNonNull(after.get(name), name));
            results.put(name, fresh("Loop", start.type, start.dimensions));
        });
        current = outer;
        List<Tensor> inputs = new ArrayList<>(List.of(count, always));
        inputs.addAll(onDevice(state.values()));
        outer.nodes().add(new Node("Loop", inputs, List.copyOf(results.values()), Map.of("body", body)));
        return results;
    }

    /** The gradient of a scalar with respect to each parameter: reverse-mode differentiation of the tape so far. */
    public Map<Tensor, Tensor> gradients(Tensor loss, List<Tensor> parameters) {
        List<Tensor> tape = current.nodes().stream()
                .flatMap(node -> node.outputs().stream())
                .toList();
        Set<Tensor> varying = new HashSet<>(parameters);
        for (Tensor tensor : tape) {
            if (tensor.derivatives.stream().anyMatch(derivative -> varying.contains(derivative.input()))) {
                varying.add(tensor);
            }
        }
        Map<Tensor, Tensor> gradients = new HashMap<>(Map.of(loss, scalar(1)));
        for (int at = tape.size() - 1; at >= 0; at--) {
            Tensor gradient = gradients.computeIfPresent(tape.get(at), Tensor::spread);
            for (Tensor.Derivative derivative : tape.get(at).derivatives) {
                if (gradient != null && varying.contains(derivative.input())) {
                    gradients.merge(derivative.input(), derivative.rule().apply(gradient), Tensor::add);
                }
            }
        }
        gradients.keySet().retainAll(parameters);
        parameters.forEach(parameter -> gradients.computeIfPresent(parameter, Tensor::spread));
        return gradients;
    }

    /**
     * ONNX Runtime puts a Loop on the CPU if all that it carries comes straight from the model's inputs, and then copies
     * that to the device and back in every round. So one scalar is negated twice on its way in.
     */
    private static List<Tensor> onDevice(Collection<Tensor> state) {
        Tensor scalar = state.stream()
                .filter(each -> each.dimensions.isEmpty())
                .findFirst()
                .orElseThrow();
        Tensor computed = scalar.apply("Neg", Map.of(), List.of()).apply("Neg", Map.of(), List.of());
        return state.stream().map(each -> each.equals(scalar) ? computed : each).toList();
    }

    List<Tensor> split(Tensor whole, List<String> halfShape) {
        List<Tensor> halves = List.of(fresh("Split", whole.type, halfShape), fresh("Split", whole.type, halfShape));
        current.nodes().add(new Node("Split", List.of(whole), halves, Map.of("axis", 0)));
        return halves;
    }

    private Tensor constant(Object value, Tensor.Type type, List<String> shape) {
        return constantsByValue.computeIfAbsent(value, absent -> {
            Tensor constant = fresh("constant", type, shape);
            constants.put(constant, value);
            return constant;
        });
    }

    private Tensor fresh(String operator, Tensor.Type type, List<String> shape) {
        return new Tensor(this, operator + "." + names++, type, shape);
    }
}
