package dev.roscut.gnn.autodiff;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A value in a {@link Program}, with its operations; each derivative stands beside its operation. Operands have equal
 * ranks or are scalars, and a dimension of "1" broadcasts.
 */
public final class Tensor {
    /** An element type. */
    public enum Type {
        FLOAT,
        INT32,
        INT64,
        BOOL
    }

    /** Turns the gradient of a result into its share of one input's gradient. */
    record Derivative(Tensor input, UnaryOperator<Tensor> rule) {}

    /** In front of a dimension's name. */
    static final String TWICE = "twice_";

    public final Program program;
    public final List<String> dimensions;
    String name;
    final Type type;
    final List<Derivative> derivatives = new ArrayList<>();

    Tensor(Program program, String name, Type type, List<String> dimensions) {
        this.program = program;
        this.name = name;
        this.type = type;
        this.dimensions = dimensions;
    }

    /** Declares this to be a function of {@code input} alone, with the given backward rule in place of the chain rule. */
    public Tensor asFunctionOf(Tensor input, UnaryOperator<Tensor> rule) {
        derivatives.clear();
        return derive(input, rule);
    }

    public Tensor add(Tensor other) {
        return binary("Add", other).derive(this, this::fold).derive(other, other::fold);
    }

    public Tensor add(double constant) {
        return add(program.scalar(constant));
    }

    public Tensor sub(Tensor other) {
        return binary("Sub", other)
                .derive(this, this::fold)
                .derive(other, gradient -> other.fold(gradient).mul(-1));
    }

    public Tensor mul(Tensor other) {
        return binary("Mul", other)
                .derive(this, gradient -> fold(gradient.mul(other)))
                .derive(other, gradient -> other.fold(gradient.mul(this)));
    }

    public Tensor mul(double constant) {
        return mul(program.scalar(constant));
    }

    public Tensor div(Tensor other) {
        Tensor quotient = binary("Div", other);
        return quotient.derive(this, gradient -> fold(gradient.div(other)))
                .derive(
                        other,
                        gradient ->
                                other.fold(gradient.mul(quotient)).div(other).mul(-1));
    }

    public Tensor sqrt() {
        Tensor root = unary("Sqrt", Map.of());
        return root.derive(this, gradient -> gradient.div(root).mul(0.5));
    }

    public Tensor exp() {
        Tensor power = unary("Exp", Map.of());
        return power.derive(this, gradient -> gradient.mul(power));
    }

    public Tensor log() {
        return unary("Log", Map.of()).derive(this, gradient -> gradient.div(this));
    }

    public Tensor tanh() {
        Tensor squashed = unary("Tanh", Map.of());
        return squashed.derive(
                this, gradient -> gradient.sub(gradient.mul(squashed).mul(squashed)));
    }

    public Tensor relu() {
        Tensor zero = program.scalar(0);
        return unary("Relu", Map.of()).derive(this, gradient -> zero.less(this).choose(gradient, zero));
    }

    /**
     * Sums along an axis, and keeps it with length 1. The gradient is left that short, to broadcast when it is added to
     * another; {@link Program#gradients} expands one that stands alone.
     */
    public Tensor sum(int axis) {
        Tensor sum;
        if (dimensions.get(0).equals(program.longAxis)) {
            // On a tall matrix, ReduceSum is several times slower than a product with ones.
            Tensor ones = program.scalar(1)
                    .apply("Expand", Map.of(), List.of(dimensions.get(axis)), shape(axis, axis + 1))
                    .apply("Unsqueeze", Map.of(), List.of(), program.integers((long) axis));
            sum = axis == 0
                    ? ones.apply("MatMul", Map.of(), collapsed(0), this)
                    : apply("MatMul", Map.of(), collapsed(1), ones);
        } else {
            sum = program.apply("ReduceSum", Map.of(), type, collapsed(axis), this, program.integers((long) axis));
        }
        return sum.derive(this, gradient -> gradient);
    }

    public Tensor sumOfSquares(int axis) {
        return mul(this).sum(axis).asFunctionOf(this, gradient -> mul(gradient.mul(2)));
    }

    public Tensor total() {
        return program.apply("ReduceSum", Map.of("keepdims", 0), type, List.of(), this)
                .derive(this, gradient -> gradient);
    }

    public Tensor softmax(int axis) {
        Tensor shares;
        if (axis == dimensions.size() - 1) {
            shares = unary("Softmax", Map.of("axis", axis));
        } else {
            // The operator would transpose and then work along a short axis, which is several times slower.
            Map<String, Object> along = Map.of("axes", new long[] {axis});
            Tensor powers = sub(program.apply("ReduceMax", along, type, collapsed(axis), this))
                    .exp();
            shares = powers.div(powers.sum(axis));
        }
        return shares.asFunctionOf(
                this, gradient -> shares.mul(gradient.sub(shares.mul(gradient).sum(axis))));
    }

