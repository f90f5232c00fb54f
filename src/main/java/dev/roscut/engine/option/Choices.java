package dev.roscut.engine.option;

import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.solve.Device;
import dev.roscut.solve.Method;
import dev.roscut.support.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that have been set, and the operator's limits. Immutable. */
public final class Choices {
    private final Map<String, List<?>> values;
    private final Limits limits;
    private final double mostSeconds;

    private Choices(Map<String, List<?>> values, Limits limits, double mostSeconds) {
        this.values = values;
        this.limits = limits;
        this.mostSeconds = mostSeconds;
    }

    public static Choices none() {
        return new Choices(Map.of(), Limits.configured(), Double.POSITIVE_INFINITY);
    }

    public <T> Choices with(Option<T> option, T value) {
        List<T> given = new ArrayList<>(option.type().isRepeatable() ? all(option) : List.of());
        given.add(value);
        Map<String, List<?>> next = new HashMap<>(values);
        next.put(option.name(), given);
        return new Choices(next, limits, mostSeconds);
    }

    /** Sets an option from a flag's text, which may name a file. {@code shownAs} is what an error calls the option. */
    public <T> Choices parse(Option<T> option, String text, String shownAs) {
        return with(
                option,
                option.type()
                        .parser()
                        .parse(option.type().isScalar() && !text.isBlank() ? text.strip() : text, shownAs, limits));
    }

    /** Sets an option that a request may hold, by its name. This never opens a file. */
    public Choices parse(String name, String text, String shownAs) {
        Option<?> option = OptionTable.onTheWire(name)
                .filter(found -> found.type().isScalar())
                .orElseThrow(() -> new InputException(
                        "unknown option %s; the options are %s",
                        InputException.quote(name),
                        OptionTable.names(OptionTable.onTheWire().stream()
                                .filter(each -> each.type().isScalar())
                                .toList())));
        return parse(option, text, shownAs);
    }

    /** Sets the operator's limits. Unlike a time limit, their seconds are not there to be spent. */
    public Choices within(Limits sizes, double seconds) {
        return new Choices(values, sizes, seconds);
    }

    @SuppressWarnings("unchecked") // Only with() stores a value, under its own option's name.
    public <T> List<T> all(Option<T> option) {
        return (List<T>) values.getOrDefault(option.name(), List.of());
    }

