package dev.roscut.engine.option;

import static dev.roscut.engine.option.Option.Reach.LOCAL;
import static dev.roscut.engine.option.Option.Reach.READING;
import static dev.roscut.engine.option.Option.Reach.SOLVING;

import dev.roscut.format.Format;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.NodeSizes;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.tables.RuleTable;
import dev.roscut.gnn.relax.Checkpoint;
import dev.roscut.graph.Duplicates;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import dev.roscut.solve.Device;
import dev.roscut.solve.Method;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every option. The flags, the JSON fields, the query, the OpenAPI document and remote requests all follow from here. */
public final class OptionTable {
    /** The mark between a number's whole part and its fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** The value of k that leaves the number of parts open. */
    public static final int AUTO = 0;

    private static final List<Option<?>> ROWS = new ArrayList<>();

    public static final Option<Integer> K = row(
            "k",
            "-k K",
            SOLVING,
            Type.PARTS,
            "The number of parts, or auto for as many as pay. Default: 2, and auto for modularity.");
    public static final Option<Double> TIME_LIMIT =
            row("timeLimit", "--time SECONDS", SOLVING, Type.positive(1e7), "Seconds to spend, reading included.");
    public static final Option<Double> EFFORT = row(
            "effort",
            "--effort E",
            SOLVING,
            Type.positive(1e6),
            "Without a time limit: a multiplier on the work done. Default: 1.");
    public static final Option<Double> TARGET = row(
            "target",
            "--target CUT",
            SOLVING,
            Type.FINITE,
            "Stop once the cut, the modularity or a model's objective reaches this.");
    public static final Option<Double> GAP =
            row("gap", "--gap G", SOLVING, Type.SHARE, "Stop once the proven gap is at most this, such as 0.01.");
    public static final Option<Boolean> PROVE = row(
            "prove", "--prove", SOLVING, Type.TRUTH, "Go on until the answer is proven optimal, or the time is up.");
    public static final Option<Boolean> BOUND =
            row("bound", "--no-bound", SOLVING, Type.TRUTH, "Without a bound, nothing is spent on a tighter one.");
    public static final Option<Boolean> BALANCED =
            row("balanced", "--balanced", SOLVING, Type.TRUTH, "The parts' sizes differ by at most one.");
    public static final Option<List<Integer>> MIN_SIZE = row(
            "minSize",
            "--min-size N",
            SOLVING,
            Type.COUNTS,
            "The fewest nodes in a part: one number for all, or one for each.");
    public static final Option<List<Integer>> MAX_SIZE = row(
            "maxSize",
            "--max-size N",
            SOLVING,
            Type.COUNTS,
            "The most nodes in a part: one number for all, or one for each.");
    public static final Option<Double> IMBALANCE = row(
            "imbalance",
            "--imbalance E",
            SOLVING,
            Type.SHARE,
            "No part is above 1 + E times the mean size, rounded up.");
    public static final Option<NodeSizes> NODE_SIZES = row(
            "nodeSizes",
            "--node-sizes FILE",
            SOLVING,
            Type.file(Type.Shape.NODE_SIZES, NodeSizes::read),
            "node,size rows. The limits on parts then count these sizes. Default: 1 each.");
    public static final Option<PartNames> PART_NAMES = row(
            "partNames",
            "--part-names LIST",
            SOLVING,
            Type.NAMES,
            "Such as red,green,blue or 16..35,68..90. It sets k; rules, pins, starts and CSV output use the names.");
    public static final Option<RuleTable> RULES = row(
            "rules",
            "--rules FILE",
            SOLVING,
            Type.file(Type.Shape.RULES, RuleTable::read),
            "rule,node,target,distance,penalty rows: together, apart, in or not-in. Hard without a penalty.");
    public static final Option<DistanceCosts> DISTANCE_COSTS = row(
            "distanceCosts",
            "--distance-costs LIST",
            SOLVING,
            Type.COSTS,
            "What a unit of positive weight costs at 0, 1, 2 and more parts apart, such as hard,16,8,4,2,1. Default: 1.");
    public static final Option<Double> RESOLUTION = row(
            "resolution",
            "--resolution R",
            SOLVING,
            Type.positive(1e9),
            "For modularity: a larger one gives smaller communities. Default: 1.");
    public static final Option<Integer> SOLUTIONS = row(
            "solutions",
            "--solutions N",
            SOLVING,
            Type.count(1, 10_000),
            "Up to so many different answers. Default: 1.");
    public static final Option<Long> SEED = row(
            "seed", "--seed N", SOLVING, Type.SEED, "Without a time limit, one seed gives one partition. Default: 1.");
    public static final Option<Method> METHOD = row(
            "method",
            "--method NAME",
            SOLVING,
            Type.oneOf(Method.class),
            "ros (default), paper, paper-vanilla, paper-mlp, mirror-descent or anneal.");
    public static final Option<Boolean> REFINE = row(
            "refine", "--no-refine", SOLVING, Type.TRUTH, "Without refinement, the best sample is returned as it is.");
    public static final Option<Integer> SAMPLES = row(
            "samples",
            "--samples N",
            SOLVING,
            Type.count(1, 1_000_000),
            "Partitions drawn from the relaxed solutions. Default: 100.");
    public static final Option<Integer> REPLICAS = row(
            "replicas",
            "--replicas N",
            SOLVING,
            Type.count(1, 4096),
            "Relaxed solutions that are optimized in one batch. Default: 1, or 8 or more without refinement; on CUDA as many as fit.");
    public static final Option<Assignment> START = row(
            "start",
            "--start FILE",
            SOLVING,
            Type.file(Type.Shape.PARTITIONS, PartitionFiles::read),
            "Partitions to improve and merge. The result is never worse.");
    public static final Option<Assignment> FIXED = row(
            "fixed",
            "--fixed FILE",
            SOLVING,
            Type.file(Type.Shape.PINS, PartitionFiles::read),
            "Nodes that must end in the given parts, by name or counted from 0; or a model's variables and their values.");
    public static final Option<Format> FORMAT = row(
            "format",
            "--format NAME",
            READING,
            Type.oneOf(Format.class),
            "gset, dimacs, edges, mtx, metis, graphml, gml, json, matrix, adjlist, pajek, dot, gexf, memberships or sets; for a model also "
                    + "qbsolv, coo, bqm, sparse, qplib, lp or opb. Default: detected.");
    public static final Option<Kind> PROBLEM = row(
            "problem",
            "--problem KIND",
            READING,
            Type.oneOf(Kind.class),
            "maxcut (default) or modularity for a graph; qubo or ising for a model whose file does not say.");
    public static final Option<Sense> SENSE = row(
            "sense",
            "--sense SENSE",
            READING,
            Type.oneOf(Sense.class),
            "min or max, for a QUBO or Ising model. Default: the file's, or min.");
    public static final Option<Boolean> NEGATE = row(
            "negate",
            "--negate",
            READING,
            Type.TRUTH,
            "Turn every weight's sign, for data in which positive means together.");
    public static final Option<Duplicates> DUPLICATES = row(
            "duplicates",
            "--duplicates RULE",
            READING,
            Type.oneOf(Duplicates.class),
            "Repeated pairs: auto (default), sum, once or error.");
    public static final Option<String> WEIGHT = row(
            "weight",
            "--weight NAME",
            READING,
            Type.TEXT,
            "The weight's column or attribute: a name, a column number, or none.");
    public static final Option<String> COLUMNS = row(
            "columns",
            "--columns A,B",
            READING,
            Type.TEXT,
            "An edge list's two node columns, by name or by number from 1. Default: detected.");
    public static final Option<String> DELIMITER = row(
            "delimiter",
            "--delimiter C",
            READING,
            Type.TEXT,
            "What parts a table's fields: a mark, or tab or space. Default: detected.");
    public static final Option<Boolean> HEADER = row(
            "header",
            "--header YES|NO",
            READING,
            Type.TRUTH,
            "Whether an edge list starts with a header. Default: detected.");
    public static final Option<Decimal> DECIMAL = row(
            "decimal",
            "--decimal MARK",
            READING,
            Type.oneOf(Decimal.class),
            "The decimal mark: point or comma. Default: detected.");
    public static final Option<Charset> ENCODING = row(
            "encoding",
            "--encoding NAME",
            READING,
            Type.CHARSET,
            "The graph file's character set, such as Shift_JIS. Default: detected.");
    public static final Option<String> SHEET = row(
            "sheet", "--sheet NAME", READING, Type.TEXT, "A workbook's sheet, by name or number. Default: the first.");
    public static final Option<Checkpoint> CHECKPOINT = row(
            "checkpoint",
            "--checkpoint FILE",
            LOCAL,
            Type.file(Type.Shape.CHECKPOINTS, (file, limits) -> file.read(Checkpoint::read)),
            "A file that pretrain wrote, in place of that network's shipped one.");
    public static final Option<Integer> THREADS =
            row("threads", "--threads N", LOCAL, Type.count(1, 4096), "Default: all cores.");
    public static final Option<Device> DEVICE = row(
            "device",
            "--device NAME",
            LOCAL,
            Type.oneOf(Device.class),
            "Where the GNN runs: auto (default), cpu or cuda.");

    private OptionTable() {}

    public static List<Option<?>> all() {
        return Collections.unmodifiableList(ROWS);
    }

    /** The options that a request or a query may hold. */
    public static List<Option<?>> onTheWire() {
        return ROWS.stream().filter(option -> option.reach() != LOCAL).toList();
    }

    public static Optional<Option<?>> onTheWire(String name) {
        return onTheWire().stream().filter(option -> option.name().equals(name)).findFirst();
    }

    /** Whether it has a say in what {@code evaluate} gives. */
    public static boolean judgesAPartition(Option<?> option) {
        return option.reach() == READING
                || List.of(
                                K,
                                BALANCED,
                                MIN_SIZE,
                                MAX_SIZE,
                                IMBALANCE,
                                NODE_SIZES,
                                PART_NAMES,
                                RULES,
                                FIXED,
                                DISTANCE_COSTS,
                                RESOLUTION)
                        .contains(option);
    }

    public static String names(List<Option<?>> options) {
        return options.stream().map(Option::name).collect(Collectors.joining(", "));
    }

    private static <T> Option<T> row(String name, String flag, Option.Reach reach, Type<T> type, String description) {
        Option<T> option = new Option<>(name, flag, reach, type, description);
        ROWS.add(option);
        return option;
    }
}
