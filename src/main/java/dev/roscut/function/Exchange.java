package dev.roscut.function;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One outgoing request and its answer, bounded in time and size. It follows no redirect.
 *
 * @param tooLarge whether the answer was dropped for being longer than wanted
 */
record Exchange(int status, byte[] body, boolean tooLarge) {
    /** Blocks, so it is not for the event loop. The time covers everything, so a trickle cannot hold it open. */
    static Exchange send(HttpClient client, RequestOptions options, byte[] body, int seconds, int mostBytes)
            throws IOException {
        CompletableFuture<Exchange> outcome = new CompletableFuture<>();
        client.request(new RequestOptions(options)
                        .setFollowRedirects(false)
                        .setConnectTimeout(TimeUnit.SECONDS.toMillis(seconds)))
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
