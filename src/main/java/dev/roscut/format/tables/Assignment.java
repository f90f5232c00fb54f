package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parts for nodes as a user gave them, not yet checked against a graph.
 *
 * @param source how messages name it
 * @param nodes the ids' text; empty where the parts simply follow the graph's node order
 * @param partCount how many parts it has, empty ones included
 * @param values the numbers as they were written, which are what a model takes; nothing for lists of members
 * @param written the parts as they were written, where they may be names
 */
public record Assignment(
        String source,
        List<String> nodes,
        int[] parts,
        int partCount,
        int @Nullable [] values,
        Optional<Written> written) {
    /**
     * One word for each node.
     *
     * @param unlessNamed why they are no numbers of parts, if they are not
     * @param underNames reads the file again, since only the names tell a header or a comment from a row
     */
    public record Written(
            List<String> words, Optional<String> unlessNamed, Optional<Function<PartNames, Assignment>> underNames) {
        Written(List<String> words, Optional<String> unlessNamed) {
            this(words, unlessNamed, Optional.empty());
        }
    }

    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,9}(\\.\\d*+)?([eE]\\+?0?\\d)?");

    public static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches() && Double.parseDouble(word) == (int) Double.parseDouble(word);
    }

    /** Parts as words, which {@link #named} makes sense of. {@code placeOf} says where a word stands, for a message. */
    public static Assignment ofWords(
            String source, List<String> nodes, List<String> words, IntFunction<String> placeOf) {
        Optional<String> fault = IntStream.range(0, words.size())
                .filter(at -> !isNumber(words.get(at)))
                .boxed()
                .findFirst()
                .map(at -> placeOf.apply(at) + ": a part must be a whole number, not " + quote(words.get(at))
                        + ", unless partNames names it");
        int[] numbers = words.stream()
                .mapToInt(word -> fault.isPresent() ? 0 : (int) Double.parseDouble(word))
                .toArray();
        int least = Arrays.stream(numbers).min().orElse(0);
        if (nodes.isEmpty() && least < 0 && !Arrays.stream(numbers).allMatch(number -> Math.abs(number) == 1)) {
            return of(source, nodes, new int[numbers.length], numbers)
                    .with(new Written(words, Optional.of(source + " has negative labels, so all must be -1 or +1")));
        }
        // Without nodes, -1 and +1 are the parts 0 and 1. Others count from 0 if there is a 0, and else from 1.
        int[] parts = !nodes.isEmpty()
                ? numbers
                : Arrays.stream(numbers)
                        .map(number -> least < 0 ? (number + 1) / 2 : number - Math.min(1, least))
                        .toArray();
        return of(source, nodes, parts, numbers).with(new Written(words, fault));
    }

    /** Parts by their numbers or names, or a model's values. */
    public static Assignment of(String source, Map<?, ?> parts) {
        return ofWords(
                source,
                parts.keySet().stream().map(String::valueOf).toList(),
                parts.values().stream().map(String::valueOf).toList(),
                at -> source);
    }

    /** The same, with numbers that stay numbers even where the parts have names. */
    public Assignment byNumber() {
        return new Assignment(source, nodes, parts, partCount, values, Optional.empty());
    }

    /** With its words taken for the given names, or without any for numbers. Lists of members go by their order. */
    private Assignment named(Optional<PartNames> names) {
        if (written.isEmpty() || names.isEmpty()) {
            return this;
        }
        if (written.get().underNames.isPresent()) {
            return written.get().underNames.get().apply(names.get()).named(names);
        }
        int[] found = written.get().words.stream()
                .mapToInt(word -> {
                    int part = names.get().find(word);
                    if (part < 0) {
                        throw new InputException(
                                "%s names the part %s, but the parts are %s", source, quote(word), names.get());
                    }
                    return part;
                })
                .toArray();
        return of(source, nodes, found, found);
    }

    Assignment withReading(Function<PartNames, Assignment> underNames) {
        Written words = written.orElseThrow();
        return with(new Written(words.words, words.unlessNamed, Optional.of(underNames)));
    }

    Assignment with(Written words) {
        return new Assignment(source, nodes, parts, partCount, values, Optional.of(words));
    }

    private static Assignment of(String source, List<String> nodes, int[] parts, int[] values) {
        return new Assignment(source, nodes, parts, Arrays.stream(parts).max().orElse(0) + 1, values, Optional.empty());
    }

    /** From one list of ids for each part. */
    public static Assignment ofParts(String source, List<? extends List<?>> members) {
        List<String> nodes = new ArrayList<>();
        int[] parts = new int[members.stream().mapToInt(List::size).sum()];
        for (int part = 0; part < members.size(); part++) {
            for (Object id : members.get(part)) {
                parts[nodes.size()] = part;
                nodes.add(String.valueOf(id));
            }
        }
        return new Assignment(source, nodes, parts, members.size(), null, Optional.empty());
    }

    /** Each node's part, or {@link Problem#FREE} where it has none. */
    public int[] partial(Graph graph, int k, Optional<PartNames> names) {
        return named(names).labels(graph, k, names);
    }

    private int[] labels(Graph graph, int k, Optional<PartNames> names) {
        checkNumbers();
        Words words = Words.of(graph);
        boolean inOrder = nodes.isEmpty() && parts.length > 0;
        if (inOrder && parts.length != graph.nodes()) {
            throw new InputException(
                    "%s has %d labels, but the %s has %d %ss",
                    source, parts.length, words.whole, graph.nodes(), words.node);
        }
        int[] labels = Problem.noPins(graph.nodes());
        ToIntFunction<String> finder =
                parts.length == 0 ? text -> -1 : graph.ids().lenientFinder();
        for (int at = 0; at < parts.length; at++) {
            int node = inOrder ? at : finder.applyAsInt(nodes.get(at));

            if (node < 0) {
                throw new InputException(
                        "%s names %s %s, which is not in the %s",
                        source, words.node, quote(nodes.get(at)), words.whole);
            }
            int label = label(graph, k, node, at);
            if (labels[node] != Problem.FREE && labels[node] != label) {
                throw new InputException(
                        words.twice,
                        source,
                        quote(graph.ids().get(node)),
                        PartNames.show(names, graph, labels[node]),
                        PartNames.show(names, graph, label));
            }
            labels[node] = label;
        }
        return labels;
    }

    /** Each node's part. Every node must have one, and pinned nodes their own. */
    public int[] complete(Graph graph, int k, Optional<PartNames> names, int[] pins) {
        Words words = Words.of(graph);
        int[] labels = partial(graph, k, names);
        for (int node = 0; node < labels.length; node++) {
            if (labels[node] == Problem.FREE) {
                throw new InputException(
                        "%s misses %s %s", source, words.node, quote(graph.ids().get(node)));
            }
            if (pins[node] != Problem.FREE && pins[node] != labels[node]) {
                throw new InputException(
                        words.againstPin,
                        source,
                        quote(graph.ids().get(node)),
                        PartNames.show(names, graph, labels[node]),
                        PartNames.show(names, graph, pins[node]));
            }
        }
        return labels;
    }

    private void checkNumbers() {
        written.flatMap(Written::unlessNamed).ifPresent(fault -> {
            throw new InputException("%s", fault);
        });
    }

    private int label(Graph graph, int k, int node, int at) {
        Quadratic model = graph.model().orElse(null);
        int given = model == null || values == null ? parts[at] : values[at];
        int label = model == null || values == null ? given : model.label(given);
        if (label >= 0 && label < k) {
            return label;
        }
        Object id = quote(graph.ids().get(node));
        throw model == null
                ? new InputException(
                        "%s puts node %s in part %d, but with k = %d the parts are 0 to %d",
                        source, id, given, k, k - 1)
                : new InputException(
                        "%s gives variable %s the value %d, but the values are %d and 1",
                        source, id, given, model.value(0));
    }

    /** How messages speak of a graph, and of a model. */
    private record Words(String whole, String node, String twice, String againstPin) {
        static Words of(Graph graph) {
            return graph.model().isPresent()
                    ? new Words(
                            "model",
                            "variable",
                            "%s gives variable %s both the value %s and %s",
                            "%s gives variable %s the value %s, but it is fixed at %s")
                    : new Words(
                            "graph",
                            "node",
                            "%s puts node %s in both part %s and part %s",
                            "%s puts node %s in part %s, but it is fixed in part %s");
        }
    }
}
