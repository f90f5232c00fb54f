package dev.roscut.format;

import dev.roscut.format.graphs.AdjacencyListFormat;
import dev.roscut.format.graphs.DotFormat;
import dev.roscut.format.graphs.EdgeListFormat;
import dev.roscut.format.graphs.GexfFormat;
import dev.roscut.format.graphs.GmlFormat;
import dev.roscut.format.graphs.GraphMlFormat;
import dev.roscut.format.graphs.JsonFormat;
import dev.roscut.format.graphs.MatrixFormat;
import dev.roscut.format.graphs.MatrixMarketFormat;
import dev.roscut.format.graphs.MembershipsFormat;
import dev.roscut.format.graphs.MetisFormat;
import dev.roscut.format.graphs.NumberedFormats;
import dev.roscut.format.graphs.PajekFormat;
import dev.roscut.format.models.ModelDraft;
import dev.roscut.format.models.ModelFormats;
import dev.roscut.format.text.Decoding;
import dev.roscut.format.text.Literals;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import dev.roscut.graph.NodeIds;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a graph or a model in any format. */
public final class GraphReader {
    private final Source source;
    private final ReadOptions options;
    private final Detection detection;

    private GraphReader(Source source, ReadOptions options) {
        this.source = source;
        this.options = options;
        detection = new Detection(source, options);
    }

    public static Graph read(Source given, ReadOptions options) {
        Source source = given.opened(options);
        Format chosen = options.format() != null
                ? options.format()
                : options.columns() != null ? Format.EDGES : source.extension().equals("stu") ? Format.SETS : null;
        boolean tabular = chosen == null || chosen == Format.EDGES || chosen == Format.MATRIX || chosen == Format.JSON;
        if (tabular && new Detection(source, options).isPythonLiteral()) {
            source = Literals.asTable(source, options, false);
            chosen = chosen == Format.JSON ? null : chosen;
        }
        try {
            return new GraphReader(source, options).read(chosen);
        } catch (Numbers.MarkFound found) {
            return new GraphReader(source, options.withDecimalComma(found.comma)).read(chosen);
        }
    }

    private Graph read(@Nullable Format chosen) {
        if (chosen != null) {
            return readAs(chosen);
        }
        Optional<Format> marked = detection.marked();
        if (marked.isPresent()) {
            return readAs(marked.get());
        }
        // An edge list must earn its reading: anything that a check confirms comes first.
        Optional<Format> confirmed = detection.confirmedTable();
        if (confirmed.isPresent()) {
            Graph metis = confirmed.get() == Format.MTX || !detection.mayBeMetis() ? null : tryRead(Format.METIS);
            return metis != null && metis.edges() > 0 ? metis : readAs(confirmed.get());
        }
        return readAny(detection.numbered());
    }

    /** The second candidate is always one whose counts check it, so it fits only by being right. */
    private Graph readAny(List<Format> candidates) {
        Format likeliest = candidates.get(0);
        if (candidates.size() == 1) {
            return readAs(likeliest);
        }
        Format other = candidates.get(1);
        Graph graph;
        try {
            graph = readAs(likeliest);
        } catch (LimitException tooLarge) {
            throw tooLarge;
        } catch (InputException failure) {
            Graph alternative = tryRead(other);
            if (alternative == null) {
                throw new InputException(
                        "%s (read as %s; --format changes that)",
                        String.valueOf(failure.getMessage()), name(likeliest));
            }
            return alternative;
        }
        // A METIS file has a line for each node, and can pass for Gset only with as many edges.
        boolean rivalPossible =
                likeliest == Format.EDGES || (likeliest == Format.GSET && graph.edges() <= graph.nodes());
        Graph rival = rivalPossible ? tryRead(other) : null;
        if (rival == null || rival.edges() == 0 || sameEdges(graph, rival)) {
            return graph;
        }
        if (likeliest == Format.EDGES) {
            return rival;
        }
        throw new InputException(
                "the file is valid both as %s and as %s; say which with --format", name(likeliest), name(other));
    }

    private @Nullable Graph tryRead(Format format) {
        try {
            return readAs(format);
        } catch (InputException notThisFormat) {
            return null;
        }
    }

    private Graph readAs(Format format) {
        if (format == Format.SPARSE) {
            ModelFormats.refuseCollection(source, detection.sample());
        }
        Optional<ModelDraft> model = ModelFormats.read(format, source, options);
        GraphDraft draft = model.map(ModelDraft::terms).orElseGet(() -> collect(format));
        draft.describeFirst(name(format));
        source.notes().forEach(draft::warn);
        if (source.isLegacy()) {
            draft.warn("the file is not UTF-8, and was read as Windows-1252; --encoding changes that");
        }
        if (model.isEmpty()) {
            ModelFormats.advise(format, source, detection.opening(), draft, options);
        }
        Graph graph = model.map(terms -> terms.finish(options)).orElseGet(() -> finish(format, draft, options));
        long doubtful =
                source.isLegacy() && graph.ids() instanceof NodeIds.Listed ? source.read(Decoding::doubtfulLine) : 0;
        if (doubtful > 0) {
            throw new InputException(
                    "the file is not UTF-8, and line %d is not Windows-1252, so its names cannot be trusted; say --encoding NAME, or save it as UTF-8",
                    doubtful);
        }
        return graph;
    }

    /** As a graph, or as the model that the options say it is. */
    public static Graph finish(Format format, GraphDraft draft, ReadOptions options) {
        return options.meaning().isModel()
                ? ModelFormats.ofGraph(format, draft, options).finish(options)
                : options.meaning().applyTo(draft.finish(options.duplicates()));
    }

    private GraphDraft collect(Format format) {
        return switch (format) {
            case GSET -> NumberedFormats.readGset(source, detection.delimiter(), options);
            case DIMACS -> NumberedFormats.readDimacs(source, options);
            case MTX -> MatrixMarketFormat.read(source, options);
            case METIS -> MetisFormat.read(source, options);
            case EDGES -> EdgeListFormat.read(source, detection.delimiter(), options);
            case GRAPHML -> GraphMlFormat.read(source, options);
            case GML -> GmlFormat.read(source, options);
            case JSON -> JsonFormat.read(source, options);
            case MATRIX -> MatrixFormat.read(source, detection.delimiter(), options);
            case ADJLIST -> AdjacencyListFormat.read(source, detection.delimiter(), options);
            case PAJEK -> PajekFormat.read(source, options);
            case DOT -> DotFormat.read(source, options);
            case GEXF -> GexfFormat.read(source, options);
            case MEMBERSHIPS, SETS ->
                MembershipsFormat.read(source, detection.delimiterOfNames(), options, format == Format.MEMBERSHIPS);
            case QBSOLV, COO, BQM, SPARSE, QPLIB, LP, OPB ->
                throw new IllegalArgumentException(format + " holds no graph");
        };
    }

    private static boolean sameEdges(Graph one, Graph other) {
        return Arrays.equals(one.adjacency().starts(), other.adjacency().starts())
                && Arrays.equals(one.adjacency().neighbours(), other.adjacency().neighbours());
    }

    private static String name(Format format) {
        return format.name().toLowerCase(Locale.ROOT);
    }
}
