package dev.roscut.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Jobs that are cut off, and go on from what they stored. */
class JobsIT {
    @AutoClose
    private final SignedStore store = new SignedStore();

    private final Map<String, String> settings =
            Map.of("ROSCUT_RESULTREF_PREFIXES", store.mock.url, "ROSCUT_PROGRESS_SECONDS", "1");

    JobsIT() throws IOException {}

    @Test
    void theRetryOfAKilledJobGoesOnInTheTimeThatIsLeft() throws Exception {
        String event = event("1", "600", Map.of());
        try (Launched first = Launched.start(settings, "event", "-").feed(event)) {
            Launched.eventually("a stored answer", () -> store.object.contains("\"cut\":1"));
            first.process.destroyForcibly().waitFor();
        }
        ObjectNode kept = (ObjectNode) Launched.JSON.readTree(store.object);
        assertThat(kept.get("unfinished").asBoolean()).isTrue();

        // As if the first attempt had run for all but the last seconds.
        long began = kept.at("/attempts/beganMillis").asLong() - 598_000;
        kept.withObjectProperty("attempts").put("beganMillis", began);
        store.object = kept.toString();
        JsonNode reply = run(event);
        assertThat(reply.at("/data/cut").asDouble())
                .isGreaterThanOrEqualTo(kept.get("cut").asDouble());
        assertThat(reply.at("/data/warnings/0").asText()).matches(".* its retry had \\d\\d? of the 600 seconds");
        JsonNode last = Launched.JSON.readTree(store.object);
        assertThat(last.has("unfinished")).isFalse();
        assertThat(last.at("/attempts/beganMillis").asLong()).isEqualTo(began);

        // Another event starts from there with its own time, though so short a limit finds nothing.
        JsonNode other = run(event("2", 0.001, Map.of()));
        assertThat(other.at("/data/cut").asDouble())
                .isGreaterThanOrEqualTo(last.get("cut").asDouble());
        assertThat(other.at("/data/warnings"))
                .singleElement()
                .asString()
                .contains("timelimit is a JSON number with a fraction");
    }

    @Test
    void aJobThatIsStoppedStoresItsBestAndAsksForARetry() throws Exception {
        Launched drained = Launched.start(settings, "event", "-").feed(event("1", "600", Map.of()));
        Launched.eventually("a stored answer", () -> !store.object.isEmpty());
        drained.process.destroy();
        assertThat(drained.await().status()).isEqualTo(1);
        assertThat(Launched.JSON.readTree(store.object).has("unfinished")).isTrue();
    }

    @Test
    void aUrlThatIsSignedForWritingAloneIsRefusedWithAdvice() throws Exception {
        assertThat(run(event("1", "1", Map.of("progressreadref", ""))).toString())
                .contains("solve.failed", "403", "needs a progressreadref");
        assertThat(run(event("1", "1", Map.of("progressref", ""))).toString())
                .contains("solve.failed", "progressreadref needs a progressref");
        assertThat(run(event("1", "1", Map.of("progressreadref", "http://127.0.0.1:1/best")))
                        .toString())
                .contains("solve.failed", "ROSCUT_RESULTREF_PREFIXES");
        assertThat(store.object).isEmpty();
    }

    @Test
    void oneUrlServesBothWaysAndWhatIsOutOfReachIsNotOverwritten() throws Exception {
        try (Mock plain = new Mock(request -> new Mock.Answer(request.path().equals("/down") ? 503 : 200, ""))) {
            for (String path : new String[] {"/down", "/up"}) {
                String event = event("1", "0.01", Map.of("progressref", plain.url + path, "progressreadref", ""));
                assertThat(Launched.piped(Map.of("ROSCUT_RESULTREF_PREFIXES", plain.url), event, "event", "-")
                                .status())
                        .isEqualTo(path.equals("/down") ? 1 : 0);
            }
            assertThat(plain.received)
                    .extracting(request -> request.method() + " " + request.path())
                    .containsExactly("GET /down", "GET /up", "PUT /up");
        }
    }

    private JsonNode run(String event) throws Exception {
        return Launched.piped(settings, event, "event", "-").json();
    }

    private String event(String id, Object timeLimit, Map<String, String> changes) throws IOException {
        Map<String, Object> event = new HashMap<>(Map.of("specversion", "1.0", "id", id, "source", "/", "type", "t"));
        event.putAll(Map.of("progressref", store.url("PUT"), "progressreadref", store.url("GET")));
        event.putAll(Map.of("timelimit", timeLimit, "data", Files.readString(Served.GLASS)));
        event.putAll(changes);
        event.values().remove("");
        return Launched.JSON.writeValueAsString(event);
    }
}
