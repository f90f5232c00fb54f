package dev.roscut.app.function;

import dev.roscut.engine.Devices;
import dev.roscut.support.Settings;
import dev.roscut.support.Workers;
import io.quarkus.runtime.Quarkus;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus, and loads the model meanwhile. Nothing else in roscut starts it. */
public final class Server {
    private static final Map<String, String> QUARKUS_SETTINGS = Map.of(
            "quarkus.funqy.export", "solve",
            "quarkus.banner.enabled", "false",
            "quarkus.log.console.stderr", "true",
            // Funqy would log a stack trace for every refused event. Real faults are logged where they become problems.
            "quarkus.log.category.\"io.quarkus.funqy\".level", "OFF",
            // The gate enforces ROSCUT_MAX_BODY_MIB, with a problem document.
            "quarkus.http.limits.max-body-size", "2048M",
            "quarkus.http.body.handle-file-uploads", "false");

    private static volatile @Nullable String loadedDevice;
    private static final CompletableFuture<Boolean> REHEARSED = new CompletableFuture<>();

    private Server() {}

    /** Serves until a signal ends it, and returns the exit status. A bad setting is an input error, before any start. */
    public static int run(String host, int port) {
        Configuration configuration = Configuration.forServer();
        DataRefs.checkSettings();
        ResultRefs.checkSettings();
        Sink.checkSettings();
        Devices devices = Devices.resolve(configuration.choices().device());
        devices.warning().ifPresent(warning -> System.err.println("warning: " + warning));
        UpgradeFilter.enable();
        QUARKUS_SETTINGS.forEach(System.getProperties()::putIfAbsent);
        System.setProperty("quarkus.http.host", host);
        System.setProperty("quarkus.http.port", String.valueOf(port));
        // A waiting request holds a worker, and health checks need theirs too.
        System.setProperty(
                "quarkus.thread-pool.max-threads",
                String.valueOf(configuration.concurrency() + configuration.queue() + 32));
        Workers.inBackground(() -> {
            try {
                load(devices);
                if (isAttached()) {
                    Rehearsal.run();
                }
            } finally {
                REHEARSED.complete(true);
            }
        });
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(null, (code, failure) -> status.set(code));
        return status.get();
    }

    /** Whether it serves one owner, such as the Python client, and ends with it. */
    static boolean isAttached() {
        return Settings.text("ROSCUT_ATTACHED").isPresent();
    }

    static void awaitRehearsal() {
        REHEARSED.join();
    }

    static @Nullable String loadedDevice() {
        return loadedDevice;
    }

    private static void load(Devices devices) {
        try {
            devices.loadModel().ifPresent(warning -> System.err.println("warning: " + warning));
            loadedDevice = devices.cuda() ? "cuda" : "cpu";
        } catch (RuntimeException | LinkageError failure) {
            System.err.println("roscut: the model could not be loaded: " + failure);
            Runtime.getRuntime().halt(1);
        }
    }
}
