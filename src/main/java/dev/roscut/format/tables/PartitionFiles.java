package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.Detection;
import dev.roscut.format.graphs.WeightNames;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Literals;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Partitions and pins in files: our JSON, {@code node,part} rows, and other solvers' one label a line. */
public final class PartitionFiles {
    /** What a spreadsheet would run, behind any apostrophes, so that adding and removing one can be undone. */
    private static final Pattern FORMULA = Pattern.compile("(?s)'*+(?:[\\t\\r]|\\s*+[=+\\-@]).*");

    /** A flat list or array, or a dictionary, as Python and numpy print them. */
    private static final Pattern PYTHON =
            Pattern.compile("\\s*+((array\\()?\\[\\s*+([-\\d]|np\\.)|\\{\\s*+(['\\d(]|np\\.))");

    private static final String PART_NAMES = "part|partition|label|group|cluster|class|side|colou?r|channel|value|spin";
    private static final int MEMBER_BYTES = 80;

    private PartitionFiles() {}

    public static Assignment read(Source given, Limits limits) {
        ReadOptions options = ReadOptions.detecting(limits);
        Source opened = given.opened(options);
        Source source = PYTHON.matcher(opened.head()).lookingAt() ? Literals.asTable(opened, options, true) : opened;
        int opening = source.firstCharacter();
        if (opening == '{' || opening == '[') {
            return Json.read(source, json -> readJson(json, source.name(), limits));
        }
        char delimiter = new Detection(source, options).delimiter();
        List<Row> rows = source.read(text -> {
            List<Row> all = new ArrayList<>();

            Rows.forEach(text, delimiter, options, row -> {
                limits.checkMemory(source.name(), 4.0 * MEMBER_BYTES * all.size());
                return (row.marked() && delimiter == ' ') || all.add(row);
            });
            return all;
        });
        String name = source.name();
        return fromRows(name, rows, Assignment::isNumber)
                .withReading(names -> fromRows(name, rows, word -> names.find(word) >= 0));
    }

    private static Assignment fromRows(String file, List<Row> all, Predicate<String> isPart) {
        // A marked row is a comment, unless it reads as a node named "#tag" and its part.
        List<Row> rows = all.stream()
                .filter(row -> !row.marked() || isPart.test(row.field(1)))
                .toList();
        int first = firstDataRow(rows, isPart);
        List<Row> data = rows.subList(first, rows.size());
        List<String> header = first == 0
                ? List.of()
                : rows.get(first - 1).fields().stream().map(WeightNames::plain).toList();
        if (header.contains("node") && header.contains("part")) {
            return fromPairs(file, data, header.indexOf("node"), header.indexOf("part"));
        }
        if (header.contains("variable") && header.contains("value")) {
            return fromPairs(file, data, header.indexOf("variable"), header.indexOf("value"));
        }
        if (data.isEmpty()) {
            throw new InputException("%s has no node,part rows and no labels", file);
        }
        int width = data.get(0).fields().size();
        if (width == 1 || (width > 2 && data.size() == 1)) {
            return fromLabels(file, data, width > 1);
        }
        if (width > 2) {
            throw new InputException("%s has %d columns, so two of them must be named node and part", file, width);
        }
        return fromPairs(file, data, 0, 1);
    }

    /** After the header, or the titles above bare labels. No row that could be a pin is skipped. */
    private static int firstDataRow(List<Row> rows, Predicate<String> isPart) {
        int first = 0;
        for (Row row : rows.subList(0, Math.min(3, rows.size()))) {
            List<String> names = row.fields().stream().map(WeightNames::plain).toList();
            if (names.containsAll(List.of("node", "part"))
                    || names.containsAll(List.of("variable", "value"))
                    || row.fields().stream()
                            .skip(1)
                            .anyMatch(name -> WeightNames.plain(name).matches(PART_NAMES)
                                    && (!isPart.test(name)
                                            || WeightNames.plain(row.field(0)).equals("node")))) {
                return rows.indexOf(row) + 1;
            }
        }
        boolean labelsOnly =
                !rows.isEmpty() && rows.get(rows.size() - 1).fields().size() != 2;
        while (labelsOnly
                && first < Math.min(3, rows.size())
                && !isPart.test(rows.get(first).field(0))) {
            first++;
        }
        return first;
    }

