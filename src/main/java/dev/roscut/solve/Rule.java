package dev.roscut.solve;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.engine.option.GivenRules;
import dev.roscut.format.tables.RuleRow;
import dev.roscut.format.text.Names;
import dev.roscut.graph.Api;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Rules;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** An immutable rule about a node's part. It is hard unless it has a {@link #withPenalty penalty}. */
@Api
public final class Rule {
    private final RuleRow.Kind kind;
    private final Object node;
    private final List<Object> target;
    private final int distance;
    private final double penalty;

    private Rule(RuleRow.Kind kind, Object node, List<?> target, int distance, double penalty) {
        this.kind = kind;
        this.node = node;
        this.target = List.copyOf(target);
        this.distance = distance;
        this.penalty = penalty;
        row().checked(() -> "a rule about " + quote(node));
    }

    /** The two nodes are in one part. */
    public static Rule together(Object node, Object other) {
        return new Rule(RuleRow.Kind.TOGETHER, node, List.of(other), 0, Rules.HARD);
    }

    /** The two nodes are in different parts. */
    public static Rule apart(Object node, Object other) {
        return new Rule(RuleRow.Kind.APART, node, List.of(other), 0, Rules.HARD);
    }

    /** The two nodes' parts are at least so far apart; see {@link Options#partNames}. */
    public static Rule apart(Object node, Object other, int distance) {
        if (distance < 1) {
            throw new InputException("a distance must be 1 or more, not %d", distance);
        }
        return new Rule(RuleRow.Kind.APART, node, List.of(other), distance, Rules.HARD);
    }

    /** The node is in one of these parts, which go by their names or count from 0. */
    public static Rule in(Object node, List<?> parts) {
        return new Rule(RuleRow.Kind.IN, node, parts, 0, Rules.HARD);
    }

    /** The node is in none of these parts. */
    public static Rule notIn(Object node, List<?> parts) {
        return new Rule(RuleRow.Kind.NOT_IN, node, parts, 0, Rules.HARD);
    }

    /** The same rule, which may now be broken at this price. */
    public Rule withPenalty(double price) {
        return new Rule(kind, node, target, distance, price);
    }

    /** {@code together}, {@code apart}, {@code in} or {@code not-in}. */
    public String kind() {
        return Names.of(kind);
    }

    /** The node that it is about. */
    public Object node() {
        return node;
    }

    /** The other node alone, or the parts. */
    public List<Object> target() {
        return target;
    }

    /** Nothing unless one was given. */
    public OptionalInt distance() {
        return distance == 0 ? OptionalInt.empty() : OptionalInt.of(distance);
    }

    /** Nothing for a hard rule. */
    public OptionalDouble penalty() {
        return penalty == Rules.HARD ? OptionalDouble.empty() : OptionalDouble.of(penalty);
    }

    static Rule of(GivenRules.Shown shown) {
        return new Rule(
                shown.kind(),
                shown.node(),
                shown.target() instanceof List<?> parts ? parts : List.of(shown.target()),
                shown.distance().orElse(0),
                shown.penalty().orElse(Rules.HARD));
    }

    RuleRow row() {
        return new RuleRow(
                kind, node.toString(), target.stream().map(String::valueOf).toList(), distance, penalty, 0);
    }
}
