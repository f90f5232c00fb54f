package dev.roscut.format.graphs;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.ReadOptions;
import dev.roscut.format.text.Rows;
import dev.roscut.format.text.Rows.Row;
import dev.roscut.format.text.Source;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LookAlikes;
import dev.roscut.graph.NodeIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who takes which items, such as students and their exams. The items are the nodes, and an edge weighs the people that two share. */
public final class MembershipsFormat {
    /** A header is looked for in so many rows, since titles may stand above it. */
    private static final int MOST_LEADING_ROWS = 5;

    private static final Pattern PERSON = Pattern.compile(
            "(student|person|people|pupil|candidate|member|user|participant|attendee|employee)?s?(id|name|no|nr|number)?");
    private static final Pattern ITEM = Pattern.compile(
            "(course|exam|item|class|subject|module|paper|event|session|talk|group|club|topic)(e?s)?(id|code|name|no|nr|number)?\\d{0,2}");

    /** Within one cell. */
    private static final Pattern BETWEEN_ITEMS = Pattern.compile("[,;|\\n]");

    private record Pair(int one, int other) {
        /** A record's own code would be the same for many pairs of small numbers. */
        @Override
        public int hashCode() {
            return one * 0x9E3779B1 + other;
        }

        @Override
        public boolean equals(@Nullable Object given) {
            return given instanceof Pair pair && pair.one == one && pair.other == other;
        }
    }

    private final ReadOptions options;
    private final boolean named;
    private final GraphDraft draft;
    private final List<Row> rows = new ArrayList<>();

    private MembershipsFormat(ReadOptions options, boolean named) {
        this.options = options;
        this.named = named;
        draft = new GraphDraft(options.limits());
    }

    /** If {@code named}, each row starts with its person, who may then have several. */
    public static GraphDraft read(Source source, char delimiter, ReadOptions options, boolean named) {
        if (options.weight() != null) {
            throw new InputException(
                    "an edge of memberships weighs the people that two items share, so weight cannot be set");
        }
        return source.read(text -> {
            MembershipsFormat format = new MembershipsFormat(options, named);
            double[] cells = {0};
            Rows.forEach(text, delimiter, options, row -> {
                cells[0] += 2 + row.fields().size();
                options.limits().checkMemory(source.name(), 80 * cells[0]);
                return format.rows.add(row);
            });
            return format.finish();
        });
    }

    private GraphDraft finish() {
        rows.removeIf(row -> row.marked()
                && !Character.isLetterOrDigit(row.field(0).charAt(row.field(0).length() - 1)));
        int first = firstOfData();
        List<String> header = first > 0 ? rows.get(first - 1).fields() : List.of();
        int[] columns = columns(header);
        Map<String, Set<Integer>> people = new LinkedHashMap<>();
        for (Row row : rows.subList(first, rows.size())) {
            String person = named ? NodeIds.unpadded(row.field(columns[0]).strip()) : "";
            if (named && person.isEmpty()) {
                throw new InputException(
                        "line %d: the person is missing; write it in each of that person's rows", row.line());
            }
            if (!row.fields().equals(header)) {
                people.computeIfAbsent(named ? person : Long.toString(row.line()), added -> new LinkedHashSet<>())
                        .addAll(items(row, columns));
            }
        }
        LookAlikes.among(people.keySet(), name -> false, "people").ifPresent(draft::warn);
        Map<Pair, Integer> shared = new LinkedHashMap<>();
        for (Set<Integer> items : people.values()) {
            int[] own = items.stream().mapToInt(Integer::intValue).sorted().toArray();
            for (int second = 1; second < own.length; second++) {
                for (int one = 0; one < second; one++) {
                    shared.merge(new Pair(own[one], own[second]), 1, Integer::sum);
                }
                draft.checkRoomFor(3L * shared.size());
            }
        }
        shared.forEach((pair, count) -> draft.edge(pair.one, pair.other, count));
        if (shared.isEmpty()) {
            draft.warn("no person has two items, so there are no edges; each row is "
                    + (named ? "a person and then items" : "one person's items"));
        }
        draft.describe(people.size() + (people.size() == 1 ? " person" : " people"));
        return draft;
    }

