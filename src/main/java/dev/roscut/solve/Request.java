package dev.roscut.solve;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.GraphReader;
import dev.roscut.format.Json;
import dev.roscut.format.JsonFormat;
import dev.roscut.format.PartitionFiles;
import dev.roscut.format.Source;
import dev.roscut.graph.Assignment;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user sent, on any interface: a JSON request, or just a graph file.
 *
 * @param parts the partition of a request to evaluate
 */
public record Request(
        Graph graph, Options options, @Nullable Assignment parts) {
    private static final List<String> NUMBER_FIELDS = List.of("k", "timeLimit", "effort", "target", "seed", "samples");

    /** Reads a request to solve. The overrides, from flags or a query, win over the request's own fields. */
    public static Request read(Source source, Options base, UnaryOperator<Options> overrides) {
        return read(source, base, overrides, false);
    }

    /** Reads a request that must have {@code parts}, and evaluates them. */
    public static Evaluation evaluate(Source source, Options base, UnaryOperator<Options> overrides) {
        Request request = read(source, base, overrides, true);
        if (request.parts == null) {
            throw new InputException("a request to evaluate needs the fields \"graph\" and \"parts\"");
        }
        return Evaluation.of(request.graph, request.parts, request.options.limits);
    }

    /** Infinite where there is none. */
    public double timeLimit() {
        return options.timeLimit;
    }

    /** Sets {@code start} or {@code fixed} from the JSON value at the parser, or any other option from a scalar. */
    public static Options withField(Options options, String field, JsonParser json) throws IOException {
        if (field.equals("fixed")) {
            return options.fixed(PartitionFiles.readPins(json, field, options.limits));
        }
        if (field.equals("start")) {
            Json.expect(json, JsonToken.START_ARRAY, "a list of partitions");
            Options more = options;
            for (double members = 0; Json.nextElement(json); ) {
                more = more.start(PartitionFiles.readParts(json, options.limits));
                members += 10_000 + more.starts.get(more.starts.size() - 1).parts().length;
                options.limits.checkMemory("start", 70 * members);
            }
            return more;
        }
        if (!Options.FIELDS.contains(field)) {
            throw new InputException(
                    "unknown field %s; a request has graph, start, fixed, %s",
                    quote(field), String.join(", ", Options.FIELDS));
        }
        boolean number = NUMBER_FIELDS.contains(field);
        if (number ? !json.currentToken().isNumeric() : !json.currentToken().isScalarValue()) {
            throw Json.wrong(json, number ? "a number" : "a single value");
        }
        return options.with(field, json.getText());
    }

    private static Request read(Source source, Options base, UnaryOperator<Options> overrides, boolean evaluating) {
        Options plain = overrides.apply(base);
        if (source.firstCharacter() != '{' || !isRequest(source)) {
            plain.checkTogether();
            return new Request(GraphReader.read(source, plain.reading()), plain, null);
        }
        Fields fields = Json.read(source, json -> new Fields(base, evaluating).read(json));
        Options options = overrides.apply(fields.options);
        options.checkTogether();
        Graph graph = fields.graphText != null
                ? GraphReader.read(fields.graphText, options.reading())
                : JsonFormat.read(source, "graph", options.reading())
                        .finish(options.reading().duplicates());
        return new Request(graph, options, fields.parts);
    }

    /** A node-link file has a "graph" field too, but its edges stand beside that. */
    private static boolean isRequest(Source source) {
        Set<String> fields = Json.read(source, json -> {
            Set<String> found = new HashSet<>();
            for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
                found.add(field.equals("links") ? "edges" : field);
                if (found.size() > 1000) {
                    throw new InputException(
                            "the JSON has over 1000 top-level fields, so it is no request and no graph");
                }
            }
            return found;
        });
        if (!fields.contains("edges")) {
            return true;
        }
        for (String option : fields) {
            // Node-link files from other tools may have a "format" of their own.
            if ((Options.FIELDS.contains(option) && !option.equals("format")) || option.matches("start|fixed|parts")) {
                throw new InputException(
                        "%s stands beside \"edges\"; a request is {\"graph\": {\"edges\": ...}, \"%s\": ...}",
                        quote(option), option);
            }
        }
        return false;
    }

    /** A request's fields, but for a graph object, which needs the options before it can be read. */
    private static final class Fields {
        private final boolean evaluating;
        private Options options;
        private @Nullable Source graphText;
        private @Nullable Assignment parts;

        Fields(Options base, boolean evaluating) {
            options = base;
            this.evaluating = evaluating;
        }

        Fields read(JsonParser json) throws IOException {
            boolean hasGraph = false;
            for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
                if (field.equals("graph")) {
                    hasGraph = true;
                    readGraph(json);
                } else if (field.equals("parts") && evaluating) {
                    parts = json.currentToken() == JsonToken.VALUE_STRING
                            ? PartitionFiles.read(Json.textSource(json, field), options.limits)
                            : Assignment.ofParts(field, PartitionFiles.readParts(json, options.limits));
                } else if (json.currentToken() != JsonToken.VALUE_NULL
                        || !(Options.FIELDS.contains(field) || field.matches("start|fixed"))) {
                    options = withField(options, field, json);
                }
            }
            if (!hasGraph) {
                throw new InputException("the request has no \"graph\" field");
            }
            return this;
        }

        private void readGraph(JsonParser json) throws IOException {
            if (json.currentToken() == JsonToken.VALUE_STRING) {
                graphText = Json.textSource(json, "graph");
            } else {
                Json.expect(json, JsonToken.START_OBJECT, "an object with edges, or a string holding a file's text");
            }
        }
    }
}
