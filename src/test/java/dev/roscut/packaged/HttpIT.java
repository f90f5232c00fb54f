package dev.roscut.packaged;

import static dev.roscut.packaged.Served.EVENT;
import static dev.roscut.packaged.Served.TRIANGLE;
import static dev.roscut.packaged.Served.glass;
import static dev.roscut.packaged.Served.gzip;
import static dev.roscut.packaged.Served.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roscut.format.Packed;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpIT {
    private static Served server;

    @BeforeAll
    static void start() throws Exception {
        server = new Served(Map.of("ROSCUT_CONCURRENCY", "1", "ROSCUT_QUEUE", "3", "JAVA_OPTS", "-Xmx512m"));
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/solve", "/", "/solve"})
    void aFileIsSolvedAsCurlSendsItPlainOrGzipped(String path) throws Exception {
        String form = "application/x-www-form-urlencoded";
        byte[] text = ("# 100% =&\n" + TRIANGLE).getBytes(UTF_8);
        for (HttpResponse<String> response : List.of(
                server.post(path + "?k=3", text, "Content-Type", form),
                server.post(path + "?k=3", gzip(text), "Content-Type", form),
                server.post(path + "?k=3", gzip(gzip(text)), "Content-Encoding", "gzip"))) {
            assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                    .startsWith("application/json");
            assertThat(response.body()).startsWith("{\"cut\":12,\"k\":3,\"parts\":[[1],[2,3],[]]");
        }
    }

    @Test
    void oneSeedGivesOnePartitionThroughAllThreeDoors() throws Exception {
        JsonNode expected = Launched.run("solve", Served.GLASS, "--seed", 5, "--effort", 0.1, "--threads", 1, "--json")
                .json()
                .get("parts");
        String request =
                Launched.JSON.writeValueAsString(Map.of("graph", new String(glass(), UTF_8), "seed", 5, "effort", 0.1));
        assertThat(json(server.post("/v1/solve?seed=5&effort=0.1", glass())).get("parts"))
                .isEqualTo(expected);
        assertThat(json(server.post("/", request, EVENT)).get("parts")).isEqualTo(expected);
    }

    @Test
    void pinsAndStartsGoInTheQueryToo() throws Exception {
        String query = "?fixed=" + URLEncoder.encode("{\"1\": 1, \"2\": 1}", UTF_8) + "&start="
                + URLEncoder.encode("[[[3], [1, 2]]]", UTF_8);
        assertThat(server.post("/v1/solve" + query, TRIANGLE).body())
                .startsWith("{\"cut\":1,\"k\":2,\"parts\":[[3],[1,2]]");
    }

    @Test
    void progressComesBeforeOneResult() throws Exception {
        HttpResponse<String> response = server.post("/v1/solve?effort=0.1", glass(), "Accept", "text/event-stream");
        assertThat(response.headers().firstValue("Content-Type")).hasValue("text/event-stream");
        assertThat(String.join(
                        " ",
                        response.body()
                                .lines()
                                .filter(line -> line.startsWith("event: "))
                                .map(line -> line.substring(7))
                                .toList()))
                .matches("(progress )+result");
        assertThat(response.body()).contains("\"stage\":\"optimize\"", "\"stage\":\"sample\"", "\"stage\":\"refine\"");
    }

    @Test
    void aWorkbookIsSolvedAndAnArchiveKeepsToTheLimitOnBodies() throws Exception {
        byte[] workbook = Packed.zip(Packed.workbookParts(Map.of("A", "x,y,1", "B", "from,to,weight~a,b,2~b,c,3")));
        assertThat(json(server.post("/v1/solve?sheet=B", workbook)).get("cut").asDouble())
                .isEqualTo(5);
        assertProblem(server.post("/v1/solve", Packed.zip(Map.of("g", new byte[70 << 20]))), 413, "after unpacking");
    }

    @Test
    void badInputIsAProblemThatNamesTheCause() throws Exception {
        assertProblem(server.post("/v1/solve", "3 2\n1 2 1\n2 3 NaN"), 400, "line 3");
        assertProblem(server.post("/v1/solve?k=1", TRIANGLE, "Accept", "text/event-stream"), 400, "k must be");
        assertProblem(server.post("/v1/solve?time=1", TRIANGLE), 400, "unknown option \"time\"");
        assertProblem(server.post("/v1/solve?timeLimit=541", TRIANGLE), 400, "ROSCUT_MAX_SECONDS");
        assertProblem(server.post("/v1/solve", ""), 400, "empty");
        assertProblem(server.post("/v1/evaluate", TRIANGLE), 400, "\"parts\"");
        assertProblem(server.post("/v2/solve", TRIANGLE), 404, "/v2/solve");
        assertProblem(server.get("/q/absent"), 404, "/q/absent");
        assertProblem(server.get("/solve"), 405, "POST");
    }

    @Test
    void overLimitInputIsRefusedInASmallHeap() throws Exception {
        assertProblem(server.post("/v1/solve", "2000000000 1\n1 2 1"), 413, "ROSCUT_MAX_NODES");
        assertProblem(server.post("/v1/solve", "p edge 5 2000000000\ne 1 2"), 413, "ROSCUT_MAX_EDGES");
        assertProblem(server.post("/v1/solve", "9000000 1\n1 2 1"), 413, "ROSCUT_MAX_MEMORY_MIB");
        assertProblem(server.post("/v1/solve?k=1025", TRIANGLE), 413, "ROSCUT_MAX_K");
        assertProblem(server.post("/v1/solve", "{\"graph\":" + "[".repeat(100_000)), 413, "nesting depth");
        assertProblem(server.post("/v1/solve", gzip(new byte[200 << 20])), 413, "ROSCUT_MAX_BODY_MIB");
        assertProblem(server.post("/v1/solve", new byte[65 << 20]), 413, "ROSCUT_MAX_BODY_MIB");
    }

    @Test
    void evaluateTakesPartsOrAPartitionFilesText() throws Exception {
        for (String parts : List.of("[[1], [2, 3]]", "\"1\\n-1\\n-1\"")) {
            String request =
                    "{\"graph\": " + Launched.JSON.writeValueAsString(TRIANGLE) + ", \"parts\": " + parts + "}";
            assertThat(server.post("/v1/evaluate", request).body())
                    .startsWith(
                            "{\"cut\":12,\"k\":2,\"cost\":0,\"penalty\":0,\"feasible\":true,\"broken\":[],\"sizes\":[")
                    .contains("],\"graph\":{\"nodes\":3,");
        }
    }

    @Test
    void aFullQueueIsRefusedAndDisconnectingCancels() throws Exception {
        server.awaitLoad(0, 0);
        List<Socket> clients = new ArrayList<>(List.of(server.beginLongSolve("/v1/solve?timeLimit=500", "")));
        server.awaitLoad(1, 0);
        clients.add(server.beginLongSolve("/v1/solve?timeLimit=500", "Accept: text/event-stream\r\n"));
        clients.add(server.beginLongSolve("/?timeLimit=500", ""));
        clients.add(server.beginLongSolve(
                "/", "ce-specversion: 1.0\r\nce-id: 1\r\nce-source: /\r\nce-type: t\r\nce-timelimit: 500\r\n"));
        server.awaitLoad(1, 3);
        HttpResponse<String> refused = server.post("/v1/solve", TRIANGLE);
        assertProblem(refused, 503, "busy");
        assertThat(refused.headers().firstValue("Retry-After")).isPresent();
        assertThat(server.get("/q/health").statusCode()).isEqualTo(200);
        for (Socket client : clients) {
            client.close();
        }
        server.awaitLoad(0, 0);
        assertThat(server.get("/q/metrics").body()).contains("stopped_by=\"cancelled\"");
    }

    @Test
    void aRequestWhoseTimeGoesByInTheQueueIsToldToRetry() throws Exception {
        server.awaitLoad(0, 0);
        try (Socket first = server.beginLongSolve("/v1/solve?timeLimit=3", "")) {
            server.awaitLoad(1, 0);
            assertProblem(server.post("/v1/solve?timeLimit=0.01", TRIANGLE), 503, "went by in its queue");
            assertThat(new String(first.getInputStream().readNBytes(12), UTF_8)).endsWith("200");
        }
    }

    @Test
    void modelsAndSizesAreSolvedAndEvaluated() throws Exception {
        String qubo =
                "{\"qubo\": {\"terms\": [[\"x\", \"x\", -1], [\"y\", \"y\", -2], [\"x\", \"y\", 4]], \"offset\": 10}";
        assertThat(server.post("/v1/solve", qubo + "}").body())
                .startsWith(
                        "{\"objective\":8,\"sense\":\"min\",\"values\":{\"x\":0,\"y\":1},\"bound\":8,\"gap\":0,\"boundBy\":\"branching\",\"optimal\":true");
        assertThat(server.post("/", qubo + ", \"sense\": \"max\"}", EVENT).body())
                .startsWith("{\"objective\":11,");
        assertThat(server.post("/v1/solve", qubo + "}", "Accept", "text/event-stream")
                        .body())
                .contains("{\"stage\":\"refine\",\"objective\":8,\"bound\":8,");
        assertThat(server.post("/v1/evaluate", qubo + ", \"values\": {\"x\": 1, \"y\": 0}}")
                        .body())
                .startsWith("{\"objective\":9,\"penalty\":0,\"feasible\":true,\"broken\":[],\"model\":");
        assertThat(server.post("/v1/solve?k=3&minSize=1,1,1", TRIANGLE).body()).startsWith("{\"cut\":8,");
        assertThat(server.post(
                                "/v1/solve",
                                "{\"graph\": \"a b 1\", \"k\": \"auto\", \"negate\": true, \"maxSize\": [2]}")
                        .body())
                .startsWith("{\"cut\":0,\"k\":1,");
        assertThat(server.post("/v1/evaluate?balanced=true", "{\"graph\": \"a b 1\", \"parts\": [[\"a\", \"b\"]]}")
                        .body())
                .contains("\"sizes\":[2,0],\"keepsSizes\":false");
        assertProblem(server.post("/v1/solve?maxSize=1", TRIANGLE), 400, "at most 2 nodes in all, but there are 3");
    }

    @Test
    void aTokenGuardsEveryRouteThatSolvesAndSigtermLetsSolvesAnswer() throws Exception {
        try (Served guarded = new Served(Map.of("ROSCUT_TOKEN", "sesame"))) {
            for (String path : List.of("/", "/solve", "/v1/solve", "/v1/evaluate", "/q/../v1/solve/", "//v1//solve")) {
                assertProblem(guarded.post(path, TRIANGLE, EVENT), 401, "needs a bearer token");
                assertProblem(guarded.post(path, TRIANGLE, "Authorization", "Bearer wrong"), 401, "wrong");
            }
            assertThat(guarded.get("/").body()).doesNotContain("sesame").contains("\"needsToken\":true");
            CompletableFuture<HttpResponse<String>> answer = Served.CLIENT.sendAsync(
                    guarded.request("/v1/solve?timeLimit=500", glass(), "Authorization", "Bearer sesame"),
                    HttpResponse.BodyHandlers.ofString());
            guarded.awaitLoad(1, 0);
            guarded.launched.process.destroy();
            assertThat(json(answer.get()).get("stoppedBy").asText()).isEqualTo("cancelled");
            assertThat(guarded.launched.process.waitFor()).isZero();
        }
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) throws Exception {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(json(response).get("detail").asText()).contains(detail);
    }
}
