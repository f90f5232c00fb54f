package dev.roscut.app.remote;

import dev.roscut.app.wire.Http;
import dev.roscut.support.Workers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One request to a service, read on a thread of its own. It asks for a stream, so that it holds an answer before the end. */
final class ShardCall implements AutoCloseable {
    /** How a call ended. The body is a result for a status of 200, and otherwise perhaps a problem. */
    record Ending(int status, String body, String retryAfter) {}

    private final CompletableFuture<HttpResponse<InputStream>> response;
    private final CompletableFuture<Ending> ending = new CompletableFuture<>();
    private volatile Optional<String> bestSoFar = Optional.empty();

    /** {@code onBest} hears each result that the service sends on the way. */
    ShardCall(HttpClient client, HttpRequest.Builder request, Consumer<String> onBest) {
        response = client.sendAsync(
                request.header("Accept", Http.EVENT_STREAM + ", application/json")
                        .header("Prefer", Http.BEST_SO_FAR)
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
        Workers.inBackground(() -> {
            try {
                ending.complete(read(response.join(), onBest));
            } catch (IOException | RuntimeException failure) {
                ending.completeExceptionally(failure);
            }
        });
    }

    /** Nothing while it still runs. */
    Optional<Ending> await(long millis) throws IOException {
        try {
            return Optional.of(ending.get(millis, TimeUnit.MILLISECONDS));
        } catch (TimeoutException notYet) {
            return Optional.empty();
        } catch (ExecutionException | InterruptedException failure) {
            throw new IOException(Http.describe(failure), failure);
        }
    }

    /** The latest result that the service has sent on the way. */
    Optional<String> bestSoFar() {
        return bestSoFar;
    }

    /** The service takes a closed connection for the order to stop. */
    @Override
    public void close() throws IOException {
        if (!response.cancel(true) && response.isDone() && !response.isCompletedExceptionally()) {
            response.join().body().close();
        }
    }

    private Ending read(HttpResponse<InputStream> answer, Consumer<String> onBest) throws IOException {
        String retryAfter = answer.headers().firstValue("Retry-After").orElse("");
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(answer.body(), StandardCharsets.UTF_8))) {
            if (!answer.headers().firstValue("Content-Type").orElse("").startsWith(Http.EVENT_STREAM)) {
                return new Ending(answer.statusCode(), lines.lines().collect(Collectors.joining("\n")), retryAfter);
            }
            String event = "";
            for (String line; (line = lines.readLine()) != null; ) {
                event = line.startsWith("event: ") ? line.substring("event: ".length()) : event;
                String data = line.startsWith("data: ") ? line.substring("data: ".length()) : "";
                if (!data.isEmpty() && (event.equals("result") || event.equals("error"))) {
                    Matcher status = Pattern.compile("\"status\":(\\d{3})").matcher(data);
                    return new Ending(
                            event.equals("result") ? 200 : status.find() ? Integer.parseInt(status.group(1)) : 500,
                            data,
                            retryAfter);
                }
                if (!data.isEmpty() && event.equals("best")) {
                    bestSoFar = Optional.of(data);
                    onBest.accept(data);
                }
            }
        }
        throw new IOException("the stream ended without a result");
    }
}
