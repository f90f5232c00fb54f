package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A node and then its neighbours on each line, as networkx writes it, or with a colon between. A pair counts once. */
public final class AdjacencyListFormat {
    private static final Pattern AFTER_THE_NODE =
            Pattern.compile("^(\"[^\"]*+\"|[^\\s:,;{']++)\\s*+(?:->|:)(?=\\s|\\[|$)");

    private AdjacencyListFormat() {}

    /** Whether the first lines could be such a list, and hardly edges. Only {@link #isClosed} can tell for sure. */
    public static boolean isLikely(List<String> sample, char delimiter) {
        List<List<String>> rows = sample.stream()
                .map(line -> delimiter == ' ' || AFTER_THE_NODE.matcher(line).find()
                        ? words(line, false)
                        : Arrays.stream(line.split(String.valueOf(delimiter).replace("|", "[|]")))
                                .filter(name -> !name.isBlank())
                                .toList())
                .filter(row -> !row.isEmpty())
                .toList();
        IntSummaryStatistics widths = rows.stream().mapToInt(List::size).summaryStatistics();
        return rows.size() > 2
                && (widths.getMax() > 3 || (widths.getMin() == 1 && widths.getMax() > 1))
                && rows.stream().map(row -> row.get(0)).distinct().count() == rows.size()
                && rows.stream()
                        .allMatch(row -> Set.copyOf(row.subList(1, row.size())).size() == row.size() - 1);
    }

    /** Whether each line has a node and then a colon, or an arrow before several neighbours. */
    public static boolean isMarked(List<String> sample) {
        if (!sample.stream().allMatch(line -> AFTER_THE_NODE.matcher(line).find())) {
            return false;
        }
        List<List<String>> rows = sample.stream()
                .map(line -> words(line, false))
                .filter(row -> !row.isEmpty())
                .toList();
        Set<String> nodes = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
        boolean weighted = rows.stream()
                .allMatch(row -> !Numbers.looksNumeric(row.get(0))
                        && row.get(row.size() - 1).matches("(.*[\\s:])?[-+]?[\\d.]++"));
        // Titles such as "Alien: Covenant" in a table's first column.
        boolean table = sample.stream()
                                .map(line -> line.replaceAll("[^,;\t]", ""))
                                .distinct()
                                .filter(marks -> !marks.isEmpty())
                                .count()
                        == 1
                && sample.stream().allMatch(line -> line.matches(".*[,;\t]\\S.*"))
                && rows.stream().flatMap(row -> row.stream().skip(1)).noneMatch(nodes::contains);
        return nodes.size() == sample.size()
                && !weighted
                && !table
                && sample.stream().anyMatch(line -> !line.contains("->") || line.contains(","));
    }

    /** Whether every node has one line, and no more. Weights would not. */
    public static boolean isClosed(Source source, char delimiter, ReadOptions options) {
        return source.read(text -> {
            GraphDraft nodes = new GraphDraft(options.limits());
            BitSet listed = new BitSet();
            int[] rowsAndNodes = new int[2];
            forEach(text, delimiter, options, row -> {
                listed.set(nodes.untypedNode(row.get(0)));
                row.forEach(name -> rowsAndNodes[1] = Math.max(rowsAndNodes[1], nodes.untypedNode(name) + 1));
                rowsAndNodes[0]++;
            });
            return listed.cardinality() == rowsAndNodes[0] && rowsAndNodes[0] == rowsAndNodes[1];
        });
    }

    public static GraphDraft read(Source source, char delimiter, ReadOptions options) {
        return source.read(text -> {
            GraphDraft draft = new GraphDraft(options.limits());
            draft.repeats(GraphDraft.Repeats.ALLOWED);
            forEach(text, delimiter, options, row -> {
                int node = draft.untypedNode(row.get(0));
                row.subList(1, row.size()).forEach(neighbour -> draft.edge(node, draft.untypedNode(neighbour), 1));
            });
            return draft;
        });
    }

    private static void forEach(Reader text, char delimiter, ReadOptions options, Consumer<List<String>> action)
            throws IOException {
        boolean[] commas = {delimiter != ' '};
        Rows.forEach(text, delimiter, options, row -> {
            commas[0] |= !row.marked() && row.fields().stream().anyMatch(field -> field.endsWith(","));
            List<String> fields = row.marked() ? List.of() : fields(row, delimiter, commas[0]);
            if (fields.stream().anyMatch(field -> field.matches("\\{.*|.+(\\([-+\\d.]++\\)|:\\s?[-+\\d.]++)"))) {
                throw new InputException(
                        "line %d: an adjacency list holds only names; write weights in an edge list", row.line());
            }
            if (!fields.isEmpty()) {
                action.accept(fields);
            }
            return true;
        });
    }

    private static List<String> fields(Row row, char delimiter, boolean commas) {
        String joined = String.join(delimiter == ' ' ? " " : ",", row.fields());
        if (AFTER_THE_NODE.matcher(joined).find()) {
            return words(joined, commas);
        }
        return delimiter == ' '
                ? row.fields()
                : row.fields().stream().filter(field -> !field.isEmpty()).toList();
    }

    /** @param commas whether other lines part their names by commas, so that a name may hold spaces */
    private static List<String> words(String line, boolean commas) {
        Matcher marked = AFTER_THE_NODE.matcher(line);
        if (!marked.find()) {
            return Rows.splitOnSpace(line);
        }
        String rest = line.substring(marked.end()).strip().replaceFirst("^[\\[{]([^:]*)[]}]$", "$1");
        List<String> words = new ArrayList<>(Rows.splitOnSpace(marked.group(1)));
        if (rest.contains(",") || rest.contains(";") || (commas && !rest.matches("[\\d\\s]*+"))) {
            Arrays.stream(rest.split("[,;]"))
                    .map(name -> name.strip().replaceFirst("^(['\"])(.*)\\1$", "$2"))
                    .filter(name -> !name.isEmpty())
                    .forEach(words::add);
        } else {
            words.addAll(Rows.splitOnSpace(rest));
        }
        return words;
    }
}
