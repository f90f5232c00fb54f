package dev.roscut.app.function;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Joins a graph's and a model's result into one schema. Some generated clients ignore {@code required}, and so cannot choose in a oneOf. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class AnswerSchema implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema alternative = join(document, "AnyAlternative", "Alternative", "ModelAlternative");
        Schema stage = join(document, "AnyStage", "Stage", "ModelStage");
        Schema answer = join(document, "Answer", "Result", "ModelResult");
        schema(document, "Answer")
                .description("A Result for a graph, and a ModelResult for a model")
                .addProperty("alternatives", listOf(alternative))
                .addProperty("stages", listOf(stage))
                .addProperty(
                        "broken", schema(document, "Evaluation").getProperties().get("broken"));
        for (MediaType type : document.getPaths()
                .getPathItem(SolveResource.SOLVE)
                .getPOST()
                .getResponses()
                .getAPIResponse("200")
                .getContent()
                .getMediaTypes()
                .values()) {
            type.setSchema(answer);
        }
    }

    /** Returns a reference to it. */
    private static Schema join(OpenAPI document, String name, String ofGraph, String ofModel) {
        Schema one = schema(document, ofGraph);
        Schema other = schema(document, ofModel);
        Map<String, Schema> properties = new LinkedHashMap<>(one.getProperties());
        other.getProperties().forEach(properties::putIfAbsent);
        Schema both =
                OASFactory.createSchema().addType(Schema.SchemaType.OBJECT).properties(properties);
        one.getRequired().stream().filter(other.getRequired()::contains).forEach(both::addRequired);
        document.getComponents().addSchema(name, both);
        return OASFactory.createSchema().ref("#/components/schemas/" + name);
    }

    private static Schema listOf(Schema items) {
        return OASFactory.createSchema().addType(Schema.SchemaType.ARRAY).items(items);
    }

    private static Schema schema(OpenAPI document, String name) {
        return Objects.requireNonNull(document.getComponents().getSchemas().get(name));
    }
}
