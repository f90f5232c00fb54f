package dev.roscut.app.function;

import dev.roscut.graph.InputException;
import io.cloudevents.types.Time;
import io.vertx.core.MultiMap;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A well-formed CloudEvent. The constructor refuses a broken envelope.
 *
 * @param attributes with the extensions among them
 * @param data empty where there is none
 * @param binary whether it came in binary mode, or answers one that did. Attributes are then headers, a character for each byte
 * @param fractions the attributes that came as JSON numbers with a fraction, which CloudEvents does not have
 */
record Event(Map<String, String> attributes, byte[] data, boolean binary, Set<String> fractions) {
    static final String COMPLETED = "dev.roscut.solve.completed";
    static final String FAILED = "dev.roscut.solve.failed";
    static final String SOURCE = "/roscut";
    /** These stand both as extensions and as plain headers. */
    static final List<String> TRACING = List.of("traceparent", "tracestate");

    Event {
        for (String required : List.of("specversion", "id", "source", "type")) {
            if (attributes.getOrDefault(required, "").isEmpty()) {
                throw new InputException("the CloudEvent has no %s", required);
            }
        }
        if (!"1.0".equals(attributes.get("specversion"))) {
            throw new InputException(
                    "specversion must be 1.0, not %s",
                    InputException.quote(attributes.getOrDefault("specversion", "")));
        }
        String time = attributes.get("time");
        try {
            if (time != null) {
                Time.parseTime(time);
            }
        } catch (DateTimeParseException malformed) {
            throw new InputException(
                    "time must be an RFC 3339 timestamp, not %s", InputException.quote(String.valueOf(time)));
        }
    }

    Event(Map<String, String> attributes, byte[] data, boolean binary) {
        this(attributes, data, binary, Set.of());
    }

    /** An attribute; empty where it is absent. */
    String get(String name) {
        return attributes.getOrDefault(name, "");
    }

    boolean isReply() {
        return get("type").equals(COMPLETED) || get("type").equals(FAILED);
    }

    /** It depends only on this event's source and id, so a redelivery gets the same one. */
    String replyId() {
        String identity = get("source").length() + ":" + get("source") + get("id");
        return UUID.nameUUIDFromBytes(identity.getBytes(binary ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8))
                .toString();
    }

    Event reply(String type, String json) {
        Map<String, String> reply = new LinkedHashMap<>();
        reply.put("specversion", "1.0");
        reply.put("id", replyId());
        reply.put("source", SOURCE);
        reply.put("type", type);
        reply.put("datacontenttype", "application/json");
        Stream.concat(Stream.of("subject"), TRACING.stream())
                .filter(name -> !get(name).isEmpty())
                .forEach(name -> reply.put(name, get(name)));
        reply.put("requestid", get("id"));
        reply.put("requestsource", get("source"));
        return new Event(reply, json.getBytes(StandardCharsets.UTF_8), binary);
    }

    Event with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(attributes);
        more.put(name, value);
        return new Event(more, data, binary, fractions);
    }

    /** With the trace of the HTTP request that carried it, unless it has one of its own. */
    Event tracedBy(MultiMap headers) {
        Event traced = this;
        for (String name : get(TRACING.get(0)).isEmpty() ? TRACING : List.<String>of()) {
            traced = headers.contains(name) ? traced.with(name, headers.get(name)) : traced;
        }
        return traced;
    }

    String dataText() {
        return new String(data, StandardCharsets.UTF_8);
    }
}
