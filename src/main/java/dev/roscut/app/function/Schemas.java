package dev.roscut.app.function;

import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * The JSON shapes, for the OpenAPI document. Requests and results are streamed without these types, so a test holds the
 * document against what the server really reads and writes.
 */
final class Schemas {
    private static final String GRAPH = "An object with edges and nodes, a node-link object, or a file's text";

    private static final String MODEL = "An object with terms and offset, dimod's serialised model, or a file's text";
    private static final String PACKED =
            "More rows, in blocks of Base64: two int32 ids and a float64 each, little-endian";
    private static final String ONE_OF = "It has just one of graph, qubo and ising";
    private static final String COST = "Positive weight left uncut, negative weight cut, and the penalty";
    private static final String PLAN = "For people: what ran, and why";
    private static final String GAP = "The bound's distance as a share of the answer; null if only the answer is 0";

    private static final String MODULARITY = "Only with the problem modularity";

    private Schemas() {}

    record GraphObject(
            @Schema(description = "Each is [from, to] or [from, to, weight]")
            List<List<Object>> edges,

            @Schema(description = "Integers or strings; needed only for nodes without edges")
            List<Object> nodes,

            @Schema(description = PACKED) List<String> packed) {}

    @Schema(
            description = "It needs min or max",
            requiredProperties = {"terms"})
    record Constraint(
            String name,

            @Schema(description = "Each is [variable, coefficient]")
            List<List<Object>> terms,

            double min,
            double max,

            @Schema(description = "For each unit past a limit. Without one the constraint is hard")
            double penalty) {}

    record ModelObject(
            @Schema(description = "Each is [variable, variable, coefficient]; a linear term names its variable twice")
            List<List<Object>> terms,

            double offset,
            List<Constraint> constraints,
            @Schema(description = PACKED) List<String> packed) {}

