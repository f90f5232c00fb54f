package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Graphviz's DOT, by its published grammar. It also takes a number with an exponent, which Graphviz wants quoted. */
public final class DotFormat {
    private static final int DEEPEST = 50;
    private static final int BYTES_PER_CHARACTER = 60;
    private static final String LETTER = "[\\w\\x{80}-\\x{10FFFF}]";
    private static final Pattern GAP = Pattern.compile("(?:\\s++|#.*+|//.*+|/\\*(?s:.*?)\\*/)*+");
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]++|\\\\(?s:.))*+\"|-[->]|[\\[\\]{};,=:+<]"
            + "|-?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+(?!" + LETTER + "|\\.)|(?!\\d)" + LETTER + "++");
    private static final Pattern NO_NAME =
            Pattern.compile("(?i)|-[->]|[\\[\\]{};,=:+]|strict|graph|digraph|subgraph|node|edge");

    private record Edge(int from, int to, Map<String, String> attributes) {}

    /** A graph or a subgraph. One with a name may be opened again, and keeps its nodes and its defaults for edges. */
    private record Scope(
            @Nullable Scope outer, Set<Integer> nodes, Map<String, String> defaults, Map<String, Scope> named) {
        Scope(@Nullable Scope outer) {
            this(outer, new LinkedHashSet<>(), new HashMap<>(), new HashMap<>());
        }

        Map<String, String> inherited() {
            Map<String, String> all = outer == null ? new HashMap<>() : outer.inherited();
            all.putAll(defaults);
            return all;
        }
    }

    private final String text;
    private final Matcher matcher;
    private final GraphDraft draft;
    private final Map<Object, Edge> edges = new LinkedHashMap<>();
    private boolean strict;
    private boolean directed;

    /** The token at hand, which is empty at the end, and where it ends. */
    private String token = "";

    private int end;

    private DotFormat(String text, ReadOptions options) {
        this.text = text;
        matcher = GAP.matcher(text);
        draft = new GraphDraft(options.limits());
        advance();
    }

    public static GraphDraft read(Source source, ReadOptions options) {
        DotFormat file = new DotFormat(source.readAll(options.limits(), "this much DOT", BYTES_PER_CHARACTER), options);
        file.strict = file.takes("strict");
        file.directed = file.takes("digraph");
        if (!file.directed) {
            file.expect("graph");
        }
        if (!file.token.equals("{")) {
            file.name();
        }
        file.statements(new Scope(null), 1);
        if (!file.token.isEmpty() && !(file.takes(";") && file.token.isEmpty())) {
            throw new InputException("the file holds more than one graph");
        }
        List<Map<String, String>> attributes =
                file.edges.values().stream().map(Edge::attributes).toList();
        Optional<String> weight = WeightNames.chooseAmong(attributes, true, options.weight(), file.draft);
        for (Edge edge : file.edges.values()) {
            String value = weight.map(edge.attributes::get)
                    .map(String::strip)
                    .filter(given -> !given.isEmpty())
                    .orElse("1");
            if (Double.isNaN(Numbers.parse(value))) {
                throw Numbers.badWeight("an edge", value);
            }
            file.draft.edge(edge.from, edge.to, Numbers.parse(value));
        }
        return file.draft;
    }

    private void statements(Scope scope, int depth) {
        if (depth > DEEPEST) {
            throw new LimitException("the DOT is nested past the limit of %d levels", DEEPEST);
        }
        for (expect("{"); !takes("}"); takes(";")) {
            if (takes("edge")) {
                scope.defaults.putAll(attributes());
            } else if (takes("node") || takes("graph")) {
                attributes();
            } else {
                List<Set<Integer>> chain = new ArrayList<>();
                do {
                    chain.add(operand(scope, depth));
                } while (takes("--") || takes("->"));
                Map<String, String> own = attributes();
                for (int link = 1; link < chain.size(); link++) {
                    for (int from : chain.get(link - 1)) {
                        chain.get(link).forEach(to -> connect(from, to, scope, own));
                    }
                }
            }
        }
    }

    /** A subgraph or a list of nodes; none for a setting of the graph's. */
    private Set<Integer> operand(Scope scope, int depth) {
        if (takes("subgraph") || token.equals("{")) {
            Scope inner = token.equals("{")
                    ? new Scope(scope)
                    : scope.named.computeIfAbsent(name(), absent -> new Scope(scope));
            statements(inner, depth + 1);
            return inner.nodes;
        }
        Set<Integer> nodes = new LinkedHashSet<>();
        do {
            String name = name();
            if (takes("=")) {
                name();
                return nodes;
            }
            while (takes(":")) {
                name();
            }
            nodes.add(draft.untypedNode(name));
        } while (takes(","));
        for (Scope around = scope; around.outer != null; around = around.outer) {
            around.nodes.addAll(nodes);
        }
        return nodes;
    }

    /** In a strict graph, or under one key, a pair that comes again is the same edge. */
    private void connect(int from, int to, Scope scope, Map<String, String> own) {
        Object identity = !strict && !own.containsKey("key")
                ? edges.size()
                : List.of(
                        directed ? from : Math.min(from, to),
                        directed ? to : Math.max(from, to),
                        strict ? "" : own.getOrDefault("key", ""));
        edges.computeIfAbsent(identity, absent -> new Edge(from, to, scope.inherited()))
                .attributes
                .putAll(own);
        // Two subgraphs with an edge between them make an edge for every pair.
        draft.checkRoomFor(6L * edges.size());
    }

    private Map<String, String> attributes() {
        Map<String, String> all = new HashMap<>();
        while (takes("[")) {
            for (; !takes("]"); takes(token.equals(";") ? ";" : ",")) {
                String key = name();
                expect("=");
                all.put(key, name());
            }
        }
        return all;
    }

    private String name() {
        if (NO_NAME.matcher(token).matches()) {
            throw unexpected("a name");
        }
        StringBuilder name = new StringBuilder();
        do {
            boolean quoted = token.startsWith("\"");
            String inside = quoted || token.startsWith("<") ? token.substring(1, token.length() - 1) : token;
            name.append(quoted ? inside.replaceAll("(\\\\\\\\)|\\\\(\")|\\\\\n", "$1$2") : inside);
            advance();
        } while (takes("+"));
        return name.toString();
    }

    private boolean takes(String wanted) {
        boolean found = token.equalsIgnoreCase(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String wanted) {
        if (!takes(wanted)) {
            throw unexpected(quote(wanted));
        }
    }

    private void advance() {
        matcher.usePattern(GAP).region(end, text.length()).lookingAt();
        int start = matcher.end();
        boolean found = matcher.usePattern(TOKEN).region(start, text.length()).lookingAt();
        end = found ? matcher.end() : start;
        int open = text.startsWith("<", start) ? 1 : 0;
        for (; open > 0 && end < text.length(); end++) {
            open += text.charAt(end) == '<' ? 1 : text.charAt(end) == '>' ? -1 : 0;
        }
        token = text.substring(start, found ? end : Math.min(text.length(), start + 20));
        if (open > 0 || (!found && start < text.length())) {
            throw unexpected("a name, which must be quoted if it has marks or starts with a digit");
        }
    }

    private InputException unexpected(String wanted) {
        return new InputException(
                "not valid DOT: line %d: expected %s, but found %s",
                text.chars().limit(end).filter(each -> each == '\n').count() + 1,
                wanted,
                token.isEmpty() ? "the end" : quote(token));
    }
}
