package dev.roscut.app.function;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/** Turns the records in {@link Schemas} into OpenAPI's components, when the application is built. */
final class RecordSchemas {
    private static final Map<Type, SchemaType> PLAIN = Map.of(
            int.class, SchemaType.INTEGER,
            Integer.class, SchemaType.INTEGER,
            long.class, SchemaType.INTEGER,
            double.class, SchemaType.NUMBER,
            Double.class, SchemaType.NUMBER,
            boolean.class, SchemaType.BOOLEAN,
            String.class, SchemaType.STRING);

    private RecordSchemas() {}

    static Components all() {
        Components components = OASFactory.createComponents();
        Arrays.stream(Schemas.class.getDeclaredClasses())
                .filter(Class::isRecord)
                .sorted(Comparator.comparing(Class::getSimpleName))
                .forEach(shape -> components.addSchema(shape.getSimpleName(), ofRecord(shape)));
        return components;
    }

    static Schema schemaOf(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            Schema element = schemaOf(arguments[arguments.length - 1]);
            return generic.getRawType().equals(Map.class)
                    ? schemaOf(SchemaType.OBJECT).additionalPropertiesSchema(element)
                    : schemaOf(SchemaType.ARRAY).items(element);
        }
        if (type instanceof Class<?> shape && shape.isRecord()) {
            return OASFactory.createSchema().ref("#/components/schemas/" + shape.getSimpleName());
        }
        return PLAIN.containsKey(type) ? schemaOf(PLAIN.get(type)) : OASFactory.createSchema();
    }

    static Schema schemaOf(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }

    private static Schema ofRecord(Class<?> shape) {
        Schema object = described(schemaOf(SchemaType.OBJECT), shape.getAnnotation(Schemas.About.class));
        for (RecordComponent field : shape.getRecordComponents()) {
            object.addProperty(
                    field.getName(),
                    described(schemaOf(field.getGenericType()), field.getAnnotation(Schemas.About.class)));
        }
        return object;
    }

    private static Schema described(Schema schema, Schemas.@Nullable About about) {
        if (about == null) {
            return schema;
        }
        Arrays.stream(about.enumeration()).forEach(schema::addEnumeration);
        Arrays.stream(about.oneOf()).forEach(choice -> schema.addOneOf(schemaOf(choice)));
        if (about.nullable()) {
            schema.addType(SchemaType.NULL);
        }
        return about.description().isEmpty() ? schema : schema.description(about.description());
    }
}
