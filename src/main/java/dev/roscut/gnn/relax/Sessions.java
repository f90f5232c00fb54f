package dev.roscut.gnn.relax;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;
import dev.roscut.generate.Generator;
import dev.roscut.graph.InputException;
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
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network's shipped models, loaded into ONNX Runtime. Any thread may run them. */
public final class Sessions implements AutoCloseable {
    private static final Map<String, Sessions> SHARED = new ConcurrentHashMap<>();
    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("Failed to allocate memory|out of memory|ALLOC_FAILED");
    private static volatile boolean anyLoaded;

    private final Map<Exported.Role, OrtSession> sessions = new HashMap<>();
    private final Exported network;
    private final boolean cuda;
    private final int threads;

    /** Whether the models take the graph as a matrix. */
    final boolean dense;

    private Sessions(Exported network, boolean dense, boolean cuda, int threads) {
        this.network = network;
        this.dense = dense;
        this.cuda = cuda;
        this.threads = threads;
    }

    /** Sessions of one thread are loaded once, and closing them does nothing. */
    static Sessions open(Network network, boolean dense, boolean cuda, int threads) {
        return threads == 1 ? shared(network, dense, cuda) : new Sessions(network, dense, cuda, threads);
    }

    static Sessions shared(Exported network, boolean dense, boolean cuda) {
        return SHARED.computeIfAbsent(network.label() + dense + cuda, key -> new Sessions(network, dense, cuda, 1));
    }

    /**
     * Runs a model. Each has an arena of its own on the device, which would keep the most that it has ever needed, so after
     * each run that gives back what it does not use.
     */
    OrtSession.Result run(Exported.Role role, Map<String, OnnxTensor> tensors) throws OrtException {
        OrtSession session = of(role);
        Map<String, OnnxTensor> inputs = new HashMap<>(tensors);
        inputs.keySet().retainAll(session.getInputNames());
        if (!cuda) {
            return session.run(inputs);
        }
        try (OrtSession.RunOptions options = new OrtSession.RunOptions()) {
            options.addRunConfigEntry("memory.enable_memory_arena_shrinkage", "gpu:0");
            return session.run(inputs, options);
        }
    }

    /** Each model is loaded when it is first asked for. */
    synchronized OrtSession of(Exported.Role role) throws OrtException {
        OrtSession session = sessions.get(role);
        if (session == null) {
            session = load(role);
            sessions.put(role, session);
            anyLoaded = true;
        }
        return session;
    }

    private OrtSession load(Exported.Role role) throws OrtException {
        OrtEnvironment environment = environment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            // Both would hold on to memory for every shape that a long-lived session has seen.
            options.setMemoryPatternOptimization(false);
            options.setCPUArenaAllocator(threads > 1);
            options.addConfigEntry("session.force_spinning_stop", "1");
            if (cuda) {
                addCuda(options);
            }
            options.setIntraOpNumThreads(role == Exported.Role.TRAINING ? threads : 1);
            return environment.createSession(shipped(role.file(network, dense)), options);
        }
    }

    private static void addCuda(OrtSession.SessionOptions options) throws OrtException {
        try (OrtCUDAProviderOptions provider = new OrtCUDAProviderOptions(0)) {
            // Doubling would take more than is needed, and the first block could never be given back.
            provider.add("arena_extend_strategy", "kSameAsRequested");
            // TF32 leaves a product three digits, too few to tell which of two cuts is better.
            provider.add("use_tf32", "0");
            options.addCUDA(provider);
        }
    }

    static IllegalStateException failed(OrtException failure) {
        String message = "ONNX Runtime failed: " + failure.getMessage();
        return OUT_OF_MEMORY.matcher(message).find()
                ? new OutOfDeviceMemory(message, failure)
                : new IllegalStateException(message, failure);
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
            shared(Networks.STEERING, false, cuda).of(Exported.Role.EVALUATION);
            Problem toy = Problem.of(new Generator(Generator.Weights.UNIT, 1).torus(3, 3), 2);
            FineTuning.brief(Map.of(), cuda)
                    .run(
                            toy,
                            1,
                            Double.POSITIVE_INFINITY,
                            Meter.ofWork(Stop.NEVER),
                            new SplittableRandom(1),
                            cost -> false);
            return Optional.empty();
        } catch (OrtException | IllegalStateException | InputException failure) {
            return Optional.of(String.valueOf(failure.getMessage()).strip().replaceAll("\\s+", " "));
        }
    }

    /** Loads ONNX Runtime, and says why if it cannot. */
    public static Optional<String> whyUnavailable() {
        return Environment.LOADED.environment == null ? Optional.of(Environment.LOADED.failure) : Optional.empty();
    }

    static OrtEnvironment environment() {
        OrtEnvironment environment = Environment.LOADED.environment;
        if (environment == null) {
            throw new InputException(
                    "this needs a network, unlike the default method with its search, but %s",
                    Environment.LOADED.failure);
        }
        return environment;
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
    public synchronized void close() throws OrtException {
        if (threads > 1) {
            for (OrtSession session : sessions.values()) {
                session.close();
            }
        }
    }

    /** Loads the native library on first use. */
    private record Environment(@Nullable OrtEnvironment environment, String failure) {
        static final Environment LOADED = load();

        private static Environment load() {
            try {
                // Failures reach us as exceptions; the runtime's own log would repeat them on standard error.
                OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
                environment.setTelemetry(false);
                return new Environment(environment, "");
            } catch (OrtException | RuntimeException | LinkageError failure) {
                Throwable cause = failure;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                return new Environment(
                        null,
                        "ONNX Runtime does not load on this " + System.getProperty("os.name") + " "
                                + System.getProperty("os.arch") + " (" + cause.getMessage()
                                + "); it has libraries for Linux with glibc 2.28 on x64 and ARM, macOS on ARM, and Windows on x64");
            }
        }
    }
}
