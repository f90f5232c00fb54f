package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits text into rows of fields, by a delimiter as in CSV or by white space. Blank rows are passed over. */
public final class Rows {

    private static final int LONGEST_LINE = 1 << 20;

    /** Surely a comment, in which an odd quote opens nothing. */
    private static final Pattern REMARK = Pattern.compile("[#%/]++ ");

    /**
     * One row, without its trailing empty fields.
     *
     * @param marked whether it starts as a comment does; a name may start that way too
     */
    public record Row(long line, List<String> fields, boolean marked) {
        public String field(int column) {
            return column >= 0 && column < fields.size() ? fields.get(column) : "";
        }
    }

    /** Takes rows until it answers false. */
    public interface Visitor {
        boolean visit(Row row);
    }

    private Rows() {}

    public static boolean isMarked(String start) {
        return !start.isEmpty() && Lines.opensComment(start.charAt(0), start.length() > 1 ? start.charAt(1) : ' ');
    }

    public static void forEach(Reader text, char delimiter, ReadOptions options, Visitor visitor) throws IOException {

        Lines lines = new Lines(text, ' ', options);
        while (lines.next()) {
            Row row = delimiter == ' ' ? spaced(lines) : delimited(lines, delimiter);
            if (!row.fields().isEmpty() && !visitor.visit(row)) {
                return;
            }
        }
    }

    private static Row spaced(Lines lines) {
        String line = text(lines).replace('\u00a0', ' ').strip();
        return new Row(lines.number(), splitOnSpace(line), isMarked(line));
    }

    /** Words may be quoted, a tuple or a dictionary is one field, and a later "#" starts a comment. */
    public static List<String> splitOnSpace(String line) {
        List<String> fields = new ArrayList<>(4);
        // The next comma and closing bracket are looked for once, and not again by every opening one before them.
        int comma = 0;
        int bracket = 0;
        for (int at = 0; at < line.length(); ) {
            char first = line.charAt(at);
            if (first == '(') {
                comma = comma >= 0 && comma <= at ? line.indexOf(',', at) : comma;
                bracket = bracket >= 0 && bracket <= at ? line.indexOf(')', at) : bracket;
            }
            int close = closingQuote(line, at);
            int end = at;
            if (first <= ' ') {
                end++;
            } else if (first == '#' && fields.size() >= 2 && line.charAt(0) != '#') {
                break;
            } else if (close > 0) {
                fields.add(line.substring(at + 1, close).replace("" + first + first, "" + first));
                end = close + 1;
            } else if (first == '(' && bracket > comma && comma > 0 && closesWord(line, bracket)) {
                end = bracket + 1;
                fields.add(line.substring(at, end));
            } else {
                while (end < line.length() && (line.charAt(end) > ' ' || first == '{')) {
                    end++;
                }
                fields.add(line.substring(at, end));
            }
            at = end;
        }
        return fields;
    }

    private static int closingQuote(String line, int open) {
        char quote = line.charAt(open);
        if (quote != '"' && quote != '\'') {
            return -1;
        }
        int close = line.indexOf(quote, open + 1);
        while (close > 0 && close + 1 < line.length() && line.charAt(close + 1) == quote) {
            close = line.indexOf(quote, close + 2);
        }
        return close > 0 && closesWord(line, close) ? close : -1;
    }

    private static boolean closesWord(String line, int at) {
        return at + 1 == line.length() || line.charAt(at + 1) <= ' ';
    }

    /** As in RFC 4180, but that spaces around a field are dropped, and text may follow a closing quote. */
    private static Row delimited(Lines lines, char delimiter) throws IOException {
        long number = lines.number();
        String first = text(lines);
        if (isRemarkWithOddQuote(first)) {
            return new Row(number, List.of(first), true);
        }
        List<String> fields = new ArrayList<>(4);
        String line = first;
        for (int at = 0; at < line.length(); at++) {
            while (at < line.length() && line.charAt(at) != delimiter && Character.isWhitespace(line.charAt(at))) {
                at++;
            }
            long opened = lines.number();
            StringBuilder quoted = line.startsWith("\"", at) ? new StringBuilder() : null;
            while (quoted != null) {
                int close = line.indexOf('"', ++at);
                quoted.append(line, at, close < 0 ? line.length() : close);
                at = close + 1;
                if (close < 0) {
                    if (quoted.length() > LONGEST_LINE || !lines.next()) {
                        throw notClosed(opened);
                    }
                    // It goes on as if a quote had opened it on the next line.
                    line = '"' + lines.lastEnding() + text(lines);
                } else if (line.startsWith("\"", at)) {
                    quoted.append('"');
                } else {
                    break;
                }
            }
            int end = line.indexOf(delimiter, at);
            String plain = line.substring(at, end < 0 ? line.length() : end);
            // Lines later, a quote with text after it opens another field, and the rows between would be lost.
            if (lines.number() > opened && !plain.isBlank()) {
                throw notClosed(opened);
            }
            at += plain.length();
            fields.add(quoted == null ? plain.stripTrailing() : quoted + plain.stripTrailing());
        }
        return trimmed(number, fields, first.startsWith("\""));
    }

    private static boolean isRemarkWithOddQuote(String line) {
        return isMarked(line)
                && REMARK.matcher(line).lookingAt()
                && line.chars().filter(each -> each == '"').count() % 2 == 1;
    }

    private static Row trimmed(long number, List<String> fields, boolean startsQuoted) {
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        // In quotes, and with more beside it, a mark is the start of a name.
        boolean marked = !fields.isEmpty() && isMarked(fields.get(0)) && !(startsQuoted && fields.size() > 1);
        return new Row(number, fields, marked);
    }

    private static InputException notClosed(long line) {
        return new InputException("line %d: a quoted field is not closed", line);
    }

    private static String text(Lines lines) {
        String line = lines.text(LONGEST_LINE);
        if (line.length() == LONGEST_LINE) {
            throw lines.error("a row of a table cannot be %d characters long", LONGEST_LINE);
        }
        return line;
    }
}
