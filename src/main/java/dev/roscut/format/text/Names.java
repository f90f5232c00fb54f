package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Enum constants as users spell them: {@code PAPER_MLP} is {@code paper-mlp}. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String option, String text) {
        E[] constants = type.getEnumConstants();
        return Arrays.stream(constants)
                .filter(constant -> of(constant).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "%s must be one of %s, not %s",
                        option,
                        Arrays.stream(constants).map(Names::of).collect(Collectors.joining(", ")),
                        InputException.quote(text)));
    }
}
