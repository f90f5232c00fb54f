package dev.roscut.function;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.Json;
import dev.roscut.format.Source;
import dev.roscut.graph.InputException;
import io.vertx.core.MultiMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** CloudEvents in HTTP's binary mode and in the JSON format, as the specification has them and Funqy does not. */
final class EventCodec {
    static final String STRUCTURED = "application/cloudevents+json";
    static final String HEADER_PREFIX = "ce-";

    private static final Set<String> STRING_ATTRIBUTES =
            Set.of("specversion", "id", "source", "type", "subject", "time", "datacontenttype", "dataschema");
    private static final int MOST_ATTRIBUTES = 200;
    /** The reply repeats some attributes, and may have to do so in headers. */
    private static final int LONGEST_ATTRIBUTE = 16_384;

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
                attributes.put(name.substring(HEADER_PREFIX.length()), decodeHeader(name, header.getValue()));
            }
        }
        attributes.put("datacontenttype", contentType);
        return new Event(attributes, body);
    }

    static Event fromJson(Source source) {
        Envelope envelope = Json.read(source, json -> new Envelope().read(json));
        // Data that is JSON is cut out as text, so that its numbers are read only once, by the request's own rules.
        return new Event(
                envelope.attributes,
                envelope.dataEnd > 0 ? source.slice(envelope.dataStart, envelope.dataEnd) : envelope.data);
    }

    /** For a reply, whose data is JSON. */
    static String toJson(Event event) {
        return Json.text(json -> {
            json.writeStartObject();
            for (Map.Entry<String, String> attribute : event.attributes().entrySet()) {
                json.writeStringField(attribute.getKey(), attribute.getValue());
            }
            json.writeFieldName("data");
            json.writeRawValue(event.dataText());
            json.writeEndObject();
        });
    }

    /** Percent-encodes the space, the quote, the percent sign, and all that is not printable ASCII. */
    static String encodeHeader(String value) {
        StringBuilder encoded = new StringBuilder();
        for (byte each : value.getBytes(StandardCharsets.UTF_8)) {
            if (each > ' ' && each < 0x7f && each != '"' && each != '%') {
                encoded.append((char) each);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(each));
            }
        }
        return encoded.toString();
    }

    /** Unquotes, then decodes once. A "%" that starts no escape stays, since some SDKs do not encode. */
    static String decodeHeader(String name, String value) {
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        String text = quoted ? value.substring(1, value.length() - 1).replaceAll("\\\\(.)", "$1") : value;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int at = 0; at < text.length(); ) {
            boolean escape = text.charAt(at) == '%'
                    && at + 2 < text.length()
                    && HexFormat.isHexDigit(text.charAt(at + 1))
                    && HexFormat.isHexDigit(text.charAt(at + 2));
            bytes.write(escape ? HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at));
            at += escape ? 3 : 1;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException malformed) {
            throw new InputException(
                    "the header %s is not percent-encoded UTF-8: %s", name, InputException.quote(value));
        }
    }

    /** A structured event as it is read. */
    private static final class Envelope {
        private final Map<String, String> attributes = new LinkedHashMap<>();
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
