package dev.roscut.format.models;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** CPLEX's LP format, as dimod, Gurobi, PuLP and Zimpl also write it. Only its end says what kind each variable is. */
final class LpFormat {
    /** A name may hold an index in brackets, as Gurobi's do. */
    private static final Pattern TOKEN = Pattern.compile(
            "[\\d.]++(?:[eE][-+]?\\d++)?|->|[<>]=?|=[<>]?|[^-+*^:<>=\\[\\]/\\s](?:[^-+*^:<>=\\[\\]\\s]++|\\[[^\\s\\[\\]]{0,255}+])*+|\\S");

    private static final String SENSES = "m(?:in|ax)(?:imi[sz]e|imum)?";
    private static final String CONSTRAINTS = "subject\\s++to|such\\s++that|s\\.t\\.?|st\\.?|lazy\\s++constraints";
    private static final String REFUSED =
            "sos[12]?|user\\s++cuts|general\\s++constraints|gen(?:eral)?\\s*+constrs?|pwl(?:obj)?|scenario";
    private static final Pattern SECTION = Pattern.compile(
            "(?i)(?:" + SENSES + "|" + CONSTRAINTS + "|" + REFUSED
                    + "|bounds?|bin(?:ary|aries)?|gen(?:erals?)?|integers?|semi(?:s|-continuous)?|end)(?=\\s|$)(?!\\s*+[:<>=])");

    private final Tokens tokens;
    private final LpModel model;

    /** Of the expression at hand. */
    private double constant;

    LpFormat(Reader text, Limits limits) throws IOException {
        tokens = new Tokens(text, TOKEN, line -> line.indexOf('\\') < 0 ? line : line.substring(0, line.indexOf('\\')));
        model = new LpModel(limits);
    }

    /** Whether the first line that is no comment has the sense alone, or an objective's name after it. */
    static boolean opens(List<String> lines) {
        return lines.stream()
                .map(String::strip)
                .filter(line -> !line.startsWith("\\"))
                .limit(1)
                .anyMatch(line -> line.matches("(?i)" + SENSES + "(\\s++\\w++\\s*+:.*|\\s++multi-objectives)?"));
    }

    ModelDraft read() throws IOException {
        String sense = section();
        if (!sense.matches(SENSES)) {
            throw tokens.error("an LP file in CPLEX's form starts with Minimize or Maximize");
        }
        if (tokens.peek().equalsIgnoreCase("multi")) {
            throw tokens.error("several objectives are not read");
        }
        label();
        readExpression(true);
        double offset = constant;
        for (String section = section(); !section.equals("end"); section = section()) {
            while (!atSection()) {
                readEntry(section);
            }
        }
        return model.finish(sense.startsWith("max") ? Sense.MAX : Sense.MIN, offset);
    }

    private void readEntry(String section) throws IOException {
        if (section.matches(CONSTRAINTS)) {
            readConstraint();
        } else if (section.startsWith("bound")) {
            readBound();
        } else if (section.startsWith("bin")) {
            variable().makeBinary();
        } else if (section.matches("gen(erals?)?|integers?")) {
            variable().makeWhole();
        } else {
            throw tokens.error(
                    "the section " + quote(section) + " is not read; only linear constraints on binary variables are");
        }
    }

    private boolean atSection() {
        return tokens.peek().isEmpty() || tokens.opening(SECTION).isPresent();
    }

    private String section() throws IOException {
        String name = tokens.opening(SECTION)
                .orElseThrow(() -> tokens.unexpected("a section, such as Minimize, Subject To, Binary or End"));
        for (long words = TOKEN.matcher(name).results().count(); words > 0; words--) {
            tokens.take();
        }
        return name.toLowerCase(Locale.ROOT);
    }

    /** Empty if there is none. */
    private String label() throws IOException {
        String label = tokens.isFollowedBy(':') ? tokens.take() : "";
        tokens.takes(":");
        return label;
    }

    private void readConstraint() throws IOException {
        String name = label();
        double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        if (readExpression(false) == 0) {
            // A number came first, as in 1 <= x + y <= 2, unless that is all.
            double first = constant;
            String relation = relation();
            if (readExpression(false) == 0 || !atRelation()) {
                narrow(limits, relation, -1, first - constant);
                model.endConstraint(name, limits);
                return;
            }
            narrow(limits, relation, -1, first - constant);
        }
        narrow(limits, relation(), 1, value() - constant);
        if (tokens.peek().equals("->")) {
            throw tokens.error("an indicator constraint is not read");
        }
        model.endConstraint(name, limits);
    }

