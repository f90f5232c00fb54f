package dev.roscut.app.cli;

import dev.roscut.engine.result.ResultJson;
import dev.roscut.graph.Graph;
import dev.roscut.solve.Control;
import dev.roscut.solve.Progress;
import dev.roscut.support.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** One line on a terminal that is rewritten as a solve goes on. In a pipe it writes nothing. */
final class ProgressLine implements AutoCloseable {
    private static final long REFRESH_NANOS = 100_000_000;
    private static final long RELAY_NANOS = 20_000_000;
    private static final String ERASE = "\r\u001b[K";

    private final Control control;
    private volatile String status = "reading";
    private volatile String score = "";
    private boolean closed;
    private boolean drawn;

    ProgressLine(Control control) {
        this.control = control;
        if (isTerminal()) {
            control.onProgress(this::update);
            Workers.inBackground(() -> {
                do {
                    LockSupport.parkNanos(REFRESH_NANOS);
                } while (draw());
            });
        }
    }

    void update(String activity) {
        status = activity;
    }

    void solving(Graph graph) {
        score = ResultJson.scoreName(graph);
        status = "solving";
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (drawn) {
            System.err.print(ERASE);
            System.err.flush();
            // The launcher relays standard error, so let the erasing land before the result does.
            LockSupport.parkNanos(RELAY_NANOS);
        }
    }

    /** Java cannot tell. The launcher does, since it relays standard error; without it, Linux shows where that leads. */
    private static boolean isTerminal() {
        try {
            return Boolean.getBoolean("roscut.terminal")
                    || Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
                            .toString()
                            .matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException elsewhere) {
            return false;
        }
    }

    private void update(Progress progress) {
        status = String.format(
                Locale.ROOT,
                "%-8s  %s %s  bound %s",
                progress.stage(),
                score,
                Summary.rounded(progress.cut()),
                Summary.rounded(progress.bound(), true));
    }

    private synchronized boolean draw() {
        if (!closed) {
            drawn = true;
            System.err.printf(Locale.ROOT, "%s%5.1f s  %s", ERASE, control.seconds(), status);
            System.err.flush();
        }
        return !closed;
    }
}
