package dev.roscut.format.tables;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.NodeIds;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What a user calls the parts. They lie on a line: at their names if all are whole numbers, and otherwise at 0, 1, 2 and so on. */
public final class PartNames {
    private static final Pattern WHOLE = Pattern.compile("([+-]?\\d{1,15})(\\.0*)?");
    private static final Pattern RANGE = Pattern.compile("([+-]?\\d{1,15})\\s*\\.\\.\\s*([+-]?\\d{1,15})");
    private static final int MOST_SHOWN = 12;
    private static final int MOST_WORDS = 12;

    private final List<String> names;
    private final boolean numeric;
    private final long[] positions;
    private final Map<String, Integer> parts = new HashMap<>();

    private PartNames(List<String> names) {
        this.names = List.copyOf(names);
        numeric = names.stream().allMatch(WHOLE.asMatchPredicate());
        for (String name : names) {
            if (name.isBlank() || parts.put(key(name), parts.size()) != null) {
                throw new InputException("partNames has %s", name.isBlank() ? "an empty name" : quote(name) + " twice");
            }
        }
        positions = IntStream.range(0, count())
                .mapToLong(part -> numeric ? Long.parseLong(key(of(part))) : part)
                .toArray();
    }

    public static PartNames of(List<?> names, Limits limits) {
        limits.checkParts(names.size());
        if (names.size() < 2) {
            throw new InputException("partNames needs two names or more, as in red,green or 1..6");
        }
        return new PartNames(names.stream().map(name -> name.toString().strip()).toList());
    }

    /** The names of parts that have none. */
    public static PartNames counting(int k) {
        return new PartNames(IntStream.range(0, k).mapToObj(String::valueOf).toList());
    }

    /** Names and ranges between commas, as in {@code 16..35,68..90}, or a JSON list. */
    public static PartNames parse(String text, Limits limits) {
        if (text.startsWith("[")) {
            return Json.read(Source.ofText("partNames", text), json -> read(json, limits));
        }
        List<Object> names = new ArrayList<>();
        for (String word : text.split(",", -1)) {
            Matcher range = RANGE.matcher(word.strip());
            if (!range.matches()) {
                names.add(word);
                continue;
            }
            long first = Long.parseLong(range.group(1));
            long last = Long.parseLong(range.group(2));
            if (last < first) {
                throw new InputException("partNames has the range %s, which must rise", quote(word));
            }
            limits.checkParts((int) Math.min(Integer.MAX_VALUE, names.size() + last - first + 1));
            LongStream.rangeClosed(first, last).forEach(names::add);
        }
        return of(names, limits);
    }

    public static PartNames read(JsonParser json, Limits limits) throws IOException {
        return of(readList(json, limits), limits);
    }

    /** A list of strings and numbers, or one of them. */
    public static List<String> readList(JsonParser json, Limits limits) throws IOException {
        List<String> names = new ArrayList<>();
        boolean list = json.currentToken() == JsonToken.START_ARRAY;
        while (list ? Json.nextElement(json) : names.isEmpty()) {
            if (json.currentToken() != JsonToken.VALUE_STRING
                    && !json.currentToken().isNumeric()) {
                throw Json.wrong(json, "a name, which is a string or a number");
            }
            names.add(json.getText());
            limits.checkParts(names.size());
        }
        return names;
    }

    /** A part as the user knows it, or a model's value. */
    public static String show(Optional<PartNames> names, Graph graph, int part) {
        return names.map(given -> given.of(part)).orElseGet(() -> String.valueOf(graph.value(part)));
    }

    public int count() {
        return names.size();
    }

    /** A Long where all names are plain whole numbers, and otherwise a String. */
    public List<Object> all() {
        boolean plain = numeric && names.stream().allMatch(NodeIds::isNumber);
        return names.stream()
                .<Object>map(name -> plain ? Long.valueOf(name) : name)
                .toList();
    }

    public String of(int part) {
        return names.get(part);
    }

    public long[] positions() {
        return positions.clone();
    }

    /** Less than zero for a name that no part has. */
    public int find(String name) {
        Integer exact = parts.get(name);
        return exact != null ? exact : parts.getOrDefault(key(name), -1);
    }

    /**
     * The parts that a text names: one name or range, or several between spaces, commas or semicolons.
     *
     * @param unknown makes the error for a word that names no part
     */
    public BitSet findAll(String text, Function<String, InputException> unknown) {
        BitSet found = new BitSet();
        if (find(text) >= 0) {
            found.set(find(text));
            return found;
        }
        for (String piece :
                text.replaceAll("\\s++", " ").replaceAll(" ?\\.\\. ?", "..").split("[,;|]", -1)) {
            List<String> words =
                    piece.isBlank() ? List.of() : List.of(piece.strip().split("\\s+", -1));
            for (int from = 0, to; from < words.size(); from = to) {
                // A name may hold spaces, so the longest run of words that is one counts.
                to = numeric ? from + 1 : Math.min(words.size(), from + MOST_WORDS);
                while (to > from + 1 && find(String.join(" ", words.subList(from, to))) < 0) {
                    to--;
                }
                BitSet named = nameOrRange(String.join(" ", words.subList(from, to)));
                if (named.isEmpty()) {
                    throw unknown.apply(
                            numeric ? words.get(from) : String.join(" ", words.subList(from, words.size())));
                }
                found.or(named);
            }
        }
        return found;
    }

    /** For a message. */
    @Override
    public String toString() {
        Stream<String> shown = names.stream().limit(MOST_SHOWN).map(name -> numeric ? name : quote(name));
        return shown.collect(Collectors.joining(", "))
                + (count() > MOST_SHOWN ? " and " + (count() - MOST_SHOWN) + " more" : "");
    }

    private BitSet nameOrRange(String word) {
        BitSet named = new BitSet();
        Matcher range = RANGE.matcher(word);
        if (find(word) >= 0) {
            named.set(find(word));
        } else if (numeric && range.matches()) {
            long first = Long.parseLong(range.group(1));
            long last = Long.parseLong(range.group(2));
            for (int part = 0; part < positions.length; part++) {
                if (positions[part] >= first && positions[part] <= last) {
                    named.set(part);
                }
            }
        }
        return named;
    }

    private String key(String name) {
        Matcher whole = WHOLE.matcher(name.strip());
        return numeric && whole.matches()
                ? String.valueOf(Long.parseLong(whole.group(1)))
                : NodeIds.composed(name.strip());
    }
}
