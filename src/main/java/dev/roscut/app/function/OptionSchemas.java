package dev.roscut.app.function;

import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.option.Type;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Adds the {@link OptionTable} to the OpenAPI document when that is built, as the requests' fields and as the queries. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OptionSchemas implements OASFilter {
    static final String BEARER = "bearer";

    @Override
    public void filterOpenAPI(OpenAPI document) {
        List<Option<?>> options = OptionTable.onTheWire();
        add(document, SolveResource.SOLVE, "SolveRequest", options)
                .addParameter(query("pictures", "Adds picture events to a stream", of(SchemaType.BOOLEAN)));
        add(
                document,
                SolveResource.EVALUATE,
                "EvaluateRequest",
                options.stream().filter(OptionTable::judgesAPartition).toList());
        // The empty requirement says that a server may ask for no token.
        document.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(BEARER))
                .addSecurityRequirement(OASFactory.createSecurityRequirement());
    }

    private static Operation add(OpenAPI document, String path, String requestName, List<Option<?>> options) {
        Operation operation = document.getPaths().getPathItem(path).getPOST();
        Schema request =
                Objects.requireNonNull(document.getComponents().getSchemas().get(requestName));
        for (Option<?> option : options) {
            Type.Shape shape = option.type().shape();
            request.addProperty(option.name(), schema(shape).description(option.description()));
            boolean single = Set.of(Type.Shape.INTEGER, Type.Shape.NUMBER, Type.Shape.BOOLEAN)
                    .contains(shape);
            operation.addParameter(query(
                    option.name(),
                    option.description() + (option.type().isScalar() ? "" : " As JSON."),
                    schema(single ? shape : Type.Shape.STRING)));
        }
        return operation;
    }

    private static Parameter query(String name, String description, Schema schema) {
        return OASFactory.createParameter()
                .name(name)
                .in(Parameter.In.QUERY)
                .description(description)
                .schema(schema);
    }

    private static Schema schema(Type.Shape shape) {
        Schema any = OASFactory.createSchema();
        return switch (shape) {
            case INTEGER -> of(SchemaType.INTEGER).format("int64");
            case NUMBER -> of(SchemaType.NUMBER).format("double");
            case BOOLEAN -> of(SchemaType.BOOLEAN);
            case STRING, CHECKPOINTS -> of(SchemaType.STRING);
            case COUNT_OR_AUTO ->
                either(of(SchemaType.INTEGER), of(SchemaType.STRING).addEnumeration("auto"));
            case COUNTS -> either(of(SchemaType.INTEGER), listOf(of(SchemaType.INTEGER)));
            case NAMES, PARTITIONS -> orText(listOf(any));
            case RULES -> orText(listOf(any.ref("#/components/schemas/Rule")));
            case NODE_SIZES -> orText(of(SchemaType.OBJECT).additionalPropertiesSchema(of(SchemaType.INTEGER)));
            case PINS -> orText(of(SchemaType.OBJECT).additionalPropertiesSchema(any));
        };
    }

    private static Schema of(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }

    private static Schema orText(Schema table) {
        return either(table, of(SchemaType.STRING));
    }

    private static Schema either(Schema one, Schema other) {
        return OASFactory.createSchema().addOneOf(one).addOneOf(other);
    }

    private static Schema listOf(Schema items) {
        return of(SchemaType.ARRAY).items(items);
    }
}
