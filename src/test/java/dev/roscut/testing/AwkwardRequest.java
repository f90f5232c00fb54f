package dev.roscut.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** JSON requests whose rules or texts make a careless solver quadratic, or take memory by nodes times parts. */
public enum AwkwardRequest {
    /** Soft distances of hundreds of parts, between free nodes and pinned ones. */
    FAR_FROM_PINS(25_000),
    /** Very many sets of parts on three nodes. */
    SETS_ON_FEW_NODES(90_000),
    /** A hard range of half of the parts for each node. */
    WIDE_RANGES(20_000),
    ONE_RULE_REPEATED(500_000),
    /** Within a rule's target. */
    RUN_OF_SPACES(3_000_000),
    /** In a graph's text. */
    OPEN_BRACKETS(400_000);

    private static final int PARTS = 1000;

    /** A size at which the careless way takes many seconds. */
    public final int usualSize;

    AwkwardRequest(int usualSize) {
        this.usualSize = usualSize;
    }

    public String make(int size) {
        SplittableRandom random = new SplittableRandom(1);
        String edge = "{\"edges\": [[0, 1, 1], [1, 2, 1]]}";
        return switch (this) {
            case FAR_FROM_PINS ->
                request(
                        ring(size),
                        joined(size / 2, at -> "\"" + 2 * at + "\": " + at % PARTS),
                        2 * size,
                        at -> rule(
                                "apart",
                                2 * random.nextInt(size / 2),
                                1 + 2 * random.nextInt(size / 2),
                                ", \"penalty\": 1, \"distance\": " + random.nextInt(1, 400)));
            case SETS_ON_FEW_NODES ->
                request(
                        edge,
                        "",
                        size,
                        at -> rule(
                                "in",
                                at % 3,
                                Arrays.toString(random.ints(3, 0, PARTS).toArray()),
                                ", \"penalty\": 1"));
            case WIDE_RANGES ->
                request(
                        ring(size),
                        "",
                        size,
                        at -> rule("in", at, "\"" + at % 500 + ".." + (500 + at % 499) + "\"", ""));
            case ONE_RULE_REPEATED -> request(edge, "", size, at -> rule("apart", 0, 1, ", \"penalty\": 1"));
            case RUN_OF_SPACES -> request(edge, "", 1, at -> rule("in", 0, "\"0" + " ".repeat(size) + "1\"", ""));
            case OPEN_BRACKETS -> "{\"format\": \"adjlist\", \"graph\": \"a b\\nb " + "( ".repeat(size) + "\"}";
        };
    }

    private static String request(String graph, String pins, int rules, IntFunction<String> rule) {
        return "{\"k\": " + PARTS + ", \"graph\": " + graph + ", \"fixed\": {" + pins + "}, \"rules\": ["
                + joined(rules, rule) + "]}";
    }

    private static String ring(int nodes) {
        return "{\"edges\": ["
                + joined(3 * nodes, at -> "[" + at / 3 + ", " + (at / 3 + 1 + at % 3 * 5) % nodes + ", 1]") + "]}";
    }

    private static String rule(String kind, int node, Object target, String more) {
        return "{\"rule\": \"" + kind + "\", \"node\": " + node + ", \"target\": " + target + more + "}";
    }

    private static String joined(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", "));
    }
}
