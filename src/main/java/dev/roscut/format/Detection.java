package dev.roscut.format;

import dev.roscut.format.graphs.AdjacencyListFormat;
import dev.roscut.format.graphs.CountedRows;
import dev.roscut.format.graphs.MatrixForm;
import dev.roscut.format.graphs.MatrixMarketFormat;
import dev.roscut.format.graphs.MatrixShape;
import dev.roscut.format.graphs.WeightNames;
import dev.roscut.format.models.ModelFormats;
import dev.roscut.format.text.Delimiters;
import dev.roscut.format.text.Lines;
import dev.roscut.format.text.Literals;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.format.text.Xml;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out a file's format from its first lines and its name. */
public final class Detection {
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_WIDTH = 2000;

    private static final Pattern DIMACS = Pattern.compile("(?i)p\\s++([a-z]\\S*+\\s++)?\\d++\\s++\\d++(\\s.*)?");
    private static final Pattern SURE_DIMACS = Pattern.compile("(?i)p\\s++(edges?|col)\\s++\\d++(\\s++\\d++)?");
    private static final Pattern PAJEK = Pattern.compile("(?i)\\*(vertices\\s++\\d|network).*");
    private static final Pattern DOT = Pattern.compile(
            "(?is)(/\\*.*?\\*/\\s*+)*+(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s{\\[]*+)\\s*+\\{(?!\\s*+(['}]\\w*+'\\s*+:|\\}\\s*+\\S)).*");
    private static final Pattern NO_FIELDS = Pattern.compile("[;,\\s]*");
    private static final Pattern GML = Pattern.compile("(?is)(.*\\s)?graph\\s*+\\[.*");

    private final Source source;
    private final ReadOptions options;
    /** The first lines that are not comments, stripped. */
    private final List<String> sample = new ArrayList<>();

    /** The first lines with the comments among them. */
    private final List<String> opening = new ArrayList<>();

    /** Zero until it is worked out. */
    private char delimiter;

    public Detection(Source source, ReadOptions options) {
        this.source = source;
        this.options = options;
    }

    /** For rows of nothing but names, which may hold spaces and commas but no tabs. */
    char delimiterOfNames() {
        return !source.isTable()
                        && options.delimiter() == null
                        && 2
                                        * sample().stream()
                                                .filter(line -> line.contains("\t"))
                                                .count()
                                > sample().size()
                ? '\t'
                : delimiter();
    }

    /** What parts the fields of a line. */
    public char delimiter() {
        if (delimiter == 0) {
            delimiter = source.isTable()
                    ? '\t'
                    : options.delimiter() != null
                            ? Delimiters.parse(options.delimiter())
                            : Delimiters.of(sample().stream()
                                    .filter(NO_FIELDS.asMatchPredicate().negate())
                                    .toList());
        }
        return delimiter;
    }

    List<String> opening() {
        sample();
        return opening;
    }

    boolean isPythonLiteral() {
        Foreign.refusePrintedModel(source, sample().get(0));
        return !source.isTable()
                && !source.extension().equals("adjlist")
                && Literals.starts(String.join(
                        "",
                        sample().subList(0, Math.min(sample().get(0).strip().length() < 3 ? 2 : 1, sample().size()))));
    }

    /** The format that the content or the name declares. One that is not read is refused here. */
    Optional<Format> marked() {
        List<String> lines = sample();
        String first = lines.get(0).strip();
        if (source.isTable()) {
            return Optional.empty();
        }
        Optional<Format> model = ModelFormats.marked(source, opening, lines, options);
        if (model.isPresent()) {
            return model;
        }
        if (first.startsWith("{") || first.matches("\\[\\s*+([{\\]].*)?")) {
            return Optional.of(Format.JSON);
        }
        if (first.startsWith("<") && !first.matches("<\\w++:/.*|<[^\\s>]++>[,;\\s]++[^<].*")) {
            return Optional.of(
                    Xml.read(source, xml -> xml.next() && xml.name().equals("gexf")) ? Format.GEXF : Format.GRAPHML);
        }
        if (opening.stream().anyMatch(MatrixMarketFormat.BANNER.asMatchPredicate())) {
            return Optional.of(Format.MTX);
        }
        if (lines.stream().limit(6).map(String::strip).anyMatch(PAJEK.asMatchPredicate())) {
            return Optional.of(Format.PAJEK);
        }
        if (DOT.matcher(String.join("\n", lines).strip()).matches()) {
            return Optional.of(Format.DOT);
        }
        if (GML.matcher(String.join("\n", lines.subList(0, Math.min(8, lines.size()))))
                .matches()) {
            return Optional.of(Format.GML);
        }
        if (isDimacs(lines)) {
            return Optional.of(Format.DIMACS);
        }
        Foreign.refuseText(source, opening);
        return AdjacencyListFormat.isMarked(lines) ? Optional.of(Format.ADJLIST) : Optional.ofNullable(named());
    }

