package dev.roscut.gnn.steer;

import dev.roscut.gnn.relax.Parameter;
import dev.roscut.gnn.relax.SteeringNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The steering network's weights as one vector, and which of them a {@link Scope} trains. */
final class FlatWeights {
    private static final int BODY = -1;
    private static final int UNTRAINED = -2;

    private final Map<String, Integer> sizes = new LinkedHashMap<>();
    private final float[] values;
    /** The head that each weight belongs to. */
    private final int[] owners;

    FlatWeights(SteeringNetwork network, Map<String, float[]> matrices, Scope scope) {
        List<float[]> ordered = new ArrayList<>();
        for (Parameter parameter : network.weights()) {
            ordered.add(Objects.requireNonNull(matrices.get(parameter.name())));
            sizes.put(parameter.name(), ordered.get(ordered.size() - 1).length);
        }
        values = new float[ordered.stream().mapToInt(matrix -> matrix.length).sum()];
        owners = new int[values.length];
        int next = 0;
        int index = 0;
        for (String name : sizes.keySet()) {
            float[] matrix = ordered.get(index++);
            for (int at = 0; at < matrix.length; at++, next++) {
                int head = name.startsWith("head.") ? at * SteeringNetwork.HEADS / matrix.length : BODY;
                boolean trained = scope.trains(
                        name, at % (name.startsWith("head.") ? matrix.length / SteeringNetwork.HEADS : matrix.length));
                owners[next] = trained ? head : UNTRAINED;
                values[next] = trained ? matrix[at] : 0;
            }
        }
    }

    float[] values() {
        return values.clone();
    }

    /** Whether a weight is trained, and has a say in one head's rules. */
    boolean matters(int at, int head) {
        return owners[at] == BODY || owners[at] == head;
    }

    Map<String, float[]> matrices(float[] vector) {
        Map<String, float[]> matrices = new LinkedHashMap<>();
        int from = 0;
        for (Map.Entry<String, Integer> size : sizes.entrySet()) {
            matrices.put(size.getKey(), Arrays.copyOfRange(vector, from, from + size.getValue()));
            from += size.getValue();
        }
        return matrices;
    }
}
