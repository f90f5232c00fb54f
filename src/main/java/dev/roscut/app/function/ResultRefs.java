package dev.roscut.app.function;

import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.text.Json;
import dev.roscut.solve.Result;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Stores a result where an event's {@code resultref} points, since a broker may refuse a large reply after all the work. */
final class ResultRefs {
    static final String EXTENSION = "resultref";

    private final AllowedUrls allowed = allowed();
    private final HttpClient client;
    private final int seconds;

    ResultRefs(Vertx vertx, int seconds) {
        client = vertx.createHttpClient();
        this.seconds = seconds;
    }

    static AllowedUrls allowed() {
        return AllowedUrls.configured(EXTENSION, "ROSCUT_RESULTREF_PREFIXES");
    }

    /** To be asked before solving, so that a URL which is not allowed costs no work. */
    Optional<URI> target(Event request) {
        return Optional.of(request.get(EXTENSION)).filter(url -> !url.isEmpty()).map(allowed::check);
    }

    /** The reply names the URL without its query, which may hold a signature. If storing fails, it holds the whole result. */
    Event store(Event request, URI url, Result result) {
        String whole = result.toJson();
        RequestOptions put = new RequestOptions()
                .setMethod(HttpMethod.PUT)
                .setAbsoluteURI(url.toString())
                .putHeader("Content-Type", "application/json");
        return Exchange.deliver(client, put, whole.getBytes(StandardCharsets.UTF_8), seconds)
                .map(failure -> request.reply(Event.COMPLETED, whole).with("resultreferror", failure.cause()))
                .orElseGet(() -> request.reply(
                                Event.COMPLETED,
                                Json.text(json -> ResultJson.writeWithoutParts(json, result.outcome())))
                        .with(EXTENSION, url.toString().replaceFirst("\\?.*", "")));
    }
}
