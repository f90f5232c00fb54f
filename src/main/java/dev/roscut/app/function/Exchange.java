package dev.roscut.app.function;

import dev.roscut.app.wire.Http;
import dev.roscut.graph.InputException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/**
 * One outgoing request and its answer, bounded in time and size. It follows no redirect.
 *
 * @param tooLarge whether the answer was dropped for being longer than wanted
 */
record Exchange(int status, byte[] body, boolean tooLarge) {
    private static final int MOST_CONNECT_SECONDS = 10;
    private static final int ATTEMPTS = 4;
    private static final long FIRST_BACKOFF_NANOS = 250_000_000;

    /** Why a delivery failed, and whether that is for good. */
    record Failure(String cause, boolean refused) {}

    /** Tries again after a fault that may pass. A slow receiver gets all the seconds, since it may well be at work. */
    static Optional<Failure> deliver(HttpClient client, RequestOptions options, byte[] body, int seconds) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        String cause = "";
        for (int attempt = 0; attempt < ATTEMPTS && System.nanoTime() < deadline; attempt++) {
            LockSupport.parkNanos(attempt == 0 ? 0 : FIRST_BACKOFF_NANOS << (attempt - 1));
            try {
                int status = send(
                                client,
                                options,
                                body,
                                1 + (int) TimeUnit.NANOSECONDS.toSeconds(Math.max(0, deadline - System.nanoTime())),
                                0)
                        .status;
                cause = "it answered " + status;
                if (status / 100 == 2 || !Http.isRetryable(status)) {
                    return status / 100 == 2 ? Optional.empty() : Optional.of(new Failure(cause, true));
                }
            } catch (IOException failure) {
                cause = Http.describe(failure);
            }
        }
        return Optional.of(new Failure(cause, false));
    }

    /** A GET of what an extension points at. A fault that may pass is a 503, so that the event is sent again. */
    static Exchange fetch(HttpClient client, String extension, URI url, int seconds, int mostBytes) {
        Exchange answer;
        try {
            answer = send(
                    client,
                    new RequestOptions().setMethod(HttpMethod.GET).setAbsoluteURI(url.toString()),
                    new byte[0],
                    seconds,
                    mostBytes);
        } catch (IOException failure) {
            throw new HttpProblem(503, "the " + extension + " could not be fetched: " + Http.describe(failure));
        }
        if (answer.status >= 500 || answer.status == 429 || answer.status == 408) {
            throw new HttpProblem(503, "the " + extension + "'s server answered " + answer.status);
        }
        return answer;
    }

    void checkFetched(String extension) {
        if (status != 200) {
            throw new InputException(
                    "the %s's server answered %d%s",
                    extension, status, status / 100 == 3 ? ", and redirects are not followed" : "");
        }
    }

    /** Blocks, so it is not for the event loop. The time covers everything, so a trickle cannot hold it open. */
    static Exchange send(HttpClient client, RequestOptions options, byte[] body, int seconds, int mostBytes)
            throws IOException {
        CompletableFuture<Exchange> outcome = new CompletableFuture<>();
        client.request(new RequestOptions(options)
                        .setFollowRedirects(false)
                        .setConnectTimeout(TimeUnit.SECONDS.toMillis(Math.min(seconds, MOST_CONNECT_SECONDS))))
                .compose(request -> {
                    resetIfUnfinished(request, outcome);
                    request.response().onSuccess(response -> collect(response, mostBytes, outcome));
                    return options.getMethod().equals(HttpMethod.GET)
                            ? request.send()
                            : request.send(Buffer.buffer(body));
                })
                .onFailure(outcome::completeExceptionally);
        try {
            return outcome.get(seconds, TimeUnit.SECONDS);
        } catch (TimeoutException late) {
            throw new IOException("no whole answer within " + seconds + " seconds");
        } catch (ExecutionException | InterruptedException failure) {
            throw new IOException(failure);
        } finally {
            outcome.cancel(false);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void resetIfUnfinished(HttpClientRequest request, CompletableFuture<Exchange> outcome) {
        request.exceptionHandler(outcome::completeExceptionally);
        outcome.whenComplete((exchange, failure) -> {
            if (exchange == null || exchange.tooLarge) {
                request.connection().close();
            }
        });
    }

    private static void collect(HttpClientResponse response, int mostBytes, CompletableFuture<Exchange> outcome) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Exchange tooLarge = new Exchange(response.statusCode(), new byte[0], true);
        String declared = response.getHeader("Content-Length");
        response.exceptionHandler(outcome::completeExceptionally)
                .handler(chunk -> {
                    if (outcome.isDone() || (long) bytes.size() + chunk.length() > mostBytes) {
                        outcome.complete(tooLarge);
                    } else {
                        bytes.writeBytes(chunk.getBytes());
                    }
                })
                .endHandler(
                        nothing -> outcome.complete(new Exchange(response.statusCode(), bytes.toByteArray(), false)));
        if (declared != null && declared.matches("\\d+") && Double.parseDouble(declared) > mostBytes) {
            outcome.complete(tooLarge);
        }
    }
}