    /** {@link OptionSchemas} adds the options. */
    @Schema(description = ONE_OF)
    record SolveRequest(
            @Schema(
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph,

            @Schema(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object qubo,

            @Schema(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object ising) {}

    @Schema(description = ONE_OF + ". The answer says whether the rules and sizes are kept")
    record EvaluateRequest(
            @Schema(
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph,

            @Schema(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object qubo,

            @Schema(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object ising,

            @Schema(description = "For a graph: a list of node ids for each part, or a partition file's text")
            Object parts,

            @Schema(description = "For a model: each variable's value")
            Map<String, Integer> values) {}

    @Schema(requiredProperties = {"variables", "interactions"})
    record ModelSummary(
            int variables,
            @Schema(description = "Distinct pairs") int interactions) {}

    @Schema(requiredProperties = {"rule", "node", "target"})
    record Rule(
            @Schema(enumeration = {"together", "apart", "in", "not-in"})
            String rule,

            Object node,

            @Schema(description = "The other node, or a list of parts")
            Object target,

            @Schema(description = "For apart. Default: 1") int distance,

            @Schema(description = "The price of breaking it. Without one the rule is hard")
            double penalty,

            @Schema(description = "Only in a result: its place among the rules, from 1")
            int row) {}

    @Schema(requiredProperties = {"cut", "penalty", "parts"})
    record Alternative(
            double cut,
            @Schema(description = MODULARITY) double modularity,
            double penalty,
            List<List<Object>> parts) {}

    @Schema(requiredProperties = {"objective", "values"})
    record ModelAlternative(double objective, Map<String, Integer> values) {}

    @Schema(requiredProperties = {"name", "objective", "seconds"})
    record ModelStage(String name, double objective, double seconds, int steps) {}

    @Schema(
            description = "For a QUBO or Ising model",
            requiredProperties = {
                "objective",
                "sense",
                "values",
                "bound",
                "gap",
                "boundBy",
                "optimal",
                "stoppedBy",
                "seconds",
                "model",
                "method",
                "device",
                "seed",
                "stages",
                "plan",
                "warnings"
            })
    record ModelResult(
            double objective,
            @Schema(enumeration = {"min", "max"}) String sense,
            Map<String, Integer> values,

            @Schema(description = "Proven: from below for min, from above for max")
            double bound,

            @Schema(description = GAP, nullable = true) Double gap,

            @Schema(enumeration = {"weights", "cycles", "sdp", "branching"})
            String boundBy,

            @Schema(description = "True only with a proof") boolean optimal,

            @Schema(enumeration = {"optimal", "target", "gap", "time", "effort", "cancelled"})
            String stoppedBy,

            double seconds,
            ModelSummary model,

            @Schema(description = "What the soft constraints add to the objective")
            double penalty,

            @Schema(description = "Whether every hard constraint holds")
            boolean feasible,

            @Schema(description = "The names of at most 1,000 broken constraints, the hard ones first")
            List<String> broken,

            String method,
            @Schema(enumeration = {"cpu", "cuda"}) String device,
            long seed,
            List<ModelStage> stages,
            @Schema(description = "Only with solutions") List<ModelAlternative> alternatives,

            @Schema(description = "Only if the solve was cancelled, or was still going on")
            boolean unfinished,

            @Schema(description = PLAN) List<String> plan,
            List<String> warnings) {}

    @Schema(requiredProperties = {"nodes", "edges", "totalWeight"})
    record GraphSummary(
            int nodes,
            @Schema(description = "Distinct pairs") int edges,
            double totalWeight) {}

    @Schema(
            description = "It has a cut, or else a modularity",
            requiredProperties = {"name", "seconds"})
    record Stage(
            @Schema(enumeration = {"optimize", "sample", "refine"})
            String name,

            double cut,
            double modularity,
            double seconds,
            int steps) {}

    @Schema(
            description = "For a graph",
            requiredProperties = {
                "cut",
                "k",
                "parts",
                "upperBound",
                "gap",
                "boundBy",
                "optimal",
                "stoppedBy",
                "seconds",
                "graph",
                "method",
                "device",
                "seed",
                "stages",
                "costBound",
                "cost",
                "penalty",
                "feasible",
                "broken",
                "sizes",
                "plan",
                "warnings"
            })
    record Result(
            double cut,
            @Schema(description = MODULARITY) double modularity,

            @Schema(description = "Proven. The gap is then about the modularity")
            double modularityBound,

            int k,

            @Schema(description = "Exactly k lists, which hold every node once")
            List<List<Object>> parts,

            @Schema(description = "Proven") double upperBound,
            @Schema(description = GAP, nullable = true) Double gap,

            @Schema(enumeration = {"weights", "cycles", "sdp", "branching"})
            String boundBy,

            @Schema(description = "True only with a proof") boolean optimal,

            @Schema(enumeration = {"optimal", "target", "gap", "time", "effort", "cancelled"})
            String stoppedBy,

            double seconds,
            GraphSummary graph,
            String method,
            @Schema(enumeration = {"cpu", "cuda"}) String device,
            long seed,
            List<Stage> stages,
            @Schema(description = "Only with solutions") List<Alternative> alternatives,

            @Schema(description = "Proven: no feasible partition costs less")
            double costBound,

            @Schema(description = COST) double cost,

            @Schema(description = "The sum over broken soft rules")
            double penalty,

            @Schema(description = "Whether every hard rule and size holds")
            boolean feasible,

            @Schema(description = "At most 1,000: the hard ones, then the dearest")
            List<Rule> broken,

            @Schema(description = "Only where they were given")
            List<Object> partNames,

            List<Integer> sizes,

            @Schema(description = "Only if the solve was cancelled, or was still going on")
            boolean unfinished,

            @Schema(description = PLAN) List<String> plan,
            List<String> warnings) {}

    @Schema(
            description = "A graph has cut, k and graph, and a model objective and model",
            requiredProperties = {"warnings"})
    record Evaluation(
            double cut,
            @Schema(description = MODULARITY) double modularity,
            int k,
            GraphSummary graph,
            double objective,
            ModelSummary model,
            @Schema(description = COST) double cost,

            @Schema(description = "The sum over broken soft rules")
            double penalty,

            @Schema(description = "Whether every hard rule and size holds")
            boolean feasible,

            @Schema(description = "At most 1,000 rules, or names of a model's constraints: the hard ones first")
            List<Object> broken,

            @Schema(description = "Only where they were given")
            List<Object> partNames,

            List<Integer> sizes,

            @Schema(description = "Only with limits on the sizes")
            boolean keepsSizes,

            List<String> warnings) {}

    @Schema(
            description = "As in RFC 9457",
            requiredProperties = {"type", "title", "status", "detail"})
    record Problem(String type, String title, int status, String detail) {}
}
