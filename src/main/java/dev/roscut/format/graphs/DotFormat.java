package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;

/** Graphviz's DOT, through JGraphT. The text is first respelled where that importer is narrower than Graphviz. */
public final class DotFormat {
    private static final int DEEPEST = 50;
    /** The importer's parse tree takes about this much for each character. */
    private static final int BYTES_PER_CHARACTER = 150;

    private static final Pattern TOKEN = Pattern.compile(
            "\"(?:[^\"\\\\]++|\\\\.)*+\"|(?m:^\\s*+#.*+)|//.*+|/\\*(?s:.*?)\\*/|[{}<>]|->|-?[\\d.]++[eE][-+]?\\d++|[\\w\\x{80}-\\x{10FFFF}]++");

    private record Edge(int from, int to, Map<String, Attribute> attributes) {}

    private DotFormat() {}

    public static GraphDraft read(Source source, ReadOptions options) {
        String text = respell(source.readAll(options.limits(), "this much DOT", BYTES_PER_CHARACTER));
        GraphDraft draft = new GraphDraft(options.limits());
        List<Edge> edges = new ArrayList<>();
        DOTEventDrivenImporter importer = new DOTEventDrivenImporter(false, false);
        BiConsumer<Pair<String, String>, Map<String, Attribute>> add = (ends, attributes) -> {
            edges.add(new Edge(
                    draft.untypedNode(ends.getFirst()), draft.untypedNode(ends.getSecond()), Map.copyOf(attributes)));
            // Two subgraphs with an edge between them make an edge for every pair.
            draft.checkRoomFor(4L * edges.size());
        };
        importer.addVertexConsumer(draft::untypedNode);
        importer.addVertexWithAttributesConsumer((name, attributes) -> draft.untypedNode(name));
        importer.addEdgeConsumer(ends -> add.accept(ends, Map.of()));
        importer.addEdgeWithAttributesConsumer(add);
        try {
            importer.importInput(new StringReader(text));
        } catch (ImportException failure) {
            throw new InputException(
                    "not valid DOT: %s",
                    String.valueOf(failure.getMessage())
                            .replaceFirst("Failed to import DOT graph: ", "")
                            .replaceAll("\\p{Cntrl}", " ")
                            .replaceFirst("(.{200}).*", "$1"));
        } catch (InputException clear) {
            throw clear;
        } catch (RuntimeException unforeseen) {
            // Its grammar lets an attribute go without a value, which arrives as a null.
            throw new InputException("not valid DOT: each attribute must be written as name=value");
        }
        if (text.stripLeading().regionMatches(true, 0, "strict", 0, "strict".length())) {
            draft.repeats(GraphDraft.Repeats.ALLOWED);
        }
        weigh(edges, draft, options);
        return draft;
    }

    private static void weigh(List<Edge> edges, GraphDraft draft, ReadOptions options) {
        Set<String> names = new TreeSet<>();
        for (Edge edge : edges) {
            edge.attributes.forEach((name, value) -> {
                boolean shown = name.equals("label") && Numbers.looksNumeric(value.getValue());
                if (names.size() < WeightNames.MOST_CANDIDATES
                        && (shown || WeightNames.isCandidate(name, value.getValue()))) {
                    names.add(name);
                }
            });
        }
        Optional<String> weight = WeightNames.chooseAttribute(names, options.weight(), draft);
        for (Edge edge : edges) {
            String text = weight.map(edge.attributes::get)
                    .map(Attribute::getValue)
                    .orElse("1")
                    .strip();
            double value = Numbers.parse(text);
            if (Double.isNaN(value)) {
                throw Numbers.badWeight("an edge", text);
            }
            draft.edge(edge.from, edge.to, value);
        }
    }

    /** Quotes exponents and names outside ASCII, drops comments, and refuses a second graph, which would be ignored. */
    private static String respell(String text) {
        StringBuilder out = new StringBuilder();
        int depth = 0;
        int markup = 0;
        boolean closed = false;
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            String word = token.group();
            boolean comment = word.stripLeading().startsWith("#") || word.startsWith("/");
            markup += word.equals("<") ? 1 : word.equals(">") ? -1 : 0;
            depth += markup > 0 ? 0 : word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
            if (depth > DEEPEST || markup > DEEPEST) {
                throw new LimitException("the DOT is nested past the limit of %d levels", DEEPEST);
            }
            if (closed && !comment) {
                throw new InputException("the file holds more than one graph");
            }
            closed |= depth == 0 && markup == 0 && word.equals("}");
            boolean quote = markup == 0
                    && word.charAt(0) != '"'
                    && (word.matches("-?[\\d.]++[eE].*") || word.chars().anyMatch(each -> each > 0x7f));
            token.appendReplacement(out, "");
            out.append(comment && markup == 0 ? word.replaceAll("[^\n]", "") : quote ? '"' + word + '"' : word);
        }
        return token.appendTail(out).toString();
    }
}
