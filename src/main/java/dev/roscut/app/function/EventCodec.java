package dev.roscut.app.function;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.jackson.JsonFormat;
import io.vertx.core.MultiMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * CloudEvents in HTTP's binary mode and in the JSON format. Like Knative, it neither encodes nor decodes a header. The SDK
 * writes the JSON, but does not read it: it would hold a whole graph as a tree, and refuse attributes that Knative passes.
 */
final class EventCodec {
    static final String STRUCTURED = "application/cloudevents+json";
    static final String HEADER_PREFIX = "ce-";

    private static final Set<String> STRING_ATTRIBUTES =
            Set.of("specversion", "id", "source", "type", "subject", "time", "datacontenttype", "dataschema");
    private static final int MOST_ATTRIBUTES = 200;
    /** The reply repeats some attributes, and may have to do so in headers. */
    private static final int LONGEST_ATTRIBUTE = 16_384;

    private static final Pattern UNFIT = Pattern.compile("[\\p{Cntrl}&&[^\\t]]|^[ \\t]|[ \\t]\\z");

    private EventCodec() {}

    static boolean isEvent(MultiMap headers, String contentType) {
        return isStructured(contentType)
                || Stream.of("id", "specversion", "type", "source")
                        .anyMatch(name -> headers.contains(HEADER_PREFIX + name));
    }

    static boolean isStructured(String contentType) {
        return Bodies.mediaType(contentType).startsWith("application/cloudevents");
    }

    static Event fromHeaders(MultiMap headers, String contentType, byte[] body) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (Map.Entry<String, String> header : headers) {
            String name = header.getKey().toLowerCase(Locale.ROOT);
            if (name.startsWith(HEADER_PREFIX)) {
                attributes.put(name.substring(HEADER_PREFIX.length()), header.getValue());
            }
        }
        attributes.put("datacontenttype", contentType);
        return new Event(attributes, body, true);
    }

    static Event fromJson(Source source) {
        Envelope envelope = Json.read(source, json -> new Envelope().read(json));
        // Data that is JSON is cut out as text, so that its numbers are read only once, by the request's own rules.
        return new Event(
                envelope.attributes,
                envelope.dataEnd > 0 ? source.slice(envelope.dataStart, envelope.dataEnd) : envelope.data,
                false,
                envelope.fractions);
    }

    /** For a reply, whose data is JSON. */
    static String toJson(Event event) {
        CloudEventBuilder builder = CloudEventBuilder.v1().withData(event.data());
        event.attributes().forEach((name, value) -> {
            if (!name.equals("specversion")) {
                builder.withContextAttribute(name, value);
            }
        });
        return new String(new JsonFormat().serialize(builder.build()), StandardCharsets.UTF_8);
    }

    /** For binary mode. What came in a header goes back as it is, and other text as UTF-8. */
    static Map<String, String> toHeaders(Event event) {
        Map<String, String> headers = new LinkedHashMap<>();
        event.attributes().forEach((name, text) -> {
            String value = withoutControls(event.binary() ? text : asHeader(text));
            headers.put(name.equals("datacontenttype") ? "Content-Type" : HEADER_PREFIX + name, value);
            if (Event.TRACING.contains(name)) {
                headers.put(name, value);
            }
        });
        return headers;
    }

    /** A character for each byte of UTF-8. */
    static String asHeader(String text) {
        return withoutControls(new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
    }

    /** No header can hold them, nor a space at either end, so those alone are percent-encoded. */
    private static String withoutControls(String value) {
        return UNFIT.matcher(value)
                .replaceAll(found -> "%"
                        + HexFormat.of().withUpperCase().toHexDigits((byte)
                                found.group().charAt(0)));
    }

    /** A structured event as it is read. */
    private static final class Envelope {
        private final Map<String, String> attributes = new LinkedHashMap<>();
        private final Set<String> fractions = new HashSet<>();
        private byte[] data = new byte[0];
        private long dataStart;
        private long dataEnd;
        private boolean hasData;

        Envelope read(JsonParser json) throws IOException {
            Json.expect(json, JsonToken.START_OBJECT, "one CloudEvent, which is an object");
            for (String field; (field = Json.nextField(json)) != null; ) {
                if (json.currentToken() == JsonToken.VALUE_NULL) {
                    continue;
                }
                if (field.equals("data") || field.equals("data_base64")) {
                    readData(json, field);
                } else {
                    readAttribute(json, field);
                }
            }
            return this;
        }

        private void readAttribute(JsonParser json, String name) throws IOException {
            if (STRING_ATTRIBUTES.contains(name)) {
                Json.expect(json, JsonToken.VALUE_STRING, "a string");
            }
            if (!json.currentToken().isScalarValue() || json.getTextLength() > LONGEST_ATTRIBUTE) {
                throw Json.wrong(json, "a single value of at most " + LONGEST_ATTRIBUTE + " characters");
            }
            if (attributes.size() == MOST_ATTRIBUTES) {
                throw new InputException("the CloudEvent has over %d attributes", MOST_ATTRIBUTES);
            }
            attributes.put(name, json.getText());
            if (json.currentToken() == JsonToken.VALUE_NUMBER_FLOAT
                    && json.getDoubleValue() != Math.rint(json.getDoubleValue())) {
                fractions.add(name);
            }
        }

        private void readData(JsonParser json, String field) throws IOException {
            if (hasData) {
                throw new InputException("a CloudEvent has data or data_base64, not both");
            }
            hasData = true;
            if (field.equals("data_base64")) {
                Json.expect(json, JsonToken.VALUE_STRING, "Base64 text");
                try {
                    data = Base64.getDecoder().decode(Json.textBytes(json));
                } catch (IllegalArgumentException malformed) {
                    throw new InputException("data_base64 is not Base64: %s", String.valueOf(malformed.getMessage()));
                }
            } else if (json.currentToken().isScalarValue()) {
                data = Json.textBytes(json);
            } else {
                // The parser stands just past the opening bracket, and then just past the closing one.
                dataStart = json.currentLocation().getCharOffset() - 1;
                json.skipChildren();
                dataEnd = json.currentLocation().getCharOffset();
            }
        }
    }
}