    public <T> Optional<T> given(Option<T> option) {
        List<T> all = all(option);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    public Limits limits() {
        return limits;
    }

    public double mostSeconds() {
        return mostSeconds;
    }

    /** {@link OptionTable#AUTO} where it is left open. */
    public int k() {
        return given(OptionTable.K)
                .or(() -> given(OptionTable.PART_NAMES).map(PartNames::count))
                .orElse(seeksCommunities() ? OptionTable.AUTO : 2);
    }

    public boolean seeksCommunities() {
        return given(OptionTable.PROBLEM).equals(Optional.of(Kind.MODULARITY));
    }

    public boolean isAutoK() {
        return k() == OptionTable.AUTO;
    }

    /** The parts that a solve may use. Left open, they are enough for every node, pin and start. */
    public int k(Graph graph) {
        if (graph.model().isPresent() && k() != 2) {
            throw new InputException("a model's variables have two values, so k must be 2");
        }
        if (!isAutoK()) {
            return k();
        }
        int named = Stream.concat(all(OptionTable.FIXED).stream(), all(OptionTable.START).stream())
                .mapToInt(Assignment::partCount)
                .max()
                .orElse(0);
        limits.checkParts(named > graph.nodes() ? named : 0);
        return Math.max(2, Math.max(named, graph.nodes()));
    }

    public boolean proves() {
        return given(OptionTable.PROVE).orElse(false);
    }

    public boolean bounds() {
        return given(OptionTable.BOUND).orElse(true);
    }

    public boolean limitsSizes() {
        return given(OptionTable.BALANCED).orElse(false)
                || given(OptionTable.MIN_SIZE).isPresent()
                || given(OptionTable.MAX_SIZE).isPresent()
                || given(OptionTable.IMBALANCE).isPresent();
    }

    public int solutions() {
        return given(OptionTable.SOLUTIONS).orElse(1);
    }

    /** Infinite where there is none. */
    public double timeLimit() {
        return given(OptionTable.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY);
    }

    public double effort() {
        return given(OptionTable.EFFORT).orElse(1.0);
    }

    public long seed() {
        return given(OptionTable.SEED).orElse(1L);
    }

    public Method method() {
        return given(OptionTable.METHOD).orElse(Method.ROS);
    }

    public boolean refines() {
        return isOurs() && given(OptionTable.REFINE).orElse(true);
    }

    /** Whether the method is ros or its control without networks, and so none of the paper's. */
    public boolean isOurs() {
        return method() == Method.ROS || method() == Method.ANNEAL;
    }

    /** A proof needs the optimum, so it has any method's answer refined. */
    public boolean searches() {
        return refines() || proves();
    }

    public int threads() {
        return given(OptionTable.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    public Device device() {
        return given(OptionTable.DEVICE).orElse(Device.AUTO);
    }

    /** The graph with the nodes that only their sizes name. Refuses the options that a model cannot take. */
    public Graph complete(Graph graph) {
        for (Option<?> option : List.of(
                OptionTable.RULES, OptionTable.NODE_SIZES, OptionTable.PART_NAMES, OptionTable.DISTANCE_COSTS)) {
            if (graph.model().isPresent() && given(option).isPresent()) {
                throw new InputException("%s is for a graph, and cannot go with a QUBO or Ising model", option.name());
            }
        }
        return given(OptionTable.NODE_SIZES)
                .map(sizes -> sizes.complete(graph, limits))
                .orElse(graph);
    }

    /** Each node's required part, or {@link Problem#FREE}. */
    public int[] pins(Graph graph) {
        return pins(graph, k(graph));
    }

    public int[] pins(Graph graph, int k) {
        return given(OptionTable.FIXED)
                .map(fixed -> fixed.partial(graph, k, given(OptionTable.PART_NAMES)))
                .orElseGet(() -> Problem.noPins(graph.nodes()));
    }

    public List<int[]> starts(Graph graph, int[] pins) {
        return all(OptionTable.START).stream()
                .map(start -> start.complete(graph, k(graph), given(OptionTable.PART_NAMES), pins))
                .toList();
    }

    public ReadOptions reading() {
        return new ReadOptions(
                given(OptionTable.FORMAT).orElse(null),
                given(OptionTable.DUPLICATES).orElse(Duplicates.AUTO),
                given(OptionTable.WEIGHT).orElse(null),
                given(OptionTable.HEADER).orElse(null),
                given(OptionTable.DECIMAL)
                        .map(mark -> mark == OptionTable.Decimal.COMMA)
                        .orElse(null),
                given(OptionTable.ENCODING).orElse(null),
                given(OptionTable.SHEET).orElse(null),
                given(OptionTable.DELIMITER).orElse(null),
                given(OptionTable.COLUMNS).orElse(null),
                new ReadOptions.Meaning(
                        given(OptionTable.PROBLEM).orElse(null),
                        given(OptionTable.SENSE).orElse(null),
                        given(OptionTable.NEGATE).orElse(false)),
                limits);
    }

    /** What no single option can check. */
    public void checkTogether() {
        if (given(OptionTable.REFINE).orElse(refines()) != refines()) {
            throw new InputException("refine cannot be true with method %s, which never refines", Names.of(method()));
        }
        if (proves() && !bounds()) {
            throw new InputException("prove needs the bound, which is switched off");
        }
        int names = given(OptionTable.PART_NAMES).map(PartNames::count).orElse(k());
        if (names != k()) {
            throw new InputException(
                    "partNames has %d names, but k is %s; leave k out", names, isAutoK() ? "auto" : k());
        }
        boolean needsK = given(OptionTable.IMBALANCE).isPresent()
                || given(OptionTable.BALANCED).orElse(false)
                || given(OptionTable.MIN_SIZE).isPresent()
                || given(OptionTable.MAX_SIZE).filter(sizes -> sizes.size() > 1).isPresent();
        if (isAutoK() && needsK) {
            throw new InputException(
                    "with k auto, the only limit on sizes is one maxSize for all parts; balanced, imbalance and minSize need a number of parts");
        }
        checkFigure();
        limits.checkParts(k());
        if (given(OptionTable.TIME_LIMIT).isPresent() && timeLimit() > mostSeconds) {
            throw new InputException(
                    "timeLimit %s is past the limit of %s seconds (ROSCUT_MAX_SECONDS)",
                    Numbers.print(timeLimit()), Numbers.print(mostSeconds));
        }
    }

    private void checkFigure() {
        if (given(OptionTable.RESOLUTION).isPresent() && !seeksCommunities()) {
            throw new InputException("resolution needs problem modularity");
        }
        if (seeksCommunities() && !refines()) {
            throw new InputException(
                    "modularity needs the search, so it goes only with the methods ros and anneal, and with refinement");
        }
        if (given(OptionTable.DISTANCE_COSTS).isPresent() && (seeksCommunities() || isAutoK())) {
            throw new InputException("distanceCosts needs a number of parts, and cannot go with k auto or modularity");
        }
    }
}
