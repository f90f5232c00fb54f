package dev.roscut.format.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streaming JSON, in and out, with errors that name the place. */
public final class Json {
    private static final int DEEPEST = 32;
    private static final Pattern DATA_URL = Pattern.compile("data:[\\w./+;=-]*?(?:;name=([\\w.-]+))?;base64,");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength((int)
                            Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 24))
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Python writes NaN. Reading it lets us refuse it by name, or pass over it where it does not matter.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    /** Reads one value, from its first token to its last. */
    public interface Reading<T> {
        T from(JsonParser json) throws IOException;
    }

    /** Writes one value. */
    public interface Writing {
        void to(JsonGenerator json) throws IOException;
    }

    private Json() {}

    public static <T> T read(Source source, Reading<T> reading) {
        return source.read(text -> {
            try (JsonParser json = FACTORY.createParser(text)) {
                json.nextToken();
                T value = reading.from(json);
                if (json.nextToken() != null) {
                    throw new InputException(
                            "line %d: more follows the end of the JSON",
                            json.currentLocation().getLineNr());
                }
                return value;
            } catch (StreamConstraintsException failure) {
                throw new LimitException(
                        "the JSON is past a limit: %s",
                        failure.getOriginalMessage().replaceFirst(", from `.*", ")"));
            } catch (JsonProcessingException failure) {
                JsonLocation place = failure.getLocation() == null ? JsonLocation.NA : failure.getLocation();
                String cause = failure.getOriginalMessage()
                        .replaceAll("(?s) \\((start marker|for \\w+ starting) at.*|: enable `.*", "")
                        .replaceAll("\\p{Cntrl}", " ");
                throw new InputException(
                        "line %d, column %d: not valid JSON: %s", place.getLineNr(), place.getColumnNr(), cause);
            }
        });
    }

    public static String text(Writing writing) {
        StringWriter text = new StringWriter();
        try {
            write(text, writing);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    public static void write(Writer out, Writing writing) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            writing.to(json);
        }
    }

    public static void writeNumber(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        json.writeNumber(Numbers.print(value));
    }

    public static void writeId(JsonGenerator json, Object id) throws IOException {
        if (id instanceof Long number) {
            json.writeNumber(number);
        } else {
            json.writeString(id.toString());
        }
    }

    public static void writeIds(JsonGenerator json, List<?> ids) throws IOException {
        json.writeStartArray();
        for (Object id : ids) {
            writeId(json, id);
        }
        json.writeEndArray();
    }

    /** Moves to the next field's value and gives its name; null at the object's end. */
    public static @Nullable String nextField(JsonParser json) throws IOException {
        String name = json.nextFieldName();
        if (name != null) {
            json.nextToken();
        }
        return name;
    }

    /** Moves to the list's next element, if it has one. */
    public static boolean nextElement(JsonParser json) throws IOException {
        return json.nextToken() != JsonToken.END_ARRAY;
    }

    public static void expect(JsonParser json, JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) {
            throw wrong(json, what);
        }
    }

    /** An error that names the current value by its path, such as {@code graph.edges[3][2]}. */
    public static InputException wrong(JsonParser json, String what) throws IOException {
        JsonToken token = json.currentToken();
        String found = token == null
                ? "nothing"
                : token.isScalarValue()
                        ? (token == JsonToken.VALUE_STRING ? "the string " : "") + InputException.quote(json.getText())
                        : token == JsonToken.START_ARRAY ? "a list" : token.isStructEnd() ? "nothing" : "an object";
        return new InputException("%s must be %s, not %s", path(json), what, found);
    }

    public static String path(JsonParser json) {
        String pointer = json.getParsingContext().pathAsPointer().toString();
        String path =
                pointer.replaceAll("/(\\d+)(?=/|$)", "[$1]").replace('/', '.').replaceFirst("^\\.", "");
        return path.isEmpty() ? "the JSON" : path.matches("[\\w.\\[\\]]{1,60}") ? path : InputException.quote(path);
    }

    /** The current string as a source: a file's text, or its bytes as a {@code data:} URL in Base64, which may name it. */
    public static Source textSource(JsonParser json, String name) throws IOException {
        byte[] text = textBytes(json);
        Matcher url = DATA_URL.matcher(new String(text, 0, Math.min(text.length, 200), StandardCharsets.ISO_8859_1));
        if (!url.lookingAt()) {
            return Source.ofUtf8(name, text);
        }
        try {
            byte[] bytes = Base64.getDecoder().decode(Arrays.copyOfRange(text, url.end(), text.length));
            if (Source.isGzip(bytes)) {
                // Its size unpacked would escape the limit on bodies.
                throw new InputException("%s is gzipped; unpack it, and gzip the whole request instead", name);
            }
            return Source.of(url.group(1) == null ? name : url.group(1), bytes);
        } catch (IllegalArgumentException broken) {
            throw new InputException("%s is a data URL, but not valid Base64", name);
        }
    }

    /** The current value's text in UTF-8. */
    public static byte[] textBytes(JsonParser json) throws IOException {
        // Streamed, since the text may be most of a large request, and a String would be one more copy.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(json.getTextLength());
        try (Writer utf8 = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
            json.getText(utf8);
        }
        return bytes.toByteArray();
    }

    public static double finite(JsonParser json) throws IOException {
        double quick = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
        // Only the text can tell a zero from a number that is too small.
        double value = Double.isFinite(quick) && (quick != 0 || json.currentToken() == JsonToken.VALUE_NUMBER_INT)
                ? quick
                : json.currentToken().isNumeric() ? Numbers.parse(json.getText()) : Double.NaN;
        if (Double.isNaN(value)) {
            throw wrong(json, "a finite number that a double can hold");
        }
        return value;
    }

    /** Python's libraries write a tuple, such as a grid's (0, 1), as a list. It becomes a name. */
    public static Object looseId(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            return id(json);
        }
        StringJoiner name = new StringJoiner(", ", "(", ")");
        while (nextElement(json)) {
            name.add(looseId(json).toString());
        }
        return name.toString();
    }

    /** A node id: a Long or a String. */
    public static Object id(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.VALUE_STRING) {
            return json.getText();
        }
        if (json.currentToken() != JsonToken.VALUE_NUMBER_INT
                || json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
            throw wrong(json, "a node id, which is a 64-bit integer or a string");
        }
        return json.getLongValue();
    }
}
