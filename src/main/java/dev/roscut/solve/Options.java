package dev.roscut.solve;

import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.Format;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.NodeSizes;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.tables.RuleTable;
import dev.roscut.format.text.Source;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.graph.Api;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Internal;
import dev.roscut.graph.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * How to read and solve a graph. Options are immutable: start from {@link #defaults}, and each method returns a changed
 * copy or throws an {@link InputException}.
 */
@Api
public final class Options implements Cloneable {
    private final Choices choices;

    private Options(Choices choices) {
        this.choices = choices;
    }

    /** Two parts, method {@code ros}, seed 1, effort 1 and all cores. */
    public static Options defaults() {
        return new Options(Choices.none());
    }

    /** The number of parts, from 2. Parts may stay empty. */
    public Options k(int parts) {
        return checked(OptionTable.K, parts);
    }

    /** Seconds to spend, counted from the call. With a time limit, a seed no longer fixes the answer. */
    public Options timeLimit(double seconds) {
        return checked(OptionTable.TIME_LIMIT, seconds);
    }

    /** Without a time limit: a multiplier on a fixed amount of work, sized from the graph. */
    public Options effort(double multiplier) {
        return checked(OptionTable.EFFORT, multiplier);
    }

    /** Stops once the cut, or a model's objective, reaches this. */
    public Options target(double cut) {
        return checked(OptionTable.TARGET, cut);
    }

    /** Leaves the number of parts open. The result holds those that are not empty. */
    public Options autoK() {
        return with(OptionTable.K, OptionTable.AUTO);
    }

    /** Stops once {@link Result#gap} is at most this, such as 0.01. */
    public Options gap(double share) {
        return checked(OptionTable.GAP, share);
    }

    /** Whether to go on until the answer is proven optimal, the time is up or the solve is cancelled. */
    public Options prove(boolean value) {
        return with(OptionTable.PROVE, value);
    }

    /** Whether to spend anything on a tighter bound, as a solve does by default. */
    public Options bound(boolean value) {
        return with(OptionTable.BOUND, value);
    }

    /** Whether the parts' sizes must differ by at most one. */
    public Options balanced(boolean value) {
        return with(OptionTable.BALANCED, value);
    }

    /** The fewest nodes in a part: one number for all, or one for each. */
    public Options minSize(int... nodes) {
        return with(OptionTable.MIN_SIZE.name(), Arrays.toString(nodes));
    }

    /** The most nodes in a part: one number for all, or one for each. */
    public Options maxSize(int... nodes) {
        return with(OptionTable.MAX_SIZE.name(), Arrays.toString(nodes));
    }

    /** No part is above 1 + this times the mean size, rounded up. */
    public Options imbalance(double share) {
        return checked(OptionTable.IMBALANCE, share);
    }

    /** Whole numbers from 0, and 1 for any other node. The limits on parts count these. A node that the graph lacks is added. */
    public Options nodeSizes(Map<?, Integer> sizes) {
        return with(OptionTable.NODE_SIZES, NodeSizes.of("nodeSizes", sizes));
    }

    /**
     * Names the parts, and sets k. Rules and pins then use the names. If all are whole numbers, the parts lie at those
     * on a line.
     */
    public Options partNames(List<?> names) {
        return with(OptionTable.PART_NAMES, PartNames.of(names, choices.limits()));
    }

    /** Adds rules. */
    public Options rules(List<Rule> rules) {
        return with(
                OptionTable.RULES,
                new RuleTable("rules", rules.stream().map(Rule::row).toList(), List.of()));
    }

    /** Adds the rules of a CSV file or a workbook. */
    public Options rules(Path file) {
        return with(OptionTable.RULES, RuleTable.read(Source.of(file), choices.limits()));
    }

    /** What each unit of a positive weight costs when its ends are 0, 1, 2 and more parts apart. Infinity forbids a distance. */
    public Options distanceCosts(double... costs) {
        return with(OptionTable.DISTANCE_COSTS.name(), Arrays.toString(costs).replace("Infinity", "hard"));
    }

    /** Maximises the modularity at this resolution, of which 1 is the usual one. The number of parts is then open unless it is set. */
    public Options communities(double resolution) {
        return with(OptionTable.PROBLEM, Kind.MODULARITY).checked(OptionTable.RESOLUTION, resolution);
    }

    /** Asks for up to so many different answers. See {@link Result#alternatives}. */
    public Options solutions(int count) {
        return checked(OptionTable.SOLUTIONS, count);
    }

    /** Whether to turn every weight's sign, once, for data in which positive means together. */
    public Options negate(boolean value) {
        return with(OptionTable.NEGATE, value);
    }

    /** Without a time limit, one seed gives one partition on the CPU, whatever the number of threads. */
    public Options seed(long value) {
        return with(OptionTable.SEED, value);
    }

    /** The method. */
    public Options method(Method value) {
        return with(OptionTable.METHOD, value);
    }

    /** Whether {@code ros} refines its best sample, as it does by default. */
    public Options refine(boolean value) {
        return with(OptionTable.REFINE, value);
    }

    /** How many partitions to draw from the relaxed solution. */
    public Options samples(int count) {
        return checked(OptionTable.SAMPLES, count);
    }

    /** How many relaxed solutions the GNN fine-tunes in one batch. The default suits the device. */
    public Options replicas(int count) {
        return checked(OptionTable.REPLICAS, count);
    }

    /** Adds a partition to improve and merge, given as {@link Result#parts}. The result is never worse. */
    public Options start(List<? extends List<?>> parts) {
        String name = "start[" + choices.all(OptionTable.START).size() + "]";
        return with(OptionTable.START, Assignment.ofParts(name, parts));
    }

    /** Adds a start that is given as {@link Result#values}. */
    public Options startValues(Map<?, Integer> values) {
        return with(
                OptionTable.START,
                Assignment.of("start[" + choices.all(OptionTable.START).size() + "]", values)
                        .byNumber());
    }

    /**
     * Nodes that must end in the given parts, by their {@link #partNames} or counted from 0; or a model's variables and
     * their values.
     */
    public Options fixed(Map<?, Integer> parts) {
        return with(OptionTable.FIXED, Assignment.of("fixed", parts));
    }

    /** As {@link #fixed}, for parts whose names are no numbers. */
    public Options fixedByName(Map<?, String> parts) {
        return with(OptionTable.FIXED, Assignment.of("fixed", parts));
    }

    /** How many threads to use. */
    public Options threads(int count) {
        return checked(OptionTable.THREADS, count);
    }

    /** Where the GNN runs. */
    public Options device(Device value) {
        return with(OptionTable.DEVICE, value);
    }

    /** Takes a file that {@code roscut pretrain} wrote, in place of that network's shipped checkpoint. */
    public Options checkpoint(Path file) {
        return with(OptionTable.CHECKPOINT, Source.of(file).read(Checkpoint::read));
    }

    /** The format of the graph's file, which is otherwise detected. */
    public Options format(Format value) {
        return with(OptionTable.FORMAT, value);
    }

    /** What a pair that the file lists more than once means. */
    public Options duplicates(Duplicates value) {
        return with(OptionTable.DUPLICATES, value);
    }

    /** Sets an option by its name in the HTTP interface, such as {@code with("weight", "rating")}. */
    public Options with(String name, String value) {
        return new Options(choices.parse(name, value, name));
    }

    @Internal
    public static Options of(Choices choices) {
        return new Options(choices);
    }

    @Internal
    public Choices choices() {
        return choices;
    }

    private <T> Options with(Option<T> option, T value) {
        return new Options(choices.with(option, value));
    }

    private Options checked(Option<?> option, Number value) {
        return new Options(choices.parse(option, String.valueOf(value), option.name()));
    }
}
