package dev.roscut.app.function;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;

/**
 * The JSON shapes, for the OpenAPI document. Requests and results are streamed without these types, so a test holds the
 * document against what the server really reads and writes.
 */
final class Schemas {
    private static final String GRAPH = "An object with edges and nodes, a node-link object, or a file's text";

    private static final String MODEL = "An object with terms and offset, dimod's serialised model, or a file's text";
    private static final String ONE_OF = "It has just one of graph, qubo and ising";
    private static final String COST = "Positive weight left uncut, negative weight cut, and the penalty";
    private static final String PLAN = "For people: what ran, and why";
    private static final String GAP = "The bound's distance as a share of the answer; null if only the answer is 0";

    /** What a type alone does not say. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface About {
        String description() default "";

        String[] enumeration() default {};

        Class<?>[] oneOf() default {};

        boolean nullable() default false;
    }

    private Schemas() {}

    record GraphObject(
            @About(description = "Each is [from, to] or [from, to, weight]")
            List<List<Object>> edges,

            @About(description = "Integers or strings; needed only for nodes without edges")
            List<Object> nodes) {}

    record ModelObject(
            @About(description = "Each is [variable, variable, coefficient]; a linear term names its variable twice")
            List<List<Object>> terms,

            double offset) {}

    /** {@link OpenApiRoutes} adds the options. */
    @About(description = ONE_OF)
    record SolveRequest(
            @About(
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph,

            @About(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object qubo,

            @About(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object ising) {}

    @About(description = ONE_OF + ". The answer says whether the rules and sizes are kept")
    record EvaluateRequest(
            @About(
                    description = GRAPH,
                    oneOf = {GraphObject.class, String.class})
            Object graph,

            @About(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object qubo,

            @About(
                    description = MODEL,
                    oneOf = {ModelObject.class, String.class})
            Object ising,

            @About(description = "For a graph: a list of node ids for each part, or a partition file's text")
            Object parts,

            @About(description = "For a model: each variable's value")
            Map<String, Integer> values) {}

    record ModelSummary(
            int variables,
            @About(description = "Distinct pairs") int interactions) {}

    record Rule(
            @About(enumeration = {"together", "apart", "in", "not-in"})
            String rule,

            Object node,

            @About(description = "The other node, or a list of parts")
            Object target,

            @About(description = "For apart. Default: 1") int distance,

            @About(description = "The price of breaking it. Without one the rule is hard")
            double penalty,

            @About(description = "Only in a result: its place among the rules, from 1")
            int row) {}

    record Alternative(double cut, double penalty, List<List<Object>> parts) {}

    record ModelAlternative(double objective, Map<String, Integer> values) {}

    record ModelStage(String name, double objective, double seconds, int steps) {}

    @About(description = "For a QUBO or Ising model")
    record ModelResult(
            double objective,
            @About(enumeration = {"min", "max"}) String sense,
            Map<String, Integer> values,

            @About(description = "Proven: from below for min, from above for max")
            double bound,

            @About(description = GAP, nullable = true) Double gap,

            @About(enumeration = {"weights", "cycles", "sdp", "branching"})
            String boundBy,

            @About(description = "True only with a proof") boolean optimal,

            @About(enumeration = {"optimal", "target", "gap", "time", "effort", "cancelled"})
            String stoppedBy,

            double seconds,
            ModelSummary model,
            String method,
            @About(enumeration = {"cpu", "cuda"}) String device,
            long seed,
            List<ModelStage> stages,
            @About(description = "Only with solutions") List<ModelAlternative> alternatives,
            @About(description = PLAN) List<String> plan,
            List<String> warnings) {}

    record GraphSummary(
            int nodes,
            @About(description = "Distinct pairs") int edges,
            double totalWeight) {}

    record Stage(
            @About(enumeration = {"optimize", "sample", "refine"})
            String name,

            double cut,
            double seconds,
            int steps) {}

    @About(description = "For a graph")
    record Result(
            double cut,
            int k,

            @About(description = "Exactly k lists, which hold every node once")
            List<List<Object>> parts,

            @About(description = "Proven") double upperBound,
            @About(description = GAP, nullable = true) Double gap,

            @About(enumeration = {"weights", "cycles", "sdp", "branching"})
            String boundBy,

            @About(description = "True only with a proof") boolean optimal,

            @About(enumeration = {"optimal", "target", "gap", "time", "effort", "cancelled"})
            String stoppedBy,

            double seconds,
            GraphSummary graph,
            String method,
            @About(enumeration = {"cpu", "cuda"}) String device,
            long seed,
            List<Stage> stages,
            @About(description = "Only with solutions") List<Alternative> alternatives,

            @About(description = "Proven: no feasible partition costs less")
            double costBound,

            @About(description = COST) double cost,

            @About(description = "The sum over broken soft rules")
            double penalty,

            @About(description = "Whether every hard rule and size holds")
            boolean feasible,

            @About(description = "At most 1,000: the hard ones, then the dearest")
            List<Rule> broken,

            @About(description = "Only where they were given")
            List<Object> partNames,

            List<Integer> sizes,
            @About(description = PLAN) List<String> plan,
            List<String> warnings) {}

    @About(description = "A graph has cut, k and graph, and a model objective and model")
    record Evaluation(
            double cut,
            int k,
            GraphSummary graph,
            double objective,
            ModelSummary model,
            @About(description = COST) double cost,

            @About(description = "The sum over broken soft rules")
            double penalty,

            @About(description = "Whether every hard rule and size holds")
            boolean feasible,

            @About(description = "At most 1,000: the hard ones, then the dearest")
            List<Rule> broken,

            @About(description = "Only where they were given")
            List<Object> partNames,

            List<Integer> sizes,

            @About(description = "Only with limits on the sizes")
            boolean keepsSizes,

            List<String> warnings) {}

    @About(description = "As in RFC 9457")
    record Problem(String type, String title, int status, String detail) {}
}
