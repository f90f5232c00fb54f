package dev.roscut.graph;

import dev.roscut.support.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable undirected graph with weights of any sign. Its nodes keep the ids that the input gave them. */
@Api
public final class Graph {
    private static final String NEGATED = "negated";

    private final Adjacency adjacency;
    private final NodeIds ids;
    private final List<String> warnings;
    private final String reading;

    private final @Nullable Quadratic model;
    private final boolean communities;

    Graph(Adjacency adjacency, NodeIds ids, List<String> warnings, String reading, @Nullable Quadratic model) {
        this(adjacency, ids, warnings, reading, model, false);
    }

    private Graph(
            Adjacency adjacency,
            NodeIds ids,
            List<String> warnings,
            String reading,
            @Nullable Quadratic model,
            boolean communities) {
        this.communities = communities;
        this.model = model;
        this.reading = reading;
        this.adjacency = adjacency;
        this.ids = ids;
        this.warnings = List.copyOf(warnings);
    }

    /** Starts an empty graph. */
    public static Builder builder() {
        return new Builder();
    }

    /** The graph with the ids 1 to n. */
    @Internal
    public static Graph of(Adjacency adjacency) {
        return new Graph(adjacency, new NodeIds.Counted(adjacency.nodes()), List.of(), "", null);
    }

    /** The number of nodes. */
    public int nodes() {
        return adjacency.nodes();
    }

    /** The number of distinct pairs that have an edge. */
    public int edges() {
        return adjacency.edges();
    }

    /** The sum of all weights. */
    public double totalWeight() {
        return adjacency.totalWeight();
    }

    /** What was dropped, merged or assumed while the graph was read. */
    public List<String> warnings() {
        return warnings;
    }

    @Internal
    public Adjacency adjacency() {
        return adjacency;
    }

    /** The format, the columns and the rule for repeats. */
    @Internal
    public String reading() {
        return reading;
    }

    @Internal
    public NodeIds ids() {
        return ids;
    }

    /** Present where this stands for a QUBO or an Ising model. */
    @Internal
    public Optional<Quadratic> model() {
        return Optional.ofNullable(model);
    }

    /** Whether a solve maximises its {@link Modularity}. */
    @Internal
    public boolean seeksCommunities() {
        return communities;
    }

    /** The same graph, with that set. */
    @Internal
    public Graph seekingCommunities(boolean wanted) {
        return wanted == communities ? this : new Graph(adjacency, ids, warnings, reading, model, wanted);
    }

    /** The edges and, for a model, its linear terms as fields. */
    @Internal
    public Problem terms(int k) {
        if (model == null) {
            return Problem.of(adjacency, k);
        }
        int[] parts = new int[nodes()];
        Arrays.fill(parts, 1);
        return new Problem(
                adjacency, k, new Fields(IntStream.rangeClosed(0, nodes()).toArray(), parts, model.linear()));
    }

    /** What a solve maximises: the cut, or a model's objective with the sign of its sense. */
    @Internal
    public double maximand(int[] labels) {
        return model == null ? adjacency.cut(labels) : shown(model.objective(adjacency, labels));
    }

    /** A maximand as the user knows it, or the other way round. */
    @Internal
    public double shown(double maximand) {
        return model != null && model.sense() == Sense.MIN ? 0 - maximand : maximand;
    }

    /** A label as the user knows it. */
    @Internal
    public int value(int label) {
        return model == null ? label : model.value(label);
    }

    /** The same model with this sense. */
    @Internal
    public Graph with(Sense sense) {
        Quadratic old = model().orElseThrow();
        return new Graph(
                adjacency,
                ids,
                warnings,
                reading,
                new Quadratic(old.kind(), sense, old.offset(), old.linear(), old.constraints()));
    }

    /** The same with every weight's sign turned, unless this is such a graph already. */
    @Internal
    public Graph negated() {
        if (isNegated()) {
            return this;
        }
        double[] weights =
                Arrays.stream(adjacency.weights()).map(weight -> 0 - weight).toArray();
        return new Graph(
                adjacency.with(weights), ids, warnings, reading + (reading.isEmpty() ? "" : ", ") + NEGATED, null);
    }

    @Internal
    public Graph warned(List<String> more) {
        return new Graph(
                adjacency, ids, Stream.concat(warnings.stream(), more.stream()).toList(), reading, model, communities);
    }

    @Internal
    public boolean isNegated() {
        return reading.endsWith(NEGATED);
    }

    /** The same with further nodes, which have no edges. They are numbers if the graph's ids are. */
    @Internal
    public Graph withNodes(List<String> added, String warning) {
        Object[] all = new Object[nodes() + added.size()];
        Arrays.setAll(all, node -> node < nodes() ? ids.get(node) : added.get(node - nodes()));
        for (int node = nodes(); node < all.length && all[0] instanceof Long; node++) {
            all[node] = NodeIds.isNumber(all[node].toString()) ? Long.valueOf(all[node].toString()) : all[node];
        }
        int[] starts = Arrays.copyOf(adjacency.starts(), all.length + 1);
        Arrays.fill(starts, nodes(), starts.length, adjacency.neighbours().length);
        return new Graph(
                new Adjacency(starts, adjacency.neighbours(), adjacency.weights()),
                new NodeIds.Listed(all),
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                reading,
                model,
                communities);
    }

    /** Collects nodes and edges for one graph. An id is an Integer, a Long or a String. */
    public static final class Builder {
        private final GraphDraft draft = new GraphDraft(Limits.configured());
        private boolean built;

        private Builder() {}

        /** Adds a node. Only one without edges needs this. */
        public Builder node(Object id) {
            number(id);
            return this;
        }

        /** Adds an edge. A positive weight pulls its ends apart, and a negative one together. */
        public Builder edge(Object from, Object to, double weight) {
            if (!Double.isFinite(weight)) {
                throw new InputException(
                        "the weight of %s-%s must be a finite number, not %s",
                        InputException.quote(from), InputException.quote(to), weight);
            }
            draft.edge(number(from), number(to), weight);
            return this;
        }

        /** Finishes the graph, with repeated pairs as {@link Duplicates#AUTO} has them. It can be called once. */
        public Graph build() {
            return close().finish(Duplicates.AUTO);
        }

        /** For a model: adds a constraint on variables with these ids. */
        void constrain(String name, Map<?, ? extends Number> terms, double min, double max, double penalty) {
            terms.forEach((id, coefficient) -> draft.constraintTerm(number(id), coefficient.doubleValue()));
            draft.endConstraint(name, min, max, penalty);
        }

        GraphDraft close() {
            checkOpen();
            built = true;
            return draft;
        }

        private int number(Object id) {
            checkOpen();
            if (id instanceof String name) {
                return draft.node(name);
            }
            if (id instanceof Integer || id instanceof Long) {
                return draft.node(((Number) id).longValue());
            }
            throw new InputException("a node id must be an integer or a string, not %s", InputException.quote(id));
        }

        private void checkOpen() {
            if (built) {
                throw new IllegalStateException("this builder has already built its graph");
            }
        }
    }
}
