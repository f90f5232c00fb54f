package dev.roscut.scorecard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Source;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A checkout or package of roscut, driven from outside, so that any release can be measured. */
final class Build implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int MOST_POLLS = 600;

    private final Path launcher;
    private Process server;
    private String url;

    Build(Path folder) {
        launcher = folder.resolve("roscut").toAbsolutePath();
    }

    /** What a command prints; nothing if it refuses its input. */
    Optional<String> run(List<String> arguments) throws IOException, InterruptedException {
        Process process = command(arguments)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() == 1) {
            throw new IOException(launcher + " failed on " + arguments);
        }
        return process.exitValue() == 2 ? Optional.empty() : Optional.of(out);
    }

    /** A solve in a new process. */
    Optional<JsonNode> cold(Path input, List<String> flags) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("solve", input.toString(), "--json"));
        arguments.addAll(flags);
        Optional<String> out = run(arguments);
        return out.isEmpty() ? Optional.empty() : Optional.of(JSON.readTree(out.get()));
    }

    /** A solve in a server that has run before. */
    Optional<JsonNode> warm(Path input, List<String> flags) throws IOException, InterruptedException {
        if (server == null) {
            serve();
        }
        StringJoiner query = new StringJoiner("&");
        ObjectNode tables = JSON.createObjectNode();
        for (Iterator<String> words = flags.iterator(); words.hasNext(); ) {
            String flag = words.next();
            Option<?> option = OptionTable.all().stream()
                    .filter(each -> each.flagName().equals(flag))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("no option has the flag " + flag));
            String value = option.valueLabel().isEmpty() ? String.valueOf(!flag.startsWith("--no-")) : words.next();
            if (option.type().isScalar()) {
                query.add(option.name() + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8));
            } else {
                tables.put(option.name(), text(Path.of(value)));
            }
        }
        byte[] body =
                tables.isEmpty() ? Files.readAllBytes(input) : JSON.writeValueAsBytes(tables.put("graph", text(input)));
        HttpResponse<String> answer = CLIENT.send(
                HttpRequest.newBuilder(URI.create(url + "/v1/solve?" + query))
                        .header("Content-Disposition", "attachment; filename=\"" + input.getFileName() + "\"")
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return answer.statusCode() == 200 ? Optional.of(JSON.readTree(answer.body())) : Optional.empty();
    }

    @Override
    public void close() {
        if (server != null) {
            server.destroy();
        }
    }

    private void serve() throws IOException, InterruptedException {
        int port;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        url = "http://127.0.0.1:" + port;
        server = command(List.of("serve", "--port", String.valueOf(port)))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        for (int poll = 0; !isListening(port); poll++) {
            if (poll == MOST_POLLS) {
                throw new IOException(launcher + " does not serve");
            }
            Thread.sleep(100);
        }
        for (String flags : List.of("-k 2", "-k 3", "-k 4", "-k 20 --balanced")) {
            warm(Path.of("examples/spin-glass.txt"), List.of((flags + " --time 1.5").split(" ")));
        }
    }

    private ProcessBuilder command(List<String> arguments) {
        return new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                .toList());
    }

    private static boolean isListening(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    private static String text(Path file) {
        return new String(Source.of(file).allBytes(), StandardCharsets.UTF_8);
    }
}
