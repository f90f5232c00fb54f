package dev.roscut.format.graphs;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The words that people put above the two node columns of an edge list. */
public final class HeaderNames {
    private static final String AFFIX = "(node|vertex)?(id|name|label)?";
    private static final Pattern SOURCE = Pattern.compile("(node)?(source|src|from|tail|head|origin)" + AFFIX
            + "|u|i|(node|vertex|id|v|n|name)[1au]|start(node|vertex)");
    private static final Pattern TARGET = Pattern.compile("(node)?(target|tgt|dst|dest|destination|to|head|tail)"
            + AFFIX + "|v|j|(node|vertex|id|v|n|name)[2bv]|end(node|vertex)");
    /** Two names with a space between, such as "gene1 gene2" or "fromuser touser". */
    private static final Pattern PAIR =
            Pattern.compile("(.{2,})1 \\1[2]|(.{3,})a \\2b|from(.*) to\\3|source(.*) target\\4|start(.*) end\\5");

    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d++|[a-z])");

    private HeaderNames() {}

    /** The columns of the two ends, if the fields name them in the usual words; else empty. */
    private static List<Integer> ends(List<String> fields) {
        int from = find(fields, SOURCE, -1);
        int to = from < 0 ? -1 : find(fields, TARGET, from);
        return to < 0 ? List.of() : List.of(from, to);
    }

    public static boolean namesEnds(List<String> fields) {
        return !ends(fields).isEmpty();
    }

    /** The same, or the first two columns in a row that read like a matched pair. */
    static List<Integer> columns(List<String> fields) {
        return namesEnds(fields)
                ? ends(fields)
                : IntStream.range(1, Math.min(fields.size(), 20))
                        .filter(at -> fields.get(at - 1).length() < 50
                                && PAIR.matcher(WeightNames.plain(fields.get(at - 1)) + " "
                                                + WeightNames.plain(fields.get(at)))
                                        .matches())
                        .filter(at ->
                                at == 1 || fields.subList(0, at - 1).stream().anyMatch(HeaderNames::isBookkeeping))
                        .mapToObj(at -> List.of(at - 1, at))
                        .findFirst()
                        .orElse(List.of());
    }

    static boolean namesColumns(List<String> fields) {
        return !columns(fields).isEmpty();
    }

    static boolean isOneEndAndAWeight(List<String> fields) {
        return fields.size() == 2
                && WeightNames.plain(fields.get(1)).equals("weight")
                && (find(fields, SOURCE, 1) == 0 || find(fields, TARGET, 1) == 0);
    }

    /** A column that numbers or dates the rows, and so is neither a node nor a weight. */
    static boolean isBookkeeping(String name) {
        return WeightNames.plain(name).matches("|id|edgeid|key|index|unnamed0|time|timestamp|date|year|start|end");
    }

    /** Whether a node has this name or one of its series, as "n3" has for "n1". Then the name is no header. */
    static boolean isLikeNode(String name, String node) {
        Matcher series = NUMBERED.matcher(name);
        return name.equals(node)
                || (name.length() > 1 && series.matches() && node.matches(Pattern.quote(series.group(1)) + "\\d+"));
    }

    private static int find(List<String> fields, Pattern names, int except) {
        return IntStream.range(0, fields.size())
                .filter(at -> at != except
                        && names.matcher(WeightNames.plain(fields.get(at))).matches())
                .findFirst()
                .orElse(-1);
    }
}