    /** The matrix product, with either side transposed first. */
    public Tensor times(boolean transposed, Tensor other, boolean otherTransposed) {
        return program.apply(
                        "Gemm",
                        Map.of("transA", transposed ? 1 : 0, "transB", otherTransposed ? 1 : 0),
                        type,
                        List.of(dimensions.get(transposed ? 1 : 0), other.dimensions.get(otherTransposed ? 0 : 1)),
                        this,
                        other)
                .derive(
                        this,
                        gradient -> transposed
                                ? other.times(otherTransposed, gradient, true)
                                : gradient.times(false, other, !otherTransposed))
                .derive(
                        other,
                        gradient -> otherTransposed
                                ? gradient.times(true, this, transposed)
                                : times(!transposed, gradient, false));
    }

    /** This matrix on top of another of the same shape. */
    public Tensor stack(Tensor lower) {
        List<String> shape = List.of(TWICE + dimensions.get(0), dimensions.get(1));
        return program.apply("Concat", Map.of("axis", 0), type, shape, this, lower)
                .derive(this, gradient -> gradient.halves().get(0))
                .derive(lower, gradient -> gradient.halves().get(1));
    }

    /** The upper and lower half of a {@link #stack}, or of a product with one. */
    public List<Tensor> halves() {
        List<Tensor> halves = program.split(this, List.of(dimensions.get(0).replace(TWICE, ""), dimensions.get(1)));
        halves.get(0).derive(this, gradient -> gradient.stack(gradient.mul(0)));
        halves.get(1).derive(this, gradient -> gradient.mul(0).stack(gradient));
        return halves;
    }

    public Tensor less(Tensor other) {
        return program.apply("Less", Map.of(), Type.BOOL, broadcast(other), this, other);
    }

    /** Picks by this condition. It has no derivative. */
    public Tensor choose(Tensor ifTrue, Tensor ifFalse) {
        return program.apply("Where", Map.of(), ifTrue.type, ifTrue.broadcast(ifFalse), this, ifTrue, ifFalse);
    }

    /** Any operator on this tensor and others, with this one's type and no derivative. */
    public Tensor apply(String operator, Map<String, Object> attributes, List<String> shape, Tensor... others) {
        List<Tensor> inputs = new ArrayList<>(List.of(this));
        inputs.addAll(List.of(others));
        return program.apply(operator, attributes, type, shape, inputs.toArray(Tensor[]::new));
    }

    /** It has no derivative. */
    public Tensor cast(Type to) {
        return program.apply("Cast", Map.of("to", OnnxWriter.code(to)), to, dimensions, this);
    }

    /** The same values in a shape that is known at run time. It has no derivative. */
    public Tensor reshaped(Tensor sizes, List<String> shape) {
        return apply("Reshape", Map.of(), shape, sizes);
    }

    /** The sizes of the axes from one up to another, at run time. */
    public Tensor shape(int from, int to) {
        return program.apply(
                "Shape", Map.of("start", from, "end", to), Type.INT64, List.of(String.valueOf(to - from)), this);
    }

    Tensor derive(Tensor input, UnaryOperator<Tensor> rule) {
        derivatives.add(new Derivative(input, rule));
        return this;
    }

    /** A gradient at this tensor's full shape. */
    Tensor spread(Tensor gradient) {
        return gradient.dimensions.equals(dimensions)
                ? gradient
                : gradient.apply("Expand", Map.of(), dimensions, shape(0, dimensions.size()));
    }

    /** Sums a gradient over the axes along which this tensor was broadcast. */
    private Tensor fold(Tensor gradient) {
        if (dimensions.isEmpty()) {
            return gradient.dimensions.isEmpty() ? gradient : gradient.total();
        }
        Tensor folded = gradient;
        for (int axis = 0; axis < gradient.dimensions.size(); axis++) {
            if (dimensions.get(axis).equals("1")
                    && !gradient.dimensions.get(axis).equals("1")) {
                folded = folded.sum(axis);
            }
        }
        return folded;
    }

    private Tensor unary(String operator, Map<String, Object> attributes) {
        return apply(operator, attributes, dimensions);
    }

    private Tensor binary(String operator, Tensor other) {
        return apply(operator, Map.of(), broadcast(other), other);
    }

    private List<String> collapsed(int axis) {
        List<String> shape = new ArrayList<>(dimensions);
        shape.set(axis, "1");
        return shape;
    }

    private List<String> broadcast(Tensor other) {
        List<String> shape = new ArrayList<>(dimensions.isEmpty() ? other.dimensions : dimensions);
        for (int axis = 0; axis < other.dimensions.size(); axis++) {
            String size = other.dimensions.get(axis);
            if (shape.get(axis).equals("1")) {
                shape.set(axis, size);
            } else if (!size.equals("1") && !size.equals(shape.get(axis))) {
                throw new IllegalArgumentException("shapes " + dimensions + " and " + other.dimensions + " differ");
            }
        }
        return shape;
    }
}
