package dev.roscut.format.models;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LinearConstraint;
import dev.roscut.graph.NodeIds;
import dev.roscut.graph.Rules;
import java.io.IOException;
import java.util.List;
import java.util.function.ToIntFunction;

/** A model's {@code constraints} in JSON. */
public final class ConstraintJson {
    private ConstraintJson() {}

    static void read(JsonParser json, GraphDraft draft, ToIntFunction<Object> variable) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of constraints");
        while (Json.nextElement(json)) {
            Json.expect(json, JsonToken.START_OBJECT, "an object with terms, and min or max");
            String name = "";
            double min = Double.NEGATIVE_INFINITY;
            double max = Double.POSITIVE_INFINITY;
            double penalty = Rules.HARD;
            boolean hasTerms = false;
            for (String field; (field = Json.nextField(json)) != null; ) {
                switch (json.currentToken() == JsonToken.VALUE_NULL ? "" : field) {
                    case "" -> json.skipChildren();
                    case "name" -> name = Json.id(json).toString();
                    case "min" -> min = Json.finite(json);
                    case "max" -> max = Json.finite(json);
                    case "penalty" -> penalty = Json.finite(json);
                    case "terms" -> {
                        hasTerms = true;
                        readTerms(json, draft, variable);
                    }
                    default ->
                        throw new InputException(
                                "unknown field %s; a constraint has name, terms, min, max and penalty", quote(field));
                }
            }
            if (!hasTerms || (Double.isInfinite(min) && Double.isInfinite(max))) {
                throw new InputException("%s needs terms, and a min or a max", Json.path(json));
            }
            draft.endConstraint(name, min, max, penalty);
        }
    }

    /** One without limits is left out, since it says nothing. */
    public static void write(JsonGenerator json, List<LinearConstraint> constraints, NodeIds ids) throws IOException {
        json.writeArrayFieldStart("constraints");
        for (LinearConstraint constraint : constraints) {
            if (Double.isInfinite(constraint.min()) && Double.isInfinite(constraint.max())) {
                continue;
            }
            json.writeStartObject();
            json.writeStringField("name", constraint.name());
            json.writeArrayFieldStart("terms");
            for (int at = 0; at < constraint.variables().length; at++) {
                json.writeStartArray();
                Json.writeId(json, ids.get(constraint.variables()[at]));
                json.writeNumber(Numbers.print(constraint.coefficients()[at]));
                json.writeEndArray();
            }
            json.writeEndArray();
            writeFinite(json, "min", constraint.min());
            writeFinite(json, "max", constraint.max());
            writeFinite(json, "penalty", constraint.penalty());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeFinite(JsonGenerator json, String field, double value) throws IOException {
        if (Double.isFinite(value)) {
            Json.writeNumber(json, field, value);
        }
    }

    private static void readTerms(JsonParser json, GraphDraft draft, ToIntFunction<Object> variable)
            throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of terms");
        while (Json.nextElement(json)) {
            Json.expect(json, JsonToken.START_ARRAY, "a term, [variable, coefficient]");
            json.nextToken();
            int node = variable.applyAsInt(Json.id(json));
            json.nextToken();
            boolean number = json.currentToken().isNumeric();
            double coefficient = number ? Json.finite(json) : 0;
            if (!number || Json.nextElement(json)) {
                throw new InputException(
                        "%s: a constraint's term is [variable, coefficient]; a quadratic constraint is not read",
                        Json.path(json));
            }
            draft.constraintTerm(node, coefficient);
        }
    }
}