    private void readBound() throws IOException {
        boolean numberFirst = tokens.atNumber() || atSign() || atInfinity();
        double first = numberFirst ? value() : 0;
        String relation = numberFirst ? relation() : "";
        LpModel.Variable variable = variable();
        if (numberFirst) {
            variable.bound(relation, -1, first);
        }
        if (!numberFirst && tokens.peek().equalsIgnoreCase("free")) {
            tokens.take();
            variable.bound(">", 1, Double.NEGATIVE_INFINITY);
        } else if (!numberFirst || atRelation()) {
            variable.bound(relation(), 1, value());
        }
    }

    /** @param side 1 if the value stands to the right of the relation, and -1 if to its left */
    static void narrow(double[] limits, String relation, int side, double value) {
        int order = side * (relation.contains("<") ? -1 : relation.contains(">") ? 1 : 0);
        limits[0] = order >= 0 ? value : limits[0];
        limits[1] = order <= 0 ? value : limits[1];
    }

    /** Returns the number of its terms that have a variable. */
    private int readExpression(boolean objective) throws IOException {
        constant = 0;
        int terms = 0;
        for (boolean first = true; !atSection() && !atRelation() && (first || atSign()); first = false) {
            double sign = tokens.signs() < 0 ? -1 : 1;
            if (tokens.takes("[")) {
                readProducts(sign, objective);
                continue;
            }
            if (!objective && atInfinity()) {
                constant += sign * value();
                continue;
            }
            boolean numbered = tokens.atNumber();
            double coefficient = sign * (numbered ? tokens.number() : 1);
            if (numbered && (!atName() || tokens.isFollowedBy(':'))) {
                constant += coefficient;
            } else {
                model.addTerm(variable(), coefficient, objective);
                terms++;
            }
        }
        return terms;
    }

    /** In an objective they count half. */
    private void readProducts(double outerSign, boolean objective) throws IOException {
        if (!objective) {
            throw tokens.error("a quadratic constraint is not read");
        }
        while (!tokens.takes("]")) {
            double coefficient = outerSign * (tokens.signs() < 0 ? -1 : 1) * (tokens.atNumber() ? tokens.number() : 1);
            LpModel.Variable one = variable();
            boolean squared = tokens.takes("^");
            if (squared ? !tokens.takes("2") : !tokens.takes("*")) {
                throw tokens.unexpected("a square or a product of two variables");
            }
            model.addProduct(one, squared ? one : variable(), coefficient / 2);
        }
        if (!tokens.takes("/") || !tokens.takes("2")) {
            throw tokens.unexpected("/ 2 after the objective's products");
        }
    }

    private boolean atSign() {
        return tokens.peek().equals("+") || tokens.peek().equals("-");
    }

    private boolean atInfinity() {
        return tokens.peek().equalsIgnoreCase("inf") || tokens.peek().equalsIgnoreCase("infinity");
    }

    private boolean atRelation() {
        return !tokens.peek().isEmpty() && "<>=".indexOf(tokens.peek().charAt(0)) >= 0;
    }

    private String relation() throws IOException {
        if (!atRelation()) {
            throw tokens.unexpected("+, -, <=, = or >=");
        }
        return tokens.take();
    }

    /** From 1e20 on, a number means infinity. */
    private double value() throws IOException {
        double sign = tokens.signs() < 0 ? -1 : 1;
        double size = atInfinity() && !tokens.take().isEmpty() ? Double.POSITIVE_INFINITY : tokens.number();
        return sign * (size >= 1e20 ? Double.POSITIVE_INFINITY : size);
    }

    private boolean atName() {
        return !atSection()
                && !tokens.atNumber()
                && "-+*^:<>=[]/".indexOf(tokens.peek().charAt(0)) < 0;
    }

    private LpModel.Variable variable() throws IOException {
        if (!atName()) {
            throw tokens.unexpected("a variable");
        }
        return model.variable(tokens.take());
    }
}
