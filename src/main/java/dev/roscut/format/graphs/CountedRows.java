package dev.roscut.format.graphs;

import dev.roscut.format.Format;
import dev.roscut.format.text.Lines;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.List;

/** Tells an edge list from Gset and METIS, whose first line of numbers counts the others. */
public record CountedRows(Source source, List<String> sample, char delimiter, ReadOptions options) {
    /** With this many rows, a first line that happens to count them is no coincidence. */
    private static final int CONVINCING_ROWS = 10;

    /** What a file of rows could be, the likeliest first. Where there are several, the content must decide. */
    public List<Format> candidates() {
        List<List<String>> rows = sample.stream()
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
        // Nothing counts 0 nodes. This is an edge, or the numbers that pandas gives its columns.
        if (header.get(0).equals("0") || (source.isTable() && header.size() > 2)) {
            return List.of(Format.EDGES);
        }
        List<List<String>> body = rows.subList(titles + 1, rows.size());
        boolean ragged = body.stream().anyMatch(row -> row.size() != header.size());
        boolean namedMetis = source.extension().equals("graph");
        if (header.size() == 2) {
            return afterCounts(body, namedMetis);
        }
        if (header.size() > 4 || header.size() < 2 || !header.get(2).matches("[01]{1,3}") || delimiter == ',') {
            return List.of(Format.EDGES);
        }
        // Rows of many lengths are no edge list, so a METIS file that is cut short stays an error.
        boolean edgeLike = body.stream().allMatch(row -> row.size() == 2 || row.size() == header.size());
        return namedMetis || (ragged && !edgeLike) ? List.of(Format.METIS) : List.of(Format.EDGES, Format.METIS);
    }

    /** The first line is two whole numbers: the counts of Gset or METIS, or an edge. */
    private List<Format> afterCounts(List<List<String>> body, boolean namedMetis) {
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
        return namedEdges ? List.of(Format.EDGES) : source.read(this::countPairs);
    }

    /** Every line is two numbers, so only the whole file tells whether the first counts the others. */
    private List<Format> countPairs(Reader text) throws IOException {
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
}
