package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Rules;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rules as a user gave them, not yet checked against a graph. */
public record RuleTable(String source, List<RuleRow> rows, List<String> warnings) {
    private static final int BYTES_PER_RULE = 120;
    private static final int BYTES_PER_WORD = 60;
    private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,9})([.,]0{1,2})?");
    private static final Pattern EXPONENT = Pattern.compile("[\\d.]+[eE][+-]?\\d{1,2}");
    private static final List<String> FIELDS = List.of("rule", "node", "target", "distance", "penalty");
    private static final NamedColumns COLUMNS = new NamedColumns(
            FIELDS,
            3,
            cells -> RuleRow.Kind.of(cells.get(0)).isPresent() && !cells.get(2).isEmpty());

    /** A table, or a JSON list. */
    public static RuleTable read(Source source, Limits limits) {
        if (source.startsWithJson("[")) {
            return Json.read(source, json -> read(json, source.name(), limits));
        }
        List<RuleRow> rows = new ArrayList<>();
        // A million rules name far fewer nodes.
        Map<String, List<String>> known = new HashMap<>();
        List<String> warnings = COLUMNS.read(source, limits, () -> {
            rows.clear();
            return (line, cells, numbers) -> {
                Supplier<String> place = () -> "line " + line;
                rows.add(new RuleRow(
                                kind(place, cells.get(0)),
                                known.computeIfAbsent(cells.get(1), List::of).get(0),
                                known.computeIfAbsent(cells.get(2), List::of),
                                isBlank(cells.get(3)) ? 0 : whole(place.get(), "the distance", cells.get(3), 1),
                                isBlank(cells.get(4)) ? Rules.HARD : penalty(numbers, cells.get(4), line),
                                (int) line)
                        .checked(place));
                limits.checkMemory(source.name(), (double) BYTES_PER_RULE * (rows.size() + known.size()));
            };
        });
        return new RuleTable(source.name(), rows, warnings);
    }

    public static RuleTable read(JsonParser json, String name, Limits limits) throws IOException {
        Json.expect(json, JsonToken.START_ARRAY, "a list of rules, or a string holding a file's text");
        List<RuleRow> rows = new ArrayList<>();
        Map<List<String>, List<String>> known = new HashMap<>();
        double words = 0;
        while (Json.nextElement(json)) {
            int number = rows.size() + 1;
            RuleRow row = readRow(json, () -> name + ", row " + number, limits);
            String node =
                    known.computeIfAbsent(List.of(row.node()), same -> same).get(0);
            rows.add(new RuleRow(
                    row.kind(),
                    node,
                    known.computeIfAbsent(row.target(), same -> same),
                    row.distance(),
                    row.penalty(),
                    0));
            words += row.target().size();
            limits.checkMemory(name, (double) BYTES_PER_RULE * (rows.size() + known.size()) + BYTES_PER_WORD * words);
        }
        return new RuleTable(name, rows, List.of());
    }

    static int whole(String place, String what, String text, int least) {
        Matcher whole = WHOLE.matcher(EXPONENT.matcher(text).matches() ? Numbers.print(Numbers.parse(text)) : text);
        if (!whole.matches() || Integer.parseInt(whole.group(1)) < least) {
            throw new InputException(
                    "%s: %s must be a whole number from %d, of up to nine digits, not %s",
                    place, what, least, quote(text));
        }
        return Integer.parseInt(whole.group(1));
    }

    /** A result's {@code broken} list reads as rules, so its {@code row} is passed over. */
    private static RuleRow readRow(JsonParser json, Supplier<String> place, Limits limits) throws IOException {
        Json.expect(json, JsonToken.START_OBJECT, "an object with rule, node and target");
        String kind = "";
        String node = "";
        List<String> target = List.of();
        int distance = 0;
        double penalty = Rules.HARD;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            switch (json.currentToken() == JsonToken.VALUE_NULL ? "row" : field) {
                case "rule" -> kind = json.getText();
                case "node" -> node = Json.id(json).toString();
                case "target" -> target = PartNames.readList(json, limits);
                case "distance" -> distance = whole(place.get(), "the distance", Numbers.print(Json.finite(json)), 1);
                case "penalty" -> penalty = Json.finite(json);
                case "row" -> {}
                default ->
                    throw new InputException(
                            "%s: unknown field %s; a rule has %s",
                            place.get(), quote(field), String.join(", ", FIELDS));
            }
        }
        return new RuleRow(kind(place, kind), node, target, distance, penalty, 0).checked(place);
    }

    private static RuleRow.Kind kind(Supplier<String> place, String word) {
        return RuleRow.Kind.of(word)
                .orElseThrow(() -> new InputException(
                        "%s: the rule must be together, apart, in or not-in, not %s", place.get(), quote(word)));
    }

    private static double penalty(Numbers numbers, String text, long line) {
        if ((!Numbers.isDecimal(text) && !Numbers.looksNumeric(text))
                || Character.isLetter(text.charAt(text.length() - 1))) {
            throw new InputException(
                    "line %d: the penalty must be a number, or left empty for a hard rule, not %s", line, quote(text));
        }
        return numbers.weight(text, line);
    }

    /** R has a word for an empty cell. */
    private static boolean isBlank(String cell) {
        return cell.isEmpty() || cell.equals("NA");
    }
}
