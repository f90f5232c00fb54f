package dev.roscut.app.function;

import dev.roscut.app.wire.Http;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import dev.roscut.support.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.io.IOException;
import java.net.URI;

/** Fetches the graph that an event's {@code dataref} points at, since brokers cap events near 1 MiB. */
final class DataRefs {
    private static final String SIZE_SETTING = "ROSCUT_DATAREF_MAX_MIB";

    private record AcceptanceRules(AllowedUrls allowed, int mostBytes, int seconds) {
        static AcceptanceRules configured() {
            return new AcceptanceRules(
                    AllowedUrls.configured("dataref", "ROSCUT_DATAREF_PREFIXES"),
                    Configuration.MIB * Settings.number(SIZE_SETTING, 256, 1, 2000),
                    Settings.number("ROSCUT_DATAREF_SECONDS", 30, 1, 3600));
        }
    }

    private final AcceptanceRules rules = AcceptanceRules.configured();
    private final HttpClient client;
    /** A growing buffer and its last copy take three times the download. */
    private final long affordableBytes;

    DataRefs(Vertx vertx, Limits limits) {
        client = vertx.createHttpClient();
        affordableBytes = limits.memoryBytes() / 3;
    }

    static void checkSettings() {
        AcceptanceRules.configured();
    }

    /** A fault that may pass is a 503, so that the event is sent again. Any other is bad input. */
    Source fetch(String dataref) {
        URI url = rules.allowed.check(dataref);
        int mostBytes = (int) Math.min(rules.mostBytes, affordableBytes);
        Exchange answer;
        try {
            answer = Exchange.send(
                    client,
                    new RequestOptions().setMethod(HttpMethod.GET).setAbsoluteURI(url.toString()),
                    new byte[0],
                    rules.seconds,
                    mostBytes);
        } catch (IOException failure) {
            throw new HttpProblem(503, "the dataref could not be fetched: " + Http.describe(failure));
        }
        if (answer.status() >= 500 || answer.status() == 429 || answer.status() == 408) {
            throw new HttpProblem(503, "the dataref's server answered " + answer.status());
        }
        if (answer.status() != 200) {
            throw new InputException(
                    "the dataref's server answered %d%s",
                    answer.status(), answer.status() / 100 == 3 ? ", and redirects are not followed" : "");
        }
        if (answer.tooLarge()) {
            throw Bodies.tooLarge(
                    "the dataref", mostBytes, mostBytes < rules.mostBytes ? "ROSCUT_MAX_MEMORY_MIB" : SIZE_SETTING);
        }
        return Bodies.open("the dataref " + url.getRawPath(), answer.body(), rules.mostBytes, SIZE_SETTING);
    }
}
