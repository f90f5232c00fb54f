package dev.roscut.format.text;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.InputException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the weights of one file, whose decimal mark may be a point or a comma but not both, and prints numbers. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    /** With two groups of thousands, or one and a decimal mark, as in 1,250,000 or 1.250,5. */
    private static final Pattern GROUPED = Pattern.compile(
            "[+-]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3}|(?=(?!\\1)[.,]\\d))(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");

    private static final Pattern NOT_ZERO = Pattern.compile("[+-]?[0.]*+[1-9].*");
    private static final double EXACT_INTEGERS = 1e15;

    /** A weight has shown which mark is the decimal one, so those before it must be read again. */
    public static final class MarkFound extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public final boolean comma;

        MarkFound(boolean comma) {
            super(null, null, false, false);
            this.comma = comma;
        }
    }

    private final @Nullable Boolean decimalComma;
    private boolean commaIsDecimal;
    private @Nullable String firstComma;
    private @Nullable String firstPoint;

    /** {@code semicolons} says that the file has the separator which goes with decimal commas. */
    public Numbers(@Nullable Boolean decimalComma, boolean semicolons) {
        this.decimalComma = decimalComma;
        commaIsDecimal = semicolons;
    }

    /** The shortest text that reads back as the value, without ".0" on a whole number. */
    public static String print(double value) {
        if (value == Math.rint(value) && Math.abs(value) < EXACT_INTEGERS) {
            return String.valueOf((long) value);
        }
        boolean plain = Math.abs(value) >= 1e-6 && Math.abs(value) < EXACT_INTEGERS;
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : String.valueOf(value);
    }

    /** Whether this is a decimal number, which is narrower than what {@link Double#parseDouble} takes. */
    public static boolean isDecimal(String text) {
        return DECIMAL.matcher(text).matches();
    }

    /** Whether the text was meant as a number, even if it is none that we take. */
    public static boolean looksNumeric(String text) {
        return isDecimal(text.replace(",", "").replace('\u2212', '-'))
                || GROUPED.matcher(text).matches()
                || NOT_FINITE.matcher(text).matches();
    }

    public static boolean isWhole(String text) {
        return !text.isEmpty() && text.length() <= 18 && text.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    }

    /** The value of a decimal number; NaN where it is none, or a double cannot hold it. */
    public static double parse(String text) {
        if (!isDecimal(text)) {
            return Double.NaN;
        }
        double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        boolean lost = Double.isInfinite(value)
                || (value == 0 && NOT_ZERO.matcher(text).matches());
        return lost ? Double.NaN : value;
    }

    public static InputException badWeight(String place, String text) {
        return new InputException(
                "%s: the weight must be a finite number that a double can hold, not %s", place, quote(text));
    }

    public double weight(String text, long line) {
        String plain = text.replace('\u2212', '-');
        if (decimalComma != null) {
            plain = withoutGroups(plain, decimalComma ? '.' : ',').replace(',', '.');
        } else if (plain.length() > 6 && GROUPED.matcher(plain).matches()) {
            throw new MarkFound(plain.replaceFirst("^[-+]?\\d+", "").startsWith("."));
        } else if (plain.indexOf(',') >= 0) {
            firstComma = firstComma == null ? "line " + line + " has " + quote(text) : firstComma;
            commaIsDecimal |= !PERHAPS_THOUSANDS.matcher(plain).matches();
            if (plain.indexOf('.') >= 0 || plain.indexOf(',') != plain.lastIndexOf(',')) {
                throw ambiguous("line " + line + " has " + quote(text));
            }
            plain = plain.replace(',', '.');
        } else if (firstPoint == null && plain.indexOf('.') >= 0) {
            firstPoint = "line " + line + " has " + quote(text);
        }
        double value = parse(plain);
        if (Double.isNaN(value)) {
            throw badWeight("line " + line, text);
        }
        return value;
    }

    /** Whether a number with a point needs no more thought. The first must pass through {@link #weight}, to be noted. */
    boolean takesPlainPoints() {
        return decimalComma == null ? firstPoint != null : !decimalComma;
    }

    /** Call at the end of the file: only then is it known whether its commas were decimal marks. */
    public void finish() {
        if (firstComma != null && firstPoint != null) {
            throw ambiguous(firstComma + " and " + firstPoint);
        }
        if (firstComma != null && !commaIsDecimal) {
            throw ambiguous(firstComma);
        }
    }

    /** Drops marks that group thousands. One that does not is kept in a form that no number has. */
    private static String withoutGroups(String text, char mark) {
        return text.indexOf(mark) < 0
                ? text
                : text.replaceAll("(?<=\\d)[" + mark + "](?=\\d{3}(?!\\d))", "").replace(mark, '?');
    }

    private static InputException ambiguous(String evidence) {
        return new InputException(
                "%s, so the decimal mark is unclear; say --decimal comma or --decimal point", evidence);
    }
}
