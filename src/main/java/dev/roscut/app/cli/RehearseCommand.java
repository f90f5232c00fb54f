package dev.roscut.app.cli;

import dev.roscut.app.function.Server;
import dev.roscut.format.graphs.GraphWriter;
import dev.roscut.generate.Generator;
import dev.roscut.gnn.relax.Sessions;
import dev.roscut.support.Workers;
import java.io.IOException;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * For the launcher, once after each build: unpacks ONNX Runtime's libraries, and goes through some solves and a few calls
 * on loopback so that the JVM can archive the classes they load.
 */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Callable<Integer> {
    private static final int MOST_POLLS = 600;
    private static final long POLL_NANOS = 100_000_000;

    @Parameters(paramLabel = "FOLDER")
    Path folder;

    @Override
    public Integer call() throws IOException {
        Sessions.unpackLibraries(folder.resolve("native"));
        Path graph = folder.resolve("rehearsal.txt");
        try (Writer out = Files.newBufferedWriter(graph)) {
            GraphWriter.writeGset(out, new Generator(Generator.Weights.SIGNED, 1).torus(20, 20));
        }
        Main.run("solve", graph.toString(), "--device", "cpu");
        Main.run("solve", graph.toString(), "--device", "cpu", "-k", "3", "--time", "0.5", "--json");
        Main.run("solve", graph.toString(), "--device", "cpu", "--no-refine", "--effort", "0.1");
        Main.run("solve", graph.toString(), "-k", "3", "--balanced", "--negate", "--time", "0.3");
        byte[] body = Files.readAllBytes(graph);
        for (String edges : List.of("a b\nb c\nc a\n", "source,target,weight\n1,2,0.5\n2,3,2\n3,1,1\n1,4,1\n")) {
            Main.run("solve", Files.writeString(graph, edges).toString());
        }
        Path model = folder.resolve("rehearsal.json");
        Main.run("generate", "tour", "-n", "8", "-o", model.toString());
        Main.run("solve", model.toString(), "--time", "0.5");
        Files.delete(model);
        Files.delete(graph);
        int port;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Workers.inBackground(() -> System.exit(callServer(port, body)));
        return Server.run("127.0.0.1", port);
    }

    private static int callServer(int port, byte[] graph) {
        byte[] request = "{\"graph\": {\"edges\": [[\"a\", \"b\", 1.5]]}}".getBytes(StandardCharsets.UTF_8);
        for (int poll = 0; poll < MOST_POLLS; poll++) {
            try {
                send(port, "/q/health/ready", Map.of(), new byte[0]);
                send(port, "/v1/solve", Map.of(), graph);
                send(
                        port,
                        "/",
                        Map.of("ce-specversion", "1.0", "ce-id", "1", "ce-source", "/", "ce-type", "rehearsal"),
                        request);
                return Main.DONE;
            } catch (IOException notUpYet) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
        return Main.OUR_FAULT;
    }

    private static void send(int port, String path, Map<String, String> headers, byte[] body) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        headers.forEach(connection::setRequestProperty);
        if (body.length > 0) {
            connection.setDoOutput(true);
            connection.getOutputStream().write(body);
        }
        connection.getInputStream().close();
    }
}
