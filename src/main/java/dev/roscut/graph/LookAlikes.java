package dev.roscut.graph;

import static dev.roscut.graph.InputException.quote;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds two names that were probably meant as one. */
public final class LookAlikes {
    private LookAlikes() {}

    /** A warning that speaks of two {@code things}. {@code keptApart} says if a name is in use though it is not among these. */
    public static Optional<String> among(Collection<String> names, Predicate<String> keptApart, String things) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String folded = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            String plain = folded.endsWith(".") || folded.endsWith("\u3002")
                    ? folded.substring(0, folded.length() - 1)
                    : folded;
            String other = seen.put(plain, name);
            if (other == null && !plain.equals(name) && keptApart.test(plain)) {
                other = plain;
            }
            if (other != null) {
                return Optional.of(
                        Stream.of(other, name).sorted().map(each -> quote(each)).collect(Collectors.joining(" and "))
                                + " are two " + things
                                + ", though they differ only in case, width, kind of space or a final full stop");
            }
        }
        return Optional.empty();
    }
}
