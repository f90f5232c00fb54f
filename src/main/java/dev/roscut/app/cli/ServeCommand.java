package dev.roscut.app.cli;

import dev.roscut.app.function.Server;
import dev.roscut.graph.InputException;
import dev.roscut.support.Settings;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Run the HTTP and CloudEvents function.")
final class ServeCommand implements Callable<Integer> {
    @Option(names = "--host", description = "Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(names = "--port", description = "Default: the PORT variable, or 8080.")
    @Nullable
    Integer port;

    @Option(names = "--threads", description = "For each solve. Default: all cores.")
    @Nullable
    String threads;

    @Option(names = "--device", description = "Where the GNN runs: auto (default), cpu or cuda.")
    @Nullable
    String device;

    /** For the Python client: prints the port, and ends when standard input does. */
    @Option(names = "--attached", hidden = true)
    boolean attached;

    @Override
    public Integer call() {
        int chosen = port == null ? Settings.number("PORT", 8080, 0, 65_535) : port;
        if (chosen < 0 || chosen > 65_535) {
            throw new InputException("--port must be from 0 to 65535, not %d", chosen);
        }
        if (threads != null) {
            System.setProperty("roscut.threads", threads);
        }
        if (device != null) {
            System.setProperty("roscut.device", device);
        }
        if (attached) {
            System.setProperty("roscut.attached", "true");
        }
        return Server.run(host, chosen);
    }
}
