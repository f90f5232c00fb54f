package dev.roscut.app.wire;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.Type;
import dev.roscut.engine.result.Evaluation;
import dev.roscut.format.Format;
import dev.roscut.format.GraphReader;
import dev.roscut.format.graphs.JsonFormat;
import dev.roscut.format.models.ModelDraft;
import dev.roscut.format.models.ModelJson;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.NodeSizes;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.tables.RuleTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a user sent, on any interface: a JSON request, or just a graph file.
 *
 * @param parts the partition of a request to evaluate
 */
public record Request(
        Graph graph, Choices choices, @Nullable Assignment parts) {
    private static final int MOST_FIELDS = 1000;
    /** Options whose names a node-link file may use for something of its own. */
    private static final Set<String> OTHER_TOOLS_FIELDS = Set.of(
            "format",
            "encoding",
            "sheet",
            "columns",
            "delimiter",
            "replicas",
            "problem",
            "sense",
            "negate",
            "gap",
            "prove",
            "bound",
            "balanced",
            "minSize",
            "maxSize",
            "solutions",
            "imbalance",
            "partNames",
            "nodeSizes",
            "rules",
            "distanceCosts",
            "resolution");

    /** Reads a request to solve. The overrides, from flags or a query, win over the request's own fields. */
    public static Request read(Source source, Choices base, UnaryOperator<Choices> overrides) {
        return read(source, base, overrides, false);
    }

    /** Reads a request that must have {@code parts}, and evaluates them. */
    public static Evaluation evaluate(Source source, Choices base, UnaryOperator<Choices> overrides) {
        Request request = read(source, base, overrides, true);
        if (request.parts == null) {
            throw new InputException(
                    "a request to evaluate needs the fields \"graph\" and \"parts\", or a model and \"values\"");
        }
        return Evaluation.of(request.graph, request.parts, request.choices);
    }

    /** Sets an option from a query's text, in which all but single values are JSON. */
    public static Choices withParameter(Choices choices, String name, String text) {
        return OptionTable.onTheWire(name)
                .filter(option -> !option.type().isScalar())
                .map(option -> Json.read(Source.ofText(name, text), json -> withValue(choices, option, json)))
                .orElseGet(() -> choices.parse(name, text, name));
    }

    public Result solve(Control control) {
        return Roscut.solve(graph, Options.of(choices), control);
    }

    private static Choices withValue(Choices choices, Option<?> option, JsonParser json) throws IOException {
        Type.Shape shape = option.type().shape();
        if (!option.type().isScalar()) {
            return withTable(choices, option, json);
        }
        if (shape == Type.Shape.NAMES && json.currentToken() == JsonToken.START_ARRAY) {
            return choices.with(OptionTable.PART_NAMES, PartNames.read(json, choices.limits()));
        }
        if (shape == Type.Shape.COUNTS && json.currentToken() == JsonToken.START_ARRAY) {
            StringJoiner counts = new StringJoiner(",");
            for (int count = 1; Json.nextElement(json); count++) {
                choices.limits().checkParts(count);
                counts.add(Numbers.print(Json.finite(json)));
            }
            return choices.parse(option.name(), counts.toString(), option.name());
        }
        if (shape == Type.Shape.WORDS) {
            return choices.parse(
                    option.name(), String.join(",", PartNames.readList(json, choices.limits())), option.name());
        }
        if (option.equals(OptionTable.COLUMNS) && json.currentToken() == JsonToken.START_ARRAY) {
            return choices.with(OptionTable.COLUMNS, String.join(",", PartNames.readList(json, choices.limits())));
        }
        boolean auto = shape == Type.Shape.COUNT_OR_AUTO && json.getText().equals("auto");
        boolean number =
                !auto && shape != Type.Shape.BOOLEAN && shape != Type.Shape.STRING && shape != Type.Shape.NAMES;
        if (number ? !json.currentToken().isNumeric() : !json.currentToken().isScalarValue()) {
            throw Json.wrong(json, number ? "a number" : "a single value");
        }
        return choices.parse(option.name(), json.getText(), option.name());
    }

    /** A table stands in JSON's own terms, or as one string that holds its file's text. */
    private static Choices withTable(Choices choices, Option<?> option, JsonParser json) throws IOException {
        String name = option.name();
        Limits limits = choices.limits();
        Source file = json.currentToken() == JsonToken.VALUE_STRING ? Json.textSource(json, name) : null;
        return switch (option.type().shape()) {
            case RULES ->
                choices.with(
                        OptionTable.RULES,
                        file != null ? RuleTable.read(file, limits) : RuleTable.read(json, name, limits));
            case NODE_SIZES ->
                choices.with(
                        OptionTable.NODE_SIZES,
                        file != null ? NodeSizes.read(file, limits) : NodeSizes.read(json, name, limits));
            case PINS ->
                choices.with(
                        OptionTable.FIXED,
                        file != null ? PartitionFiles.read(file, limits) : PartitionFiles.readPins(json, name, limits));
            default ->
                file != null
                        ? choices.with(OptionTable.START, PartitionFiles.read(file, limits))
                        : withStarts(choices, json);
        };
    }

    private static Choices withStarts(Choices choices, JsonParser json) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of partitions");
        Choices more = choices;
        for (double members = 0; Json.nextElement(json); ) {
            String name = "start[" + more.all(OptionTable.START).size() + "]";
            Assignment start = assignment(json, name, choices);
            more = more.with(OptionTable.START, start);
            members += 10_000 + start.parts().length;
            choices.limits().checkMemory("start", 70 * members);
        }
        return more;
    }

    /** A list of parts, an object of values, or a file's text. */
    private static Assignment assignment(JsonParser json, String name, Choices choices) throws IOException {
        if (json.currentToken() == JsonToken.VALUE_STRING) {
            return PartitionFiles.read(Json.textSource(json, name), choices.limits());
        }
        return json.currentToken() == JsonToken.START_OBJECT
                ? PartitionFiles.readPins(json, name, choices.limits())
                : Assignment.ofParts(name, PartitionFiles.readParts(json, choices.limits()));
    }

    private static Request read(Source given, Choices base, UnaryOperator<Choices> overrides, boolean evaluating) {
        Choices plain = overrides.apply(base);
        Source source = given.opened(plain.reading());
        Scan scan =
                JsonFormat.isObject(source) ? Json.read(source, json -> new Scan(base, evaluating).read(json)) : null;
        if (scan != null && scan.isModelFile()) {
            if (!scan.options().isEmpty()) {
                String option = scan.options().get(0);
                throw new InputException(
                        "%s stands beside the model's own fields; a request is {\"qubo\": {...}, \"%s\": ...}",
                        quote(option), option);
            }
            plain = plain.with(OptionTable.FORMAT, Format.BQM);
        }
        if (scan == null || scan.isModelFile() || scan.isNodeLinkFile()) {
            plain.checkTogether();
            for (String option : scan == null ? List.<String>of() : scan.options()) {
                source = source.noting(
                        quote(option) + " beside the edges was taken for the file's own field, and is no option"
                                + " there; a request is {\"graph\": {\"edges\": ...}, " + quote(option) + ": ...}");
            }
            return new Request(GraphReader.read(source, plain.reading()), plain, null);
        }
        if (scan.fault != null) {
            throw scan.fault;
        }
        if (scan.graph == null) {
            throw new InputException("the request has no \"graph\" field, and no \"qubo\" or \"ising\"");
        }
        Choices choices = overrides.apply(scan.choices);
        choices.checkTogether();
        return new Request(scan.graph.apply(source, choices), choices, scan.parts);
    }

    /**
     * The first pass over a JSON object. It takes all but a graph's edges, which need the options. Only its end shows
     * whether this is a request or a node-link file with fields of its own, so a fault waits until then.
     */
    private static final class Scan {
        private final boolean evaluating;
        private final List<String> fields = new ArrayList<>();
        private boolean pairs;
        private Choices choices;
        private @Nullable BiFunction<Source, Choices, Graph> graph;
        private @Nullable Assignment parts;
        private @Nullable InputException fault;

        Scan(Choices base, boolean evaluating) {
            choices = base;
            this.evaluating = evaluating;
        }

        @SuppressWarnings("ReferenceEquality")
        Scan read(JsonParser json) throws IOException {
            JsonStreamContext top = json.getParsingContext();
            for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
                if (ModelJson.isPair(field)) {
                    pairs = true;
                    continue;
                }
                fields.add(field);
                if (fields.size() > MOST_FIELDS) {
                    throw new InputException(
                            "the JSON has over %d top-level fields, so it is no request and no graph", MOST_FIELDS);
                }
                try {
                    if (fault == null) {
                        readField(field, json);
                    }
                } catch (InputException bad) {
                    fault = bad;
                    while (json.getParsingContext() != top) {
                        json.nextToken();
                    }
                }
            }
            return this;
        }

        List<String> options() {
            return fields.stream()
                    .filter(field -> OptionTable.onTheWire(field).isPresent())
                    .toList();
        }

        boolean isModelFile() {
            return pairs || fields.stream().anyMatch(ModelJson.OWN_FIELDS::contains);
        }

        /** Such a file has a "graph" field too, but its edges stand beside that. */
        boolean isNodeLinkFile() {
            if (fields.contains("elements") || fields.contains("adjacency")) {
                return true;
            }
            if (!fields.contains("edges") && !fields.contains("links")) {
                return false;
            }
            for (String field : fields) {
                if ((OptionTable.onTheWire(field).isPresent() && !OTHER_TOOLS_FIELDS.contains(field))
                        || field.equals("parts")) {
                    throw new InputException(
                            "%s stands beside \"edges\"; a request is {\"graph\": {\"edges\": ...}, \"%s\": ...}",
                            quote(field), field);
                }
            }
            return true;
        }

        private void readField(String field, JsonParser json) throws IOException {
            boolean text = json.currentToken() == JsonToken.VALUE_STRING;
            if (Set.of("graph", "qubo", "ising").contains(field)) {
                if (graph != null) {
                    throw new InputException("a request has just one of graph, qubo and ising");
                }
                graph = field.equals("graph") ? readGraph(json, text) : readModel(json, field, text);
            } else if ((field.equals("parts") || field.equals("values")) && evaluating) {
                parts = assignment(json, field, choices);
            } else {
                Option<?> option = OptionTable.onTheWire(field)
                        .orElseThrow(() -> new InputException(
                                "unknown field %s; a request has graph, qubo, ising, %s",
                                quote(field), OptionTable.names(OptionTable.onTheWire())));
                choices = json.currentToken() == JsonToken.VALUE_NULL ? choices : withValue(choices, option, json);
            }
        }

        private BiFunction<Source, Choices, Graph> readGraph(JsonParser json, boolean text) throws IOException {
            if (text) {
                Source file = Json.textSource(json, "graph");
                return (request, all) -> GraphReader.read(file, all.reading());
            }
            Json.expect(json, JsonToken.START_OBJECT, "an object with edges, or a string holding a file's text");
            JsonFormat scanned = JsonFormat.scan(json, "graph", choices.limits());
            return (request, all) -> {
                GraphDraft draft = scanned.readEdges(request, all.reading());
                draft.describeFirst("a JSON request");
                return GraphReader.finish(Format.JSON, draft, all.reading());
            };
        }

        private BiFunction<Source, Choices, Graph> readModel(JsonParser json, String field, boolean text)
                throws IOException {
            Kind kind = Names.parse(Kind.class, field, field);
            Function<Choices, ReadOptions> reading = all -> {
                if (all.given(OptionTable.PROBLEM).orElse(kind) != kind) {
                    throw new InputException("problem is not %s, though the request has that field", field);
                }
                return all.with(OptionTable.PROBLEM, kind).reading();
            };
            if (text) {
                Source file = Json.textSource(json, field);
                return (request, all) -> GraphReader.read(file, reading.apply(all));
            }
            ModelDraft model = ModelJson.read(json, choices.limits());
            model.terms().describeFirst("a JSON request");
            return (request, all) -> model.finish(reading.apply(all));
        }
    }
}
