package dev.roscut.solve;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.Format;
import dev.roscut.format.Numbers;
import dev.roscut.format.ReadOptions;
import dev.roscut.format.Source;
import dev.roscut.graph.Api;
import dev.roscut.graph.Assignment;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Internal;
import dev.roscut.graph.Limits;
import dev.roscut.optimize.Checkpoint;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read and solve a graph. Options are immutable: start from {@link #defaults}, and each method returns a changed
 * copy or throws an {@link InputException}. Every interface sets its options here.
 */
@Api
public final class Options implements Cloneable {
    /** The options that have a text form, by their names in JSON and in a query. */
    static final List<String> FIELDS = List.of(
            "k",
            "timeLimit",
            "effort",
            "target",
            "seed",
            "method",
            "refine",
            "samples",
            "format",
            "duplicates",
            "weight",
            "header",
            "decimal");

    private static final double MOST_SECONDS = 1e7;
    private static final double MOST_EFFORT = 1e6;
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int MOST_THREADS = 4096;

    int k = 2;
    double timeLimit = Double.POSITIVE_INFINITY;
    double effort = 1;
    double target = Double.POSITIVE_INFINITY;
    long seed = 1;
    Method method = Method.ROS;

    @Nullable
    Boolean refine;

    int samples = 100;
    List<Assignment> starts = List.of();

    @Nullable
    Assignment fixed;

    int threads = Runtime.getRuntime().availableProcessors();
    Device device = Device.AUTO;

    @Nullable
    Checkpoint checkpoint;

    Limits limits = Limits.configured();
    /** An operator's bound on any solve. Unlike a time limit, it is not there to be spent. */
    double mostSeconds = Double.POSITIVE_INFINITY;

    private @Nullable Format format;
    private Duplicates duplicates = Duplicates.AUTO;
    private @Nullable String weight;
    private @Nullable Boolean header;
    private @Nullable Boolean decimalComma;

    private enum Decimal {
        POINT,
        COMMA
    }

    private Options() {}

    /** Two parts, method {@code ros}, seed 1, effort 1 and all cores. */
    public static Options defaults() {
        return new Options();
    }

    /** The number of parts, from 2. Parts may stay empty. */
    public Options k(int parts) {
        return with("k", String.valueOf(parts));
    }

    /** Seconds to spend, counted from the call. With a time limit, a seed no longer fixes the answer. */
    public Options timeLimit(double seconds) {
        return with("timeLimit", String.valueOf(seconds));
    }

    /** Without a time limit: a multiplier on a fixed amount of work, sized from the graph. */
    public Options effort(double multiplier) {
        return with("effort", String.valueOf(multiplier));
    }

    /** Stops once the cut reaches this. */
    public Options target(double cut) {
        return with("target", String.valueOf(cut));
    }

    /** Without a time limit, one seed gives one partition on the CPU, whatever the number of threads. */
    public Options seed(long value) {
        return copy(next -> next.seed = value);
    }

    /** The method. */
    public Options method(Method value) {
        return copy(next -> next.method = value);
    }

    /** Whether {@code ros} refines its best sample, as it does by default. */
    public Options refine(boolean value) {
        return copy(next -> next.refine = value);
    }

    /** How many partitions to draw from the relaxed solution. */
    public Options samples(int count) {
        return with("samples", String.valueOf(count));
    }

    /** Adds a partition to improve and merge, given as {@link Result#parts}. The result is never worse. */
    public Options start(List<? extends List<?>> parts) {
        return start(Assignment.ofParts("start[" + starts.size() + "]", parts));
    }

    @Internal
    public Options start(Assignment partition) {
        List<Assignment> more = new ArrayList<>(starts);
        more.add(partition);
        return copy(next -> next.starts = more);
    }

    /** Nodes that must end in the given parts, which count from 0. */
    public Options fixed(Map<?, Integer> parts) {
        List<String> nodes = parts.keySet().stream().map(String::valueOf).toList();
        return fixed(Assignment.of("fixed", nodes, List.copyOf(parts.values())));
    }

    @Internal
    public Options fixed(Assignment pins) {
        return copy(next -> next.fixed = pins);
    }

    /** How many threads to use. */
    public Options threads(int count) {
        return copy(next -> next.threads = (int) whole("threads", String.valueOf(count), 1, MOST_THREADS));
    }

    /** Where the GNN runs. */
    public Options device(Device value) {
        return copy(next -> next.device = value);
    }

    /** Starts the GNN from a file that {@code roscut pretrain} wrote, in place of the shipped checkpoint. */
    public Options checkpoint(Path file) {
        return copy(next -> next.checkpoint = Source.of(file).read(Checkpoint::read));
    }

    /** The format of the graph's file, which is otherwise detected. */
    public Options format(Format value) {
        return copy(next -> next.format = value);
    }

    /** What a pair that the file lists more than once means. */
    public Options duplicates(Duplicates value) {
        return copy(next -> next.duplicates = value);
    }

    /** Sets an option by its name in the HTTP interface, such as {@code with("weight", "rating")}. */
    public Options with(String name, String value) {
        return with(name, value, name);
    }

    /** {@code shownAs} is what an error calls the option. */
    @Internal
    public Options with(String name, String value, String shownAs) {
        return copy(next -> next.set(name, value.strip(), shownAs));
    }

    @Internal
    public Options within(Limits sizes, double seconds) {
        return copy(next -> {
            next.limits = sizes;
            next.mostSeconds = seconds;
        });
    }

    /** The options for one of several runs, which take the seeds that follow this one. */
    @Internal
    public Options forRun(int run) {
        return seed(seed + run);
    }

    @Internal
    public ReadOptions reading() {
        return new ReadOptions(format, duplicates, weight, header, decimalComma, limits);
    }

    boolean isClocked() {
        return Double.isFinite(timeLimit);
    }

    boolean refines() {
        return method == Method.ANNEAL || (method == Method.ROS && !Boolean.FALSE.equals(refine));
    }

    /** What no single option can check. */
    void checkTogether() {
        if (refine != null && refine != refines()) {
            throw new InputException(
                    "refine cannot be %s with method %s, which %s",
                    refine, Names.of(method), refines() ? "only refines" : "never refines");
        }
        limits.checkParts(k);
        if (isClocked() && timeLimit > mostSeconds) {
            throw new InputException(
                    "timeLimit %s is past the limit of %s seconds (ROSCUT_MAX_SECONDS)",
                    Numbers.print(timeLimit), Numbers.print(mostSeconds));
        }
    }

    private void set(String name, String text, String shownAs) {
        switch (name) {
            case "k" -> k = (int) whole(shownAs, text, 2, Integer.MAX_VALUE);
            case "timeLimit" -> timeLimit = positive(shownAs, text, MOST_SECONDS);
            case "effort" -> effort = positive(shownAs, text, MOST_EFFORT);
            case "target" -> target = finite(shownAs, text);
            case "seed" -> seed = whole(shownAs, text, Long.MIN_VALUE, Long.MAX_VALUE);
            case "method" -> method = Names.parse(Method.class, shownAs, text);
            case "refine" -> refine = truth(shownAs, text);
            case "samples" -> samples = (int) whole(shownAs, text, 1, MOST_SAMPLES);
            case "format" -> format = Names.parse(Format.class, shownAs, text);
            case "duplicates" -> duplicates = Names.parse(Duplicates.class, shownAs, text);
            case "weight" -> weight = text;
            case "header" -> header = truth(shownAs, text);
            case "decimal" -> decimalComma = Names.parse(Decimal.class, shownAs, text) == Decimal.COMMA;
            default ->
                throw new InputException(
                        "unknown option %s; the options are %s", quote(name), String.join(", ", FIELDS));
        }
    }

    private Options copy(Consumer<Options> change) {
        try {
            Options next = (Options) clone();
            change.accept(next);
            return next;
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static long whole(String option, String text, long least, long most) {
        if (text.matches("[+-]?\\d{1,19}(\\.0*)?")) {
            BigInteger value = new BigDecimal(text).toBigInteger();
            if (value.bitLength() < Long.SIZE && value.longValue() >= least && value.longValue() <= most) {
                return value.longValue();
            }
        }
        String range = least == Long.MIN_VALUE
                ? "that fits 64 bits"
                : "from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most);
        throw new InputException("%s must be a whole number %s, not %s", option, range, quote(text));
    }

    private static double finite(String option, String text) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw new InputException("%s must be a finite number, not %s", option, quote(text));
        }
        return value;
    }

    private static double positive(String option, String text, double most) {
        double value = Numbers.parse(text);
        if (!(value > 0 && value <= most)) {
            throw new InputException(
                    "%s must be a number above 0 and at most %s, not %s", option, Numbers.print(most), quote(text));
        }
        return value;
    }

    private static boolean truth(String option, String text) {
        if (!text.matches("(?i)true|false|yes|no")) {
            throw new InputException("%s must be true or false, not %s", option, quote(text));
        }
        return text.matches("(?i)true|yes");
    }
}
