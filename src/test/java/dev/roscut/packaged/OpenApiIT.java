package dev.roscut.packaged;

import static dev.roscut.packaged.Served.TRIANGLE;
import static dev.roscut.packaged.Served.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The OpenAPI document against what the server reads and writes, and against a client that is generated from it. */
class OpenApiIT {
    private static final String SOLVE = "/paths/~1v1~1solve/post";
    private static final String GRAPH = "\"graph\": {\"edges\": [[\"a\", \"b\", 2.5], [\"b\", \"c\"]]}";
    private static final String RULES = "\"partNames\": [\"x\", \"y\"], \"nodeSizes\": {\"a\": 2}, \"maxSize\": 3, "
            + "\"rules\": [{\"rule\": \"in\", \"node\": \"a\", \"target\": [\"x\"]}, "
            + "{\"rule\": \"together\", \"node\": \"a\", \"target\": \"b\", \"penalty\": 1}]";
    private static final String QUBO = "\"qubo\": {\"terms\": [[1, 1, -1], [1, 2, 4]], \"offset\": 10}";
    private static final String CLIENT = """
            import java.util.*;
            import org.openapitools.client.*;
            import org.openapitools.client.api.*;
            import org.openapitools.client.model.*;

            class Use {
                public static void main(String[] arguments) throws Exception {
                    ApiClient client = new ApiClient();
                    client.updateBaseUri(arguments[0]);
                    for (int at = 1; at < arguments.length; at++) {
                        SolveRequest request = client.getObjectMapper().readValue(arguments[at], SolveRequest.class);
                        Answer answer = new SolverApi(client)
                                .solve(SolverApi.APISolveRequest.newBuilder().solveRequest(request).build());
                        System.out.println(answer.getCut() == null
                                ? answer.getObjective()
                                : answer.getCut() + " " + answer.getBroken().size());
                    }
                }
            }
            """;

    private static Served server;
    private static JsonNode document;

    @BeforeAll
    static void start() throws Exception {
        server = Served.common();
        document = json(server.get("/q/openapi?format=json"));
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @Test
    void realRequestsAndAnswersFitTheDocument() throws Exception {
        for (String request : List.of(
                GRAPH,
                GRAPH + ", \"solutions\": 2, " + RULES,
                QUBO + ", \"solutions\": 2, \"fixed\": {\"1\": 1}",
                "\"graph\": \"a b 1\", \"k\": \"auto\", \"start\": [[[\"a\"], [\"b\"]]]",
                GRAPH + ", \"problem\": \"modularity\", \"resolution\": 2, \"solutions\": 2",
                GRAPH + ", \"k\": 2, \"distanceCosts\": [\"hard\", 4]",
                "\"qubo\": {\"terms\": [[1, 1, 1]], \"constraints\": [{\"terms\": [[1, 1]], \"min\": 2, \"penalty\": 3}]}",
                GRAPH + ", \"method\": \"mirror-descent\"")) {
            check("solve", "{" + request + "}");
        }
        check("evaluate", "{" + GRAPH + ", " + RULES + ", \"parts\": [[\"b\"], [\"a\", \"c\"]]}");
        check("evaluate", "{" + QUBO + ", \"values\": {\"1\": 1, \"2\": 0}}");
        assertThat(faults(
                        "/components/schemas/Problem",
                        server.post("/v1/solve", "").body()))
                .isEmpty();
        assertThat(faults(
                        "/components/schemas/ModelResult",
                        server.post("/v1/solve", TRIANGLE).body()))
                .isNotEmpty();
    }

    @Test
    void itNamesTheOperationsTheOptionsTheTokenAndFiles() {
        assertThat(document.findValuesAsText("operationId")).containsExactlyInAnyOrder("solve", "evaluate");
        assertThat(document.at(SOLVE + "/parameters").findValuesAsText("name"))
                .containsAll(OptionTable.onTheWire().stream().map(Option::name).toList());
        assertThat(document.at("/components/securitySchemes/bearer/scheme").asText())
                .isEqualTo("bearer");
        assertThat(document.at(SOLVE + "/requestBody/content/application~1octet-stream/schema/format")
                        .asText())
                .isEqualTo("binary");
    }

    @Test
    void aGeneratedClientSolvesAGraphAModelAndRules(@TempDir Path folder) throws Exception {
        Path generator = Path.of("target/dependency/openapi-generator-cli.jar");
        assumeTrue(Files.exists(generator), "needs the generator that mvn verify copies");
        Path specification = Files.writeString(folder.resolve("openapi.json"), document.toString());
        java(
                "-jar",
                generator,
                "generate",
                "-g",
                "java",
                "--library",
                "native",
                "-i",
                specification,
                "-o",
                folder,
                "--global-property",
                "apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false",
                "--additional-properties",
                "useJakartaEe=true,openApiNullable=false,useSingleRequestParameter=true,useOneOfDiscriminatorLookup=true");
        String classes =
                folder + File.pathSeparator + System.getProperty("java.class.path") + File.pathSeparator + generator;
        Path use = Files.writeString(folder.resolve("Use.java"), CLIENT);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-nowarn",
                                "-cp",
                                classes,
                                "-sourcepath",
                                folder + "/src/main/java",
                                "-d",
                                folder.toString(),
                                use.toString()))
                .isZero();

        assertThat(java(
                                "-cp",
                                classes,
                                "Use",
                                server.url,
                                "{" + GRAPH + "}",
                                "{" + QUBO + "}",
                                "{" + GRAPH + ", " + RULES + "}")
                        .lines())
                .containsExactly("3.5 0", "9.0", "3.5 1");
    }

    private static String java(Object... arguments) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1");
        List.of(arguments).forEach(argument -> java.command().add(argument.toString()));
        Launched.Ended ended = new Launched(java).await();
        assertThat(ended.status()).as(ended.err()).isZero();
        return ended.out();
    }

    private static void check(String route, String request) throws Exception {
        String operation = "/paths/~1v1~1" + route + "/post";
        HttpResponse<String> response = server.post("/v1/" + route, request);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        assertThat(faults(operation + "/requestBody/content/application~1json/schema", request))
                .isEmpty();
        assertThat(faults(operation + "/responses/200/content/application~1json/schema", response.body()))
                .as(response.body())
                .isEmpty();
    }

    /** Here a field that the document lacks is a fault too. */
    private static Set<?> faults(String pointer, String text) throws IOException {
        ObjectNode schema = document.at(pointer).deepCopy();
        ObjectNode components = document.get("components").deepCopy();
        components.get("schemas").forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
        schema.set("components", components);
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(Launched.JSON.readTree(text));
    }
}
