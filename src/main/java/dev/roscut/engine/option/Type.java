package dev.roscut.engine.option;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.tables.PartNames;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The values that an option takes: how they stand in JSON, and how they are read from text and written again. */
public record Type<T>(Shape shape, Parser<T> parser, Function<T, String> printer) {
    /** How a value stands in JSON. For those after STRING, a flag names a file. */
    public enum Shape {
        INTEGER,
        NUMBER,
        BOOLEAN,
        /** A whole number, or "auto". */
        COUNT_OR_AUTO,
        /** A whole number, or a list of them. */
        COUNTS,
        /** A list of names, or a string with commas and ranges. */
        NAMES,
        /** A list of numbers and words, or a string with commas. */
        WORDS,
        STRING,
        RULES,
        NODE_SIZES,
        PARTITIONS,
        PINS,
        CHECKPOINTS
    }

    /** Reads a value. {@code shownAs} is what an error calls the option. */
    public interface Parser<T> {
        T parse(String text, String shownAs, Limits limits);
    }

    static final Type<String> TEXT = new Type<>(Shape.STRING, (text, shownAs, limits) -> text, text -> text);
    static final Type<Long> SEED = new Type<>(
            Shape.INTEGER,
            (text, shownAs, limits) -> whole(shownAs, text, Long.MIN_VALUE, Long.MAX_VALUE),
            String::valueOf);
    static final Type<Double> FINITE = new Type<>(Shape.NUMBER, Type::finite, Numbers::print);
    static final Type<Boolean> TRUTH = new Type<>(Shape.BOOLEAN, Type::truth, String::valueOf);
    static final Type<Charset> CHARSET = new Type<>(Shape.STRING, Type::charset, Charset::name);

    static final Type<Double> SHARE = new Type<>(Shape.NUMBER, Type::share, Numbers::print);
    static final Type<List<Integer>> COUNTS = new Type<>(
            Shape.COUNTS,
            Type::counts,
            counts -> counts.stream().map(String::valueOf).collect(Collectors.joining(",", "[", "]")));
    static final Type<Integer> PARTS =
            new Type<>(Shape.COUNT_OR_AUTO, Type::parts, k -> k == OptionTable.AUTO ? "\"auto\"" : String.valueOf(k));

    static final Type<PartNames> NAMES = new Type<>(
            Shape.NAMES,
            (text, shownAs, limits) -> PartNames.parse(text, limits),
            names -> Json.text(json -> Json.writeIds(json, names.all())));

    static final Type<DistanceCosts> COSTS = new Type<>(Shape.WORDS, DistanceCosts::parse, DistanceCosts::print);

    static Type<Integer> count(int least, int most) {
        return new Type<>(
                Shape.INTEGER, (text, shownAs, limits) -> (int) whole(shownAs, text, least, most), String::valueOf);
    }

    static Type<Double> positive(double most) {
        return new Type<>(Shape.NUMBER, (text, shownAs, limits) -> positive(shownAs, text, most), Numbers::print);
    }

    static <E extends Enum<E>> Type<E> oneOf(Class<E> constants) {
        return new Type<>(Shape.STRING, (text, shownAs, limits) -> Names.parse(constants, shownAs, text), Names::of);
    }

    /** Something that a flag reads from a file. */
    static <T> Type<T> file(Shape shape, BiFunction<Source, Limits, T> reader) {
        return new Type<>(
                shape, (text, shownAs, limits) -> reader.apply(Source.of(Path.of(text)), limits), String::valueOf);
    }

    /** Whether a value is its own text, and not the name of a file. Only such options may be set by name. */
    public boolean isScalar() {
        return shape.compareTo(Shape.STRING) <= 0;
    }

    /** Whether values add up, where otherwise the last one counts. */
    public boolean isRepeatable() {
        return shape == Shape.RULES || shape == Shape.PARTITIONS || shape == Shape.CHECKPOINTS;
    }

    private static long whole(String option, String text, long least, long most) {
        if (text.matches("[+-]?\\d{1,19}(\\.0*)?")) {
            BigInteger value = new BigDecimal(text).toBigInteger();
            if (value.bitLength() < Long.SIZE && value.longValue() >= least && value.longValue() <= most) {
                return value.longValue();
            }
        }
        String range = least == Long.MIN_VALUE
                ? "that fits 64 bits"
                : "from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most);
        throw new InputException("%s must be a whole number %s, not %s", option, range, quote(text));
    }

    private static double finite(String text, String option, Limits limits) {
        double value = Numbers.parse(text);
        if (Double.isNaN(value)) {
            throw new InputException("%s must be a finite number, not %s", option, quote(text));
        }
        return value;
    }

    private static double share(String text, String option, Limits limits) {
        double value = Numbers.parse(text);
        if (!(value >= 0)) {
            throw new InputException("%s must be a number from 0, such as 0.01 for 1%%, not %s", option, quote(text));
        }
        return value;
    }

    private static int parts(String text, String option, Limits limits) {
        try {
            return text.equalsIgnoreCase("auto") ? OptionTable.AUTO : (int) whole(option, text, 2, Integer.MAX_VALUE);
        } catch (InputException neither) {
            throw new InputException("%s must be a whole number from 2, or auto, not %s", option, quote(text));
        }
    }

    private static List<Integer> counts(String text, String option, Limits limits) {
        String plain = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        String[] words = plain.split(",", limits.k() + 1);
        limits.checkParts(words.length);
        return Arrays.stream(words)
                .map(word -> (int) whole(option, word.strip(), 0, Integer.MAX_VALUE))
                .toList();
    }

    private static double positive(String option, String text, double most) {
        double value = Numbers.parse(text);
        if (!(value > 0 && value <= most)) {
            throw new InputException(
                    "%s must be a number above 0 and at most %s, not %s", option, Numbers.print(most), quote(text));
        }
        return value;
    }

    private static Charset charset(String text, String option, Limits limits) {
        try {
            // Python's and R's spellings, as in latin-1, utf-8-sig and UTF-8-BOM.
            return Charset.forName(text.replaceFirst("(?i)^latin[-_]", "latin")
                    .replaceFirst("(?i)^utf[-_]?8([-_](sig|bom))?$", "UTF-8"));
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "%s must be a character set such as UTF-8, windows-1251 or Shift_JIS, not %s", option, quote(text));
        }
    }

    private static boolean truth(String text, String option, Limits limits) {
        if (!text.matches("(?i)true|false|yes|no")) {
            throw new InputException("%s must be true or false, not %s", option, quote(text));
        }
        return text.matches("(?i)true|yes");
    }
}
