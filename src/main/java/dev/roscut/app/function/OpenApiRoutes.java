package dev.roscut.app.function;

import static dev.roscut.app.function.RecordSchemas.schemaOf;

import dev.roscut.app.wire.Http;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.Type;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASModelReader;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;

/** The OpenAPI document, which the build asks for, with the {@link OptionTable} as a request's fields and as the query. */
public final class OpenApiRoutes implements OASModelReader {
    @Override
    public OpenAPI buildModel() {
        OpenAPI document = OASFactory.createOpenAPI().components(RecordSchemas.all());
        Schema request =
                Objects.requireNonNull(document.getComponents().getSchemas().get("SolveRequest"));
        Operation solve = operation(
                        "Find a heavy cut, or a model's best values",
                        json(schemaOf(Schemas.SolveRequest.class)).addMediaType("text/plain", text()),
                        json(either(schemaOf(Schemas.Result.class), schemaOf(Schemas.ModelResult.class)))
                                .addMediaType(Http.EVENT_STREAM, text()))
                .description(
                        "The body is a JSON request, or a file in any format, packed or not. Query parameters win over a request's fields.")
                .addParameter(query("pictures", "Adds picture events to a stream", schemaOf(SchemaType.BOOLEAN)));
        Operation evaluate = operation(
                "Recompute a cut or an objective",
                json(schemaOf(Schemas.EvaluateRequest.class)),
                json(schemaOf(Schemas.Evaluation.class)));
        document.paths(OASFactory.createPaths()
                .addPathItem(SolveRoutes.SOLVE, OASFactory.createPathItem().POST(solve))
                .addPathItem(SolveRoutes.EVALUATE, OASFactory.createPathItem().POST(evaluate)));
        for (Option<?> option : OptionTable.onTheWire()) {
            boolean scalar = option.type().isScalar();
            request.addProperty(option.name(), schema(option.type().shape()).description(option.description()));
            if (OptionTable.judgesAPartition(option)) {
                Objects.requireNonNull(document.getComponents().getSchemas().get("EvaluateRequest"))
                        .addProperty(
                                option.name(), schema(option.type().shape()).description(option.description()));
            }
            Type.Shape inQuery = scalar
                            && option.type().shape() != Type.Shape.COUNTS
                            && option.type().shape() != Type.Shape.NAMES
                    ? option.type().shape()
                    : Type.Shape.STRING;
            solve.addParameter(
                    query(option.name(), option.description() + (scalar ? "" : " As JSON."), schema(inQuery)));
        }
        return document;
    }

    private static Operation operation(String summary, Content request, Content answer) {
        APIResponses responses = OASFactory.createAPIResponses()
                .addAPIResponse(
                        "200",
                        OASFactory.createAPIResponse().description("The answer").content(answer));
        Content problem = OASFactory.createContent()
                .addMediaType(
                        HttpProblem.MEDIA_TYPE, OASFactory.createMediaType().schema(schemaOf(Schemas.Problem.class)));
        new TreeMap<>(Map.of(
                        "400",
                        "Bad input",
                        "401",
                        "A missing or wrong token",
                        "413",
                        "Past a size limit",
                        "503",
                        "Busy; see Retry-After"))
                .forEach((status, meaning) -> responses.addAPIResponse(
                        status,
                        OASFactory.createAPIResponse().description(meaning).content(problem)));
        return OASFactory.createOperation()
                .summary(summary)
                .requestBody(OASFactory.createRequestBody().required(true).content(request))
                .responses(responses);
    }

    private static Parameter query(String name, String description, Schema schema) {
        return OASFactory.createParameter()
                .name(name)
                .in(Parameter.In.QUERY)
                .description(description)
                .schema(schema);
    }

    private static Content json(Schema schema) {
        return OASFactory.createContent()
                .addMediaType("application/json", OASFactory.createMediaType().schema(schema));
    }

    private static MediaType text() {
        return OASFactory.createMediaType().schema(schemaOf(SchemaType.STRING));
    }

    private static Schema schema(Type.Shape shape) {
        return switch (shape) {
            case INTEGER -> schemaOf(SchemaType.INTEGER);
            case NUMBER -> schemaOf(SchemaType.NUMBER);
            case BOOLEAN -> schemaOf(SchemaType.BOOLEAN);
            case COUNT_OR_AUTO ->
                either(schemaOf(SchemaType.INTEGER), schemaOf(SchemaType.STRING).addEnumeration("auto"));
            case COUNTS -> either(schemaOf(SchemaType.INTEGER), listOf(schemaOf(SchemaType.INTEGER)));
            case NAMES -> either(listOf(OASFactory.createSchema()), schemaOf(SchemaType.STRING));
            case RULES -> either(listOf(schemaOf(Schemas.Rule.class)), schemaOf(SchemaType.STRING));
            case NODE_SIZES ->
                either(
                        schemaOf(SchemaType.OBJECT).additionalPropertiesSchema(schemaOf(SchemaType.INTEGER)),
                        schemaOf(SchemaType.STRING));
            case STRING, CHECKPOINTS -> schemaOf(SchemaType.STRING);
            case PARTITIONS ->
                either(
                        listOf(either(listOf(listOf(OASFactory.createSchema())), schema(Type.Shape.PINS))),
                        schemaOf(SchemaType.STRING));
            case PINS ->
                either(
                        schemaOf(SchemaType.OBJECT)
                                .additionalPropertiesSchema(
                                        either(schemaOf(SchemaType.INTEGER), schemaOf(SchemaType.STRING))),
                        schemaOf(SchemaType.STRING));
        };
    }

    private static Schema either(Schema one, Schema other) {
        return OASFactory.createSchema().addOneOf(one).addOneOf(other);
    }

    private static Schema listOf(Schema items) {
        return schemaOf(SchemaType.ARRAY).items(items);
    }
}
