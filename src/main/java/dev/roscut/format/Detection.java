package dev.roscut.format;

import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Works out a file's format from its first lines and its name. */
final class Detection {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_WIDTH = 2000;
    /** With this many rows, a first line that happens to count them is no coincidence. */
    private static final int CONVINCING_ROWS = 10;

    static final Pattern MATRIX_MARKET = Pattern.compile("(?i)%++\\s*+matrixmarket.*");
    private static final Pattern DIMACS = Pattern.compile("(?i)p\\s++([a-z]\\S*+\\s++)?\\d++\\s++\\d++(\\s.*)?");
    private static final Pattern GML = Pattern.compile("(?is)(.*\\s)?graph\\s*+\\[.*");

    private final Source source;
    private final ReadOptions options;
    /** The first lines that are not comments, stripped. */
    private final List<String> sample = new ArrayList<>();

    private boolean hasBanner;

    Detection(Source source, ReadOptions options) {
        this.source = source;
        this.options = options;
    }

    /** What parts the fields of a line. */
    char delimiter() {
        return Rows.delimiter(
                sample().stream().filter(line -> !line.matches("[;,\\s]*")).toList());
    }

    /** The formats that the file could have. Where there are several, the content must decide; the first is the likeliest. */
    List<Format> candidates() {
        int first = source.firstCharacter();
        if (first < 0) {
            throw new InputException("%s is empty", source.name());
        }
        if (first == '{' || first == '[') {
            return List.of(Format.JSON);
        }
        if (first == '<' && !sample().get(0).matches("<\\w++:/.*")) {
            return List.of(Format.GRAPHML);
        }
        List<String> lines = sample();
        if (hasBanner) {
            return List.of(Format.MTX);
        }
        if (GML.matcher(String.join("\n", lines.subList(0, Math.min(8, lines.size()))))
                .matches()) {
            return List.of(Format.GML);
        }
        if (lines.stream().anyMatch(line -> DIMACS.matcher(line).matches()) && !isEdgeNamedP(lines)) {
            return List.of(Format.DIMACS);
        }
        return switch (source.extension()) {
            case "col", "clq", "dimacs" -> List.of(Format.DIMACS);
            case "mtx" -> List.of(Format.MTX);
            case "gml" -> List.of(Format.GML);
            case "metis" -> List.of(Format.METIS);
            case "gset", "rud", "rudy", "mc" -> List.of(Format.GSET);
            default -> numericCandidates();
        };
    }

    /** "p 3 4" among rows such as "a b 2" is an edge. */
    private static boolean isEdgeNamedP(List<String> lines) {
        return lines.stream()
                .dropWhile(line -> !DIMACS.matcher(line).matches())
                .skip(1)
                .findFirst()
                .filter(line -> !line.matches("(?i)[cn].*|[eavdx]\\s.*|\\d.*"))
                .isPresent();
    }

    private List<Format> numericCandidates() {
        char delimiter = delimiter();
        List<List<String>> rows = sample().stream()
                .filter(line -> !line.matches("(?i)c(\\s.*)?"))
                .map(line -> Rows.splitOnSpace(line.replace(delimiter, ' ').replaceFirst("\\s(%|//).*", "")))
                .filter(row -> !row.isEmpty())
                .toList();
        int titles = (int) rows.stream()
                .takeWhile(row -> !Numbers.looksNumeric(row.get(0)))
                .count();
        if (titles == rows.size() || titles > 5 || !rows.get(titles).stream().allMatch(Numbers::isWhole)) {
            return List.of(Format.EDGES);
        }
        List<String> above = titles == 0 ? List.of() : rows.get(titles - 1);
        if (HeaderNames.namesEnds(above) && above.size() <= 3) {
            return List.of(Format.EDGES);
        }
        List<String> header = rows.get(titles);
        List<List<String>> body = rows.subList(titles + 1, rows.size());
        boolean ragged = body.stream().anyMatch(row -> row.size() != header.size());
        boolean namedMetis = source.extension().equals("graph");
        if (header.size() == 2) {
            return afterCounts(body, delimiter, namedMetis);
        }
        if (header.size() > 4 || header.size() < 2 || !header.get(2).matches("[01]{1,3}") || delimiter == ',') {
            return List.of(Format.EDGES);
        }
        // Rows of many lengths are no edge list, so a METIS file that is cut short stays an error.
        boolean edgeLike = body.stream().allMatch(row -> row.size() == 2 || row.size() == header.size());
        return namedMetis || (ragged && !edgeLike) ? List.of(Format.METIS) : List.of(Format.EDGES, Format.METIS);
    }

