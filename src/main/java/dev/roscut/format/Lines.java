package dev.roscut.format;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Walks text by line and by word without making strings, for the numeric formats. A line ends with LF, CRLF or CR. The
 * current line lies whole in the buffer, from {@code start} to {@code end}, and {@code cursor} is the next unread place.
 */
final class Lines {
    private static final int MOST_FAST_DIGITS = 15;

    private final Reader text;
    private final char separator;
    private final ReadOptions options;
    final Numbers numbers;
    private char[] buffer = new char[1 << 14];
    private int filled;
    private int start;
    private int cursor;
    private int end = -1;
    private boolean afterReturn;
    private long number;

    /** Words are parted by white space, and by the separator. */
    Lines(Reader text, char separator, ReadOptions options) {
        this.text = text;
        this.separator = separator;
        this.options = options;
        numbers = new Numbers(options.decimalComma(), separator == ';');
    }

    /** Moves to the next line, whatever it holds. */
    boolean next() throws IOException {
        start = end + 1;
        if (afterReturn && (start < filled || refill()) && buffer[start] == '\n') {
            start++;
        }
        int length = 0;
        while (start + length < filled || refill()) {
            int at = start + length;
            while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            length = at - start;
            if (at < filled) {
                break;
            }
        }
        cursor = start;
        boolean terminated = start + length < filled;
        if (!terminated && length == 0) {
            end = start - 1;
            return false;
        }
        end = start + length;
        if (!terminated) {
            buffer[filled++] = '\n';
        }
        afterReturn = buffer[end] == '\r';
        number++;
        return true;
    }

    /** Moves to the next line that is neither blank nor a comment. */
    boolean nextData() throws IOException {
        while (next()) {
            if (hasWord() && !isLetterComment()) {
                return true;
            }
        }
        return false;
    }

    long number() {
        return number;
    }

    /** The line, or its first characters. */
    String text(int longest) {
        return new String(buffer, start, Math.min(longest, end - start));
    }

    /** Whether a word comes before the line's end or its comment. */
    boolean hasWord() {
        while (cursor < end && isSpace(buffer[cursor])) {
            cursor++;
        }
        return cursor < end && !atComment();
    }

    boolean isBlank() {
        return !hasWord() && cursor == end;
    }

    /** Whether the next word starts as a number does. */
    boolean atNumber() {
        return hasWord() && "0123456789+-.".indexOf(buffer[cursor]) >= 0;
    }

    /** The next word; empty at the line's end. */
    String word() {
        if (!hasWord()) {
            return "";
        }
        int from = cursor;
        while (cursor < end && !isSpace(buffer[cursor])) {
            cursor++;
        }
        return new String(buffer, from, cursor - from);
    }

    long whole(String what) {
        long value = digits();
        if (value >= 0) {
            return value;
        }
        String word = word();
        double decimal = Numbers.parse(word);
        // numpy.savetxt writes node numbers as 1.000e+00.
        if (decimal >= 0 && decimal == Math.rint(decimal)) {
            return (long) decimal;
        }
        throw error("expected %s, a whole number, but found %s", what, word.isEmpty() ? "the line's end" : quote(word));
    }

    /** A node's number from 1, as an index from 0. */
    int node(long nodes) {
        long node = whole("a node");
        if (node < 1 || node > nodes) {
            String advice =
                    node == 0 ? "; for nodes from 0 under a line of counts, say --format edges --header yes" : "";
            throw error("node %d is outside the declared 1 to %d%s", node, nodes, advice);
        }
        return (int) node - 1;
    }

    double weight() {
        if (!hasWord()) {
            throw error("the weight is missing");
        }
        int from = cursor;
        boolean negative = buffer[cursor] == '-' && buffer[cursor + 1] >= '0';
        cursor += negative ? 1 : 0;
        long value = digits();
        if (value >= 0) {
            return negative ? (double) -value : (double) value;
        }
        cursor = from;
        return numbers.weight(word(), number);
    }

    void expectEnd() {
        if (hasWord()) {
            throw error("unexpected %s at the end of the line", quote(word()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    InputException error(String pattern, Object... values) {
        return new InputException("line " + number + ": " + pattern, values);
    }

    /** Reads the next word if it is a short run of digits. Otherwise reads nothing, and gives -1. */
    private long digits() {
        if (!hasWord()) {
            return -1;
        }
        long value = 0;
        int at = cursor;
        for (; buffer[at] >= '0' && buffer[at] <= '9'; at++) {
            value = value * 10 + (buffer[at] - '0');
        }
        if (at == cursor || at - cursor > MOST_FAST_DIGITS || !isSpace(buffer[at])) {
            return -1;
        }
        cursor = at;
        return value;
    }

    private boolean isSpace(char character) {
        return character <= ' ' || character == separator || character == '\u00a0' || character == '\ufeff';
    }

    /** The one rule for comment marks, given a word's first two characters. */
    static boolean opensComment(char first, char second) {
        return first == '#' || first == '%' || (first == '/' && second == '/');
    }

    private boolean atComment() {
        return opensComment(buffer[cursor], buffer[cursor + 1]);
    }

    private boolean isLetterComment() {
        return (buffer[cursor] | ' ') == 'c' && isSpace(buffer[cursor + 1]);
    }

    /** Moves the unfinished line to the front, and reads more. One place is kept free for a last line's ending. */
    private boolean refill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, filled - start);
        filled -= start;
        start = 0;
        if (filled >= buffer.length - 1) {
            options.limits()
                    .checkMemory("line " + (number + 1), buffer.length >= 1 << 29 ? 1e12 : 12.0 * buffer.length);
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        int count = text.read(buffer, filled, buffer.length - 1 - filled);
        filled += Math.max(0, count);
        return count > 0;
    }
}
