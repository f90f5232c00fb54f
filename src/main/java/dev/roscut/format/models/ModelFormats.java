package dev.roscut.format.models;

import dev.roscut.format.Foreign;
import dev.roscut.format.Format;
import dev.roscut.format.graphs.MatrixForm;
import dev.roscut.format.graphs.MatrixShape;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a model's file from a graph's, and reads it. */
public final class ModelFormats {
    /** The graph formats whose entries can be a model's terms. The others list an edge twice, or have no diagonal. */
    private static final Set<Format> PLAIN = Set.of(Format.EDGES, Format.MATRIX, Format.MTX, Format.GSET, Format.JSON);

    private static final Pattern MODEL_JSON = Pattern.compile(
            "\"(bias_type|variable_labels|linear_biases|bqm_schema)\"\\s*+:|\"type\"\\s*+:\\s*+\"\\w*QuadraticModel\"|^\\s*+\\{\\s*+\"(terms\"|[QhJ]\"|\\()");

    private ModelFormats() {}

    /**
     * The model format that the content or the name declares.
     *
     * @param opening the first lines, with the comments among them
     * @param data the same without the comments
     */
    public static Optional<Format> marked(Source source, List<String> opening, List<String> data, ReadOptions options) {
        if (data.get(0).strip().startsWith("{")) {
            return Optional.of(Format.BQM)
                    .filter(format -> MODEL_JSON.matcher(String.join("", data)).find());
        }
        if (source.extension().equals("opb") || OpbFormat.opens(data)) {
            return Optional.of(Format.OPB);
        }
        if (source.extension().equals("lp") || LpFormat.opens(data)) {
            return Optional.of(Format.LP);
        }
        if (data.stream().anyMatch(line -> line.matches("(?i)\\s*+p\\s++qubo\\s++\\S++\\s++\\d.*"))) {
            return Optional.of(Format.QBSOLV);
        }
        if (opening.stream().anyMatch(TermFormats.VARTYPE.asMatchPredicate())) {
            return Optional.of(Format.COO);
        }
        List<String> header = data.stream()
                .map(String::strip)
                .filter(line -> !line.startsWith("!"))
                .limit(3)
                .toList();
        if (header.size() == 3
                && QplibFormat.TYPE.matcher(header.get(1)).matches()
                && QplibFormat.SENSE.matcher(header.get(2)).matches()) {
            return Optional.of(Format.QPLIB);
        }
        refuseCollection(source, data);
        boolean sparse = Set.of("sparse", "qs").contains(source.extension())
                || opening.stream().anyMatch(TermFormats.OFFSET.asMatchPredicate());
        return sparse && options.meaning().kind() != Kind.MAXCUT ? Optional.of(Format.SPARSE) : Optional.empty();
    }

    /** Three rows of three numbers may be three terms, unless one of those would name a variable such as -1.5. */
    public static boolean isMatrix(MatrixShape shape, List<String> data) {
        return shape.form() == MatrixForm.FULL
                && (shape.size() != 3
                        || shape.labelled()
                        || data.stream()
                                .anyMatch(line -> line.strip().matches("([^\\s,;]++[\\s,;]++)?(-|\\d*+\\.\\d).*")));
    }

    /** A count, then a line of two counts, and then terms. */
    public static void refuseCollection(Source source, List<String> data) {
        List<String> lines = data.stream().map(String::strip).toList();
        boolean counted = lines.size() > 3
                && lines.get(0).matches("\\d{1,4}")
                && lines.get(1).matches("\\d++\\s++\\d++");
        if (counted
                && lines
                        .subList(2, Math.min(lines.size(), (int) Math.min(
                                50,
                                2 + Math.max(2, Double.parseDouble(lines.get(1).split("\\s+", -1)[1])))))
                        .stream()
                        .allMatch(line -> line.matches("\\d++\\s++\\d++\\s++-?[\\d.]++"))) {
            throw Foreign.refusal(
                    source.name(),
                    "a collection of QUBOs in OR-Library's form",
                    "put one of them in a file of its own, and say --format sparse --sense max");
        }
    }

    /** For a file that is read in a graph's format, though it may be meant as a model. */
    public static void advise(
            Format format, Source source, List<String> opening, GraphDraft draft, ReadOptions options) {
        String advice =
                "if this is a QUBO, say " + (format == Format.GSET ? "--format sparse, or " : "") + "--problem qubo";
        if (options.meaning().isModel()) {
            opening.stream()
                    .filter(TermFormats.REMARK.asMatchPredicate())
                    .findFirst()
                    .ifPresent(line -> draft.warn(
                            "the comment " + InputException.quote(line) + " was not applied; --format coo does that"));
        } else if (options.meaning().kind() == null
                && Set.of("qubo", "coo", "ising").contains(source.extension())) {
            draft.warn("the file was read as a graph; " + advice);
        } else if (options.meaning().kind() == null && PLAIN.contains(format)) {
            draft.adviseOnLoops(advice);
        }
    }

    /** Nothing for a graph's format. */
    public static Optional<ModelDraft> read(Format format, Source source, ReadOptions options) {
        return Optional.ofNullable(
                switch (format) {
                    case QBSOLV -> source.read(text -> new TermFormats(text, options).readQbsolv());
                    case COO -> source.read(text -> new TermFormats(text, options).readCoo());
                    case SPARSE -> source.read(text -> new TermFormats(text, options).readSparse());
                    case QPLIB -> source.read(text -> new QplibFormat(text, options).read());
                    case LP -> source.read(text -> new LpFormat(text, options.limits()).read());
                    case OPB -> source.read(text -> new OpbFormat(text, options.limits()).read());
                    case BQM -> Json.read(source, json -> ModelJson.read(json, options.limits()));
                    default -> null;
                });
    }

    /** A graph's entries as a model's terms, where the options ask for that. */
    public static ModelDraft ofGraph(Format format, GraphDraft draft, ReadOptions options) {
        if (!PLAIN.contains(format)) {
            throw new InputException(
                    "a file in the format %s cannot hold a model; write its terms as an edge list", Names.of(format));
        }
        if (format == Format.GSET && options.meaning().kind() == Kind.QUBO) {
            draft.warn(
                    "each line was counted once; --format sparse counts those off the diagonal twice, as Biq Mac and MQLib do");
        }
        return new ModelDraft(draft, null, Sense.MIN, 0);
    }

    public static InputException noCoefficient(long line) {
        return new InputException(
                "line %d: a term is two variables and a coefficient, and a linear one names its variable twice; --weight none makes every coefficient 1",
                line);
    }
}