    /** A format without a mark of its own, which the whole file has been checked to have. */
    Optional<Format> confirmedTable() {
        String weight = options.weight();
        if (weight != null && !WeightNames.isNone(weight)) {
            return Optional.empty();
        }
        List<MatrixShape> shapes = MatrixShape.of(source, delimiter(), options);
        if (shapes.stream()
                .anyMatch(shape ->
                        shape.sure() || (options.meaning().isModel() && ModelFormats.isMatrix(shape, sample())))) {
            return Optional.of(Format.MATRIX);
        }
        if (delimiter() == ' '
                && sample().get(0).strip().matches("(\\d{1,9})\\s++\\1\\s++\\d{1,10}")
                && source.read(this::countsItsEntries)) {
            return Optional.of(Format.MTX);
        }
        boolean list = AdjacencyListFormat.isLikely(sample(), delimiter())
                && AdjacencyListFormat.isClosed(source, delimiter(), options);
        boolean triangle = shapes.stream()
                .limit(1)
                .anyMatch(shape -> shape.form() != MatrixForm.FULL && (shape.size() > 3 || shape.size() == 0));
        return list ? Optional.of(Format.ADJLIST) : triangle ? Optional.of(Format.MATRIX) : Optional.empty();
    }

    List<Format> numbered() {
        return new CountedRows(source, sample(), delimiter(), options).candidates();
    }

    boolean mayBeMetis() {
        return sample().stream()
                .limit(6)
                .anyMatch(line -> line.strip().matches("\\d++\\s++\\d++(\\s++[01]{1,3}+(\\s++\\d++)?)?"));
    }

    private @Nullable Format named() {
        return switch (source.extension()) {
            case "col", "clq", "dimacs" -> Format.DIMACS;
            case "mtx" -> Format.MTX;
            case "gml" -> Format.GML;
            case "metis" -> Format.METIS;
            case "gset", "rud", "rudy", "mc" -> Format.GSET;
            case "adjlist" -> Format.ADJLIST;
            case "dot", "gv" -> Format.DOT;
            case "paj" -> Format.PAJEK;
            default -> null;
        };
    }

    private boolean countsItsEntries(Reader text) throws IOException {
        Lines lines = new Lines(text, ' ', options);
        lines.nextData();
        long size = lines.whole("the size");
        lines.word();
        long entries = lines.whole("the entry count");
        for (; entries >= 0 && lines.nextData(); entries--) {
            for (String node : List.of(lines.word(), lines.word())) {
                if (!Numbers.isWhole(node) || Long.parseLong(node) < 1 || Long.parseLong(node) > size) {
                    return false;
                }
            }
        }
        return entries == 0;
    }

    private static boolean isDimacs(List<String> lines) {
        return lines.stream()
                        .filter(line -> !line.matches("(?is)c(\\s.*)?"))
                        .limit(1)
                        .anyMatch(line -> SURE_DIMACS.matcher(line).matches()
                                && (DIMACS.matcher(line).matches()
                                        || lines.stream().anyMatch(edge -> edge.matches("(?i)e\\s+\\d+\\s+\\d.*"))))
                || (lines.stream().anyMatch(DIMACS.asMatchPredicate()) && !isEdgeNamedP(lines));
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

    List<String> sample() {
        if (sample.isEmpty()) {
            sample.addAll(source.read(this::readSample));
        }
        return sample;
    }

    private List<String> readSample(Reader text) throws IOException {
        opening.clear();
        List<String> data = new ArrayList<>();
        List<String> marked = new ArrayList<>();
        Lines lines = new Lines(text, ' ', options);
        for (int kept = 0; kept < SAMPLE_LINES && lines.next(); ) {
            if (lines.isBlank()) {
                continue;
            }
            String line = lines.text(SAMPLE_WIDTH).replace('\u00a0', ' ').replaceAll("^ +|\\s+$", "");
            if (opening.size() < 2 * SAMPLE_LINES) {
                opening.add(line);
            }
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
