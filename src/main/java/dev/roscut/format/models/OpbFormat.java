package dev.roscut.format.models;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format of the pseudo-Boolean competitions, with products of two variables in the objective. {@code ~x} is 1 less x. */
final class OpbFormat {
    private static final Pattern HEADER =
            Pattern.compile("\\*\\s*+#variable=\\s*+(\\d{1,9})(?:\\s++#constraint=\\s*+(\\d{1,18}))?");
    private static final Pattern OPENING =
            Pattern.compile("(?i)(min|max|soft):\\s*+([-+\\d;].*)?|[-+]?\\d++\\s++~?x\\d++\\s.*=\\s*+[-+]?\\d++\\s*+;");
    private static final Pattern TOKEN =
            Pattern.compile("[\\d.]++(?:[eE][-+]?\\d++)?|[<>]?=|[A-Za-z_][\\w.\\[\\],()]*+|\\S");

    private final GraphDraft draft;
    private final Tokens tokens;
    private long declaredVariables;
    private long declaredConstraints = -1;

    /** What the terms at hand come to where all variables are 0. */
    private double constant;

    OpbFormat(Reader text, Limits limits) throws IOException {
        draft = new GraphDraft(limits);
        tokens = new Tokens(text, TOKEN, this::uncommented);
    }

    static boolean opens(List<String> lines) {
        return HEADER.matcher(lines.get(0).strip()).lookingAt()
                || lines.stream()
                        .map(String::strip)
                        .filter(line -> !line.startsWith("*"))
                        .limit(1)
                        .anyMatch(line -> OPENING.matcher(line).matches() && line.matches(".*(x\\d|;).*"));
    }

    ModelDraft read() throws IOException {
        for (long variable = 1; variable <= declaredVariables; variable++) {
            draft.node("x" + variable);
        }
        String goal = tokens.isFollowedBy(':') ? tokens.take().toLowerCase(Locale.ROOT) : "";
        if (!goal.matches("|min|max")) {
            throw tokens.error(
                    goal.equals("soft")
                            ? "this is a WBO file, whose soft constraints are not read"
                            : "expected min:, but found " + quote(goal));
        }
        if (tokens.takes(":")) {
            readTerms(true);
            end();
        }
        double offset = constant;
        long constraints = 0;
        for (; !tokens.peek().isEmpty(); constraints++) {
            readTerms(false);
            if (!tokens.peek().endsWith("=")) {
                throw tokens.unexpected("a term, or >=, = or <=");
            }
            String relation = tokens.take();
            double limit = (tokens.signs() < 0 ? -1 : 1) * tokens.number() - constant;
            draft.endConstraint(
                    "",
                    relation.equals("<=") ? Double.NEGATIVE_INFINITY : limit,
                    relation.equals(">=") ? Double.POSITIVE_INFINITY : limit,
                    Rules.HARD);
            end();
        }
        if (declaredConstraints >= 0 && declaredConstraints != constraints) {
            draft.warn("the header counts " + declaredConstraints + " constraints, but the file has " + constraints
                    + "; is it cut short?");
        }
        return new ModelDraft(draft, Kind.QUBO, goal.equals("max") ? Sense.MAX : Sense.MIN, offset);
    }

    private void readTerms(boolean objective) throws IOException {
        constant = 0;
        while (tokens.peek().equals("+") || tokens.peek().equals("-") || tokens.atNumber()) {
            double coefficient =
                    (tokens.signs() < 0 ? -1 : 1) * (tokens.atNumber() || !atLiteral() ? tokens.number() : 1);
            if (!atLiteral()) {
                constant += coefficient;
                continue;
            }
            boolean negated = tokens.takes("~");
            int variable = variable();
            if (!atLiteral()) {
                add(variable, negated, coefficient, objective);
            } else if (objective) {
                addProduct(variable, negated, coefficient);
            } else {
                throw tokens.error("a product of variables makes a quadratic constraint, which is not read");
            }
        }
    }

    private void add(int variable, boolean negated, double coefficient, boolean objective) {
        constant += negated ? coefficient : 0;
        if (objective) {
            draft.edge(variable, variable, negated ? -coefficient : coefficient);
        } else {
            draft.constraintTerm(variable, negated ? -coefficient : coefficient);
        }
    }

    private void addProduct(int first, boolean firstNegated, double coefficient) throws IOException {
        boolean negated = tokens.takes("~");
        int second = variable();
        if (atLiteral()) {
            throw tokens.error(
                    String.valueOf(ModelDraft.higherOrder("the objective").getMessage()));
        }
        if (firstNegated) {
            add(second, negated, coefficient, true);
        }
        double rest = firstNegated ? -coefficient : coefficient;
        draft.edge(first, first, negated ? rest : 0);
        draft.edge(first, second, negated ? -rest : rest);
    }

    private boolean atLiteral() {
        String next = tokens.peek();
        return next.equals("~") || next.startsWith("_") || (!next.isEmpty() && Character.isLetter(next.charAt(0)));
    }

    private int variable() throws IOException {
        if (!atLiteral() || tokens.peek().equals("~")) {
            throw tokens.unexpected("a variable");
        }
        return draft.node(tokens.take());
    }

    private void end() throws IOException {
        if (!tokens.takes(";")) {
            throw tokens.unexpected("a semicolon");
        }
    }

    private String uncommented(String line) {
        Matcher header = HEADER.matcher(line.strip());
        if (header.lookingAt()) {
            declaredVariables = Long.parseLong(header.group(1));
            declaredConstraints = header.group(2) == null ? -1 : Long.parseLong(header.group(2));
        }
        return line.stripLeading().startsWith("*") ? "" : line;
    }
}
