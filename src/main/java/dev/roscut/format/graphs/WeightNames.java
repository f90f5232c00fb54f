package dev.roscut.format.graphs;

import dev.roscut.format.text.Numbers;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which column or attribute holds the weight, in the same way for every format. */
public final class WeightNames {
    static final int MOST_CANDIDATES = 100;

    /** In order of preference. */
    private static final List<String> KNOWN = List.of(
            "weight",
            "weights",
            "edgeweight",
            "w",
            "wt",
            "value",
            "rating",
            "strength",
            "coupling",
            "cost",
            "capacity",
            "score",
            "count",
            "distance",
            "interference",
            "affinity",
            "similarity",
            "coefficient",
            "bias",
            "sign");

    private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]++");

    private WeightNames() {}

    public static boolean isNone(@Nullable String chosen) {
        return "none".equalsIgnoreCase(chosen);
    }

    static boolean isKnown(String name) {
        return KNOWN.contains(plain(name));
    }

    /** Whether an edge's attribute with such a value could be its weight. */
    static boolean isCandidate(String name, String value) {
        boolean identifies = List.of("id", "key", "source", "target", "label").contains(name);
        return !identifies && (Numbers.looksNumeric(value) || plain(name).matches("weight|sign"));
    }

    /** Lower case, with only letters and digits. */
    public static String plain(String name) {
        return NO_LETTERS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The name that the user chose, or else the best known one. */
    static Optional<String> find(Collection<String> names, @Nullable String chosen) {
        if (isNone(chosen)) {
            return Optional.empty();
        }
        return (chosen == null ? KNOWN : List.of(plain(chosen)))
                .stream()
                        .flatMap(wanted ->
                                names.stream().filter(name -> plain(name).equals(wanted)))
                        .findFirst();
    }

    /** As {@link #find}, but a name that the user chose must be among them. */
    static Optional<String> choose(Collection<String> names, @Nullable String chosen) {
        Optional<String> found = find(names, chosen);
        if (chosen != null && !isNone(chosen) && found.isEmpty()) {
            throw new InputException(
                    "the weight is to come from %s, but the edges have only %s",
                    InputException.quote(chosen), describe(names));
        }
        return found;
    }

    /** As {@link #choose}, among numeric attributes; says so where some are left unused. */
    static Optional<String> chooseAttribute(Collection<String> names, @Nullable String chosen, GraphDraft draft) {
        Optional<String> found = choose(names, chosen);
        draft.describe(
                found.map(name -> "weight from " + InputException.quote(name)).orElse("no weights"));
        if (chosen == null
                && names.stream()
                        .anyMatch(name -> plain(name).equals("sign")
                                && !found.orElseThrow().equals(name))) {
            draft.warn(
                    "the edges' sign was not applied to their weight; --weight sign takes it alone, and a CSV file may have both");
        } else if (chosen == null && found.isEmpty() && !names.isEmpty()) {
            draft.warn(unweighted(names));
        } else if (chosen == null && found.isPresent() && !plain(found.get()).contains("weight")) {
            draft.warn("the weight was taken from " + InputException.quote(found.get()) + "; --weight changes that");
        }
        return found;
    }

    /** The same for edges that are lists of attributes. With {@code labels}, a label that is a number is offered too. */
    static Optional<String> chooseAmong(
            List<Map<String, String>> edges, boolean labels, @Nullable String chosen, GraphDraft draft) {
        return chooseAttribute(
                edges.stream()
                        .flatMap(edge -> edge.entrySet().stream())
                        .filter(each -> isCandidate(
                                labels && each.getKey().equals("label") ? "" : each.getKey(), each.getValue()))
                        .map(Map.Entry::getKey)
                        .distinct()
                        .limit(MOST_CANDIDATES)
                        .sorted()
                        .toList(),
                chosen,
                draft);
    }

    static String unweighted(Collection<String> unused) {
        return "every edge has weight 1; --weight NAME would take it from one of " + describe(unused);
    }

    public static String describe(Collection<String> names) {
        return names.stream().limit(12).map(InputException::quote).toList().toString();
    }
}
