package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** The packaged server on a free loopback port. */
final class Served implements AutoCloseable {
    static final String TRIANGLE = "3 3\n1 2 7\n1 3 5\n2 3 -4\n";
    static final Path GLASS = Path.of("examples/spin-glass.txt").toAbsolutePath();
    static final String[] EVENT = {"ce-specversion", "1.0", "ce-id", "1", "ce-source", "/test", "ce-type", "test"};
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static Served common;

    final int port;
    final String url;
    final Launched launched;

    Served(Map<String, String> environment) throws Exception {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        url = "http://127.0.0.1:" + port;
        launched = Launched.start(environment, "serve", "--port", port);
        try {
            awaitReadiness();
        } catch (AssertionError neverReady) {
            launched.close();
            throw neverReady;
        }
    }

    /** One server with the default settings serves all of a JVM's tests. Closing it only checks its log. */
    static synchronized Served common() throws Exception {
        if (common == null) {
            common = new Served(Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(common.launched::close));
        }
        return common;
    }

    private void awaitReadiness() throws Exception {
        Launched.eventually("readiness", () -> {
            assertThat(launched.process.isAlive()).as(launched.err()).isTrue();
            try {
                return get("/q/health/ready").statusCode() == 200;
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    static byte[] glass() throws IOException {
        return Files.readAllBytes(GLASS);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    static JsonNode json(HttpResponse<String> response) throws IOException {
        return Launched.JSON.readTree(response.body());
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(url + path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    HttpRequest request(String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofMinutes(2))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }

    HttpResponse<String> post(String path, byte[] body, String... headers) throws IOException, InterruptedException {
        return CLIENT.send(request(path, body, headers), HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> post(String path, String body, String... headers) throws IOException, InterruptedException {
        return post(path, body.getBytes(StandardCharsets.UTF_8), headers);
    }

    /** Starts a solve of many minutes, which closing the socket abandons. */
    Socket beginLongSolve(String path, String headers) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        String head = "POST " + path + " HTTP/1.1\r\nHost: test\r\n" + headers + "Content-Length: " + glass().length
                + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
        socket.getOutputStream().write(glass());
        return socket;
    }

    void awaitLoad(int running, int waiting) throws Exception {
        Launched.eventually(running + " running and " + waiting + " waiting", () -> {
            String metrics = get("/q/metrics").body();
            return metrics.contains("\nroscut_solves_running " + running + ".0")
                    && metrics.contains("\nroscut_requests_waiting " + waiting + ".0");
        });
    }

    /** No test may leave a fault in the server's log. */
    @Override
    public void close() throws IOException {
        try {
            assertThat(launched.err()).doesNotContain("\tat ", "SEVERE", "ERROR");
        } finally {
            if (this != common) {
                launched.close();
            }
        }
    }
}
