package dev.roscut.app.bench;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.generate.Generator;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Options;
import dev.roscut.solve.Roscut;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Picks a benchmark's rows from a folder of graphs and a table of reference cuts. */
public final class Cases {
    private static final Pattern REGULAR = Pattern.compile("(\\d{1,2})-regular-(\\d{1,7})");

    private final boolean hasFolder;
    private final Map<String, Path> files = new TreeMap<>();
    private final List<Integer> ks;
    private final Pattern names;

    /** An instance's name is its file's, without its ending. With no {@code ks}, every row of a table is taken. */
    public Cases(@Nullable Path folder, List<Integer> ks, String names) {
        hasFolder = folder != null;
        this.ks = ks;
        this.names = pattern(names);
        if (folder != null) {
            try (Stream<Path> listing = Files.list(folder)) {
                listing.filter(Files::isRegularFile)
                        .sorted()
                        .forEach(file -> files.putIfAbsent(
                                String.valueOf(file.getFileName()).replaceFirst("(\\.[A-Za-z]\\w*)?(\\.gz)?$", ""),
                                file));
            } catch (IOException failure) {
                throw new InputException("cannot list the folder %s", folder);
            }
            files.remove("");
        }
    }

    public List<Case> list(@Nullable Path table, String column, Map<String, String> filters) {
        List<Case> cases = new ArrayList<>();
        if (table != null) {
            rows(table).stream()
                    .filter(row -> filters.entrySet().stream()
                            .allMatch(filter -> pattern(filter.getValue())
                                    .matcher(cell(row, filter.getKey()))
                                    .matches()))
                    .filter(row -> !cell(row, column).isEmpty())
                    .forEach(row -> find(cell(row, "instance"), (int) number(row, "k"), number(row, column))
                            .ifPresent(cases::add));
        } else if (hasFolder) {
            for (int k : ks.isEmpty() ? List.of(2) : ks) {
                files.keySet().forEach(name -> find(name, k, Double.NaN).ifPresent(cases::add));
            }
        } else {
            cases.addAll(Families.all());
        }
        cases.removeIf(each -> !names.matcher(each.name()).matches() || !(ks.isEmpty() || ks.contains(each.k())));
        if (cases.isEmpty()) {
            throw new InputException("no graph matches: check the folder, the table's instance names and the filters");
        }
        return cases;
    }

    private Optional<Case> find(String name, int k, double reference) {
        Path file = files.get(name);
        if (file != null) {
            return Optional.of(new Case(name, k, reference, run -> Roscut.read(file, Options.defaults())));
        }
        Matcher regular = REGULAR.matcher(name);
        if (hasFolder || !regular.matches()) {
            return Optional.empty();
        }
        int degree = Integer.parseInt(regular.group(1));
        int nodes = Integer.parseInt(regular.group(2));
        return Optional.of(new Case(
                name,
                k,
                reference,
                run -> Graph.of(new Generator(Generator.Weights.UNIT, run + 1L).regular(nodes, degree))));
    }

    private static List<CSVRecord> rows(Path table) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .setAllowMissingColumnNames(true)
                .setTrim(true)
                .get();
        return Source.of(table).read(text -> {
            try {
                return format.parse(text).getRecords();
            } catch (UncheckedIOException failure) {
                throw failure.getCause();
            }
        });
    }

    private static String cell(CSVRecord row, String column) {
        if (!row.isSet(column)) {
            throw new InputException("row %d of the table has no column %s", row.getRecordNumber(), quote(column));
        }
        return row.get(column);
    }

    private static double number(CSVRecord row, String column) {
        double value = Numbers.parse(cell(row, column));
        if (Double.isNaN(value)) {
            throw new InputException(
                    "row %d of the table: %s must be a number, not %s",
                    row.getRecordNumber(), column, quote(cell(row, column)));
        }
        return value;
    }

    private static Pattern pattern(String text) {
        try {
            return Pattern.compile(text);
        } catch (PatternSyntaxException failure) {
            throw new InputException("%s is no regular expression: %s", quote(text), failure.getDescription());
        }
    }
}
