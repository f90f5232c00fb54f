package dev.roscut.packaged;

import static dev.roscut.packaged.Served.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roscut.gnn.relax.LoopTrace;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ONNX Runtime's CUDA provider over the {@link StandIn}. That shows placement, copies and memory, but no result and no speed. */
class CudaIT {
    private static final String FELL_BACK = "the networks ran on the CPU";

    @TempDir
    Path folder;

    /** To take up a new trace, copy {@code target/trace.csv} to {@code onnx}. */
    @Test
    void everyLoopStaysOnTheDeviceAsTheShippedTraceSays() throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Donnxruntime.native.path=" + StandIn.NATIVES,
                "-cp",
                System.getProperty("java.class.path"),
                LoopTrace.class.getName());
        java.environment().putAll(StandIn.environment(16_384, log()));
        Launched.Ended ended = new Launched(java).await();
        assertThat(ended.status()).as(ended.err()).isZero();
        Files.writeString(Path.of("target/trace.csv"), ended.out());
        assertThat(ended.out().lines().skip(1))
                .hasSize(10)
                .allSatisfy(row -> assertThat(Long.parseLong(row.replaceFirst(".*,", "")))
                        .as(row)
                        .isLessThan(1000));
        assertThat(Path.of("onnx/trace.csv")).hasContent(ended.out());
        assertThat(Files.readString(log())).contains("launch").doesNotContain("tf32", "invalid");
    }

    @Test
    void aLargeSolveGivesItsMemoryBack() throws Exception {
        try (Served server = served(16_384)) {
            JsonNode result =
                    json(server.post("/v1/solve?refine=false&replicas=256&effort=0.02", graph("-n 3000 -m 15000")));
            assertThat(result.get("device").asText()).isEqualTo("cuda");
            assertThat(result.get("warnings")).isEmpty();
        }
        List<Long> held = Files.readAllLines(log()).stream()
                .filter(line -> line.startsWith("held"))
                .map(line -> Long.parseLong(line.substring("held ".length())))
                .toList();
        assertThat(held).anyMatch(bytes -> bytes > 50 << 20);
        assertThat(held.get(held.size() - 1)).isLessThan(1 << 20);
    }

    @Test
    void onASmallDeviceEveryRequestGetsASmallerBatchOrTheCpu() throws Exception {
        List<String> graphs = List.of(graph("-n 300 -m 1500"), graph("-n 200 -m 9000"), graph("-n 1500 -m 12000"));
        List<String> queries = List.of(
                "k=2",
                "k=3",
                "k=5&replicas=64",
                "refine=false",
                "refine=false&k=3",
                "method=paper&effort=0.0005",
                "timeLimit=0.1");
        ExecutorService clients = Executors.newFixedThreadPool(2);
        List<JsonNode> results = new ArrayList<>();
        try (Served server = served(12)) {
            List<Callable<HttpResponse<String>>> requests = new ArrayList<>();
            for (int at = 0; at < 200; at++) {
                String query = queries.get(at % queries.size());
                String graph = graphs.get(at % graphs.size());
                requests.add(() -> server.post(
                        "/v1/solve?bound=false&" + query + (query.matches(".*(effort|time).*") ? "" : "&effort=0.01"),
                        graph));
            }
            for (Future<HttpResponse<String>> answer : clients.invokeAll(requests)) {
                assertThat(answer.get().statusCode()).as(answer.get().body()).isEqualTo(200);
                results.add(json(answer.get()));
            }
        } finally {
            clients.shutdownNow();
        }
        assertThat(results)
                .filteredOn(result -> result.get("warnings").toString().contains(FELL_BACK))
                .isNotEmpty()
                .allMatch(result -> result.get("device").asText().equals("cpu"));
        assertThat(results.subList(180, 200))
                .anyMatch(result -> result.get("device").asText().equals("cuda"));
    }

    private Served served(int mebibytes) throws Exception {
        Map<String, String> environment = new HashMap<>(StandIn.environment(mebibytes, log()));
        environment.put("ROSCUT_DEVICE", "cuda");
        return new Served(environment);
    }

    private Path log() {
        return folder.resolve("device.log");
    }

    private static String graph(String size) throws Exception {
        return Launched.run((Object[]) ("generate random --weights signed " + size).split(" "))
                .out();
    }
}
