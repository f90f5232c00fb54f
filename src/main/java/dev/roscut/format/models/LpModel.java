package dev.roscut.format.models;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.EdgeList;
import dev.roscut.graph.GraphDraft;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Kind;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sense;
import dev.roscut.support.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an LP file has said so far. A variable that is fixed may be of any kind; all others must be binary in the end. */
final class LpModel {
    /** A variable is continuous from 0 up, unless the file says otherwise. */
    static final class Variable {
        private final String name;
        private final int number;
        private final double[] limits = {0, Double.POSITIVE_INFINITY};
        private boolean whole;
        private boolean binary;

        private Variable(String name, int number) {
            this.name = name;
            this.number = number;
        }

        void makeWhole() {
            whole = true;
        }

        void makeBinary() {
            whole = true;
            binary = true;
        }

        void bound(String relation, int side, double value) {
            LpFormat.narrow(limits, relation, side, value);
        }

        private double least() {
            return whole ? Math.ceil(binary ? Math.max(0, limits[0]) : limits[0]) : limits[0];
        }

        private double most() {
            return whole ? Math.floor(binary ? Math.min(1, limits[1]) : limits[1]) : limits[1];
        }

        private boolean isBit() {
            return whole && least() >= 0 && most() <= 1;
        }
    }

    private record Row(String name, int end, double min, double max) {}

    private final Limits limits;
    private final Map<String, Variable> variables = new LinkedHashMap<>();

    /** The objective's linear terms and the constraints' are loops. */
    private final EdgeList linear = new EdgeList(0);

    private final EdgeList products = new EdgeList(0);
    private final EdgeList constrained = new EdgeList(0);
    private final List<Row> rows = new ArrayList<>();

    LpModel(Limits limits) {
        this.limits = limits;
    }

    Variable variable(String name) {
        limits.checkMemory(
                "the model, as far as it was read,",
                250.0 * (variables.size() + rows.size())
                        + 90.0 * (linear.size() + products.size() + constrained.size()));
        return variables.computeIfAbsent(name, added -> new Variable(name, variables.size()));
    }

    void addTerm(Variable variable, double coefficient, boolean objective) {
        (objective ? linear : constrained).add(variable.number, variable.number, coefficient);
    }

    void addProduct(Variable one, Variable other, double coefficient) {
        products.add(one.number, other.number, coefficient);
    }

    void endConstraint(String name, double[] range) {
        rows.add(new Row(name, constrained.size(), range[0], range[1]));
    }

    ModelDraft finish(Sense sense, double constant) {
        GraphDraft draft = new GraphDraft(limits);
        List<Variable> all = List.copyOf(variables.values());
        int[] nodes = all.stream().mapToInt(variable -> node(variable, draft)).toArray();
        double[] values = all.stream().mapToDouble(Variable::least).toArray();
        double offset = constant;
        for (EdgeList terms : List.of(linear, products)) {
            for (int term = 0; term < terms.size(); term++) {
                int one = terms.tail(term);
                int other = terms.head(term);
                double factor = (nodes[one] < 0 ? values[one] : 1)
                        * (nodes[other] < 0 && terms.equals(products) ? values[other] : 1);
                if (nodes[one] < 0 && nodes[other] < 0) {
                    offset += factor * terms.weight(term);
                } else {
                    draft.edge(
                            nodes[one] < 0 ? nodes[other] : nodes[one],
                            nodes[other] < 0 ? nodes[one] : nodes[other],
                            factor * terms.weight(term));
                }
            }
        }
        addConstraints(draft, nodes, values);
        for (Variable variable : all) {
            if (variable.isBit() && variable.least() >= variable.most()) {
                draft.constraintTerm(nodes[variable.number], 1);
                draft.endConstraint("bound of " + variable.name, variable.least(), variable.most(), Rules.HARD);
            }
        }
        return new ModelDraft(draft, Kind.QUBO, sense, offset);
    }

    private void addConstraints(GraphDraft draft, int[] nodes, double[] values) {
        int term = 0;
        for (Row row : rows) {
            double fixed = 0;
            for (; term < row.end; term++) {
                int variable = constrained.tail(term);
                if (nodes[variable] < 0) {
                    fixed += values[variable] * constrained.weight(term);
                } else {
                    draft.constraintTerm(nodes[variable], constrained.weight(term));
                }
            }
            draft.endConstraint(row.name, row.min - fixed, row.max - fixed, Rules.HARD);
        }
    }

    /** Less than zero for a variable that stands for a constant. */
    private static int node(Variable variable, GraphDraft draft) {
        if (variable.isBit()) {
            return draft.node(variable.name);
        }
        if (variable.least() != variable.most() || Double.isInfinite(variable.least())) {
            throw new InputException(
                    "the variable %s is %s; only binary variables, and integers between 0 and 1, are read",
                    quote(variable.name), variable.whole ? "an integer beyond 0 and 1" : "continuous");
        }
        return -1;
    }
}
