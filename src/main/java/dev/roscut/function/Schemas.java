package dev.roscut.function;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * The JSON shapes, for the OpenAPI document. Requests and results are streamed without these types, so a test holds the
 * document against what the server really reads and writes.
 */
final class Schemas {
    private static final String GRAPH = "An object with edges and nodes, a node-link object, or a file's text";

    private Schemas() {}

    record GraphObject(
            @Schema(required = true, description = "Each is [from, to] or [from, to, weight]")
            List<List<Object>> edges,

            @Schema(description = "Integers or strings; needed only for nodes without edges")
            List<Object> nodes) {}

    /** {@link OptionsInOpenApi} adds the options. */
    record SolveRequest(
            @Schema(
                    required = true,
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph) {}

    record EvaluateRequest(
            @Schema(
                    required = true,
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph,

            @Schema(required = true, description = "A list of node ids for each part, or a partition file's text")
            Object parts) {}

    record GraphSummary(
            int nodes,
            @Schema(description = "Distinct pairs") int edges,
            double totalWeight) {}

    record Stage(
            @Schema(enumeration = {"optimize", "sample", "refine"})
            String name,

            double cut,
            double seconds,
            int steps) {}

    record Result(
            double cut,
            int k,

            @Schema(description = "Exactly k lists, which hold every node once")
            List<List<Object>> parts,

            @Schema(description = "Proven") double upperBound,
            @Schema(description = "True only with a proof") boolean optimal,

            @Schema(enumeration = {"optimal", "target", "time", "effort", "cancelled"})
            String stoppedBy,

            double seconds,
            GraphSummary graph,
            String method,
            @Schema(enumeration = {"cpu", "cuda"}) String device,
            long seed,
            List<Stage> stages,
            List<String> warnings) {}

    record Evaluation(double cut, int k, GraphSummary graph, List<String> warnings) {}

    record Problem(String type, String title, int status, String detail) {}
}