    /** The person's column, and then those of the items; none of those if all the others hold items. */
    private int[] columns(List<String> header) {
        List<String> names = header.stream().map(WeightNames::plain).toList();
        if (options.columns() != null) {
            int[] chosen = Arrays.stream(options.columns().split(",", -1))
                    .mapToInt(name -> name.strip().matches("\\d{1,6}")
                            ? Integer.parseInt(name.strip()) - 1
                            : names.indexOf(WeightNames.plain(name)))
                    .toArray();
            if (!named || chosen.length < 2 || Arrays.stream(chosen).anyMatch(column -> column < 0)) {
                throw new InputException(
                        "columns is for memberships, and must name the person's column and then those of the items, not %s",
                        quote(options.columns()));
            }
            return chosen;
        }
        int[] items = IntStream.range(0, names.size())
                .filter(column -> ITEM.matcher(names.get(column)).matches())
                .toArray();
        OptionalInt person = IntStream.range(0, names.size())
                .filter(column -> !names.get(column).isEmpty()
                        && PERSON.matcher(names.get(column)).matches())
                .boxed()
                .min(Comparator.comparing(column -> names.get(column).length() <= 2))
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        if (!named
                || items.length == 0
                || person.isEmpty()
                || (person.getAsInt() == 0 && items.length == names.size() - 1)) {
            return new int[] {0};
        }
        if (items.length + 1 < names.size()) {
            draft.warn("the people were taken from " + quote(header.get(person.getAsInt())) + ", and the items from "
                    + quote(header.get(items[0])) + (items.length > 1 ? " and " + (items.length - 1) + " more" : "")
                    + "; --columns changes that");
        }
        return IntStream.concat(person.stream(), Arrays.stream(items)).toArray();
    }

    private List<Integer> items(Row row, int[] columns) {
        Stream<String> cells = columns.length > 1
                ? Arrays.stream(columns).skip(1).mapToObj(row::field)
                : row.fields().stream().skip(named ? 1 : 0);
        return cells.flatMap(BETWEEN_ITEMS::splitAsStream)
                .map(String::strip)
                .filter(item -> !item.isEmpty() && !item.equals("NA"))
                .map(item -> draft.untypedNode(NodeIds.unpadded(item)))
                .toList();
    }

    /** The rows before it are a header, and titles above that. */
    private int firstOfData() {
        if (rows.isEmpty() || Boolean.FALSE.equals(options.header())) {
            return 0;
        }
        for (int at = 0; at < Math.min(MOST_LEADING_ROWS, rows.size()); at++) {
            List<String> names =
                    rows.get(at).fields().stream().map(WeightNames::plain).toList();
            boolean worded = named
                    ? names.size() > 1
                            && names.stream().anyMatch(ITEM.asMatchPredicate())
                            && names.stream()
                                    .anyMatch(name -> !name.isEmpty()
                                            && PERSON.matcher(name).matches())
                    : names.stream().allMatch(ITEM.asMatchPredicate());
            if (worded && isAlone(at)) {
                return at + 1;
            }
        }
        boolean chosenByName = options.columns() != null && !options.columns().matches("[\\d,\\s]*+");
        if (Boolean.TRUE.equals(options.header()) || chosenByName) {
            return 1;
        }
        if (options.header() == null && rows.size() > 2 && isAlone(0)) {
            draft.warn("line " + rows.get(0).line() + " was read as data, though nothing in it comes again: "
                    + quote(String.join(" ", rows.get(0).fields())) + "; --header yes passes over it");
        }
        return 0;
    }

    /** Whether no other row has any of a row's cells, unless it repeats the whole row. */
    private boolean isAlone(int at) {
        List<String> own = rows.get(at).fields();
        Set<String> cells = own.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.toSet());
        return rows.stream()
                .filter(row -> !row.fields().equals(own))
                .noneMatch(row -> row.fields().stream().anyMatch(cells::contains));
    }
}
