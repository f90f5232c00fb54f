package dev.roscut.graph;

import java.util.List;
import java.util.Map;

/**
 * An immutable QUBO or Ising model. Its objective is an offset plus, for each term, a coefficient times two variables.
 * A term that names one variable twice is linear, and repeated terms add up.
 */
@Api
public final class Model {
    private final Graph graph;

    private Model(Graph graph) {
        this.graph = graph;
    }

    /** Starts a model whose variables are 0 or 1. */
    public static Builder qubo() {
        return new Builder(Kind.QUBO);
    }

    /** Starts a model whose variables are -1 or +1. */
    public static Builder ising() {
        return new Builder(Kind.ISING);
    }

    @Internal
    public static Model of(Graph graph) {
        return new Model(graph);
    }

    /** The number of variables. */
    public int variables() {
        return graph.nodes();
    }

    /** The number of distinct pairs that have a term. */
    public int interactions() {
        return graph.edges();
    }

    /** What was assumed while the model was read. */
    public List<String> warnings() {
        return graph.warnings();
    }

    @Internal
    public Graph graph() {
        return graph;
    }

    /** Collects the terms of one model. A variable is an Integer, a Long or a String. */
    public static final class Builder {
        private final Graph.Builder terms = Graph.builder();
        private final Kind kind;
        private Sense sense = Sense.MIN;
        private double offset;

        private Builder(Kind kind) {
            this.kind = kind;
        }

        /** Adds a term. */
        public Builder term(Object one, Object other, double coefficient) {
            terms.edge(one, other, coefficient);
            return this;
        }

        /** Adds a hard constraint: the variables' values times their coefficients add up to between the limits, of which one may be infinite. */
        public Builder constraint(String name, Map<?, ? extends Number> coefficients, double min, double max) {
            return constraint(name, coefficients, min, max, Rules.HARD);
        }

        /** Adds a soft constraint, which worsens the objective by the penalty for each unit past a limit. */
        public Builder constraint(
                String name, Map<?, ? extends Number> coefficients, double min, double max, double penalty) {
            terms.constrain(name, coefficients, min, max, penalty);
            return this;
        }

        /** Sets the constant, which is otherwise 0. */
        public Builder offset(double value) {
            offset = value;
            return this;
        }

        /** Sets the sense, which is otherwise {@link Sense#MIN}. */
        public Builder sense(Sense value) {
            sense = value;
            return this;
        }

        /** Finishes the model. It can be called once. */
        public Model build() {
            return new Model(terms.close().finish(kind, sense, offset));
        }
    }
}
