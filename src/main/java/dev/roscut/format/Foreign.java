package dev.roscut.format;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Formats that roscut does not read, and could take for something else. Each is refused by name, with a way out. */
public final class Foreign {
    private static final String EDGE_LIST = "an edge list with a source, a target and a weight on each line";
    private static final List<List<String>> BINARY = List.of(
            List.of("\u0093NUMPY", "a NumPy file", "write it with numpy.savetxt"),
            List.of("\u00d0\u00cf\u0011\u00e0", "an old or encrypted Excel workbook", "save it as plain .xlsx or CSV"),
            List.of("PAR1\u0015", "a Parquet file", "write it as CSV"),
            List.of("DIMOD", "one of dimod's binary files", "write the JSON of to_serializable"),
            List.of("MATLAB 5", "a MATLAB file", "write it with writematrix"),
            List.of("\u0089HDF", "an HDF5 file", "write it as CSV"),
            List.of("\u0080\u0004\u0095", "a Python pickle", "write it with networkx.write_weighted_edgelist"),
            List.of("\u0080\u0005\u0095", "a Python pickle", "write it with networkx.write_weighted_edgelist"),
            List.of("7z\u00bc\u00af", "a 7z archive", "unpack it"),
            List.of("Rar!\u001a", "a RAR archive", "unpack it"),
            List.of("(\u00b5/\u00fd", "a Zstandard file", "unpack it"));

    private Foreign() {}

    /** The argument {@code head} is the first bytes, one character each. */
    public static void refuseBinary(String name, String head) {
        for (List<String> kind : BINARY) {
            if (head.startsWith(kind.get(0))) {
                throw refusal(name, kind.get(1), kind.get(2));
            }
        }
    }

    /** The argument {@code lines} is the first lines that are not blank, comments among them. */
    static void refuseText(Source source, List<String> lines) {
        String ending = source.extension();
        if (has(lines, "(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION|EDGE_WEIGHT_TYPE\\s*:.*")) {
            throw refusal(source.name(), "a TSPLIB file", "write its distances as a full matrix");
        }
        if (has(lines, "33D32945 .*|SECTION\\s+Graph")) {
            throw refusal(source.name(), "a SteinLib file", "keep only its lines that start with E");
        }
        if (ending.equals("tgf") || isTgf(lines)) {
            throw refusal(
                    source.name(),
                    "in the Trivial Graph Format (TGF)",
                    "keep only the lines after its #, or export GraphML");
        }
        if (ending.equals("lgl") || isLgl(lines)) {
            throw refusal(source.name(), "an LGL file", "export it as NCOL, which is " + EDGE_LIST);
        }
        if (ending.equals("hgr") || isHypergraph(lines)) {
            throw refusal(
                    source.name(),
                    "a hypergraph in hMETIS's format",
                    "replace each hyperedge by edges, in " + EDGE_LIST);
        }
        if (ending.equals("mps") || (has(lines, "ROWS") && has(lines, "NAME(\\s.*)?|COLUMNS"))) {
            throw refusal(source.name(), "an MPS file", "have its program write an LP file");
        }
        if (ending.equals("sif")) {
            throw sif(source.name());
        }
        if (has(
                lines.subList(0, Math.min(1, lines.size())),
                "DL\\s*(N\\s*=.*)?|\\(tlp .*|LEDA\\.GRAPH|\\*node data|nodedef>.*")) {
            throw refusal(
                    source.name(), "a UCINET, Tulip, LEDA or GUESS file", "export it as GraphML, or as " + EDGE_LIST);
        }
    }

    static void refusePrintedModel(Source source, String firstLine) {
        if (firstLine.matches("\\s*+(\\w*+\\(\\s*+(\\{|<class ).*|\\{\\s*+\\([^(),]*+,?\\)\\s*+:.*)")) {
            throw refusal(
                    source.name(),
                    "a printed Python object",
                    "give the object itself to roscut's Python client, or write a term on each line");
        }
    }

    public static InputException sif(String name) {
        return refusal(
                name,
                "in Cytoscape's SIF format, with a kind of tie between the nodes",
                "delete that column, or export GraphML");
    }

    public static InputException refusal(String name, String what, String wayOut) {
        return new InputException("%s is %s, which is not read; %s", name, what, wayOut);
    }

    private static boolean has(List<String> lines, String pattern) {
        Pattern compiled = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        return lines.stream().anyMatch(line -> compiled.matcher(line.strip()).matches());
    }

    /** Nodes, a lone #, and then edges among just those nodes. */
    private static boolean isTgf(List<String> lines) {
        int mark = lines.stream().map(String::strip).toList().indexOf("#");
        if (mark < 2
                || mark == lines.size() - 1
                || lines.stream().filter(line -> Rows.isMarked(line.strip())).count() > 1) {
            return false;
        }
        Set<String> nodes =
                lines.subList(0, mark).stream().map(line -> words(line)[0]).collect(Collectors.toSet());
        return nodes.size() == mark
                && lines.subList(mark + 1, lines.size()).stream()
                        .map(Foreign::words)
                        .allMatch(edge -> edge.length > 1 && nodes.contains(edge[0]) && nodes.contains(edge[1]));
    }

    /** Each node on a line "# name", and under it its neighbours with at most a weight. */
    private static boolean isLgl(List<String> lines) {
        if (lines.size() < 3 || !lines.get(0).strip().startsWith("#")) {
            return false;
        }
        Set<String> heads = new HashSet<>();
        Set<String> neighbours = new HashSet<>();
        for (String line : lines) {
            String[] words = words(line.strip().replaceFirst("^#", ""));
            boolean head = line.strip().startsWith("#");
            if (words.length > (head ? 1 : 2) || (words.length == 2 && !Numbers.looksNumeric(words[1]))) {
                return false;
            }
            (head ? heads : neighbours).add(words[0]);
        }
        return heads.size() > 1 && !Collections.disjoint(heads, neighbours);
    }

    /** The header counts the lines and then the nodes, where METIS's counts the lines and no node is past that. */
    private static boolean isHypergraph(List<String> lines) {
        List<String[]> rows = lines.stream()
                .filter(line -> !Rows.isMarked(line.strip()))
                .map(Foreign::words)
                .toList();
        if (rows.size() < 3
                || rows.get(0).length != 2
                || !rows.stream().flatMap(Arrays::stream).allMatch(Numbers::isWhole)) {
            return false;
        }
        long nets = Long.parseLong(rows.get(0)[0]);
        List<String[]> body = rows.subList(1, rows.size());
        long largest = body.stream()
                .flatMap(Arrays::stream)
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0);
        return nets == body.size()
                && largest > nets
                && largest == Long.parseLong(rows.get(0)[1])
                && body.stream().mapToInt(row -> row.length).distinct().count() > 2;
    }

    private static String[] words(String line) {
        return line.strip().split("\\s+", -1);
    }
}
