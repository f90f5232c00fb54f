package dev.roscut.gnn.relax;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Named tensors for a session. It closes a tensor when another takes its name, and the rest when it is closed itself. */
final class Feed implements AutoCloseable {
    private final OrtEnvironment environment = Sessions.environment();
    private final Map<String, OnnxTensor> tensors = new HashMap<>();

    /** Work that takes native memory. */
    interface Building<T> {
        T build() throws OrtException;
    }

    /** Frees what has been taken so far if building fails, since nobody else can. */
    static <T> T closingOnFailure(AutoCloseable taken, Building<T> building) throws OrtException {
        try {
            return building.build();
        } catch (OrtException | RuntimeException | Error failure) {
            try {
                taken.close();
            } catch (Exception alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    void put(String name, float[] values, long... shape) throws OrtException {
        put(name, OnnxTensor.createTensor(environment, FloatBuffer.wrap(values), shape));
    }

    void put(String name, int[] values, long... shape) throws OrtException {
        put(name, OnnxTensor.createTensor(environment, IntBuffer.wrap(values), shape));
    }

    void put(String name, OnnxTensor tensor) {
        OnnxTensor replaced = tensors.put(name, tensor);
        if (replaced != null) {
            replaced.close();
        }
    }

    void putScalar(String name, double value) throws OrtException {
        put(name, new float[] {(float) value});
    }

    void putCount(String name, long count) throws OrtException {
        put(name, OnnxTensor.createTensor(environment, LongBuffer.wrap(new long[] {count}), new long[0]));
    }

    float[] get(String name) {
        return Objects.requireNonNull(tensors.get(name), name).getFloatBuffer().array();
    }

    /** Runs a model on the tensors that it asks for, and keeps its outputs, less the prefix of next state. */
    @SuppressWarnings("resource") // The outputs move into this feed, and a result holds nothing else.
    void run(Sessions sessions, Exported.Role role) throws OrtException {
        sessions.run(role, tensors)
                .forEach(output ->
                        put(output.getKey().replace(TrainingProgram.NEXT, ""), (OnnxTensor) output.getValue()));
    }

    @Override
    public void close() {
        tensors.values().forEach(OnnxTensor::close);
        tensors.clear();
    }
}
