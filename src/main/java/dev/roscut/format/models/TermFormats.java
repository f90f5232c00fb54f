package dev.roscut.format.models;

import dev.roscut.format.text.Lines;
import dev.roscut.format.text.ReadOptions;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Sense;
import java.io.IOException;
import java.io.Reader;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The models that have {@code i j q} on each line: qbsolv's, dimod's COO, and the sparse form of Biq Mac, QOBLIB and MQLib. */
final class TermFormats {
    static final Pattern QBSOLV =
            Pattern.compile("(?i)\\s*+p\\s++qubo\\s++\\S++\\s++\\d++\\s++\\d++\\s++\\d++(\\s.*)?");
    static final Pattern VARTYPE = Pattern.compile("(?i)\\s*+#.*?vartype\\s*+[:=]\\s*+(spin|binary)\\b.*");
    static final Pattern OFFSET = Pattern.compile("(?i)\\s*+(?:#|c\\s)\\s*+ObjectiveOffset\\b[\\s:=]*+(\\S*+).*");

    /** As bqpjson's converter writes them. The objective is the scale times the offset and the terms. */
    static final Pattern REMARK =
            Pattern.compile("(?i)\\s*+(?:#|c\\s)\\s*+(scale|offset|constant)[\\s:=]++([-+.\\d]\\S*+)\\s*+");

    private static final int LONGEST_COMMENT = 200;

    private final Lines lines;
    private final ReadOptions options;
    private final GraphDraft draft;
    private @Nullable Kind kind;
    private double offset;
    private double scale = 1;

    TermFormats(Reader text, ReadOptions options) {
        this.options = options;
        lines = new Lines(text, ' ', options);
        draft = new GraphDraft(options.limits());
    }

    ModelDraft readQbsolv() throws IOException {
        if (!nextData() || !QBSOLV.matcher(lines.text(LONGEST_COMMENT)).matches()) {
            throw new InputException(
                    "a qbsolv file starts with \"p qubo TOPOLOGY VARIABLES DIAGONALS COUPLERS\", and this does not");
        }
        for (int word = 0; word < 3; word++) {
            lines.word();
        }
        long variables = lines.whole("the variable count");
        long terms = lines.whole("the count of diagonal terms") + lines.whole("the count of couplers");
        options.limits().checkGraph(variables, terms - variables);
        for (long variable = 0; variable < variables; variable++) {
            draft.node(variable);
        }
        readTerms(() -> lines.node(variables, 0, ""), 1, terms);
        return new ModelDraft(draft, Kind.QUBO, Sense.MIN, scale * offset);
    }

    ModelDraft readCoo() throws IOException {
        readTerms(() -> draft.node(lines.whole("a variable")), 1, -1);
        return new ModelDraft(draft, kind, Sense.MIN, scale * offset);
    }

    /** It holds half of a symmetric matrix, so an entry off the diagonal counts twice. */
    ModelDraft readSparse() throws IOException {
        if (!nextData()) {
            throw new InputException("found no header line with the counts of variables and terms");
        }
        long variables = lines.whole("the variable count");
        long terms = lines.whole("the term count");
        lines.expectEnd();
        draft.declare(variables, Math.max(0, terms - variables));
        readTerms(() -> lines.node(variables), 2, terms);
        return new ModelDraft(
                draft, options.meaning().kind() == Kind.ISING ? Kind.ISING : Kind.QUBO, Sense.MIN, scale * offset);
    }

    private void readTerms(IntSupplier variable, int offDiagonal, long declared) throws IOException {
        long found = 0;
        for (; nextData(); found++) {
            int one = variable.getAsInt();
            int other = variable.getAsInt();
            double coefficient = lines.weight();
            if (lines.atNumber()) {
                throw ModelDraft.higherOrder("line " + lines.number());
            }
            lines.expectEnd();
            draft.edge(one, other, one == other ? coefficient : offDiagonal * coefficient);
        }
        if (declared >= 0 && found != declared) {
            throw new InputException(
                    "%d terms declared and %d found%s",
                    declared, found, found < declared ? "; is the file cut short?" : "");
        }
        lines.numbers.finish();
        draft.scale(scale);
    }

    /** Moves to the next line of data, and notes what the comments on the way say. */
    private boolean nextData() throws IOException {
        while (lines.next()) {
            if (lines.isData() && !lines.text(1).equalsIgnoreCase("c")) {
                return true;
            }
            Matcher vartype = VARTYPE.matcher(lines.text(LONGEST_COMMENT));
            Matcher constant = OFFSET.matcher(lines.text(LONGEST_COMMENT));
            Matcher remark = REMARK.matcher(lines.text(LONGEST_COMMENT));
            if (remark.matches() && remark.group(1).equalsIgnoreCase("scale")) {
                scale = lines.numbers.weight(remark.group(2), lines.number());
            } else if (remark.matches()) {
                offset = lines.numbers.weight(remark.group(2), lines.number());
            } else if (vartype.matches()) {
                kind = vartype.group(1).equalsIgnoreCase("spin") ? Kind.ISING : Kind.QUBO;
            } else if (constant.matches()) {
                offset = lines.numbers.weight(constant.group(1), lines.number());
            }
        }
        return false;
    }
}