    /** The first line is two whole numbers: the counts of Gset or METIS, or an edge. */
    private List<Format> afterCounts(List<List<String>> body, char delimiter, boolean namedMetis) {
        boolean namedEdges = List.of("csv", "tsv", "edges", "edgelist", "el").contains(source.extension());
        long triples = body.stream().filter(row -> row.size() == 3).count();
        long pairs = body.stream().filter(row -> row.size() == 2).count();
        boolean named = pairs == body.size() && body.stream().anyMatch(row -> !Numbers.looksNumeric(row.get(0)));
        if (named || body.stream().anyMatch(row -> row.get(row.size() - 1).startsWith("{"))) {
            return List.of(Format.EDGES);
        }
        if (pairs < body.size()) {
            boolean weighted = 10 * triples >= 6L * body.size();
            if (namedEdges && !weighted) {
                return List.of(Format.EDGES);
            }
            boolean gsetFirst = !namedMetis && (weighted || body.size() < 3 || 10 * pairs >= 9L * body.size());
            return gsetFirst ? List.of(Format.GSET, Format.METIS) : List.of(Format.METIS, Format.GSET);
        }
        if (namedMetis) {
            return List.of(Format.METIS, Format.GSET);
        }
        return namedEdges ? List.of(Format.EDGES) : source.read(text -> countPairs(text, delimiter));
    }

    /** Every line is two numbers, so only the whole file tells whether the first counts the others. */
    private List<Format> countPairs(Reader text, char delimiter) throws IOException {
        Lines lines = new Lines(text, delimiter, options);
        do {
            if (!lines.nextData()) {
                return List.of(Format.EDGES);
            }
        } while (!lines.atNumber());
        long nodes = lines.whole("a number");
        long edges = lines.whole("a number");
        long rows = 0;
        long largest = 0;
        long smallest = Long.MAX_VALUE;
        for (; lines.nextData() && largest <= nodes; rows++) {
            for (String word : List.of(lines.word(), lines.word())) {
                long id = Numbers.isWhole(word) ? Long.parseLong(word) : word.isEmpty() ? 1 : Long.MAX_VALUE;
                largest = Math.max(largest, id);
                smallest = Math.min(smallest, id);
            }
        }
        if (largest > nodes || nodes == 0 || rows > edges) {
            return List.of(Format.EDGES);
        }
        if (rows == edges && smallest > 0 && (rows >= CONVINCING_ROWS || edges >= nodes || edges == 0)) {
            return List.of(Format.GSET, Format.METIS);
        }
        if (rows == edges && smallest == 0) {
            throw new InputException(
                    "the first line could be an edge, or count the edges on nodes from 0; say --format edges, with --header yes if it is the counts");
        }
        if (rows == 0 && nodes <= 1) {
            return List.of(Format.EDGES);
        }
        throw new InputException(
                "the first line could be an edge, or a Gset header with %d edges declared and %d found; say --format"
                        + " edges or --format gset",
                edges, rows);
    }

    private List<String> sample() {
        if (sample.isEmpty()) {
            sample.addAll(source.read(this::readSample));
        }
        return sample;
    }

    private List<String> readSample(Reader text) throws IOException {
        List<String> data = new ArrayList<>();
        List<String> marked = new ArrayList<>();
        Lines lines = new Lines(text, ' ', options);
        for (int kept = 0; kept < SAMPLE_LINES && lines.next(); ) {
            if (lines.isBlank()) {
                continue;
            }
            String line = lines.text(SAMPLE_WIDTH).replace('\u00a0', ' ').replaceAll("^ +|\\s+$", "");
            hasBanner |= MATRIX_MARKET.matcher(line).matches();
            // A DIMACS file may open with any number of comments; an edge list may have a node named c.
            boolean perhapsComment = line.matches("(?is)c(\\s.*)?");
            List<String> kind = Rows.isMarked(line.strip()) ? marked : data;
            if (kind.size() < SAMPLE_LINES || (kind == data && !perhapsComment)) {
                kind.add(line);
            }
            kept += kind == data && !perhapsComment ? 1 : 0;
        }
        if (data.isEmpty() && marked.isEmpty()) {
            throw new InputException("%s is empty", source.name());
        }
        return data.isEmpty() ? marked : data;
    }
}
