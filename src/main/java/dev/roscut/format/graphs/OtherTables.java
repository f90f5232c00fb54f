package dev.roscut.format.graphs;

import dev.roscut.format.Foreign;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.graph.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables that hold something other than edges. Saying the format, or the header, overrules these refusals. */
final class OtherTables {
    private static final Pattern DASHES = Pattern.compile("-{2,}+");

    private static final Pattern USUAL_TIES = Pattern.compile("p[pdrm]|rc|cr|gl|mp|interacts.*");
    private static final Pattern TWO_IN_ONE =
            Pattern.compile("\\S++\\s++(->|--)\\s++\\S++|\\w++-\\w++:|\\d{1,9}:\\d{1,9}(?<!:\\d\\d)");
    private static final Pattern MARK = Pattern.compile("(?i)true|false|yes|no|x|-++");

    private OtherTables() {}

    static void refuse(String name, List<Row> rows, char delimiter, ReadOptions options) {
        List<String> first =
                rows.get(0).fields().stream().map(WeightNames::plain).toList();
        if (HeaderNames.namesColumns(first)) {
            return;
        }
        if (first.contains("interaction") && (first.contains("suid") || first.contains("sharedname"))) {
            throw Foreign.refusal(
                    name, "one of Cytoscape's tables, with no columns for the ends", "export the network as GraphML");
        }
        if (first.size() > 1
                && rows.size() > 1
                && first.get(0).matches("(node|vertex)?(id|name)|node|vertex")
                && first.get(1)
                        .matches(
                                "label|name|nodename|group|class|type|category|x|lat|latitude|lon|longitude|part|community|colou?r")) {
            throw new InputException(
                    "%s is a table of nodes, headed %s, and not of edges; give the table that has a source and a target on each row",
                    name, WeightNames.describe(rows.get(0).fields()));
        }
        if ((delimiter == ' ' || delimiter == '\t') && isSif(rows)) {
            throw Foreign.sif(name);
        }
        if (options.weight() == null && isTransposed(rows)) {
            throw new InputException(
                    "%s has two long rows, perhaps of sources and of targets; transpose it, to have an edge on each row",
                    name);
        }
        refuseBadCell(name, rows);
        if (isOddMatrix(rows)) {
            throw new InputException(
                    "%s looks like a matrix, but an adjacency matrix is square, starts in the first column, names its rows as its columns,"
                            + " and holds only numbers, with no totals and no row all blank; mend it, or write an edge list",
                    name);
        }
        if (rows.size() > 1
                && rows.stream()
                        .allMatch(row -> row.fields().size() == 2
                                && TWO_IN_ONE.matcher(row.field(0)).matches())) {
            throw new InputException(
                    "each row's first field, such as %s, holds more than one node; give each its own field, or write an adjacency list as \"1: 2, 3\"",
                    InputException.quote(rows.get(0).field(0)));
        }
    }

    /** In what its labels show to be a matrix. */
    private static void refuseBadCell(String name, List<Row> rows) {
        List<String> header = rows.get(0).fields();
        List<Row> body = rows.subList(1, rows.size());
        if (body.size() > 1
                && header.size() == body.size() + 1
                && body.stream().allMatch(row -> header.indexOf(row.field(0)) > 0)
                && header.stream().noneMatch(Numbers::looksNumeric)) {
            for (Row row : body) {
                row.fields().stream()
                        .skip(1)
                        .filter(cell -> !isCell(cell))
                        .findFirst()
                        .ifPresent(cell -> {
                            throw new InputException(
                                    "%s looks like a matrix, but line %d has %s, which is no number",
                                    name, row.line(), InputException.quote(cell));
                        });
            }
        }
    }

    private static boolean isCell(String cell) {
        return Numbers.looksNumeric(cell)
                || MatrixShape.isBlank(cell)
                || MARK.matcher(cell).matches();
    }

    private static boolean isTransposed(List<Row> rows) {
        int width = rows.get(0).fields().size();
        return rows.size() == 2
                && width > 4
                && rows.get(1).fields().size() == width
                && rows.stream().flatMap(row -> row.fields().stream()).allMatch(Numbers::isWhole);
    }

    /** Cells of numbers or marks, under a header whose names recur beside the rows, or whose corner is blank. */
    private static boolean isOddMatrix(List<Row> all) {
        List<Row> rows = all.stream()
                .filter(row -> !DASHES.matcher(row.field(1)).matches())
                .toList();
        if (rows.size() < 3 || rows.get(0).fields().size() < 3) {
            return false;
        }
        List<String> header = rows.get(0).fields();
        List<Row> body = rows.subList(1, rows.size());
        int first = body.stream().allMatch(row -> row.field(0).isEmpty()) ? 1 : 0;
        List<String> labels = body.stream().map(row -> row.field(first)).toList();
        if (body.stream()
                        .filter(row -> row.fields().size() > header.size() && header.contains(row.field(header.size())))
                        .count()
                > 1) {
            return true;
        }
        boolean cells = body.stream()
                .flatMap(row -> row.fields().stream().skip(first + 1L))
                .allMatch(OtherTables::isCell);
        boolean recur = header.stream().noneMatch(Numbers::looksNumeric)
                && header.stream()
                                .skip(1)
                                .filter(name -> !name.isEmpty() && labels.contains(name))
                                .count()
                        > 1;
        boolean corner = header.get(0).isEmpty()
                && !header.get(1).isEmpty()
                && labels.stream().noneMatch(Numbers::isWhole);
        return cells && (recur || corner || (first == 1 && header.get(0).isEmpty()));
    }

    /** A few words in the middle, which are no nodes, and nodes on both sides. */
    private static boolean isSif(List<Row> all) {
        List<Row> rows = all.stream().filter(row -> row.fields().size() > 1).toList();
        if (rows.size() < 2
                || rows.stream()
                        .anyMatch(row -> row.fields().size() < 3
                                || Numbers.looksNumeric(row.field(1))
                                || Layout.isArrow(row.field(1))
                                || row.field(2).startsWith("{"))) {
            return false;
        }
        Set<String> kinds = rows.stream().map(row -> row.field(1)).collect(Collectors.toSet());
        Set<String> left = rows.stream().map(row -> row.field(0)).collect(Collectors.toSet());
        boolean nodesOnTheRight =
                rows.stream().allMatch(row -> Numbers.looksNumeric(row.field(0)) == Numbers.looksNumeric(row.field(2)))
                        && rows.stream().anyMatch(row -> left.contains(row.field(2)));
        // With a number on the right, these could as well be weighted edges to a few named nodes.
        boolean weighted =
                Numbers.looksNumeric(rows.get(0).field(2)) && !kinds.stream().allMatch(USUAL_TIES.asMatchPredicate());
        return !weighted && 2 * kinds.size() <= rows.size() && Collections.disjoint(kinds, left) && nodesOnTheRight;
    }
}
