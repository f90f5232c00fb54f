package dev.roscut.gnn.relax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Pre-trained weights for one network, stored as JSON.
 *
 * @param k 0 for a network that serves every k
 * @param madeBy the command that makes this checkpoint again
 * @param weights each matrix in row order
 */
public record Checkpoint(Network network, int k, String madeBy, Map<String, float[]> weights) {
    private static final String FORMAT = "roscut-checkpoint";
    private static final Map<String, Optional<Checkpoint>> SHIPPED = new ConcurrentHashMap<>();

    public static Optional<Checkpoint> shipped(Network network, int k) {
        return SHIPPED.computeIfAbsent(
                "checkpoints/" + network.label() + (network.dependsOnK() ? "-k" + k : "") + ".json",
                file -> Sessions.shippedIfAny(file)
                        .map(bytes -> read(new StringReader(new String(bytes, StandardCharsets.UTF_8)))));
    }

    /** Empty where none is shipped, which means a random start. */
    public static Map<String, float[]> shippedWeights(Network network, int k) {
        return shipped(network, k).map(Checkpoint::weights).orElse(Map.of());
    }

    public static Checkpoint read(Reader text) {
        Map<String, String> fields = new HashMap<>();
        Map<String, float[]> weights = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(text)) {
            json.nextToken();
            for (String field; (field = json.nextFieldName()) != null; ) {
                if (json.nextToken() == JsonToken.START_OBJECT && field.equals("weights")) {
                    checkVersion(fields);
                    for (String name; (name = json.nextFieldName()) != null; ) {
                        weights.put(name, readNumbers(json, name));
                    }
                } else {
                    fields.put(field, json.getText());
                    json.skipChildren();
                }
            }
        } catch (JsonProcessingException | CharacterCodingException failure) {
            throw new InputException("the checkpoint is damaged, or is no checkpoint: it is not the JSON expected");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return validated(fields, weights);
    }

    public void write(Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartObject();
        json.writeStringField("format", FORMAT);
        json.writeNumberField("version", network.version());
        json.writeStringField("network", network.label());
        if (network.dependsOnK()) {
            json.writeNumberField("k", k);
        }
        json.writeStringField("madeBy", madeBy);
        json.writeObjectFieldStart("weights");
        for (Map.Entry<String, float[]> entry : weights.entrySet()) {
            json.writeArrayFieldStart(entry.getKey());
            for (float value : entry.getValue()) {
                json.writeNumber(value);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    /** A later version may store its weights in another way, so this is asked before they are read. */
    private static void checkVersion(Map<String, String> fields) {
        String version = fields.get("version");
        int latest = Networks.named(fields.getOrDefault("network", ""))
                .map(Network::version)
                .orElse(Networks.STEERING.version());
        if (version != null && !(version.matches("[1-9]") && Integer.parseInt(version) <= latest)) {
            throw new InputException(
                    "the checkpoint has format version %s, and this roscut reads up to version %d",
                    InputException.quote(version), latest);
        }
    }

    private static Checkpoint validated(Map<String, String> fields, Map<String, float[]> weights) {
        checkVersion(fields);
        Optional<Network> network = Networks.named(fields.getOrDefault("network", ""));
        String k = network.isPresent() && !network.get().dependsOnK() ? "0" : fields.getOrDefault("k", "");
        if (!FORMAT.equals(fields.get("format"))
                || !fields.containsKey("version")
                || network.isEmpty()
                || !k.matches("\\d{1,4}")) {
            throw new InputException("this is no roscut checkpoint: it needs a format, a version, a network and k");
        }
        Checkpoint checkpoint = new Checkpoint(
                network.get(),
                Integer.parseInt(k),
                fields.getOrDefault("madeBy", ""),
                network.get().migrated(weights, Integer.parseInt(fields.get("version"))));
        network.get().weights().forEach(checkpoint::checkSize);
        return checkpoint;
    }

    private void checkSize(Parameter parameter) {
        int expected = network.size(parameter.rows(), k) * network.size(parameter.columns(), k);
        int found = weights.getOrDefault(parameter.name(), new float[0]).length;
        if (found != expected) {
            throw new InputException("the checkpoint's %s has %d values, not %d", parameter.name(), found, expected);
        }
    }

    private static float[] readNumbers(JsonParser json, String name) throws IOException {
        float[] values = new float[16];
        int count = 0;
        boolean list = json.nextToken() == JsonToken.START_ARRAY;
        while (!list || json.nextToken() != JsonToken.END_ARRAY) {
            // Beyond this size, float32 would overflow within the forward pass.
            if (!list || !json.currentToken().isNumeric() || !(Math.abs(json.getFloatValue()) < 1e6)) {
                throw new InputException(
                        "the checkpoint's %s must be a list of numbers below a million", InputException.quote(name));
            }
            values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
            values[count++] = json.getFloatValue();
        }
        return Arrays.copyOf(values, count);
    }
}
