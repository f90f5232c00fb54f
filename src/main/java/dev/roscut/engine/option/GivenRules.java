package dev.roscut.engine.option;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.roscut.format.tables.PartNames;
import dev.roscut.format.tables.RuleRow;
import dev.roscut.format.tables.RuleTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Rules;
import dev.roscut.graph.RulesDraft;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A user's rules, both as they were written and as {@link Rules} about a graph's nodes. The tables' rows count on from
 * one to the next. The rules that {@link DistanceCosts} make come after them, and have no row.
 */
public final class GivenRules {
    /**
     * A rule in the graph's own ids.
     *
     * @param row from 1, or 0
     * @param target a node's id, or a list of parts' names
     */
    public record Shown(
            int row, RuleRow.Kind kind, Object node, Object target, OptionalInt distance, OptionalDouble penalty) {
        /** The rule's object, with the row if that is wanted. */
        public void write(JsonGenerator json, boolean withRow) throws IOException {
            json.writeStartObject();
            json.writeStringField("rule", Names.of(kind));
            json.writeFieldName("node");
            Json.writeId(json, node);
            json.writeFieldName("target");
            if (target instanceof List<?> parts) {
                Json.writeIds(json, parts);
            } else {
                Json.writeId(json, target);
            }
            if (distance.isPresent()) {
                json.writeNumberField("distance", distance.getAsInt());
            }
            if (penalty.isPresent()) {
                Json.writeNumber(json, "penalty", penalty.getAsDouble());
            }
            if (withRow && row > 0) {
                json.writeNumberField("row", row);
            }
            json.writeEndObject();
        }

        /** In a few words, such as "Ann together with Bob". */
        public String describe(Function<Object, String> name) {
            String verb = switch (kind) {
                case TOGETHER -> " together with ";
                case APART ->
                    distance.orElse(1) > 1 ? " at least " + distance.getAsInt() + " apart from " : " apart from ";
                case IN -> " in ";
                case NOT_IN -> " not in ";
            };
            return name.apply(node)
                    + verb
                    + (target instanceof List<?> parts
                            ? parts.stream().map(name).collect(Collectors.joining(", "))
                            : name.apply(target));
        }

        /** Where it stands, for people. */
        public String place() {
            return row > 0 ? "row " + row : "clash";
        }

        /** The target as a rules file has it. */
        public String targetText() {
            return target instanceof List<?> parts
                    ? parts.stream().map(String::valueOf).collect(Collectors.joining(" "))
                    : target.toString();
        }
    }

    private final Graph graph;
    private final List<RuleTable> tables;
    private final List<RuleRow> rows;
    private final int k;
    private final PartNames names;
    private final List<Object> allNames;
    private final Rules rules;

    GivenRules(Graph graph, Choices choices, int k) {
        this.graph = graph;
        this.k = k;
        tables = choices.all(OptionTable.RULES);
        rows = tables.stream().flatMap(table -> table.rows().stream()).toList();
        Optional<DistanceCosts> costs = choices.given(OptionTable.DISTANCE_COSTS);
        names = choices.given(OptionTable.PART_NAMES)
                .orElseGet(() -> PartNames.counting((rows.isEmpty() && costs.isEmpty()) || choices.isAutoK() ? 0 : k));
        allNames = names.all();
        RulesDraft draft = new RulesDraft(names.positions());
        if (!rows.isEmpty()) {
            resolve(draft, choices.isAutoK());
        }
        costs.ifPresent(given -> given.addRules(graph.adjacency(), draft, choices.limits()));
        rules = draft.finish();
    }

    /** How many of the rules the user wrote. */
    public int written() {
        return rows.size();
    }

    public Rules rules() {
        return rules;
    }

    /** For a rule that the user wrote, or a hard one. */
    public Shown show(int rule) {
        if (rule >= rows.size()) {
            return new Shown(
                    0,
                    RuleRow.Kind.APART,
                    graph.ids().get(rules.nodes()[rule]),
                    graph.ids().get(rules.targets()[rule]),
                    OptionalInt.of(rules.distances()[rule]),
                    OptionalDouble.empty());
        }
        RuleRow row = rows.get(rule);
        Object target = row.kind().isPair()
                ? graph.ids().get(rules.targets()[rule])
                : IntStream.range(0, k)
                        .filter(part -> rules.set(rule).get(part) == (row.kind() == RuleRow.Kind.IN))
                        .mapToObj(allNames::get)
                        .toList();
        return new Shown(
                rule + 1,
                row.kind(),
                graph.ids().get(rules.nodes()[rule]),
                target,
                row.distance() == 0 ? OptionalInt.empty() : OptionalInt.of(row.distance()),
                rules.isHard(rule) ? OptionalDouble.empty() : OptionalDouble.of(row.penalty()));
    }

    /** Where a rule stands, for a message. */
    String place(int rule) {
        if (rule >= rows.size()) {
            return "distanceCosts";
        }
        int within = rule;
        int table = 0;
        while (within >= tables.get(table).rows().size()) {
            within -= tables.get(table++).rows().size();
        }
        int line = rows.get(rule).line();
        return "row " + (rule + 1) + (line == 0 ? "" : " (" + tables.get(table).source() + ", line " + line + ")");
    }

    private void resolve(RulesDraft draft, boolean open) {
        // A table holds each name once, and looking it up by identity spares reading it again.
        IdentityHashMap<String, Integer> found = new IdentityHashMap<>();
        ToIntFunction<String> byText = graph.ids().lenientFinder();
        ToIntFunction<String> finder = name -> found.computeIfAbsent(name, byText::applyAsInt);
        Map<List<Object>, BitSet> sets = new HashMap<>();
        for (int rule = 0; rule < rows.size(); rule++) {
            RuleRow row = rows.get(rule);
            if (open && (!row.kind().isPair() || row.distance() > 1)) {
                throw fault(
                        rule,
                        (row.kind().isPair() ? "a distance" : Names.of(row.kind()))
                                + " needs a number of parts, and cannot go with k auto");
            }
            int node = node(rule, row.node(), finder);
            if (row.kind().isPair()) {
                int other = node(rule, row.target().get(0), finder);
                if (other == node) {
                    throw fault(rule, "it names " + quote(row.node()) + " twice");
                }
                draft.pair(
                        node,
                        other,
                        row.kind() == RuleRow.Kind.TOGETHER ? Rules.TOGETHER : Math.max(1, row.distance()),
                        row.penalty());
            } else {
                int number = rule;
                draft.among(
                        node,
                        sets.computeIfAbsent(List.of(row.kind(), row.target()), key -> allowedParts(number)),
                        row.penalty());
            }
        }
    }

    private int node(int rule, String name, ToIntFunction<String> finder) {
        int node = finder.applyAsInt(name);
        if (node < 0) {
            throw fault(rule, "node " + quote(name) + " is not in the graph; nodeSizes can add one that has no edges");
        }
        return node;
    }

    private BitSet allowedParts(int rule) {
        BitSet parts = new BitSet();
        for (String text : rows.get(rule).target()) {
            parts.or(names.findAll(
                    text, word -> fault(rule, "there is no part " + quote(word) + "; the parts are " + names)));
        }
        if (parts.isEmpty()) {
            throw fault(rule, "the target names no part");
        }
        parts.flip(0, rows.get(rule).kind() == RuleRow.Kind.IN ? 0 : k);
        return parts;
    }

    private InputException fault(int rule, String cause) {
        return new InputException("rules, %s: %s", place(rule), cause);
    }
}
