package dev.roscut.packaged;

import static dev.roscut.packaged.Served.TRIANGLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.testing.Shared;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real clients with their default settings, and the finer points of HTTP. */
class ClientsIT {
    private static Served server;

    @BeforeAll
    static void start() throws Exception {
        server = new Served(
                Map.of("ROSCUT_QUEUE_SECONDS", "300", "ROSCUT_CONCURRENCY", "1", "ROSCUT_MAX_BODY_MIB", "2"));
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    /** Each client's first request is the upgrade, and carries its body. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1_000_000})
    void javasDefaultClientIsServedOverHttp2(int padding) throws Exception {
        byte[] body = ("\n".repeat(padding) + TRIANGLE).getBytes(UTF_8);
        for (String path : List.of("/v1/solve", "/?k=3", "/solve")) {
            HttpClient client = HttpClient.newHttpClient();
            for (String[] headers :
                    List.of(new String[0], Served.EVENT, new String[] {"Accept", "text/event-stream"})) {
                HttpResponse<String> response =
                        client.send(server.request(path, body, headers), HttpResponse.BodyHandlers.ofString());
                assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
                assertThat(response.body()).contains("{\"cut\":12,");
            }
            for (byte[] refused : List.of(new byte[0], new byte[3 << 20])) {
                assertThat(client.send(server.request(path, refused), HttpResponse.BodyHandlers.ofString())
                                .statusCode())
                        .isEqualTo(refused.length == 0 ? 400 : 413);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"--http1.0, 1", "--http1.1, 1.1", "--http2, 2", "--http2-prior-knowledge, 2"})
    void curlIsServedInEveryVersion(String flag, String version) throws Exception {
        String event =
                "{\"specversion\": \"1.0\", \"id\": \"1\", \"source\": \"/\", \"type\": \"t\", \"data\": \"a b 12\"}";
        for (List<String> request : List.of(
                List.of("--data-binary", TRIANGLE),
                List.of("--data-binary", TRIANGLE, "-H", "Accept: text/event-stream"),
                List.of("--data-binary", event, "-H", "Content-Type: application/cloudevents+json"))) {
            ProcessBuilder curl = new ProcessBuilder(
                    Shared.program("curl").toString(),
                    "-sS",
                    "-m",
                    "60",
                    flag,
                    "-w",
                    " %{http_code} %{http_version}",
                    server.url);
            curl.command().addAll(request);
            assertThat(new Launched(curl).await().out())
                    .contains("{\"cut\":12,")
                    .endsWith(" 200 " + version);
        }
    }

    /** curl waits for 100 Continue before so large a body, and gives the body up if 101 comes first. */
    @Test
    void anUpgradeWithALargeBodyIsDeclined(@TempDir Path folder) throws Exception {
        Path body = Files.writeString(folder.resolve("graph"), "\n".repeat(2_000_000) + TRIANGLE);
        for (String header : List.of("X: y", "Expect:")) {
            ProcessBuilder curl = new ProcessBuilder(
                    Shared.program("curl").toString(),
                    "-sS",
                    "-m",
                    "60",
                    "--http2",
                    "-H",
                    header,
                    "-w",
                    " %{http_version}",
                    "--data-binary",
                    "@" + body,
                    server.url + "/v1/solve");
            assertThat(new Launched(curl).await().out())
                    .startsWith("{\"cut\":12,")
                    .endsWith(" 1.1");
        }
    }

    @ParameterizedTest
    @CsvSource({"1.0, HTTP/1.0 200", "1.1, HTTP/1.1 100"})
    void onlyHttp11IsToldToContinue(String version, String opening) throws Exception {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
            String head = "POST / HTTP/" + version + "\r\nHost: test\r\nExpect: 100-continue\r\nContent-Length: "
                    + TRIANGLE.length() + "\r\n\r\n";
            socket.getOutputStream().write((head + TRIANGLE).getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(opening.length()), UTF_8))
                    .isEqualTo(opening);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/event-stream;q=0                     | application/json
            text/event-stream; Q=0.000, */*           | application/json
            text/event-stream;q=0.2, application/json | application/json
            application/json;q=0.5, text/event-stream | text/event-stream
            """)
    void qualitiesInAcceptAreHonoured(String accept, String type) throws Exception {
        assertThat(server.post("/v1/solve", TRIANGLE, "Accept", accept)
                        .headers()
                        .firstValue("Content-Type")
                        .orElseThrow())
                .startsWith(type);
    }

    @Test
    void theQueueIsFirstComeFirstServed() throws Exception {
        server.awaitLoad(0, 0);
        List<Integer> finished = new CopyOnWriteArrayList<>();
        List<CompletableFuture<?>> answers = new ArrayList<>();
        try (Socket blocker = server.beginLongSolve("/v1/solve?timeLimit=500", "")) {
            server.awaitLoad(1, 0);
            for (int place = 1; place <= 5; place++) {
                int own = place;
                answers.add(Served.CLIENT
                        .sendAsync(
                                server.request("/v1/solve?effort=0.03&bound=false", Served.glass()),
                                HttpResponse.BodyHandlers.discarding())
                        .thenRun(() -> finished.add(own)));
                server.awaitLoad(1, place);
            }
            assertThat(blocker.isConnected()).isTrue();
        }
        answers.forEach(CompletableFuture::join);
        assertThat(finished).containsExactly(1, 2, 3, 4, 5);
    }
}
