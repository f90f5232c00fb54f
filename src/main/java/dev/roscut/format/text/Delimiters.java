package dev.roscut.format.text;

import dev.roscut.format.graphs.HeaderNames;
import dev.roscut.graph.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what parts a table's fields. Each candidate splits the first lines, and the one whose rows look least odd wins. */
public final class Delimiters {
    /** In order of preference. A space stands for any white space. */
    private static final String CANDIDATES = "\t;,| ";

    /** How odd a line is with a single field, with another delimiter inside a field, and with spaces there. */
    private static final double UNSPLIT = 5;

    private static final double FOREIGN = 3;
    private static final double SPACED = 0.5;

    /** How odd it is for a row to differ from most in its length, and for the two first columns to share no node or the first to hold only one. */
    private static final double RAGGED = 2;

    private static final double APART = 2;

    /** Two readings whose lines are this close on average both fit. */
    private static final double MARGIN = 1.1;

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|\\[\\d*+,\\d*+]");
    private static final Pattern DICTIONARY = Pattern.compile("\\{.*");
    private static final Pattern TUPLE = Pattern.compile("(?<!\\S)\\([^()]*+\\)(?!\\S)");
    private static final Pattern TWO_NUMBERS = Pattern.compile("[-+\\d.]++\\s++[-+\\d.]++(\\s.*)?");
    private static final Pattern ENDS_IN_A_WEIGHT = Pattern.compile("\\S++\\s++\\S++\\s++[-+]?[\\d.]++");

    private static final Pattern SPACE_BETWEEN_TABS = Pattern.compile("(?=.*\\t).*\\S ++\\S.*");

    /** Another delimiter, or a quotation that is only the start of its field. */
    private static final Pattern STRAY = Pattern.compile("[\\t;|]|,(?! )|^\1\\w++ ");

    private record Reading(char delimiter, List<List<String>> rows, double oddness) {
        boolean splitsAll() {
            return rows.stream().allMatch(row -> row.size() > 1);
        }
    }

    private Delimiters() {}

    /** The lines are no comments. Refuses a table that two delimiters split differently and equally well. */
    public static char of(List<String> sample) {
        List<String> all = sample.stream().map(Delimiters::masked).toList();
        // With a lone quote, a line is likely a piece of a row that has a line break in a name.
        List<String> whole = all.stream().filter(line -> !line.contains("\"")).toList();
        List<String> lines = whole.isEmpty() ? all : whole;
        List<Reading> readings = CANDIDATES
                .chars()
                .filter(candidate -> candidate == ' ' || lines.stream().anyMatch(line -> line.indexOf(candidate) >= 0))
                .mapToObj(candidate -> read(lines, (char) candidate))
                .sorted(Comparator.comparingDouble(Reading::oddness))
                .toList();
        Reading best = readings.get(0);
        for (Reading rival : readings.subList(1, readings.size())) {
            if (rival.oddness < best.oddness + MARGIN
                    && best.oddness > APART
                    && best.splitsAll()
                    && rival.splitsAll()
                    && !rival.rows.equals(best.rows)) {
                throw new InputException(
                        "the fields could be parted by %s or by %s; say which with --delimiter",
                        nameOf(best.delimiter), nameOf(rival.delimiter));
            }
        }
        return best.delimiter;
    }

    /** One character, or a name as in {@link #nameOf}. */
    public static char parse(String text) {
        String named = CANDIDATES
                .chars()
                .filter(each -> nameOf((char) each).equalsIgnoreCase(text))
                .mapToObj(Character::toString)
                .findFirst()
                .orElse(text.replace("\\t", "\t"));
        if (named.length() != 1 || Character.isLetterOrDigit(named.charAt(0)) || "\"\r\n\0".contains(named)) {
            throw new InputException(
                    "delimiter must be comma, semicolon, tab, bar, space or one other mark, not %s",
                    InputException.quote(text));
        }
        return named.charAt(0);
    }

    private static String nameOf(char delimiter) {
        return List.of("tab", "semicolon", "comma", "bar", "space").get(CANDIDATES.indexOf(delimiter));
    }

    private static Reading read(List<String> lines, char delimiter) {
        List<List<String>> rows = lines.stream()
                .map(line -> delimiter == ' '
                        ? Rows.splitOnSpace(line)
                        : Arrays.stream(line.split("\\" + delimiter, -1))
                                .map(String::strip)
                                .toList())
                .toList();
        int usual = rows.stream()
                .mapToInt(List::size)
                .sorted()
                .skip(rows.size() / 2)
                .findFirst()
                .orElse(0);
        double oddness = IntStream.range(0, rows.size())
                .mapToDouble(at -> oddness(lines.get(at), rows.get(at), delimiter)
                        + (rows.get(at).size() == usual ? 0 : RAGGED))
                .average()
                .orElse(0);
        Set<String> sources =
                rows.stream().flatMap(row -> row.stream().limit(1)).collect(Collectors.toSet());
        boolean apart = rows.stream()
                .noneMatch(row -> row.size() > 1 && !row.get(0).equals(row.get(1)) && sources.contains(row.get(1)));
        boolean star = sources.size() == 1 && rows.size() > 2;
        boolean headed = usual > 1
                && rows.stream()
                        .limit(5)
                        .anyMatch(row -> row.size() >= usual - 1
                                && (HeaderNames.namesEnds(row) || row.equals(List.of("node", "part"))));
        return new Reading(
                delimiter, rows, headed ? oddness - 2 * UNSPLIT : oddness + (apart ? APART : 0) + (star ? APART : 0));
    }

    private static double oddness(String line, List<String> row, char delimiter) {
        if (row.size() < 2) {
            // White space is what is left where nothing parts a line, so that is less odd there.
            return delimiter == ' ' ? UNSPLIT - SPACED : UNSPLIT;
        }
        boolean decimal = delimiter == ','
                && row.size() == 2
                && ENDS_IN_A_WEIGHT.matcher(row.get(0)).matches()
                && Numbers.isWhole(row.get(1));
        boolean mixed = delimiter == ' ' && SPACE_BETWEEN_TABS.matcher(line).matches();
        double worst = decimal ? FOREIGN : !mixed ? 0 : row.size() > 3 ? FOREIGN - SPACED : 2 * SPACED;
        for (int at = 0; at < Math.min(row.size(), 50); at++) {
            worst = Math.max(worst, oddness(row.get(at), at));
        }
        return worst;
    }

    /** Names often hold spaces, or a comma and a space, and weights a comma. */
    private static double oddness(String field, int column) {
        if (Numbers.looksNumeric(field)) {
            return column < 2 && field.contains(",") ? FOREIGN : 0;
        }
        return STRAY.matcher(field).find()
                ? FOREIGN
                : TWO_NUMBERS.matcher(field).matches()
                        ? FOREIGN - SPACED
                        : field.contains(",") ? 2 * SPACED : field.contains(" ") ? SPACED : 0;
    }

    /** With a word for each quotation, dictionary and tuple, whose delimiters part nothing. */
    private static String masked(String line) {
        String unquoted = QUOTED.matcher(line)
                .replaceAll(found -> "\1" + Integer.toHexString(found.group().hashCode()));
        return TUPLE.matcher(DICTIONARY.matcher(unquoted).replaceFirst("d")).replaceAll("t");
    }
}
