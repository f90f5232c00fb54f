package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.SteeringNetwork;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One matrix of weights on its way up noisy slopes, with momentum. Unlike Adam, it scales the whole matrix's step by one
 * number, which keeps the proportions that the {@link Spread} has learned.
 */
final class Ascent {
    private static final double MOMENTUM = 0.7;
    private static final double POWER = 0.98;
    /** Towards the start. */
    private static final double DECAY = 0.01;

    private final String name;
    private final float[] start;
    private final float[] values;
    private final boolean[] trained;
    private final double[] momentum;
    private double power;
    private int steps;

    /** What the scope leaves out is zero. */
    private Ascent(String name, float[] given, Scope scope) {
        this.name = name;
        start = new float[given.length];
        trained = new boolean[given.length];
        int each = name.startsWith("head.") ? given.length / SteeringNetwork.HEADS : given.length;
        for (int at = 0; at < given.length; at++) {
            trained[at] = scope.trains(name, at % each);
            start[at] = trained[at] ? given[at] : 0;
        }
        values = start.clone();
        momentum = new double[given.length];
    }

    static List<Ascent> of(SteeringNetwork network, Map<String, float[]> start, Scope scope) {
        return network.weights().stream()
                .map(each -> new Ascent(each.name(), Objects.requireNonNull(start.get(each.name())), scope))
                .toList();
    }

    static Map<String, float[]> weights(List<Ascent> matrices) {
        Map<String, float[]> weights = new LinkedHashMap<>();
        matrices.forEach(matrix -> weights.put(matrix.name, matrix.values.clone()));
        return weights;
    }

    void step(List<Trial> trials, double rate) {
        double squares = 0;
        int count = 0;
        for (int at = 0; at < values.length; at++) {
            if (trained[at]) {
                double slope = 0;
                for (Trial trial : trials) {
                    slope += Objects.requireNonNull(trial.slopes().get(name))[at];
                }
                momentum[at] = MOMENTUM * momentum[at] + (1 - MOMENTUM) * slope;
                squares += slope * slope;
                count++;
            }
        }
        power += (squares / Math.max(1, count) - power) * Math.max(1 - POWER, 1.0 / ++steps);
        for (int at = 0; at < values.length; at++) {
            values[at] += (float) (rate * (momentum[at] / Math.sqrt(power + 1e-30) - DECAY * (values[at] - start[at])));
        }
    }
}
