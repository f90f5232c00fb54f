package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.graphs.WeightNames;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import dev.roscut.support.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table whose columns have fixed names, from text or a workbook. With a header they may stand in any order, and beside
 * others. Without one they stand in their usual order.
 *
 * @param required how many of the names, from the first, a header must have
 * @param isData whether cells in the usual order are a plausible row
 */
record NamedColumns(List<String> names, int required, Predicate<List<String>> isData) {
    private static final String DELIMITERS = "\t;,| ";
    private static final int SAMPLED_ROWS = 20;

    /** Takes a row's cells in the order of the names. */
    interface Visitor {
        void visit(long line, List<String> cells, Numbers numbers);
    }

    /** Where the data starts, and the column of each name, which is less than zero for one that is left out. */
    private record Layout(char delimiter, long firstLine, int[] columns, int width, List<String> warnings) {}

    /** The visitor may be made anew, if the table must be read again. Returns the warnings. */
    List<String> read(Source given, Limits limits, Supplier<Visitor> visitor) {
        ReadOptions options = ReadOptions.detecting(limits);
        Source source = given.opened(options);
        Layout layout = DELIMITERS
                .chars()
                .mapToObj(delimiter -> layout(source, (char) delimiter, options))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "%s needs a header with the columns %s", source.name(), String.join(",", names)));
        int rows;
        try {
            rows = readRows(source, layout, options, null, visitor);
        } catch (Numbers.MarkFound found) {
            rows = readRows(source, layout, options, found.comma, visitor);
        }
        List<String> notes = new ArrayList<>(layout.warnings);
        source.notes().forEach(note -> notes.add(note.replace("; --sheet changes that", "")));
        if (rows == 0) {
            notes.add("it has no rows");
        }
        if (source.isLegacy()) {
            notes.add("it is not UTF-8, and was read as Windows-1252");
        }
        return notes.stream().map(note -> source.name() + ": " + note).toList();
    }

    private int readRows(
            Source source,
            Layout layout,
            ReadOptions options,
            @Nullable Boolean decimalComma,
            Supplier<Visitor> visitors) {
        return source.read(text -> {
            int[] count = {0};
            Visitor visitor = visitors.get();
            Numbers numbers = new Numbers(decimalComma, layout.delimiter == ';');
            try {
                Rows.forEach(text, layout.delimiter, options, row -> {
                    List<String> cells = cells(row, layout.columns);
                    boolean comment = row.marked() && !isData.test(cells);
                    if (row.line() >= layout.firstLine
                            && !comment
                            && !cells.stream().allMatch(String::isEmpty)) {
                        checkWidth(row, layout.width);
                        visitor.visit(row.line(), cells, numbers);
                        count[0]++;
                    }
                    return true;
                });
                numbers.finish();
            } catch (LimitException tooLarge) {
                throw tooLarge;
            } catch (InputException bad) {
                throw new InputException(
                        "%s, %s",
                        source.name(),
                        String.valueOf(bad.getMessage())
                                .replaceFirst("; say --decimal.*", "; use points, and no marks for thousands"));
            }
            return count[0];
        });
    }

    private static void checkWidth(Rows.Row row, int width) {
        if (row.fields().size() > width) {
            throw new InputException(
                    "line %d: it has %d fields, but the table has %d columns",
                    row.line(), row.fields().size(), width);
        }
    }

    private Optional<Layout> layout(Source source, char delimiter, ReadOptions options) {
        List<Rows.Row> sample = source.read(text -> {
            List<Rows.Row> rows = new ArrayList<>();
            Rows.forEach(text, delimiter, options, row -> rows.add(row) && rows.size() < SAMPLED_ROWS);
            return rows;
        });
        int[] usual = IntStream.range(0, names.size()).toArray();
        for (Rows.Row row : sample) {
            List<String> header = row.fields().stream().map(WeightNames::plain).toList();
            if (header.containsAll(names.subList(0, required))) {
                Optional<String> lost = sample.subList(0, sample.indexOf(row)).stream()
                        .filter(above -> !above.marked() && isData.test(cells(above, usual)))
                        .findFirst()
                        .map(above -> "line " + above.line() + " stands above the header, and was left out");
                return Optional.of(underHeader(source, delimiter, row, header, lost));
            }
        }
        List<Rows.Row> above = sample.stream()
                .takeWhile(row -> !isData.test(cells(row, usual)))
                .toList();
        if (above.size() == sample.size()) {
            return Optional.empty();
        }
        // Only a title or a comment goes without a word, and only one row may be a header of other names.
        List<Rows.Row> passed = above.stream()
                .filter(row -> !row.marked() && row.fields().size() > 1)
                .toList();
        long first = passed.size() > 1
                ? passed.get(1).line()
                : sample.get(above.size()).line();
        List<String> warnings = passed.stream()
                .limit(1)
                .map(row -> "line " + row.line() + " was taken for a header, and the columns for "
                        + String.join(",", names))
                .toList();
        return Optional.of(new Layout(delimiter, first, usual, names.size(), warnings));
    }

    private Layout underHeader(
            Source source, char delimiter, Rows.Row row, List<String> header, Optional<String> warning) {
        List<String> warnings = new ArrayList<>(warning.stream().toList());
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (names.contains(name) && header.indexOf(name) < column) {
                throw new InputException("%s has two columns named %s", source.name(), name);
            }
            if (!names.contains(name) && !name.isEmpty()) {
                warnings.add("the column " + quote(row.field(column)) + " was not read");
            }
        }
        return new Layout(
                delimiter,
                row.line() + 1,
                names.stream().mapToInt(header::indexOf).toArray(),
                header.size(),
                warnings);
    }

    private static List<String> cells(Rows.Row row, int[] columns) {
        String[] cells = new String[columns.length];
        Arrays.setAll(
                cells,
                at -> PartitionFiles.fromText(
                        row.field(columns[at]).replace('\u00a0', ' ').strip()));
        return Arrays.asList(cells);
    }
}
