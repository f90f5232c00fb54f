package dev.roscut.format.models;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.EdgeList;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** QPLIB's format, for binary variables without constraints. What follows the numbers on a line is a remark. */
final class QplibFormat {
    /** The kinds of the objective, the variables and the constraints. */
    static final Pattern TYPE = Pattern.compile("[LDCQ][CBMIG][NBLDCQ](\\s.*)?");

    static final Pattern SENSE = Pattern.compile("(?i)(min|max)imi[sz]e(\\s.*)?");

    private final Lines lines;
    private final ReadOptions options;
    private final EdgeList terms = new EdgeList(16);
    private long variables;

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
        GraphDraft draft = new GraphDraft(options.limits());
        long quadratic = type.startsWith("L") ? 0 : next("the quadratic terms").whole("the count of quadratic terms");
        options.limits().checkGraph(variables, quadratic - variables);
        options.limits().checkMemory("the model", 80.0 * (variables + quadratic));
        for (long term = 0; term < quadratic; term++) {
            terms.add(next("a quadratic term").node(variables), lines.node(variables), lines.weight() / 2);
        }
        double[] linear = vector("the linear terms");
        double offset = next("the objective's constant").weight();
        lines.numbers.finish();
        Map<Integer, String> names = hasNext() ? names() : Map.of();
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
        return new ModelDraft(
                draft, Kind.QUBO, sense.regionMatches(true, 0, "max", 0, 3) ? Sense.MAX : Sense.MIN, offset);
    }

    private void check(String type) {
        if (!TYPE.matcher(type).matches()) {
            throw lines.error("expected a QPLIB type such as QBN, but found %s", InputException.quote(type));
        }
        if ("NB".indexOf(type.charAt(2)) < 0) {
            throw new InputException(
                    "the QPLIB model is of type %s and so has constraints, which are not read; add them to the objective as penalties",
                    type);
        }
        if (type.charAt(1) != 'B') {
            throw new InputException(
                    "the QPLIB model is of type %s and so has continuous or integer variables; only binary ones are read",
                    type);
        }
    }

    /** From the line with the value for infinity on. */
    private Map<Integer, String> names() throws IOException {
        vector("the starting point");
        vector("the starting point's duals");
        Map<Integer, String> names = new HashMap<>();
        for (long left = next("the names").whole("the count of names"); left > 0; left--) {
            names.put(next("a name").node(variables), lines.word());
        }
        return names;
    }

    /** A default, a count, and so many exceptions. */
    private double[] vector(String what) throws IOException {
        double[] values = new double[(int) variables];
        Arrays.fill(values, next(what).weight());
        for (long left = next(what).whole("a count"); left > 0; left--) {
            values[next(what).node(variables)] = lines.weight();
        }
        return values;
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
