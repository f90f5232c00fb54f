package dev.roscut.format.models;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.PackedRows;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A model as a JSON object: a request's, with {@code terms} and {@code offset}, or what dimod's to_serializable gives. */
public final class ModelJson {
    /** Fields that only models have. */
    public static final Set<String> OWN_FIELDS = Set.of(
            "terms",
            "Q",
            "h",
            "J",
            "variable_ids",
            "use_bytes",
            "index_type",
            "bias_type",
            "num_variables",
            "num_interactions",
            "variable_labels",
            "variable_type",
            "linear_biases");

    private static final Pattern PAIR = Pattern.compile("\\(\\s*+('[^']*+'|[^,()']++),\\s*+('[^']*+'|[^,()']++)\\)");

    private final Limits limits;
    private final GraphDraft draft;
    private final Map<String, double[]> columns = new HashMap<>();
    private @Nullable Kind kind;
    private double offset;
    private int labels;
    private boolean hasTerms;
    private String unknown = "";

    private ModelJson(Limits limits) {
        this.limits = limits;
        draft = new GraphDraft(limits);
    }

    /** Reads the object at the parser. */
    public static ModelDraft read(JsonParser json, Limits limits) throws IOException {
        Json.expect(json, JsonToken.START_OBJECT, "an object with terms, or a string holding a file's text");
        ModelJson reader = new ModelJson(limits);
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (json.currentToken() != JsonToken.VALUE_NULL) {
                reader.readField(field, json);
            }
        }
        if (reader.hasTerms || reader.columns.isEmpty()) {
            reader.checkOurs();
        } else {
            reader.addColumns();
        }
        return new ModelDraft(reader.draft, reader.kind, Sense.MIN, reader.offset);
    }

    /** Whether a field's name is a tuple as Python prints it. */
    public static boolean isPair(String field) {
        return field.startsWith("(");
    }

    private void readField(String field, JsonParser json) throws IOException {
        switch (field) {
            case "terms" -> {
                hasTerms = true;
                Json.expect(json, JsonToken.START_ARRAY, "a list of terms");
                while (Json.nextElement(json)) {
                    readTerm(json);
                }
                return;
            }
            case "constraints" -> {
                ConstraintJson.read(json, draft, this::variable);
                return;
            }
            case "packed" -> {
                PackedRows.read(json, draft, true);
                return;
            }
            case "offset" -> {
                offset = Json.finite(json);
                return;
            }
            case "type" -> {
                if (!json.getText().matches("BinaryQuadraticModel|(Float32|Float64|Dict)BQM")) {
                    throw new InputException(
                            "the model is of type %s, which is not read; only a BinaryQuadraticModel is",
                            InputException.quote(json.getText()));
                }
            }
            case "linear_terms", "quadratic_terms" ->
                throw new InputException(
                        "this is bqpjson, or dimod's JSON from before schema 3, which are not read; convert it with bqp2qubo, or write it with a newer dimod");
            case "biases" ->
                throw new InputException(
                        "this is OpenJij's dense JSON, which is not read; write the model with dimod's to_serializable");
            case "Q", "J", "h" -> {
                hasTerms = true;
                readTable(json, field.equals("h"));
                return;
            }
            case "use_bytes" -> Json.expect(json, JsonToken.VALUE_FALSE, "false");
            case "variable_type" -> kind = kindOf(json);
            case "variable_labels" -> readLabels(json);
            case "linear_biases", "quadratic_biases", "quadratic_head", "quadratic_tail" ->
                columns.put(field, readColumn(json));
            default -> {
                if (isPair(field)) {
                    hasTerms = true;
                    addPair(field, json);
                    return;
                }
            }
        }
        unknown = unknown.isEmpty() ? InputException.quote(field) : unknown;
    }

    private void checkOurs() {
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "unknown field %s; a model has \"terms\", \"offset\" and \"constraints\"", unknown);
        }
        if (!hasTerms) {
            throw new InputException("the model needs a \"terms\" list");
        }
    }

    private void readTerm(JsonParser json) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a term, [variable, variable, coefficient]");
        int[] ends = new int[2];
        for (int end = 0; end < 2; end++) {
            json.nextToken();
            ends[end] = variable(Json.id(json));
        }
        json.nextToken();
        boolean number = json.currentToken().isNumeric();
        InputException fault =
                number ? null : Json.wrong(json, "the coefficient, a number; a linear term names its variable twice");
        double coefficient = number ? Json.finite(json) : 0;
        if (json.currentToken().isScalarValue() && Json.nextElement(json)) {
            throw ModelDraft.higherOrder(Json.path(json));
        }
        if (fault != null) {
            throw fault;
        }
        draft.edge(ends[0], ends[1], coefficient);
    }

    /** A matrix or a vector, whose rows count from 0; or an object by pairs of variables, or by single ones. */
    private void readTable(JsonParser json, boolean linear) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String key; (key = Json.nextField(json)) != null; ) {
                addPair(linear ? "('" + key + "', '" + key + "')" : key, json);
            }
            return;
        }
        List<Integer> rows = new ArrayList<>();
        Json.expect(json, JsonToken.START_ARRAY, "a list or an object");
        while (Json.nextElement(json)) {
            double[] row = linear ? new double[] {Json.finite(json)} : readColumn(json);
            int node = draft.node(rows.size());
            for (int column = 0; column < row.length; column++) {
                if (row[column] != 0) {
                    draft.edge(node, linear ? node : draft.node(column), row[column]);
                }
            }
            rows.add(row.length);
        }
        if (!linear && rows.stream().anyMatch(length -> length != rows.size())) {
            throw new InputException("%s must be a square matrix", Json.path(json));
        }
    }

    private void addPair(String key, JsonParser json) throws IOException {
        Matcher pair = PAIR.matcher(key);
        if (!pair.matches()) {
            throw new InputException("the key %s is no pair of variables, such as (0, 1)", InputException.quote(key));
        }
        draft.edge(
                draft.untypedNode(pair.group(1).replace("'", "")),
                draft.untypedNode(pair.group(2).replace("'", "")),
                Json.finite(json));
    }

    private static Kind kindOf(JsonParser json) throws IOException {
        return switch (json.getText()) {
            case "BINARY" -> Kind.QUBO;
            case "SPIN" -> Kind.ISING;
            default -> throw Json.wrong(json, "BINARY or SPIN");
        };
    }

    private void readLabels(JsonParser json) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list");
        while (Json.nextElement(json)) {
            Object label = json.currentToken() == JsonToken.VALUE_NUMBER_FLOAT ? json.getText() : Json.looseId(json);
            if (variable(label) != labels++) {
                throw new InputException("%s repeats the variable %s", Json.path(json), InputException.quote(label));
            }
        }
    }

    private double[] readColumn(JsonParser json) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of numbers");
        DoubleStream.Builder column = DoubleStream.builder();
        for (long count = 0; Json.nextElement(json); count++) {
            limits.checkMemory("the model, as far as it was read,", 90.0 * count);
            column.add(Json.finite(json));
        }
        return column.build().toArray();
    }

    private void addColumns() {
        double[] linear = column("linear_biases", labels, "variable_labels");
        double[] biases = columns.getOrDefault("quadratic_biases", new double[0]);
        double[] heads = column("quadratic_head", biases.length, "quadratic_biases");
        double[] tails = column("quadratic_tail", biases.length, "quadratic_biases");
        for (int variable = 0; variable < labels; variable++) {
            draft.edge(variable, variable, linear[variable]);
        }
        for (int term = 0; term < biases.length; term++) {
            draft.edge(place(heads[term]), place(tails[term]), biases[term]);
        }
    }

    private double[] column(String name, int length, String like) {
        double[] column = columns.getOrDefault(name, new double[0]);
        if (column.length != length) {
            throw new InputException("%s has %d entries, but %s has %d", name, column.length, like, length);
        }
        return column;
    }

    private int place(double index) {
        if (index != Math.rint(index) || index < 0 || index >= labels) {
            throw new InputException(
                    "a quadratic term names the place %s, but the variables' places are 0 to %d",
                    Numbers.print(index), labels - 1);
        }
        return (int) index;
    }

    private int variable(Object id) {
        return id instanceof Long number ? draft.node(number) : draft.node(id.toString());
    }
}
