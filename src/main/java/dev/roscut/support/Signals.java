package dev.roscut.support;

import java.util.List;

/** Takes over SIGINT and SIGTERM. A shutdown hook would race ONNX Runtime's, which unloads it under a running solve. */
public final class Signals {
    private Signals() {}

    public static void onStop(Runnable handler) {
        for (String name : List.of("INT", "TERM")) {
            sun.misc.Signal.handle(new sun.misc.Signal(name), signal -> handler.run());
        }
    }
}
