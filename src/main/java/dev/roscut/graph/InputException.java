package dev.roscut.graph;

import java.util.Locale;

/** The input or an option is wrong. The message names the line or field, and is fit to show to a user. */
@Api
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 60;

    /** Takes a {@link String#format} pattern and its values. */
    @Internal
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would become a dependency of every library user.
    public InputException(String pattern, Object... values) {
        super(String.format(Locale.ROOT, pattern, values));
    }

    /** A user's text made safe for a message: quoted, short, and free of control characters. */
    @Internal
    public static String quote(Object value) {
        StringBuilder quoted = new StringBuilder("\"");
        String text = String.valueOf(value);
        text.codePoints().limit(LONGEST_QUOTE).forEach(point -> {
            if (Character.isISOControl(point) || point == 0x2028 || point == 0x2029) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                quoted.appendCodePoint(point);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...\"" : "\"");
    }
}
