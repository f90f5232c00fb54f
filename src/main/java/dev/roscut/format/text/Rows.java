package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of fields, by a delimiter as in CSV or by white space. Blank rows are passed over. */
public final class Rows {

    private static final int LONGEST_LINE = 1 << 20;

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
        if (delimiter != ' ') {
            forEachDelimited(text, delimiter, visitor);
            return;
        }
        Lines lines = new Lines(text, ' ', options);
        while (lines.next()) {
            String line = lines.text(LONGEST_LINE);
            if (line.length() == LONGEST_LINE) {
                throw lines.error("a row of an edge list cannot be %d characters long", LONGEST_LINE);
            }
            line = line.replace('\u00a0', ' ').strip();
            List<String> fields = splitOnSpace(line);
            if (!fields.isEmpty() && !visitor.visit(new Row(lines.number(), fields, isMarked(line)))) {
                return;
            }
        }
    }

    /** Words may be quoted, a tuple or a dictionary is one field, and a later "#" starts a comment. */
    public static List<String> splitOnSpace(String line) {
        List<String> fields = new ArrayList<>(4);
        for (int at = 0; at < line.length(); ) {
            char first = line.charAt(at);
            int close = first == '"' || first == '\'' ? closingQuote(line, at) : -1;
            int end = at;
            if (first <= ' ') {
                end++;
            } else if (first == '#' && fields.size() >= 2 && line.charAt(0) != '#') {
                break;
            } else if (close > 0) {
                fields.add(line.substring(at + 1, close).replace("" + first + first, "" + first));
                end = close + 1;
            } else if (first == '('
                    && line.indexOf(')', at) > line.indexOf(',', at)
                    && line.indexOf(',', at) > 0
                    && closesWord(line, line.indexOf(')', at))) {
                end = line.indexOf(')', at) + 1;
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
        int close = line.indexOf(quote, open + 1);
        while (close > 0 && close + 1 < line.length() && line.charAt(close + 1) == quote) {
            close = line.indexOf(quote, close + 2);
        }
        return close > 0 && closesWord(line, close) ? close : -1;
    }

    private static boolean closesWord(String line, int at) {
        return at + 1 == line.length() || line.charAt(at + 1) <= ' ';
    }

    private static void forEachDelimited(Reader text, char delimiter, Visitor visitor) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .setTrailingData(true)
                .get();
        RowGuard guard = new RowGuard(text, LONGEST_LINE);
        CSVParser parser = format.parse(guard);
        long line = 1;
        try {
            for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
                Row row = row(line, records.next(), guard);
                if (row != null && !visitor.visit(row)) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof CSVException) {
                throw new InputException("line %d: a quoted field is not closed", line);
            }
            throw failure.getCause();
        }
    }

    private static @Nullable Row row(long line, CSVRecord record, RowGuard guard) {
        int size = record.size();
        while (size > 0 && record.get(size - 1).isEmpty()) {
            size--;
        }
        return size == 0
                ? null
                : new Row(
                        line,
                        Arrays.asList(record.values()).subList(0, size),
                        isMarked(record.get(0)) && !(guard.quotedMarks.remove(line) && size > 1));
    }

    /** Refuses an endless row before the CSV parser has made millions of fields of it. */
    private static final class RowGuard extends Reader {
        /** The lines that open with a quote and then a comment's mark. The parser does not say what was quoted. */
        final Set<Long> quotedMarks = new HashSet<>();

        private final Reader text;
        private final int longest;
        private int length;
        private long line = 1;
        private char previous;

        RowGuard(Reader text, int longest) {
            this.text = text;
            this.longest = longest;
        }

        @Override
        public int read(char[] buffer, int offset, int most) throws IOException {
            int count = text.read(buffer, offset, most);
            for (int at = offset; at < offset + count; at++) {
                char next = buffer[at];
                if (length == 1 && previous == '"' && Lines.opensComment(next, next)) {
                    quotedMarks.add(line);
                }
                line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                length = next == '\n' || next == '\r' ? 0 : length + 1;
                previous = next;
            }
            if (length > longest) {
                throw new InputException("a row of a table cannot be over %d characters long", longest);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
