package dev.roscut.packaged;

import static dev.roscut.packaged.Served.TRIANGLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roscut.testing.Soak;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Mixed requests from 32 clients. The soak profile makes this the full run, which prints the resident memory by tenths. */
class LoadIT {
    private static final int CLIENTS = 32;
    private static final int TENTHS = 10;
    private static final String QUBO = "{\"qubo\": {\"terms\": [[1, 1, -1], [2, 2, -2], [1, 2, 4]], \"offset\": 10}}";

    /** A request from each further field, and a piece of its answer. */
    private static final List<List<String>> FIELDS = List.of(
            List.of(
                    "{\"graph\": \"a b 3\\nb c 1\\nc d 3\\na d 1\", \"problem\": \"modularity\"}",
                    "\"modularity\":0.25,"),
            List.of(
                    "{\"graph\": \"a b\\nb c\\na c\", \"format\": \"sets\", \"k\": 3, \"distanceCosts\": \"hard,4\"}",
                    "\"cost\":8,"),
            List.of("Maximize\n 5 x + 4 y\nSubject To\n 3 x + 2 y <= 4\nBinary\n x y\nEnd", "\"objective\":5,"));

    private static final String QUICK = "/v1/solve?effort=0.003";

    private final List<HttpClient> clients = List.of(Served.CLIENT, HttpClient.newHttpClient());

    @Test
    void everyoneWhoWaitsGetsARightAnswerOrARefusal() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        Map<Integer, Integer> statuses = new TreeMap<>();
        try (Served server = new Served(Map.of("ROSCUT_QUEUE", "40", "JAVA_OPTS", "-Xmx512m"))) {
            JsonNode glassParts =
                    Served.json(server.post(QUICK, Served.glass())).get("parts");
            for (int tenth = 0; tenth < TENTHS; tenth++) {
                List<Callable<Integer>> requests = IntStream.range(
                                0, Integer.getInteger("requests", Soak.IS_ON ? 100_000 : 1000) / TENTHS)
                        .<Callable<Integer>>mapToObj(at -> () -> request(server, at, glassParts))
                        .toList();
                for (Future<Integer> status : threads.invokeAll(requests)) {
                    statuses.merge(status.get(), 1, Integer::sum);
                }
                server.awaitLoad(0, 0);
                if (Soak.IS_ON || System.getProperty("requests") != null) {
                    Path status = Path.of("/proc", String.valueOf(server.launched.process.pid()), "status");
                    System.out.println(
                            Files.readAllLines(status).stream()
                                            .filter(line -> line.startsWith("VmRSS"))
                                            .toList() + " " + statuses);
                }
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(statuses.get(200)).isGreaterThan(4 * statuses.getOrDefault(503, 0));
    }

    /** Returns the status, or 0 for a request that is abandoned. */
    private int request(Served server, int at, JsonNode glassParts) throws Exception {
        HttpClient client = clients.get(at / 100 % 2 ^ at % 2);
        if (at % 100 == 0) {
            server.beginLongSolve("/v1/solve?timeLimit=500", "").close();
            return 0;
        }
        if (at % 100 == 1) {
            client.sendAsync(
                            server.request("/v1/solve?timeLimit=0.05", Served.glass()),
                            HttpResponse.BodyHandlers.discarding())
                    .cancel(true);
            return 0;
        }
        if (at % 100 < 3 + FIELDS.size() && at % 100 > 2) {
            List<String> field = FIELDS.get(at % 100 - 3);
            HttpResponse<String> response = client.send(
                    server.request("/", field.get(0).getBytes(UTF_8)), HttpResponse.BodyHandlers.ofString());
            assertThat(response.body()).contains(response.statusCode() == 503 ? "\"status\":503" : field.get(1));
            return response.statusCode();
        }
        boolean glass = at % 100 == 2;
        int kind = glass ? -1 : at % 5;
        byte[] body = glass
                ? Served.glass()
                : List.of(TRIANGLE, "3 3\n1 2 x", TRIANGLE, QUBO, "a b NaN")
                        .get(kind)
                        .getBytes(UTF_8);
        HttpResponse<String> response = client.send(
                server.request(glass ? QUICK : "/", body, kind == 2 || kind == 4 ? Served.EVENT : new String[0]),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isIn(kind == 1 ? 400 : 200, 503);
        if (response.statusCode() == 200 && glass) {
            assertThat(Served.json(response).get("parts")).isEqualTo(glassParts);
        } else {
            assertThat(response.body())
                    .startsWith(
                            response.statusCode() != 200 || kind == 4
                                    ? "{\"type\":"
                                    : kind == 3 ? "{\"objective\":8," : "{\"cut\":12,");
        }
        return response.statusCode();
    }
}
