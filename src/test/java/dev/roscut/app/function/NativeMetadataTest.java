package dev.roscut.app.function;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.roscut.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A native build says nothing of metadata that names something absent, so this does. */
class NativeMetadataTest {
    private static final Path FOLDER = Path.of("src/main/resources/META-INF/native-image/dev.roscut/roscut");

    @Test
    void everyNamedClassConstructorAndFieldExists() throws Exception {
        assertThat(resolve("jni-config.json")).hasSizeGreaterThan(20);
        assertThat(resolve("reflect-config.json")).isNotEmpty();
    }

    @Test
    void everyLookUpOfOnnxRuntimeIsRegistered() throws Exception {
        List<String> needed = Files.readAllLines(Shared.file("onnxruntime/jni.txt")).stream()
                .takeWhile(line -> !line.startsWith("[static"))
                .filter(line -> line.matches("(ai|java)\\..*"))
                .map(line -> line.replace(" ", ""))
                .toList();
        assertThat(resolve("jni-config.json")).containsAll(needed);
    }

    @Test
    void everyResourceAndLateInitialisedClassExists() throws Exception {
        for (String pattern : setting("quarkus.native.resources.includes")) {
            assertThat(getClass().getResource("/" + pattern.replaceFirst("/\\*+$", "")))
                    .as(pattern)
                    .isNotNull();
        }
        for (String argument : setting("quarkus.native.additional-build-args")) {
            if (argument.strip().startsWith("--initialize-at-run-time=dev.")) {
                assertThat(type(argument.split("=")[1])).isNotNull();
            }
        }
    }

    /** Not trimmed, since Quarkus does not trim a resource's pattern either. */
    private static String[] setting(String name) throws IOException {
        return Files.readString(Path.of("pom.xml")).split("</?" + name + ">")[1].split(",");
    }

    private static List<String> resolve(String file) throws IOException, ReflectiveOperationException {
        List<String> found = new ArrayList<>();
        for (JsonNode entry : new ObjectMapper().readTree(FOLDER.resolve(file).toFile())) {
            Class<?> owner = type(entry.get("name").asText());
            found.add(owner.getTypeName());
            for (JsonNode constructor : entry.path("methods")) {
                List<Class<?>> parameters = new ArrayList<>();
                for (JsonNode parameter : constructor.get("parameterTypes")) {
                    parameters.add(type(parameter.asText()));
                }
                found.add(owner.getDeclaredConstructor(parameters.toArray(Class<?>[]::new))
                        .toString()
                        .replaceFirst(".* ", ""));
            }
            for (JsonNode field : entry.path("fields")) {
                found.add(owner.getDeclaredField(field.get("name").asText()).toString());
            }
        }
        return found;
    }

    private static Class<?> type(String name) throws ClassNotFoundException {
        if (name.endsWith("[]")) {
            return type(name.substring(0, name.length() - 2)).arrayType();
        }
        Class<?> primitive =
                Map.<String, Class<?>>of("int", int.class, "long", long.class).get(name);
        return primitive != null ? primitive : Class.forName(name, false, NativeMetadataTest.class.getClassLoader());
    }
}
