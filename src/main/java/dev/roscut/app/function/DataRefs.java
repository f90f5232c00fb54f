package dev.roscut.app.function;

import dev.roscut.format.text.Source;
import dev.roscut.support.Limits;
import dev.roscut.support.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import java.net.URI;

/** Fetches the graph that an event's {@code dataref} points at, since brokers cap events near 1 MiB. */
final class DataRefs {
    private static final String SIZE_SETTING = "ROSCUT_DATAREF_MAX_MIB";

    private record Allowance(AllowedUrls allowed, int mostBytes, int seconds) {
        static Allowance configured() {
            return new Allowance(
                    AllowedUrls.configured("dataref", "ROSCUT_DATAREF_PREFIXES"),
                    Configuration.MIB * Settings.number(SIZE_SETTING, 256, 1, 2000),
                    Settings.number("ROSCUT_DATAREF_SECONDS", 30, 1, 3600));
        }
    }

    private final Allowance rules = Allowance.configured();
    private final HttpClient client;
    /** A growing buffer and its last copy take three times the download. */
    private final long affordableBytes;

    DataRefs(Vertx vertx, Limits limits) {
        client = vertx.createHttpClient();
        affordableBytes = limits.memoryBytes() / 3;
    }

    static void checkSettings() {
        Allowance.configured();
    }

    /** A fault that may pass is a 503, so that the event is sent again. Any other is bad input. */
    Source fetch(String dataref) {
        URI url = rules.allowed.check(dataref);
        int mostBytes = (int) Math.min(rules.mostBytes, affordableBytes);
        Exchange answer = Exchange.fetch(client, "dataref", url, rules.seconds, mostBytes);
        answer.checkFetched("dataref");
        if (answer.tooLarge()) {
            throw Bodies.tooLarge(
                    "the dataref", mostBytes, mostBytes < rules.mostBytes ? "ROSCUT_MAX_MEMORY_MIB" : SIZE_SETTING);
        }
        return Bodies.open("the dataref " + url.getRawPath(), answer.body(), rules.mostBytes, SIZE_SETTING);
    }
}
