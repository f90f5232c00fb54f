package dev.roscut.packaged;

import static dev.roscut.packaged.Served.TRIANGLE;
import static dev.roscut.packaged.Served.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.roscut.packaged.Launched.Ended;
import dev.roscut.testing.Shared;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.core.message.MessageWriter;
import io.cloudevents.http.vertx.VertxMessageFactory;
import io.cloudevents.jackson.JsonFormat;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.client.WebClient;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsIT {
    private static final String ENVELOPE =
            "{'specversion': '1.0', 'id': '1', 'source': '/test', 'type': 'dev.roscut.solve.requested'";
    private static final String DATA = ", 'data': {'graph': {'edges': [[1, 2, 12]]}}}";

    private static final String TRACE = "00-" + "1".repeat(32) + "-" + "2".repeat(16) + "-01";

    private static Mock store;
    private static Served server;
    private static Vertx vertx;

    @BeforeAll
    static void start() throws Exception {
        store = new Mock(request -> switch (request.path()) {
            case "/graphs/triangle", "/private" -> new Mock.Answer(200, TRIANGLE);
            case "/graphs/moved" -> new Mock.Answer(302, "");
            case "/graphs/huge" -> new Mock.Answer(200, "#".repeat(2 << 20));
            case "/graphs/stalled" -> new Mock.Answer(0, "3 3");
            case "/graphs/flaky" -> new Mock.Answer(503, "");
            case "/results/1?signature=s" -> new Mock.Answer(201, "");
            case "/results/1" -> new Mock.Answer(403, "");
            default -> new Mock.Answer(404, "");
        });
        server = new Served(Map.of(
                "ROSCUT_DATAREF_PREFIXES",
                store.url + "/graphs/",
                "ROSCUT_RESULTREF_PREFIXES",
                store.url + "/results/",
                "ROSCUT_DATAREF_MAX_MIB",
                "1",
                "ROSCUT_DATAREF_SECONDS",
                "2"));
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stop() throws Exception {
        vertx.close();
        store.close();
        server.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theJavaSdkRoundTripsJsonTextAndBytes(boolean structured) throws Exception {
        CloudEventBuilder request = CloudEventBuilder.v1()
                .withId("7")
                .withSource(URI.create("urn:test"))
                .withType("dev.knative.kafka.event")
                .withSubject("cells")
                .withExtension("k", 3);
        List<CloudEvent> replies = List.of(
                send(
                        request.withData("application/json", "{\"graph\": {\"edges\": [[1, 2, 12]]}}".getBytes(UTF_8))
                                .build(),
                        structured),
                send(request.withData("text/plain", TRIANGLE.getBytes(UTF_8)).build(), structured),
                send(
                        request.withData("application/gzip", Served.gzip(TRIANGLE.getBytes(UTF_8)))
                                .build(),
                        structured));
        for (CloudEvent reply : replies) {
            assertThat(reply.getType()).isEqualTo("dev.roscut.solve.completed");
            assertThat(reply.getSubject()).isEqualTo("cells");
            assertThat(reply.getExtension("requestid")).isEqualTo("7");
            assertThat(reply.getExtension("requestsource")).isEqualTo("urn:test");
            assertThat(reply.getId()).isEqualTo(replies.get(0).getId());
            assertThat(new String(reply.getData().toBytes(), UTF_8)).startsWith("{\"cut\":12,\"k\":3,");
        }
        CloudEvent failed = send(
                request.withId("8")
                        .withData("application/json", "{\"graph\": 5}".getBytes(UTF_8))
                        .build(),
                structured);
        assertThat(failed.getType()).isEqualTo("dev.roscut.solve.failed");
        assertThat(failed.getId()).isNotEqualTo(replies.get(0).getId());
        assertThat(new String(failed.getData().toBytes(), UTF_8)).contains("graph must be");
    }

    @Test
    void aStructuredReplyFitsTheSpecificationsSchema() throws Exception {
        String schema = Files.readString(Shared.file("schemas/cloudevents.schema.json"));
        JsonNode reply = json(structured(server, ENVELOPE + DATA));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                        .getSchema(schema)
                        .validate(reply))
                .isEmpty();
        assertThat(reply.at("/data/cut").asInt()).isEqualTo(12);
    }

    @Test
    void binaryHeadersComeBackUnchangedAndTheTraceGoesOn() throws Exception {
        HttpResponse<String> reply = server.post(
                "/solve",
                TRIANGLE,
                "ce-specversion",
                "1.0",
                "ce-id",
                "run%2F7",
                "ce-source",
                "/test",
                "ce-type",
                "t",
                "ce-subject",
                "50%ab \"c\"",
                "traceparent",
                TRACE);
        assertThat(reply.headers().map())
                .containsEntry("ce-subject", List.of("50%ab \"c\""))
                .containsEntry("ce-requestid", List.of("run%2F7"))
                .containsEntry("ce-traceparent", List.of(TRACE))
                .containsEntry("traceparent", List.of(TRACE));
        JsonNode same = json(
                structured(server, ENVELOPE.replace("'1'", "'run%2F7'") + ", 'traceparent': '" + TRACE + "'" + DATA));
        assertThat(reply.headers().firstValue("ce-id")).hasValue(same.get("id").asText());
        assertThat(same.get("traceparent").asText()).isEqualTo(TRACE);
    }

    @Test
    void aResultGoesToAnAllowedStoreAndIsNeverLost() throws Exception {
        store.received.clear();
        JsonNode stored =
                json(structured(server, ENVELOPE + ", 'resultref': '" + store.url + "/results/1?signature=s'" + DATA));
        assertThat(stored.get("resultref").asText()).isEqualTo(store.url + "/results/1");
        assertThat(stored.get("data").has("parts")).isFalse();
        assertThat(store.received)
                .singleElement()
                .extracting(Mock.Received::body)
                .asString()
                .startsWith("{\"cut\":12,\"k\":2,\"parts\":");
        JsonNode refused = json(structured(server, ENVELOPE + ", 'resultref': '" + store.url + "/results/1'" + DATA));
        assertThat(refused.get("resultreferror").asText()).contains("403");
        assertThat(refused.get("data").has("parts")).isTrue();
        assertThat(structured(server, ENVELOPE + ", 'resultref': '" + store.url + "/graphs/1'" + DATA)
                        .body())
                .contains("solve.failed", "ROSCUT_RESULTREF_PREFIXES");
    }

    @Test
    void aJobWaitsForASlowSinkAndSendsItsToken(@TempDir Path folder) throws Exception {
        Path token = Files.writeString(folder.resolve("token"), "a.b.c\n");
        try (Mock slow = new Mock(request -> {
            LockSupport.parkNanos(6_000_000_000L);
            return new Mock.Answer(202, "");
        })) {
            String event = ENVELOPE + ", 'subject': 'two\\nlines', 'traceparent': '" + TRACE + "'" + DATA;
            Ended ended = Launched.piped(
                    Map.of("K_SINK", slow.url, "ROSCUT_SINK_TOKEN_FILE", token.toString()),
                    event.replace('\'', '"'),
                    "event",
                    "-");
            assertThat(ended.status()).isZero();
            assertThat(slow.received).hasSize(1);
            assertThat(Stream.of("Authorization", "traceparent", "ce-subject")
                            .map(slow.received.get(0).headers()::getFirst))
                    .containsExactly("Bearer a.b.c", TRACE, "two%0Alines");
        }
    }

    @Test
    void aJobRepliesToWhateverAJobSinkMakesOfBinaryMode() throws Exception {
        String head = "{\"specversion\":\"1.0\",\"id\":\"7\",\"source\":\"/s\",\"type\":\"t\",\"data\":";
        assertThat(Launched.piped(Map.of(), head + "a,b,12\n}", "event", "-")
                        .json()
                        .at("/data/cut")
                        .asInt())
                .isEqualTo(12);
        assertThat(Launched.piped(Map.of(), head + "\"\\u001f\\ufffd\\u0008\"}", "event", "-")
                        .out())
                .contains("solve.failed", "gzip");
        Ended broken = Launched.piped(Map.of(), head + "\"a,b", "event", "-");
        assertThat(broken.status()).isEqualTo(2);
        assertThat(broken.out()).contains("solve.failed", "\"requestid\":\"7\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "[]",
                "{'specversion': '1.0'}",
                ENVELOPE + ", 'time': 'noon'}",
                ENVELOPE + ", 'subject': 5}",
                ENVELOPE + ", 'data_base64': '!'}",
                ENVELOPE + ", 'data_base64': 'AA=='" + DATA
            })
    void aBrokenEnvelopeGets400(String event) throws Exception {
        assertThat(structured(server, event).statusCode()).isEqualTo(400);
    }

    @Test
    void extensionsSayWhatKindOfModelTheDataIs() throws Exception {
        String event = ENVELOPE + ", 'problem': 'qubo', 'sense': 'max', 'data': 'a a -1\\na b 4'}";
        assertThat(json(structured(server, event)).at("/data/objective").asInt())
                .isEqualTo(3);
    }

    @Test
    void badDataGetsAFailedReplyAndAReplyGetsNone() throws Exception {
        for (String rest : List.of("}", ", 'k': 1" + DATA, ", 'data': '2000000000 1'}")) {
            assertThat(json(structured(server, ENVELOPE + rest)).get("type").asText())
                    .isEqualTo("dev.roscut.solve.failed");
        }
        HttpResponse<String> response = structured(server, ENVELOPE.replace("requested", "completed") + DATA);
        assertThat(response.statusCode()).isEqualTo(204);
    }

    @Test
    void aDatarefIsFetchedOnlyWithinItsBounds() throws Exception {
        assertThat(json(dataref("/graphs/x/../triangle")).at("/data/cut").asInt())
                .isEqualTo(12);
        store.received.clear();
        Map.of(
                        "/graphs/../private",
                        "none of the prefixes",
                        "/graphs/moved",
                        "redirects",
                        "/graphs/huge",
                        "ROSCUT_DATAREF_MAX_MIB",
                        "/graphs/absent",
                        "404")
                .forEach(
                        (path, detail) -> assertThat(dataref(path).body()).contains("dev.roscut.solve.failed", detail));
        assertThat(store.received).extracting(Mock.Received::path).doesNotContain("/private", "/graphs/triangle");
        assertThat(dataref("/graphs/flaky").statusCode()).isEqualTo(503);
        assertThat(dataref("/graphs/stalled").statusCode()).isEqualTo(503);
    }

    @Test
    void withASinkTheReplyGoesThereAndALossIsAFailure() throws Exception {
        AtomicInteger failuresLeft = new AtomicInteger(2);
        try (Mock sink = new Mock(request -> new Mock.Answer(failuresLeft.getAndDecrement() > 0 ? 503 : 202, ""));
                Served bound = new Served(
                        Map.of("K_SINK", sink.url, "K_CE_OVERRIDES", "{\"extensions\": {\"team\": \"radio plan\"}}"))) {
            assertThat(structured(bound, ENVELOPE + DATA).statusCode()).isEqualTo(204);
            assertThat(sink.received).hasSize(3);
            assertThat(sink.received.get(2).headers().getFirst("ce-team")).isEqualTo("radio plan");
            assertThat(sink.received.get(2).headers().getFirst("ce-type")).isEqualTo("dev.roscut.solve.completed");
            assertThat(sink.received.get(2).body()).startsWith("{\"cut\":12,");
            failuresLeft.set(100);
            assertThat(structured(bound, ENVELOPE + DATA).statusCode()).isEqualTo(502);
            assertThat(sink.received).hasSize(7);
        }
    }

    @Test
    void aJobPrintsOrDeliversItsReplyAndKeepsOneThatWasRefused() throws Exception {
        String event = (ENVELOPE + DATA).replace('\'', '"');
        assertThat(Launched.piped(Map.of(), event, "event", "-")
                        .json()
                        .at("/data/cut")
                        .asInt())
                .isEqualTo(12);
        try (Mock sink = new Mock(request -> new Mock.Answer(request.path().equals("/open") ? 202 : 400, ""))) {
            Ended delivered = Launched.piped(Map.of("K_SINK", sink.url + "/open"), event, "event", "-");
            assertThat(delivered).isEqualTo(new Ended(0, "", ""));
            Ended refused = Launched.piped(Map.of("K_SINK", sink.url + "/shut"), event, "event", "-");
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.out()).contains("\"cut\":12");
            assertThat(sink.received).hasSize(2);
        }
    }

    private static HttpResponse<String> dataref(String path) {
        try {
            return structured(server, ENVELOPE + ", 'dataref': '" + store.url + path + "'}");
        } catch (Exception failure) {
            throw new AssertionError(failure);
        }
    }

    private static HttpResponse<String> structured(Served target, String event) throws Exception {
        return target.post(
                "/", event.replace('\'', '"'), "Content-Type", "application/cloudevents+json; charset=utf-8");
    }

    private static CloudEvent send(CloudEvent event, boolean structured) throws Exception {
        MessageWriter<?, Future<io.vertx.ext.web.client.HttpResponse<Buffer>>> writer =
                VertxMessageFactory.createWriter(WebClient.create(vertx).postAbs(server.url));
        io.vertx.ext.web.client.HttpResponse<Buffer> response = (structured
                        ? writer.writeStructured(event, new JsonFormat())
                        : writer.writeBinary(event))
                .toCompletionStage()
                .toCompletableFuture()
                .get(1, TimeUnit.MINUTES);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().contains("ce-id"))
                .as("the reply is in the request's mode")
                .isEqualTo(!structured);
        return VertxMessageFactory.createReader(response).toEvent();
    }
}
