package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * What Python prints, turned into a table: tuples on lines of their own, lists of tuples, nested lists and NumPy's
 * arrays, dictionaries of edges or of neighbours, and networkx's edge lists with tuples as nodes.
 */
public final class Literals {
    private static final int DEEPEST = 20;
    /** The text, and the lists that it is parsed into. */
    private static final int BYTES_PER_CHARACTER = 40;

    private static final String ENDS_A_WORD = ",:()[]{}";
    private static final Pattern START = Pattern.compile(
            "\\([^(),]*+,.*|\\(\\(.*|(\\w++\\()?\\[\\s*+[\\[(].*|\\[|\\[[-\\d'\\s][^\\[\\]]*+]|\\{\\s*+['\\d(].*");

    /** A word or string, or with a bracket a collection. A dictionary's items alternate between keys and values. */
    private record Value(char bracket, String text, List<Value> items) {
        boolean isWord() {
            return bracket == ' ';
        }

        /** As Python would print it, which is how networkx names a tuple. */
        String shown() {
            if (isWord()) {
                return text;
            }
            StringJoiner all = bracket == '{' ? new StringJoiner(", ", "{", "}") : new StringJoiner(", ", "(", ")");
            for (int at = 0; at < items.size(); at++) {
                all.add(
                        bracket == '{' && at + 1 < items.size()
                                ? "'" + items.get(at++).shown() + "': "
                                        + items.get(at).shown()
                                : items.get(at).shown());
            }
            return all.toString();
        }
    }

    private final String text;
    private final Table table;
    private int at;

    private Literals(String text, Table table) {
        this.text = text;
        this.table = table;
    }

    public static boolean starts(String firstLine) {
        return START.matcher(firstLine.strip()).matches();
    }

    /** With {@code ofValues}, a dictionary may take single names to values. */
    public static Source asTable(Source source, ReadOptions options, boolean ofValues) {
        String text = source.readAll(options.limits(), "this much Python", BYTES_PER_CHARACTER);
        Literals reader = new Literals(text, new Table(Integer.MAX_VALUE));
        List<List<Value>> lines = reader.lines();
        if (lines.size() == 1 && lines.get(0).size() == 1 && lines.get(0).get(0).bracket != '(') {
            reader.writeCollection(lines.get(0).get(0), ofValues);
        } else if (lines.stream().allMatch(Literals::isPairAndNumber)) {
            // SciPy prints a sparse matrix so.
            lines.forEach(line -> reader.writeRow(
                    List.of(line.get(0).items.get(0), line.get(0).items.get(1), line.get(1))));
        } else {
            // Where a line has several tuples, they are nodes, and so is one that stands alone.
            boolean nodes = lines.stream().anyMatch(line -> line.size() > 1 && line.get(1).bracket == '(');
            lines.forEach(line ->
                    reader.writeRow(!nodes && line.size() == 1 && !line.get(0).isWord() ? line.get(0).items : line));
        }
        return source.holdingTable(reader.table);
    }

    private static boolean isPairAndNumber(List<Value> line) {
        return line.size() == 2 && line.get(0).items.size() == 2 && Numbers.looksNumeric(line.get(1).text);
    }

    private void writeCollection(Value all, boolean ofValues) {
        if (all.bracket != '{' || all.text.isEmpty()) {
            all.items.forEach(row -> writeRow(row.isWord() ? List.of(row) : row.items));
            return;
        }
        for (int item = 0; item + 1 < all.items.size(); item += 2) {
            Value key = all.items.get(item);
            Value value = all.items.get(item + 1);
            if (value.isWord() && ofValues) {
                writeRow(List.of(key, value));
            } else if (value.isWord() && key.items.size() == 2) {
                writeRow(List.of(key.items.get(0), key.items.get(1), value));
            } else if (value.isWord()) {
                throw new InputException(
                        "a Python dictionary must take pairs of nodes to weights, or nodes to their neighbours");
            }
            int width = value.bracket == '{' && !value.text.isEmpty() ? 2 : 1;
            for (int next = 0; next + width <= value.items.size(); next += width) {
                List<Value> row = new ArrayList<>(List.of(key));
                Value other = value.items.get(next);
                // Beside a plain name, a pair is a neighbour and its weight.
                row.addAll(
                        width == 1 && key.isWord() && other.items.size() == 2
                                ? other.items
                                : value.items.subList(next, next + width));
                writeRow(row);
            }
        }
    }

    private void writeRow(List<Value> cells) {
        cells.forEach(cell -> table.add(cell.shown()));
        table.endRow();
    }

    private List<List<Value>> lines() {
        List<List<Value>> lines = new ArrayList<>();
        while (at < text.length()) {
            List<Value> line = new ArrayList<>();
            for (skip(" \t,;");
                    at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '#';
                    skip(" \t,;")) {
                line.add(value(0));
            }
            at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
            if (!line.isEmpty()) {
                lines.add(line);
            }
        }
        return lines;
    }

    private Value value(int depth) {
        char first = text.charAt(at);
        if (first == '\'' || first == '"') {
            return string(first);
        }
        if ("([{".indexOf(first) >= 0) {
            return collection(first, depth + 1);
        }
        int from = at;
        while (at < text.length() && text.charAt(at) > ' ' && ENDS_A_WORD.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        String word = text.substring(from, at);
        if (word.isEmpty() || word.equals("...")) {
            throw error(
                    word.isEmpty()
                            ? "unexpected " + InputException.quote(first)
                            : "the print-out leaves values out; write it with numpy.savetxt");
        }
        if (at == text.length() || text.charAt(at) != '(') {
            return new Value(' ', word, List.of());
        }
        // A wrapper such as np.float64(1.5), array([...]) or EdgeView([...]) stands for its first argument.
        return collection('(', depth + 1).items.stream().findFirst().orElse(new Value('[', "", List.of()));
    }

    /** A dictionary has the text ":", which tells it from a set. */
    private Value collection(char open, int depth) {
        if (depth > DEEPEST) {
            throw error("the brackets are nested too deeply");
        }
        char close = ")]}".charAt("([{".indexOf(open));
        List<Value> items = new ArrayList<>();
        boolean keyed = false;
        for (at++, skip(" \t\n,"); at < text.length() && text.charAt(at) != close; skip(" \t\n,")) {
            if (open == '{' && text.charAt(at) == ':') {
                keyed = true;
                at++;
            } else {
                items.add(value(depth));
            }
        }
        if (at++ >= text.length()) {
            throw error("the file ends before its " + close);
        }
        return new Value(open, keyed ? ":" : "", items);
    }

    private Value string(char quote) {
        StringBuilder content = new StringBuilder();
        for (at++; at < text.length() && text.charAt(at) != quote; at++) {
            if (text.startsWith("\\u", at)
                    && at + 6 <= text.length()
                    && text.substring(at + 2, at + 6).matches("\\p{XDigit}{4}")) {
                content.append((char) Integer.parseInt(text, at + 2, at + 6, 16));
                at += 5;
            } else {
                at += text.charAt(at) == '\\' && at + 1 < text.length() ? 1 : 0;
                content.append(text.charAt(at));
            }
        }
        if (at++ >= text.length()) {
            throw error("a quoted name is not closed");
        }
        return new Value(' ', content.toString(), List.of());
    }

    private void skip(String characters) {
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private InputException error(String message) {
        return new InputException(
                "line %d: %s",
                text.chars().limit(at).filter(each -> each == '\n').count() + 1, message);
    }
}
