package dev.roscut.remote;

import dev.roscut.format.Assignment;
import dev.roscut.format.Json;
import dev.roscut.format.PartitionFiles;
import dev.roscut.format.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.host.Settings;
import dev.roscut.option.Choices;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.wire.Http;
import dev.roscut.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Sends one graph to a service under many seeds at once, so that Knative scales out, and merges what comes back. */
public final class FanOut {
    private static final int MOST_SHARDS = 1000;
    private static final int MOST_ATTEMPTS = 6;
    private static final double FIRST_BACKOFF_SECONDS = 0.25;
    private static final double MOST_BACKOFF_SECONDS = 30;
    /** Knative ends a request after 600 seconds at most. */
    private static final Duration LONGEST_REQUEST = Duration.ofSeconds(620);

    private static final long POLL_MILLIS = 20;

    private final List<URI> services;
    private final int count;
    private final Control control;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final Map<Integer, Assignment> answers = new ConcurrentSkipListMap<>();
    private final Map<Integer, String> failures = new ConcurrentSkipListMap<>();
    private volatile boolean refused;

    public FanOut(List<String> urls, int count, Control control) {
        if (count < 1 || count > MOST_SHARDS) {
            throw new InputException("--shards must be from 1 to %d, not %d", MOST_SHARDS, count);
        }
        services = urls.stream()
                .map(url -> Http.url("--remote", url.replaceFirst("(/v1/solve)?/*$", "") + "/v1/solve"))
                .toList();
        this.count = count;
        this.control = control;
    }

    public Result solve(Graph graph, Choices choices) throws IOException {
        Shards shards = new Shards(graph, choices, control);
        Workers.forEach(IntStream.range(0, count).boxed().toList(), count, shard -> run(shard, shards, choices));
        failures.keySet().removeAll(answers.keySet());
        if (answers.isEmpty() && !control.isCancelled()) {
            String cause =
                    "no shard was solved: " + failures.values().iterator().next();
            if (refused) {
                throw new InputException("%s", cause);
            }
            throw new IOException(cause);
        }
        List<String> warnings = new ArrayList<>();
        failures.forEach((shard, cause) -> warnings.add("shard " + shard + " of " + count + " was lost: " + cause));
        return shards.merge(List.copyOf(answers.values()), warnings);
    }

    /** Each retry goes to the next service. */
    private void run(int shard, Shards shards, Choices choices) {
        failures.put(shard, "the time ran out before it was sent");
        for (int attempt = 0; attempt < MOST_ATTEMPTS && shards.worthSending(); attempt++) {
            URI service = services.get((shard + attempt) % services.size());
            double backoff = FIRST_BACKOFF_SECONDS * (1 << attempt);
            try {
                HttpResponse<byte[]> response = send(service, gzipped(shards.request(shard)), shards);
                Source body = Source.of("the answer of " + service, response.body());
                if (response.statusCode() == 200) {
                    answers.put(shard, shards.checked(PartitionFiles.read(body, choices.limits())));
                    return;
                }
                failures.put(shard, service + " answered " + response.statusCode() + detail(body));
                if (!Http.isRetryable(response.statusCode())) {
                    refused = true;
                    return;
                }
                String advice = response.headers().firstValue("Retry-After").orElse("");
                backoff = advice.matches("\\d{1,6}") ? Math.max(backoff, Integer.parseInt(advice)) : backoff;
            } catch (IOException | InputException failure) {
                failures.put(shard, service + ": " + Http.describe(failure));
            }
            double until =
                    control.seconds() + (attempt + 1 < MOST_ATTEMPTS ? Math.min(backoff, MOST_BACKOFF_SECONDS) : 0);
            while (control.seconds() < until && shards.worthSending()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
    }

    private HttpResponse<byte[]> send(URI service, byte[] body, Shards shards) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(service)
                .timeout(LONGEST_REQUEST)
                .header("Content-Type", "application/json")
                .header("Content-Encoding", "gzip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        Settings.text("ROSCUT_TOKEN").ifPresent(token -> request.header("Authorization", "Bearer " + token));
        CompletableFuture<HttpResponse<byte[]>> pending =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            while (!pending.isDone()) {
                if (!shards.worthWaiting()) {
                    throw new IOException("no answer in time");
                }
                Thread.sleep(POLL_MILLIS);
            }
            return pending.get();
        } catch (ExecutionException | InterruptedException failure) {
            throw new IOException(Http.describe(failure), failure);
        } finally {
            pending.cancel(true);
        }
    }

    private static byte[] gzipped(Json.Writing request) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(bytes), StandardCharsets.UTF_8)) {
            Json.write(out, request);
        }
        return bytes.toByteArray();
    }

    /** The detail of a problem document; a proxy's error page has none. */
    private static String detail(Source body) {
        try {
            return Json.read(body, json -> {
                String detail = "";
                for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
                    detail = field.equals("detail") ? ": " + json.getText() : detail;
                }
                return detail;
            });
        } catch (InputException notJson) {
            return "";
        }
    }
}
