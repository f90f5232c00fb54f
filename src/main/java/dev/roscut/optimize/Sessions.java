package dev.roscut.optimize;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A network's shipped training and evaluation models, loaded into ONNX Runtime. Any thread may run them. */
public final class Sessions implements AutoCloseable {
    private static final Map<Boolean, Sessions> TUNED_BY_DEVICE = new HashMap<>();

    final OrtSession training;
    final OrtSession evaluation;
    private final boolean shared;

    private Sessions(Network network, boolean cuda, int threads) throws OrtException {
        shared = network == Network.TUNED;
        OrtEnvironment environment = environment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(threads);
            // Both would hold on to memory for every shape that a long-lived session has seen.
            options.setMemoryPatternOptimization(false);
            options.setCPUArenaAllocator(!shared);
            options.addConfigEntry("session.force_spinning_stop", "1");
            if (cuda) {
                options.addCUDA();
            }
            training = environment.createSession(shipped(Artifacts.trainingFile(network)), options);
            options.setIntraOpNumThreads(1);
            evaluation = environment.createSession(shipped(Artifacts.evaluationFile(network)), options);
        }
    }

    /** The tuned network's sessions are loaded once, and use one thread: its operators are too small to share out. */
    static Sessions open(Network network, boolean cuda, int threads) throws OrtException {
        if (network != Network.TUNED) {
            return new Sessions(network, cuda, threads);
        }
        synchronized (TUNED_BY_DEVICE) {
            Sessions sessions = TUNED_BY_DEVICE.get(cuda);
            if (sessions == null) {
                sessions = new Sessions(network, cuda, 1);
                TUNED_BY_DEVICE.put(cuda, sessions);
            }
            return sessions;
        }
    }

    /** Whether this build has the CUDA provider. Asking does not load ONNX Runtime. */
    public static boolean hasCudaProvider() {
        String library = System.mapLibraryName("onnxruntime_providers_cuda");
        String unpacked = System.getProperty("onnxruntime.native.path");
        if (unpacked != null) {
            return Files.exists(Path.of(unpacked, library));
        }
        return Stream.of("linux-x64", "win-x64")
                .anyMatch(system ->
                        Sessions.class.getResource("/ai/onnxruntime/native/" + system + "/" + library) != null);
    }

    /** Copies this platform's native libraries out of the jar, for {@code -Donnxruntime.native.path}. */
    public static void unpackLibraries(Path folder) throws IOException {
        String system = System.getProperty("os.name").startsWith("Mac") ? "osx" : "linux";
        String processor = System.getProperty("os.arch").equals("aarch64") ? "aarch64" : "x64";
        for (String name : List.of("", "4j_jni", "_providers_shared", "_providers_cuda")) {
            String library = System.mapLibraryName("onnxruntime" + name);
            String resource = "/ai/onnxruntime/native/" + system + "-" + processor + "/" + library;
            try (InputStream stream = Sessions.class.getResourceAsStream(resource)) {
                if (stream != null) {
                    Files.createDirectories(folder);
                    Files.copy(stream, folder.resolve(library), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** Loads the default model on a device, and returns what went wrong, if anything. */
    public static Optional<String> tryLoad(boolean cuda) {
        try {
            open(Network.TUNED, cuda, 1).close();
            return Optional.empty();
        } catch (OrtException failure) {
            return Optional.of(String.valueOf(failure.getMessage()).strip().replaceAll("\\s+", " "));
        }
    }

    static OrtEnvironment environment() {
        return Environment.INSTANCE;
    }

    static Optional<byte[]> shippedIfAny(String file) {
        try (InputStream stream = Sessions.class.getResourceAsStream("/dev/roscut/onnx/" + file)) {
            return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static byte[] shipped(String file) {
        return shippedIfAny(file).orElseThrow(() -> new IllegalStateException(file + " is missing from this build"));
    }

    @Override
    public void close() throws OrtException {
        if (!shared) {
            training.close();
            evaluation.close();
        }
    }

    /** Loads the native library on first use. */
    private static final class Environment {
        static final OrtEnvironment INSTANCE = create();

        private static OrtEnvironment create() {
            // Failures reach us as exceptions; the runtime's own log would repeat them on standard error.
            OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            try {
                environment.setTelemetry(false);
            } catch (OrtException failure) {
                throw new IllegalStateException("could not switch off ONNX Runtime's telemetry", failure);
            }
            return environment;
        }
    }
}
