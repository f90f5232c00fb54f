package dev.roscut.format.text;

import static dev.roscut.graph.InputException.quote;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.roscut.format.graphs.MatrixShape;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Walks text by line and by word without making strings, for the numeric formats. A line ends with LF, CRLF or CR. The
 * current line lies whole in the buffer, from {@code start} to {@code end}, and {@code cursor} is the next unread place.
 */
public final class Lines {
    private static final int MOST_FAST_DIGITS = 15;
    private static final int LONGEST_PLAIN_DECIMAL = 40;

    private final Reader text;
    private final char separator;
    private final ReadOptions options;
    public final Numbers numbers;
    private char[] buffer = new char[1 << 14];
    private int filled;
    private int start;
    private int cursor;
    private int end = -1;
    private boolean afterReturn;
    private boolean repeat;
    private String lastEnding = "";
    private long number;

    /** Words are parted by white space, and by the separator. */
    public Lines(Reader text, char separator, ReadOptions options) {
        this.text = text;
        this.separator = separator;
        this.options = options;
        numbers = new Numbers(options.decimalComma(), separator == ';');
    }

    /** Moves to the next line, whatever it holds. */
    public boolean next() throws IOException {
        if (repeat) {
            repeat = false;
            cursor = start;
            return true;
        }
        start = end + 1;
        lastEnding = afterReturn ? "\r" : "\n";
        if (afterReturn && (start < filled || refill()) && buffer[start] == '\n') {
            start++;
            lastEnding = "\r\n";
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

    /** Makes the next move stay on this line. */
    public void again() {
        repeat = true;
    }

    /** Moves to the next line that is neither blank nor a comment. */
    public boolean nextData() throws IOException {
        while (next()) {
            if (isData()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the line is neither blank nor a comment. */
    public boolean isData() {
        return hasWord() && !isLetterComment();
    }

    /** What ended the line before this one. */
    String lastEnding() {
        return lastEnding;
    }

    public long number() {
        return number;
    }

    /** The line, or its first characters. */
    public String text(int longest) {
        return new String(buffer, start, Math.min(longest, end - start));
    }

    /** Whether a word comes before the line's end or its comment. */
    public boolean hasWord() {
        while (cursor < end && isSpace(buffer[cursor])) {
            cursor++;
        }
        return cursor < end && !atComment();
    }

    public boolean isBlank() {
        return !hasWord() && cursor == end;
    }

    /** Whether the next word starts as a number does. */
    public boolean atNumber() {
        return hasWord() && "0123456789+-.".indexOf(buffer[cursor]) >= 0;
    }

    /** The next word; empty at the line's end. */
    public String word() {
        if (!hasWord()) {
            return "";
        }
        int from = cursor;
        while (cursor < end && !isSpace(buffer[cursor])) {
            cursor++;
        }
        return new String(buffer, from, cursor - from);
    }

    public long whole(String what) {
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
    public int node(long nodes) {
        return node(nodes, 1, "");
    }

    /** {@code ifZero} is the advice for a node 0 where they count from 1. */
    public int node(long nodes, int first, String ifZero) {
        long node = whole("a node");
        if (node < first || node >= first + nodes) {
            throw error(
                    "node %d is outside the declared %d to %d%s",
                    node, first, first + nodes - 1, node == 0 ? ifZero : "");
        }
        return (int) node - first;
    }

    public double weight() {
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
        double plain = numbers.takesPlainPoints() ? plainDecimal() : Double.NaN;
        return Double.isNaN(plain) ? numbers.weight(word(), number) : plain;
    }

    /** Whether anything but blank cells and a comment is left. Unlike {@link #hasWord}, it does not move. */
    public boolean hasCells() {
        int from = cursor;
        boolean any = hasWord();
        cursor = from;
        return any;
    }

    /** Whether another cell is left, which between separators may be blank. */
    public boolean hasCell() {
        return separator == ' ' ? hasWord() : cursor <= end;
    }

    /** The next cell's text, without its quotes. */
    public String cell() {
        skipPadding();
        boolean quoted = cursor < end && buffer[cursor] == '"';
        StringBuilder content = new StringBuilder();
        for (cursor += quoted ? 1 : 0; cursor < end && (quoted || !endsCell(buffer[cursor])); cursor++) {
            if (quoted && buffer[cursor] == '"' && buffer[++cursor] != '"') {
                quoted = false;
                cursor--;
            } else {
                content.append(buffer[cursor]);
            }
        }
        cursor++;
        return content.toString().strip();
    }

    /** The next cell's number; NaN where it is blank. */
    public double cellWeight() {
        skipPadding();
        int from = cursor;
        if (cursor < end && Character.isDigit(buffer[buffer[cursor] == '-' ? cursor + 1 : cursor])) {
            double value = weight();
            skipPadding();
            if (separator == ' ' || cursor == end || buffer[cursor] == separator) {
                cursor += separator == ' ' ? 0 : 1;
                return value;
            }
        }
        cursor = from;
        String cell = cell();
        return MatrixShape.isBlank(cell) ? Double.NaN : numbers.weight(cell, number);
    }

    private boolean endsCell(char character) {
        return separator == ' ' ? character <= ' ' : character == separator;
    }

    private void skipPadding() {
        while (cursor < end && isSpace(buffer[cursor]) && (separator == ' ' || buffer[cursor] != separator)) {
            cursor++;
        }
    }

    /** Reads the next word if it is a usual decimal such as -1.5e+03, without making a string. Otherwise gives NaN. */
    private double plainDecimal() {
        int at = afterDigits(buffer[cursor] == '-' ? cursor + 1 : cursor);
        if (at == cursor || buffer[at] != '.' || buffer[at - 1] == '-') {
            return Double.NaN;
        }
        at = afterDigits(at + 1);
        // Two digits of exponent can neither overflow nor vanish.
        if ((buffer[at] | ' ') == 'e'
                && (buffer[at + 1] == '-' || buffer[at + 1] == '+')
                && afterDigits(at + 2) == at + 4) {
            at += 4;
        }
        if (!isSpace(buffer[at]) || at - cursor > LONGEST_PLAIN_DECIMAL) {
            return Double.NaN;
        }
        double value = NumberInput.parseDouble(buffer, cursor, at - cursor, true);
        cursor = at;
        return value;
    }

    private int afterDigits(int from) {
        int at = from;
        while (buffer[at] >= '0' && buffer[at] <= '9') {
            at++;
        }
        return at;
    }

    public void expectEnd() {
        if (hasWord()) {
            throw error("unexpected %s at the end of the line", quote(word()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public InputException error(String pattern, Object... values) {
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
