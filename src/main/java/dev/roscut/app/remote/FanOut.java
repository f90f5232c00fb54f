package dev.roscut.app.remote;

import dev.roscut.app.wire.Http;
import dev.roscut.engine.option.Choices;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.support.Settings;
import dev.roscut.support.Workers;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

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
    private final Map<Integer, String> failures = new ConcurrentSkipListMap<>();
    private volatile boolean refused;
    private volatile Optional<Shards> running = Optional.empty();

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
        running = Optional.of(shards);
        byte[] body = shards.body();
        Workers.forEach(IntStream.range(0, count).boxed().toList(), count, shard -> run(shard, shards, body));
        failures.keySet().removeAll(shards.answered());
        if (!shards.hasAnything() && !control.isCancelled()) {
            String cause =
                    "no shard was solved: " + failures.values().iterator().next();
            if (refused) {
                throw new InputException("%s", cause);
            }
            throw new IOException(cause);
        }
        List<String> warnings = new ArrayList<>();
        failures.forEach((shard, cause) -> warnings.add("shard " + shard + " of " + count + " was lost: " + cause));
        return shards.merge(warnings);
    }

    /** The best that any shard has sent. Any thread may ask. */
    public Optional<Result> bestSoFar() {
        return running.flatMap(Shards::bestSoFar);
    }

    /** Each retry goes to the next service. */
    private void run(int shard, Shards shards, byte[] body) {
        failures.put(shard, "the time ran out before it was sent");
        for (int attempt = 0; attempt < MOST_ATTEMPTS && shards.worthSending(); attempt++) {
            URI service = services.get((shard + attempt) % services.size());
            Shards.Attempt own = new Shards.Attempt(shard, attempt);
            double backoff = FIRST_BACKOFF_SECONDS * (1 << attempt);
            try {
                ShardCall.Ending ending = call(URI.create(service + "?" + shards.query(shard)), body, shards, own);
                Source answer = Source.ofText("the answer of " + service, ending.body());
                if (ending.status() == 200) {
                    shards.accept(own, answer);
                    return;
                }
                failures.put(shard, service + " answered " + ending.status() + detail(answer));
                if (!Http.isRetryable(ending.status())) {
                    refused = true;
                    return;
                }
                String advice = ending.retryAfter();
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

    /** A shard that is not waited for gives the best that it has sent. */
    private ShardCall.Ending call(URI service, byte[] body, Shards shards, Shards.Attempt attempt) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(service)
                .header("Content-Type", "application/json")
                .header("Content-Encoding", "gzip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        Settings.text("ROSCUT_TOKEN").ifPresent(token -> request.header("Authorization", "Bearer " + token));
        try (ShardCall call = new ShardCall(client, request, best -> shards.hearBestSoFar(attempt, best))) {
            double giveUp = control.seconds() + LONGEST_REQUEST.toSeconds();
            while (shards.worthWaiting() && control.seconds() < giveUp) {
                Optional<ShardCall.Ending> ending = call.await(POLL_MILLIS);
                if (ending.isPresent()) {
                    return ending.get();
                }
            }
            return new ShardCall.Ending(
                    200, call.bestSoFar().orElseThrow(() -> new IOException("no answer in time")), "");
        }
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