    /** Reads a {@code parts} value: one list of ids for each part. */
    public static List<List<Object>> readParts(JsonParser json, Limits limits) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of parts");
        List<List<Object>> parts = new ArrayList<>();
        for (long members = 0; Json.nextElement(json); ) {
            Json.expect(
                    json, JsonToken.START_ARRAY, "a list of node ids (a model's values are an object, by variable)");
            List<Object> part = new ArrayList<>();
            while (Json.nextElement(json)) {
                part.add(Json.id(json));
                limits.checkMemory("the partition", (double) MEMBER_BYTES * ++members);
            }
            parts.add(part);
            limits.checkParts(parts.size() > members ? parts.size() : 0);
        }
        return parts;
    }

    /** Reads {@code {"node": part}}. */
    public static Assignment readPins(JsonParser json, String name, Limits limits) throws IOException {
        Json.expect(
                json, JsonToken.START_OBJECT, "an object of nodes and their parts, or of variables and their values");
        List<String> nodes = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        for (String node; (node = Json.nextField(json)) != null; ) {
            if (json.currentToken() != JsonToken.VALUE_STRING
                    && !json.currentToken().isNumeric()) {
                throw Json.wrong(json, "a part's name or number, counted from 0, or a variable's value");
            }
            nodes.add(node);
            parts.add(json.getText());
            limits.checkMemory(name, 2.0 * MEMBER_BYTES * nodes.size());
        }
        return Assignment.ofWords(name, nodes, parts, at -> name + ", at " + quote(nodes.get(at)));
    }

    /**
     * {@code node,part} rows, part by part; for a model, {@code variable,value} rows in the model's order. The first is
     * the header.
     */
    public static Stream<List<Object>> rows(Graph graph, int[] labels, Optional<PartNames> names) {
        boolean model = graph.model().isPresent();
        List<Object> named = names.map(PartNames::all).orElse(List.of());
        return Stream.concat(
                Stream.of(model ? List.of("variable", "value") : List.of("node", "part")),
                IntStream.range(0, labels.length)
                        .mapToLong(node -> (model ? 0 : (long) labels[node] << Integer.SIZE) | node)
                        .sorted()
                        .mapToObj(key -> List.of(
                                graph.ids().get((int) key),
                                named.isEmpty()
                                        ? (Object) graph.value(labels[(int) key])
                                        : named.get(labels[(int) key]))));
    }

    public static void writeCsv(Writer out, Stream<List<Object>> rows) throws IOException {
        CSVPrinter csv = new CSVPrinter(
                out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
        for (Iterator<List<Object>> each = rows.iterator(); each.hasNext(); ) {
            for (Object cell : each.next()) {
                csv.print(cell instanceof String text ? asText(text) : cell);
            }
            csv.println();
        }
        csv.flush();
    }

    /** A name as a cell that a spreadsheet will not run. */
    public static String asText(String name) {
        return !NodeIds.isNumber(name) && FORMULA.matcher(name).matches() ? "'" + name : name;
    }

    /** Undoes {@link #asText}. */
    static String fromText(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** A result object, a bare {@code parts} value, or an object of pins. */
    private static Assignment readJson(JsonParser json, String name, Limits limits) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            return Assignment.ofParts(name, readParts(json, limits));
        }
        Assignment found = null;
        List<String> names = new ArrayList<>();
        Map<String, String> pins = new LinkedHashMap<>();
        boolean onlyPins = true;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (field.equals("parts") && json.currentToken() == JsonToken.START_ARRAY) {
                found = Assignment.ofParts(name, readParts(json, limits));
            } else if (field.equals("values") && json.currentToken() == JsonToken.START_OBJECT) {
                found = readPins(json, name, limits);
            } else if (field.equals("partNames") && json.currentToken() == JsonToken.START_ARRAY) {
                names.addAll(PartNames.readList(json, limits));
            } else if (json.currentToken().isNumeric() || json.currentToken() == JsonToken.VALUE_STRING) {
                pins.put(field, json.getText());
            } else {
                onlyPins = false;
            }
        }
        if (found == null && !onlyPins) {
            throw new InputException("%s has no \"parts\" list and no \"values\"", name);
        }
        // A result's parts keep their names, even if those are now listed in another order.
        return found == null
                ? Assignment.of(name, pins)
                : names.size() != found.partCount()
                        ? found
                        : found.with(new Assignment.Written(
                                Arrays.stream(found.parts())
                                        .mapToObj(names::get)
                                        .toList(),
                                Optional.empty()));
    }

    private static Assignment fromPairs(String name, List<Row> rows, int nodeColumn, int partColumn) {
        return Assignment.ofWords(
                name,
                rows.stream().map(row -> fromText(row.field(nodeColumn))).toList(),
                rows.stream().map(row -> fromText(row.field(partColumn))).toList(),
                at -> name + ", line " + rows.get(at).line());
    }

    private static Assignment fromLabels(String name, List<Row> rows, boolean oneLine) {
        List<String> labels = new ArrayList<>();
        for (Row row : rows) {
            if (!oneLine && row.fields().size() > 1) {
                throw new InputException("%s, line %d: expected one label, as on the first line", name, row.line());
            }
            labels.addAll(row.fields());
        }
        return Assignment.ofWords(
                name,
                List.of(),
                labels,
                at -> name + ", line " + rows.get(oneLine ? 0 : at).line());
    }
}
