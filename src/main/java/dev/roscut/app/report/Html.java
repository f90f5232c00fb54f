package dev.roscut.app.report;

import dev.roscut.format.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page and the report together, each as one document. Users' text enters only as JSON data. */
public final class Html {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private record Example(String file, String label, Map<String, String> fields) {}

    private static final List<Example> EXAMPLES = List.of(
            new Example("radio-cells.csv", "Radio cells, 3 channels", Map.of("k", "3")),
            new Example(
                    "signed-network.csv", "Signed network, any number of camps", Map.of("k", "auto", "negate", "true")),
            new Example(
                    "guests.csv", "Guests at 6 equal tables", Map.of("k", "6", "negate", "true", "balanced", "true")),
            new Example("projects.qubo", "QUBO, choosing projects", Map.of()),
            new Example("spin-glass.txt", "Spin glass, 1,728 spins", Map.of("problem", "ising")));

    private Html() {}

    /** The page at {@code GET /}. */
    public static String page(boolean needsToken) {
        return document(resource("form.html"), "page.js", asData(json -> {
            json.writeStartObject();
            json.writeBooleanField("needsToken", needsToken);
            json.writeArrayFieldStart("examples");
            for (Example example : EXAMPLES) {
                json.writeStartObject();
                json.writeStringField("label", example.label);
                json.writeObjectFieldStart("fields");
                for (Map.Entry<String, String> field : example.fields.entrySet()) {
                    json.writeStringField(field.getKey(), field.getValue());
                }
                json.writeEndObject();
                json.writeStringField("text", resource("/dev/roscut/examples/" + example.file));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }));
    }

    /** With no "<" left in it, the data cannot end its script element. */
    static String asData(Json.Writing data) {
        return Json.text(data).replace("<", "\\u003c");
    }

    static String document(String form, String scriptName, String data) {
        String script = String.join("\n", resource(D3), resource("pictures.js"), resource(scriptName));

        Map<String, String> slots = Map.of(
                "style", resource("style.css"),
                "form", form,
                "data", data,
                "script", script,
                "hash", sha256(script));
        return SLOT.matcher(resource("document.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String sha256(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            // A browser hashes a script after it has made all line endings alike.
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
