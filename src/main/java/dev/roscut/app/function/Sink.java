package dev.roscut.app.function;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.app.wire.Http;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.support.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where a SinkBinding has replies go: {@code K_SINK}, with {@code K_CE_OVERRIDES}, {@code K_CA_CERTS} and its OIDC token. */
final class Sink {
    private static final Set<String> NOT_EXTENSIONS =
            Set.of("specversion", "id", "source", "type", "datacontenttype", "data", "time");

    private final URI url;
    private final Map<String, String> overrides = overrides();
    private final HttpClient client;

    private final int seconds;

    private Sink(Vertx vertx, URI url, int seconds) {
        this.seconds = seconds;
        this.url = url;
        HttpClientOptions options = new HttpClientOptions();
        Settings.text("K_CA_CERTS")
                .ifPresent(pem -> options.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(pem))));
        client = vertx.createHttpClient(options);
    }

    static Optional<Sink> configured(Vertx vertx, Configuration configuration) {
        return url().map(url -> new Sink(vertx, url, configuration.replySeconds()));
    }

    static void checkSettings() {
        url().ifPresent(url -> overrides());
    }

    /** Throws a problem that Knative retries if the fault may pass, and one that it dead-letters if not. */
    void deliver(Event reply) {
        RequestOptions request = new RequestOptions().setMethod(HttpMethod.POST).setAbsoluteURI(url.toString());
        EventCodec.toHeaders(reply).forEach(request::putHeader);
        overrides.forEach(
                (name, value) -> request.putHeader(EventCodec.HEADER_PREFIX + name, EventCodec.asHeader(value)));
        token().ifPresent(token -> request.putHeader("Authorization", "Bearer " + token));
        Exchange.deliver(client, request, reply.data(), seconds).ifPresent(failure -> {
            throw failure.refused()
                    ? new HttpProblem(424, "K_SINK refused the reply: " + failure.cause())
                    : new HttpProblem(502, "the reply could not be delivered to K_SINK: " + failure.cause());
        });
    }

    /** Read for each reply, since it is renewed while a long solve runs. */
    private static Optional<String> token() {
        Path file = Path.of(Settings.text("ROSCUT_SINK_TOKEN_FILE").orElse("/oidc/token"));
        try {
            return Files.exists(file)
                    ? Optional.of(EventCodec.asHeader(Files.readString(file).strip()))
                            .filter(token -> !token.isEmpty())
                    : Optional.empty();
        } catch (IOException failure) {
            throw new HttpProblem(502, "the token for K_SINK cannot be read from " + file);
        }
    }

    private static Optional<URI> url() {
        return Settings.text("K_SINK").map(text -> Http.url("K_SINK", text));
    }

    private static Map<String, String> overrides() {
        try {
            return Json.read(
                    Source.ofText(
                            "K_CE_OVERRIDES", Settings.text("K_CE_OVERRIDES").orElse("{}")),
                    Sink::readOverrides);
        } catch (InputException bad) {
            throw new InputException("K_CE_OVERRIDES: %s", String.valueOf(bad.getMessage()));
        }
    }

    private static Map<String, String> readOverrides(JsonParser json) throws IOException {
        Map<String, String> extensions = new LinkedHashMap<>();
        Json.expect(json, JsonToken.START_OBJECT, "an object");
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (field.equals("extensions") && json.currentToken() != JsonToken.VALUE_NULL) {
                Json.expect(json, JsonToken.START_OBJECT, "an object");
                for (String name; (name = Json.nextField(json)) != null; ) {
                    String extension = name.toLowerCase(Locale.ROOT);
                    if (!extension.matches("[a-z0-9]+")
                            || NOT_EXTENSIONS.contains(extension)
                            || !json.currentToken().isScalarValue()) {
                        throw Json.wrong(json, "an extension with a name of letters and digits, and a single value");
                    }
                    extensions.put(extension, json.getText());
                }
            }
        }
        return extensions;
    }
}
