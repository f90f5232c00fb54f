package dev.roscut.app.function;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.roscut.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
    private static final YAMLMapper YAML = new YAMLMapper();
    private static final Map<String, String> SCHEMAS = Map.of(
            "Service",
            "serving-service",
            "Broker",
            "eventing-broker",
            "Trigger",
            "eventing-trigger",
            "JobSink",
            "eventing-jobsink",
            "SinkBinding",
            "eventing-sinkbindings");

    @ParameterizedTest
    @ValueSource(strings = {"cuda", "native"})
    void theImagesForCudaLookForTheDriverWhereGkeMountsIt(String image) throws Exception {
        String recipe = Files.readString(Path.of("deploy", image + ".Containerfile"));
        assertThat(recipe.substring(recipe.lastIndexOf("\nFROM ")))
                .containsPattern("\nENV LD_LIBRARY_PATH=/usr/local/nvidia/lib64:.*/usr/local/cuda/lib64");
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/cpu", "overlays/gpu", "overlays/durable"})
    void everyRenderedManifestFitsItsSchema(String folder) throws Exception {
        List<JsonNode> manifests = render(folder);
        assertThat(manifests)
                .extracting(manifest -> manifest.get("kind").asText())
                .containsAll(SCHEMAS.keySet());
        for (JsonNode manifest : manifests) {
            assertThat(schema(manifest).validate(manifest))
                    .as(manifest.get("kind").asText())
                    .isEmpty();
            for (JsonNode reference : manifest.findValues("ref")) {
                assertThat(manifests)
                        .anyMatch(other -> other.get("kind").equals(reference.get("kind"))
                                && other.at("/metadata/name").equals(reference.get("name")));
            }
        }
    }

    @Test
    void aMisspeltTriggerFieldIsCaught() throws Exception {
        JsonNode trigger = find(render("base"), "Trigger");
        ((ObjectNode) trigger.at("/spec/delivery")).put("retries", 3);
        assertThat(schema(trigger).validate(trigger)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"overlays/cpu, 45", "overlays/gpu, 300"})
    void timeoutsConcurrencyAndMemoryAgreeWithTheApplications(String folder, int startSeconds) throws Exception {
        List<JsonNode> manifests = render(folder);
        JsonNode pod = find(manifests, "Service").at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        Map<String, Integer> settings = new HashMap<>();
        container
                .get("env")
                .forEach(variable -> settings.put(
                        variable.get("name").asText(), variable.path("value").asInt()));
        int longest = startSeconds
                + settings.get("ROSCUT_MAX_SECONDS")
                + settings.get("ROSCUT_QUEUE_SECONDS")
                + settings.get("ROSCUT_REPLY_SECONDS");
        assertThat(pod.get("timeoutSeconds").asInt())
                .isBetween(longest, 600)
                .isEqualTo(pod.get("responseStartTimeoutSeconds").asInt());
        assertThat(Duration.parse(find(manifests, "Trigger")
                                .at("/spec/delivery/timeout")
                                .asText())
                        .toSeconds())
                .isGreaterThanOrEqualTo(longest);
        assertThat(pod.get("containerConcurrency").asInt()).isEqualTo(settings.get("ROSCUT_CONCURRENCY"));
        // The launcher gives the heap 70% of the container, and solves may have three quarters of the heap.
        int mebibytes = 1024
                * Integer.parseInt(
                        container.at("/resources/limits/memory").asText().replace("Gi", ""));
        assertThat(settings.get("ROSCUT_MAX_MEMORY_MIB")).isLessThanOrEqualTo((int) (0.7 * 0.75 * mebibytes));
        assertThat(container.get("image").asText()).startsWith("roscut-native");
        JsonNode job = find(manifests, "JobSink");
        assertThat(job.findValue("image").asText())
                .isEqualTo(container.get("image").asText().replace("-native", ""));
        assertThat(job.findValue("activeDeadlineSeconds").asInt())
                .isGreaterThan((int) Configuration.forJob().choices().mostSeconds()
                        + Configuration.forJob().replySeconds());
        assertThat(find(manifests, "Broker")
                        .at("/metadata/annotations/messaging.knative.dev~1async-handler")
                        .asText())
                .isEqualTo("true");
    }

    @Test
    void theBaseNeedsNoFeatureFlag() throws Exception {
        JsonNode pod = find(render("base"), "Service").at("/spec/template/spec");
        assertThat(pod.fieldNames())
                .toIterable()
                .doesNotContain(
                        "nodeSelector",
                        "tolerations",
                        "affinity",
                        "runtimeClassName",
                        "securityContext",
                        "initContainers");
        assertThat(pod.findValues("fieldRef")).isEmpty();
    }

    private static JsonNode find(List<JsonNode> manifests, String kind) {
        return manifests.stream()
                .filter(each -> each.get("kind").asText().equals(kind)
                        && each.at("/metadata/name").asText().equals("roscut"))
                .findFirst()
                .orElseThrow();
    }

    private static List<JsonNode> render(String folder) throws IOException, InterruptedException {
        Process kustomize = new ProcessBuilder(Shared.program("kubectl").toString(), "kustomize", "k8s/" + folder)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<JsonNode> manifests = YAML.readerFor(JsonNode.class)
                .<JsonNode>readValues(kustomize.getInputStream())
                .readAll();
        assertThat(kustomize.waitFor()).isZero();
        return manifests;
    }

    private static JsonSchema schema(JsonNode manifest) throws IOException {
        JsonNode definition = YAML.readTree(
                Shared.file("schemas/" + SCHEMAS.get(manifest.get("kind").asText()) + ".yaml")
                        .toFile());
        for (JsonNode version : definition.at("/spec/versions")) {
            if (manifest.get("apiVersion")
                    .asText()
                    .equals(definition.at("/spec/group").asText() + "/"
                            + version.get("name").asText())) {
                JsonNode schema = version.at("/schema/openAPIV3Schema");
                forbidUnknownFields(schema.at("/properties/spec"), "spec");
                return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
            }
        }
        throw new AssertionError("no schema for " + manifest.get("apiVersion"));
    }

    /** Kubernetes drops or keeps unknown fields silently. Delivery's timeout is real, though its schema omits it. */
    private static void forbidUnknownFields(JsonNode schema, String name) {
        if (schema.get("properties") instanceof ObjectNode properties) {
            ((ObjectNode) schema).put("additionalProperties", false);
            if (name.equals("delivery") && !properties.has("timeout")) {
                properties.putObject("timeout").put("type", "string");
            }
            properties.properties().forEach(property -> forbidUnknownFields(property.getValue(), property.getKey()));
        }
        if (schema.has("items")) {
            forbidUnknownFields(schema.get("items"), name);
        }
    }
}
