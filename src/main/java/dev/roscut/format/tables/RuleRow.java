package dev.roscut.format.tables;

import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.graph.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One rule as a user wrote it.
 *
 * @param target the other node, or texts that each name one or more parts
 * @param distance 0 where none is given
 * @param penalty {@link Rules#HARD} where none is given
 * @param line in its file; 0 for a rule from elsewhere
 */
public record RuleRow(Kind kind, String node, List<String> target, int distance, double penalty, int line) {
    /** What a rule asks. */
    public enum Kind {
        TOGETHER,
        APART,
        IN,
        NOT_IN;

        private static final Map<String, Kind> BY_WORD =
                Map.of("together", TOGETHER, "apart", APART, "in", IN, "not-in", NOT_IN);

        /** Whether the target is a node. */
        public boolean isPair() {
            return this == TOGETHER || this == APART;
        }

        static Optional<Kind> of(String word) {
            return Optional.ofNullable(BY_WORD.get(word))
                    .or(() -> Optional.ofNullable(
                            BY_WORD.get(word.toLowerCase(Locale.ROOT).replaceFirst("^not\\P{L}?in$", "not-in"))));
        }
    }

    /** Refuses a rule that makes no sense on any graph. The place is for the message. */
    public RuleRow checked(Supplier<String> place) {
        String fault = node.isEmpty()
                ? "the node is missing"
                : target.isEmpty() || target.get(0).isEmpty()
                        ? "the target is missing"
                        : kind.isPair() && target.size() > 1
                                ? Names.of(kind) + " takes one node as its target"
                                : distance != 0 && kind != Kind.APART
                                        ? Names.of(kind) + " takes no distance; a penalty goes in the next column"
                                        : !(penalty >= 0)
                                                ? "the penalty must be a number from 0, not " + Numbers.print(penalty)
                                                : "";
        if (!fault.isEmpty()) {
            throw new InputException("%s: %s", place.get(), fault);
        }
        return this;
    }
}
