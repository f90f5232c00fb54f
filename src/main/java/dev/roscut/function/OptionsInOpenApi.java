package dev.roscut.function;

import dev.roscut.option.Option;
import dev.roscut.option.OptionTable;
import dev.roscut.option.Type;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Writes the {@link OptionTable} into the OpenAPI document, as a request's fields and as the query. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OptionsInOpenApi implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema request =
                Objects.requireNonNull(document.getComponents().getSchemas().get("SolveRequest"));
        Operation solve = document.getPaths().getPathItem("/v1/solve").getPOST();
        for (Option<?> option : OptionTable.onTheWire()) {
            boolean scalar = option.type().isScalar();
            request.addProperty(option.name(), schema(option.type().shape()).description(option.description()));
            solve.addParameter(OASFactory.createParameter()
                    .name(option.name())
                    .in(Parameter.In.QUERY)
                    .description(option.description() + (scalar ? "" : " As JSON."))
                    .schema(schema(scalar && option.type().shape() != Type.Shape.COUNTS ? option.type().shape() : Type.Shape.STRING)));
        }
    }

    private static Schema schema(Type.Shape shape) {
        return switch (shape) {
            case INTEGER -> of(SchemaType.INTEGER);
            case NUMBER -> of(SchemaType.NUMBER);
            case BOOLEAN -> of(SchemaType.BOOLEAN);
            case COUNT_OR_AUTO -> either(of(SchemaType.INTEGER), of(SchemaType.STRING).addEnumeration("auto"));
            case COUNTS -> either(of(SchemaType.INTEGER), listOf(of(SchemaType.INTEGER)));
            case STRING, CHECKPOINTS -> of(SchemaType.STRING);
            case PARTITIONS -> listOf(either(listOf(listOf(OASFactory.createSchema())), schema(Type.Shape.PINS)));
            case PINS -> of(SchemaType.OBJECT).additionalPropertiesSchema(of(SchemaType.INTEGER));
        };
    }

    private static Schema either(Schema one, Schema other) {
        return OASFactory.createSchema().addOneOf(one).addOneOf(other);
    }

    private static Schema listOf(Schema items) {
        return of(SchemaType.ARRAY).items(items);
    }

    private static Schema of(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
