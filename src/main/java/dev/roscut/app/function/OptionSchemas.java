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
                any.addOneOf(of(SchemaType.INTEGER))
                        .addOneOf(of(SchemaType.STRING).addEnumeration("auto"));
            // These may also be one number, or a file's text. Generated clients fail on a oneOf with a list in it, so
            // they have no type.
            case COUNTS, NAMES, WORDS, PARTITIONS, PINS -> any;
            case RULES -> any.items(OASFactory.createSchema().ref("#/components/schemas/Rule"));
            case NODE_SIZES -> any.additionalPropertiesSchema(of(SchemaType.INTEGER));
        };
    }

    private static Schema of(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
