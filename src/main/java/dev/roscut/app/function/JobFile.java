package dev.roscut.app.function;

import com.fasterxml.jackson.core.JsonParser;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The event that a JobSink has mounted. Knative writes a binary-mode event's data into that JSON as it came, so without a
 * content type the file may be no JSON at all. The attributes stand before the data, and the extensions after it.
 *
 * @param fault why the envelope is broken, though a reply can be addressed
 */
record JobFile(Event event, Optional<InputException> fault) {
    private static final String DATA = "\"data\":";
    private static final int LONGEST_ENVELOPE = 20_000;
    private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern TAIL =
            Pattern.compile("(?:,\"[a-z0-9]++\":(?:" + STRING + "|-?\\d++|true|false))*+}\\s*+\\z");
    private static final Pattern ADDRESS = Pattern.compile("\"(id|source|subject|type)\"\\s*+:\\s*+(" + STRING + ")");

    /** Throws only where no id can be found. */
    static JobFile read(Source file) {
        try {
            return new JobFile(EventCodec.fromJson(file), Optional.empty());
        } catch (InputException broken) {
            byte[] bytes = file.allBytes();
            return withRawData(bytes)
                    .map(event -> new JobFile(event, Optional.empty()))
                    .or(() -> addressOf(bytes).map(event -> new JobFile(event, Optional.of(broken))))
                    .orElseThrow(() -> broken);
        }
    }

    private static Optional<Event> withRawData(byte[] bytes) {
        String head = text(bytes, 0, Math.min(bytes.length, LONGEST_ENVELOPE));
        int start = head.indexOf(DATA) + DATA.length();
        int from = Math.max(start, bytes.length - LONGEST_ENVELOPE);
        Matcher tail = TAIL.matcher(text(bytes, Math.min(from, bytes.length), bytes.length));
        if (!head.contains(DATA) || !tail.find()) {
            return Optional.empty();
        }
        try {
            byte[] envelope = (head.substring(0, start) + "null" + tail.group()).getBytes(StandardCharsets.ISO_8859_1);
            Event bare = EventCodec.fromJson(Source.of("the event", envelope));
            return Optional.of(
                    new Event(bare.attributes(), Arrays.copyOfRange(bytes, start, from + tail.start()), false));
        } catch (InputException stillBroken) {
            return Optional.empty();
        }
    }

    private static Optional<Event> addressOf(byte[] bytes) {
        Map<String, String> attributes = new HashMap<>();
        Matcher found =
                ADDRESS.matcher(new String(bytes, 0, Math.min(bytes.length, LONGEST_ENVELOPE), StandardCharsets.UTF_8));
        while (found.find()) {
            try {
                String value = Json.read(Source.ofText("the event", found.group(2)), JsonParser::getText);
                attributes.putIfAbsent(found.group(1), value.isEmpty() ? null : value);
            } catch (InputException unreadable) {
                return Optional.empty();
            }
        }
        attributes.values().removeIf(Objects::isNull);
        attributes.put("specversion", "1.0");
        attributes.putIfAbsent("source", "unknown");
        attributes.putIfAbsent("type", "unknown");
        return attributes.containsKey("id") ? Optional.of(new Event(attributes, new byte[0], false)) : Optional.empty();
    }

    /** One character for each byte. */
    private static String text(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
