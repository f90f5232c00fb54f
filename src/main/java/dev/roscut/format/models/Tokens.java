package dev.roscut.format.models;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.format.text.Numbers;
import dev.roscut.graph.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a format in which line breaks hardly count, with one word of look-ahead. */
final class Tokens {
    private final BufferedReader text;
    private final Pattern token;
    private final UnaryOperator<String> uncommented;
    private Matcher matcher;
    private long line;
    private String next = "";
    private boolean opensLine;
    private String content = "";

    /** The pattern must match at every character that is no space. */
    Tokens(Reader text, Pattern token, UnaryOperator<String> uncommented) throws IOException {
        this.text = new BufferedReader(text);
        this.token = token;
        this.uncommented = uncommented;
        matcher = token.matcher("");
        take();
    }

    /** Empty at the end. */
    String peek() {
        return next;
    }

    String take() throws IOException {
        String taken = next;
        opensLine = false;
        while (!matcher.find()) {
            String read = text.readLine();
            if (read == null) {
                next = "";
                matcher = token.matcher("");
                return taken;
            }
            line++;
            content = uncommented.apply(read).replace('\u00a0', ' ').replace('\u2212', '-');
            matcher = token.matcher(content);
            opensLine = true;
        }
        next = matcher.group();
        return taken;
    }

    boolean takes(String word) throws IOException {
        return next.equals(word) && !take().isEmpty();
    }

    /** What a pattern matches at the start of the next word's line, if that word opens it. */
    Optional<String> opening(Pattern pattern) {
        Matcher found = opensLine && !next.isEmpty()
                ? pattern.matcher(content).region(matcher.start(), content.length())
                : null;
        return found != null && found.lookingAt() ? Optional.of(found.group()) : Optional.empty();
    }

    /** Whether the next word has this mark after it on its line. */
    boolean isFollowedBy(char mark) {
        int at = next.isEmpty() ? content.length() : matcher.end();
        while (at < content.length() && content.charAt(at) <= ' ') {
            at++;
        }
        return at < content.length() && content.charAt(at) == mark;
    }

    boolean atNumber() {
        return !next.isEmpty() && (Character.isDigit(next.charAt(0)) || next.charAt(0) == '.');
    }

    /** The product of the signs that come next; 0 if there is none. */
    int signs() throws IOException {
        int sign = 0;
        while (next.equals("+") || next.equals("-")) {
            sign = (sign == 0 ? 1 : sign) * (take().equals("-") ? -1 : 1);
        }
        return sign;
    }

    /** Without a sign. */
    double number() throws IOException {
        double value = atNumber() ? Numbers.parse(next) : Double.NaN;
        if (Double.isNaN(value)) {
            throw unexpected("a number");
        }
        take();
        return value;
    }

    InputException unexpected(String wanted) {
        return error("expected " + wanted + ", but "
                + (next.isEmpty() ? "the file ends; is it cut short?" : "found " + quote(next)));
    }

    InputException error(String cause) {
        return new InputException("line %d: %s", line, cause);
    }
}
