package dev.roscut.engine.option;

import dev.roscut.format.tables.PartNames;
import dev.roscut.graph.Constraints;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Modularity;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Range;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Symmetry;
import dev.roscut.transform.Pinning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A user's graph or model with all its constraints, checked against each other. This is what a solve works on, and what
 * an answer is judged by.
 *
 * @param problem the terms of the figure that is asked for, with the constraints
 * @param spaces whether the edges cost by their {@link DistanceCosts}
 */
public record Instance(
        Graph graph,
        Problem problem,
        Optional<PartNames> partNames,
        GivenRules rules,
        boolean spaces,
        List<String> warnings) {
    /** For a solve. Refuses constraints that plainly contradict each other. */
    public static Instance of(Graph given, Choices choices) {
        Graph graph = choices.complete(given);
        int k = choices.k(graph);
        int[] pins = choices.pins(graph);
        Sizes sizes = SizeLimits.of(graph, choices, k);
        SizeLimits.checkPins(graph, choices, sizes, pins);
        Instance instance = of(graph, choices, k, pins, sizes);
        Contradictions.check(instance);
        return instance;
    }

    /** For judging a partition into k parts, which may break anything. */
    public static Instance unchecked(Graph graph, Choices choices, int k, Sizes sizes) {
        return of(graph, choices, k, new int[0], sizes);
    }

    public Instance withWarnings(List<String> more) {
        return new Instance(
                graph,
                problem,
                partNames,
                rules,
                spaces,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** What a solve maximises: the cut less the penalty, the modularity, or a model's objective with the sign of its sense. */
    public double maximand(int[] labels) {
        return graph.seeksCommunities()
                ? 1 - problem.cost(labels) / graph.totalWeight()
                : graph.maximand(labels) - penalty(labels);
    }

    /** What a cost of 1 in the {@link #problem} takes off that. */
    public double unit() {
        return graph.seeksCommunities() ? 1 / graph.totalWeight() : 1;
    }

    /** What a partition of a graph gives away. */
    public double cost(int[] labels) {
        return (spaces ? problem.graph() : graph.adjacency()).exactCost(labels)
                + problem.rules().penalty(labels);
    }

    /** All of that beyond the plain cost of the edges. */
    public double penalty(int[] labels) {
        return spaces
                ? cost(labels) - graph.adjacency().exactCost(labels)
                : problem.rules().penalty(labels) + problem.constraints().rangePenalty(labels);
    }

    /** A partition as a result shows it: parts that differ only in name are numbered by their first nodes. */
    public int[] shown(int[] labels) {
        Constraints constraints = problem.constraints();
        Symmetry symmetry = constraints.symmetry();
        boolean renames = symmetry.open()
                || (symmetry.classes().length == 0 && constraints.sizes().areAlike());
        return renames ? symmetry.canonical(symmetry.split(problem, labels), problem.k()) : labels;
    }

    /** A part as the user knows it, or a model's value. */
    public String nameOf(int part) {
        return PartNames.show(partNames, graph, part);
    }

    private static Instance of(Graph graph, Choices choices, int k, int[] pins, Sizes sizes) {
        GivenRules rules = new GivenRules(graph, choices, k);
        Symmetry symmetry =
                graph.model().isPresent() ? Symmetry.OF_VALUES : choices.isAutoK() ? Symmetry.OPEN : Symmetry.FULL;
        List<String> warnings = new ArrayList<>(graph.warnings());
        choices.given(OptionTable.NODE_SIZES).ifPresent(table -> warnings.addAll(table.warnings()));
        choices.all(OptionTable.RULES).forEach(table -> warnings.addAll(table.warnings()));
        if (choices.given(OptionTable.NODE_SIZES).isPresent() && !choices.limitsSizes()) {
            warnings.add("nodeSizes limits nothing without balanced, imbalance, minSize or maxSize");
        }
        if (choices.isAutoK()
                && !graph.seeksCommunities()
                && graph.edges() > 0
                && Arrays.stream(graph.adjacency().weights()).allMatch(weight -> weight <= 0)
                && rules.written() == 0
                && !sizes.areLimited()
                && !Pinning.pinsAny(pins)) {
            warnings.add(
                    "all weights attract, so one part is best for all connected nodes; --problem modularity, on positive weights, finds communities");
        }
        Problem problem = terms(graph, choices, k, Constraints.of(k, pins, sizes, rules.rules(), symmetry));
        if ((rules.rules().count() > 0
                        || choices.given(OptionTable.DISTANCE_COSTS).isPresent())
                && !Double.isFinite(4 * problem.totalStrength())) {
            throw new InputException(
                    "the weights and penalties add up to more than a double can hold; scale them down");
        }
        return new Instance(
                graph,
                problem,
                choices.given(OptionTable.PART_NAMES),
                rules,
                choices.given(OptionTable.DISTANCE_COSTS).isPresent(),
                warnings);
    }

    private static Problem terms(Graph graph, Choices choices, int k, Constraints constraints) {
        if (!graph.seeksCommunities()) {
            return choices.given(OptionTable.DISTANCE_COSTS)
                    .map(costs -> Problem.of(costs.edges(graph.adjacency()), k))
                    .orElseGet(() -> graph.terms(k))
                    .with(constraints.with(graph.model().stream()
                            .flatMap(model -> model.constraints().stream().map(each -> Range.of(each, model.kind())))
                            .toList()));
        }
        if (constraints.rules().softPenalties().length > 0) {
            throw new InputException("modularity takes only hard rules, so a rule can have no penalty");
        }
        return graph.terms(k)
                .map(weight -> -weight)
                .with(constraints.with(Modularity.squares(
                        graph, choices.given(OptionTable.RESOLUTION).orElse(1.0))));
    }
}
