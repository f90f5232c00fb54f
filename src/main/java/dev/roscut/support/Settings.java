package dev.roscut.support;

import dev.roscut.graph.InputException;
import java.util.Locale;
import java.util.Optional;

/** An operator's settings: {@code ROSCUT_MAX_NODES} in the environment, or {@code -Droscut.max-nodes}, which wins. */
public final class Settings {
    private Settings() {}

    public static Optional<String> text(String variable) {
        String property =
                variable.toLowerCase(Locale.ROOT).replaceFirst("_", ".").replace('_', '-');
        return Optional.ofNullable(System.getProperty(property, System.getenv(variable)))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    public static int number(String variable, int fallback, int least, int most) {
        String value = text(variable).orElse(String.valueOf(fallback));
        if (!value.matches("\\d{1,18}") || Long.parseLong(value) < least || Long.parseLong(value) > most) {
            throw new InputException(
                    "%s must be a whole number from %d to %d, not %s",
                    variable, least, most, InputException.quote(value));
        }
        return Integer.parseInt(value);
    }

    public static boolean isNativeImage() {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null;
    }
}
