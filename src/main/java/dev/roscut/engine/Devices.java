package dev.roscut.engine;

import dev.roscut.gnn.relax.Sessions;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Device;
import java.util.Optional;

/**
 * The device that a choice comes to on this machine.
 *
 * @param warning why {@code auto} fell back, where this build has CUDA
 */
public record Devices(boolean cuda, Optional<String> warning) {
    /** Loads the default method's model, which otherwise happens on first use. Returns a warning if there is no runtime for it. */
    public Optional<String> loadModel() {
        if (Sessions.whyUnavailable().isPresent()) {
            return withoutNetworks();
        }
        Sessions.tryLoad(cuda).ifPresent(cause -> {
            throw new IllegalStateException(cause);
        });
        return Optional.empty();
    }

    static Optional<String> withoutNetworks() {
        return Sessions.whyUnavailable().map(cause -> "the search runs without the networks: " + cause);
    }

    public static Devices resolve(Device wanted) {
        if (wanted == Device.CPU || (wanted == Device.AUTO && !Probe.BUILT_WITH_CUDA)) {
            return new Devices(false, Optional.empty());
        }
        if (!Probe.BUILT_WITH_CUDA) {
            throw new InputException("device cuda needs a build with ONNX Runtime's CUDA provider: mvn -Pcuda package");
        }
        Optional<String> failure = Cuda.FAILURE;
        if (wanted == Device.CUDA && failure.isPresent()) {
            throw new InputException("device cuda does not work here: %s", failure.get());
        }
        return new Devices(
                failure.isEmpty(), failure.map(cause -> "CUDA does not work here, so the CPU is used: " + cause));
    }

    /** Each question is asked once, and only when its answer is needed. */
    private static final class Probe {
        static final boolean BUILT_WITH_CUDA = Sessions.hasCudaProvider();
    }

    private static final class Cuda {
        static final Optional<String> FAILURE = Sessions.tryLoad(true);
    }
}
