package dev.roscut.format.models;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sense;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** QPLIB's format, for binary variables and linear constraints. What follows the numbers on a line is a remark. */
final class QplibFormat {
    /** The kinds of the objective, the variables and the constraints. */
    static final Pattern TYPE = Pattern.compile("[LDCQ][CBMIG][NBLDCQ](\\s.*)?");

    static final Pattern SENSE = Pattern.compile("(?i)(min|max)imi[sz]e(\\s.*)?");

    private final Lines lines;
    private final ReadOptions options;
    private final EdgeList terms = new EdgeList(16);
    private long variables;
    private long constraints;

    QplibFormat(Reader text, ReadOptions options) {
        this.options = options;
        lines = new Lines(text, ' ', options);
    }

    ModelDraft read() throws IOException {
        next("the name");
        String type = next("the type").word();
        check(type);
        String sense = next("the sense").word();
        if (!SENSE.matcher(sense).matches()) {
            throw lines.error("expected minimize or maximize, but found %s", InputException.quote(sense));
        }
        variables = next("the variable count").whole("the variable count");
        constraints = type.charAt(2) == 'L' ? next("the constraint count").whole("the constraint count") : 0;
        GraphDraft draft = new GraphDraft(options.limits());
        long quadratic = type.startsWith("L") ? 0 : next("the quadratic terms").whole("the count of quadratic terms");
        options.limits().checkGraph(variables, quadratic - variables);
        options.limits().checkMemory("the model", 80.0 * (variables + quadratic + 3.0 * constraints));
        for (long term = 0; term < quadratic; term++) {
            terms.add(next("a quadratic term").node(variables), lines.node(variables), lines.weight() / 2);
        }
        double[] linear = vector("the linear terms", variables);
        double offset = next("the objective's constant").weight();
        EdgeList entries = constraints > 0 ? constraintTerms() : new EdgeList(0);
        boolean more = constraints > 0 ? next("the value for infinity").hasWord() : hasNext();
        double infinity = constraints > 0 ? limit() : 0;
        double[] least = constraints > 0 ? vector("the left-hand sides", constraints) : new double[0];
        double[] most = constraints > 0 ? vector("the right-hand sides", constraints) : new double[0];
        lines.numbers.finish();
        Map<Integer, String> names = more && passStartingPoint() ? names(variables) : Map.of();
        Map<Integer, String> rowNames = constraints > 0 && hasMore() ? names(constraints) : Map.of();
        for (int variable = 0; variable < variables; variable++) {
            String name = names.getOrDefault(variable, String.valueOf(variable + 1));
            if (draft.untypedNode(name) != variable) {
                throw new InputException("two variables are named %s", InputException.quote(name));
            }
            draft.edge(variable, variable, linear[variable]);
        }
        for (int term = 0; term < terms.size(); term++) {
            draft.edge(terms.tail(term), terms.head(term), terms.weight(term));
        }
        addConstraints(
                draft,
                entries,
                rowNames,
                Arrays.stream(least)
                        .map(limit -> limit <= -infinity ? Double.NEGATIVE_INFINITY : limit)
                        .toArray(),
                Arrays.stream(most)
                        .map(limit -> limit >= infinity ? Double.POSITIVE_INFINITY : limit)
                        .toArray());
        return new ModelDraft(
                draft, Kind.QUBO, sense.regionMatches(true, 0, "max", 0, 3) ? Sense.MAX : Sense.MIN, offset);
    }

    private EdgeList constraintTerms() throws IOException {
        EdgeList entries = new EdgeList(0);
        for (long left = next("the constraints").whole("the count of their terms"); left > 0; left--) {
            entries.add(next("a constraint's term").node(constraints), lines.node(variables), lines.weight());
            options.limits().checkMemory("the model", 150.0 * entries.size());
        }
        return entries;
    }

    private void check(String type) {
        if (!TYPE.matcher(type).matches()) {
            throw lines.error("expected a QPLIB type such as QBN, but found %s", InputException.quote(type));
        }
        if ("NBL".indexOf(type.charAt(2)) < 0) {
            throw new InputException(
                    "the QPLIB model is of type %s and so has quadratic constraints, which are not read", type);
        }
        if (type.charAt(1) != 'B') {
            throw new InputException(
                    "the QPLIB model is of type %s and so has continuous or integer variables; only binary ones are read",
                    type);
        }
    }

    private static void addConstraints(
            GraphDraft draft, EdgeList entries, Map<Integer, String> names, double[] least, double[] most) {
        Map<Integer, List<Integer>> byRow =
                IntStream.range(0, entries.size()).boxed().collect(Collectors.groupingBy(entries::tail));
        for (int row = 0; row < least.length; row++) {
            byRow.getOrDefault(row, List.of())
                    .forEach(entry -> draft.constraintTerm(entries.head(entry), entries.weight(entry)));
            draft.endConstraint(names.getOrDefault(row, ""), least[row], most[row], Rules.HARD);
        }
    }

    /** Returns false if the file ends before it. */
    private boolean passStartingPoint() throws IOException {
        if (!hasMore()) {
            return false;
        }
        vector("the starting point", variables);
        if (constraints > 0) {
            vector("the constraints' duals", constraints);
        }
        vector("the starting point's duals", variables);
        return true;
    }

    private Map<Integer, String> names(long count) throws IOException {
        Map<Integer, String> names = new HashMap<>();
        for (long left = next("the names").whole("the count of names"); left > 0; left--) {
            names.put(next("a name").node(count), lines.word());
        }
        return names;
    }

    /** A default, a count, and so many exceptions. */
    private double[] vector(String what, long length) throws IOException {
        double[] values = new double[(int) length];
        next(what);
        Arrays.fill(values, limit());
        for (long left = next(what).whole("a count"); left > 0; left--) {
            values[next(what).node(length)] = limit();
        }
        return values;
    }

    /** The library's own word for infinity is a number just past the largest double. */
    private double limit() {
        String word = lines.word();
        if (word.matches("(?i)[-+]?(inf(inity)?|1\\.797\\d*+e\\+?308)")) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return lines.numbers.weight(word, lines.number());
    }

    /** The next line is left to be read. */
    private boolean hasMore() throws IOException {
        boolean more = hasNext();
        if (more) {
            lines.again();
        }
        return more;
    }

    private Lines next(String what) throws IOException {
        if (!hasNext()) {
            throw new InputException("the QPLIB file ends before %s; is it cut short?", what);
        }
        return lines;
    }

    private boolean hasNext() throws IOException {
        while (lines.next()) {
            if (lines.hasWord() && (lines.atNumber() || !lines.text(100).strip().startsWith("!"))) {
                return true;
            }
        }
        return false;
    }
}
