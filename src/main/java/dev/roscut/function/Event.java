package dev.roscut.function;

import dev.roscut.graph.InputException;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A well-formed CloudEvent. The constructor refuses a broken envelope.
 *
 * @param attributes decoded, with the extensions among them
 * @param data empty where there is none
 */
record Event(Map<String, String> attributes, byte[] data) {
    static final String COMPLETED = "dev.roscut.solve.completed";
    static final String FAILED = "dev.roscut.solve.failed";
    static final String SOURCE = "/roscut";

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
                DateTimeFormatter.ISO_OFFSET_DATE_TIME.parse(time);
            }
        } catch (DateTimeParseException malformed) {
            throw new InputException(
                    "time must be an RFC 3339 timestamp, not %s", InputException.quote(String.valueOf(time)));
        }
    }

    /** An attribute; empty where it is absent. */
    String get(String name) {
        return attributes.getOrDefault(name, "");
    }

    boolean isReply() {
        return get("type").equals(COMPLETED) || get("type").equals(FAILED);
    }

    /** The reply's id depends only on this event's source and id, so a redelivery gets the same one. */
    Event reply(String type, String json) {
        String identity = get("source").length() + ":" + get("source") + get("id");
        Map<String, String> reply = new LinkedHashMap<>();
        reply.put("specversion", "1.0");
        reply.put(
                "id",
                UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                        .toString());
        reply.put("source", SOURCE);
        reply.put("type", type);
        reply.put("datacontenttype", "application/json");
        if (!get("subject").isEmpty()) {
            reply.put("subject", get("subject"));
        }
        reply.put("requestid", get("id"));
        reply.put("requestsource", get("source"));
        return new Event(reply, json.getBytes(StandardCharsets.UTF_8));
    }

    String dataText() {
        return new String(data, StandardCharsets.UTF_8);
    }
}
