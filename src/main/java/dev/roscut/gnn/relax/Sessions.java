package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Problem;
import dev.roscut.support.Meter;
import dev.roscut.support.Stop;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** A network's shipped models, loaded into ONNX Runtime. Any thread may run them. */
public final class Sessions implements AutoCloseable {
    private static final Map<String, Sessions> SHARED = new HashMap<>();
    private static volatile boolean anyLoaded;

    private final Map<Network.Role, OrtSession> sessions = new HashMap<>();
    private final boolean shared;

    Sessions(boolean shared) {
        this.shared = shared;
    }

    /** Sessions of one thread are loaded once, and closing them does nothing. */
    static Sessions open(Network network, boolean cuda, int threads) throws OrtException {
        return threads == 1
                ? shared(network, cuda)
                : new Sessions(false).load(network, cuda, threads, Sessions::shipped);
    }

    static Sessions shared(Network network, boolean cuda) throws OrtException {
        synchronized (SHARED) {
            String key = network.label() + cuda;
            Sessions found = SHARED.get(key);
            if (found == null) {
                found = new Sessions(true).load(network, cuda, 1, Sessions::shipped);
                SHARED.put(key, found);
            }
            return found;
        }
    }

    Sessions load(Network network, boolean cuda, int threads, Function<String, byte[]> files) throws OrtException {
        OrtEnvironment environment = environment();
        return Feed.closingOnFailure(this::release, () -> {
            try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
                // Both would hold on to memory for every shape that a long-lived session has seen.
                options.setMemoryPatternOptimization(false);
                options.setCPUArenaAllocator(!shared);
                options.addConfigEntry("session.force_spinning_stop", "1");
                if (cuda) {
                    options.addCUDA();
                }
                for (Network.Role role : network.roles()) {
                    options.setIntraOpNumThreads(role == Network.Role.TRAINING ? threads : 1);
                    sessions.put(role, environment.createSession(files.apply(role.file(network)), options));
                }
                anyLoaded = true;
                return this;
            }
        });
    }

    static IllegalStateException failed(OrtException failure) {
        return new IllegalStateException("ONNX Runtime failed: " + failure.getMessage(), failure);
    }

    OrtSession of(Network.Role role) {
        return Objects.requireNonNull(sessions.get(role));
    }

    /** Whether ONNX Runtime has loaded a model in this process. */
    public static boolean areLoaded() {
        return anyLoaded;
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

    /**
     * Loads the default method's models on a device and trains for one step, since a GPU for which the build has no kernels
     * fails only then. Returns what went wrong, if anything.
     */
    public static Optional<String> tryLoad(boolean cuda) {
        try {
            shared(Networks.STEERING, cuda);
            Problem toy = Problem.of(new Generator(Generator.Weights.UNIT, 1).torus(3, 3), 2);
            FineTuning.brief(Map.of(), 1, cuda)
                    .run(
                            toy,
                            1,
                            Double.POSITIVE_INFINITY,
                            new Meter(false, Stop.NEVER),
                            new SplittableRandom(1),
                            cost -> false);
            return Optional.empty();
        } catch (OrtException | IllegalStateException failure) {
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

    static byte[] shipped(String file) {
        return shippedIfAny(file).orElseThrow(() -> new IllegalStateException(file + " is missing from this build"));
    }

    @Override
    public void close() throws OrtException {
        if (!shared) {
            release();
        }
    }

    private void release() throws OrtException {
        for (OrtSession session : sessions.values()) {
            session.close();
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
