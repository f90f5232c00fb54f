package dev.roscut.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The few figures of a problem from which its plan follows, and what they say about its structure.
 *
 * @param fields the entries of all nodes' fields
 * @param fieldParts how many parts those name
 * @param separations the hard rules that keep two nodes apart
 * @param ranges the entries of all ranges
 * @param smallParts whether the limits on the sizes leave room for only a few dozen nodes in a part
 * @param allRepel whether no edge attracts
 * @param attracts whether the edges attract on the whole
 * @param penalised at k = 2, whether most nodes have a field that nearly matches all their edges, as in a QUBO of penalties
 */
public record Traits(
        int nodes,
        long edges,
        long fields,
        int fieldParts,
        long rules,
        long separations,
        long ranges,
        int k,
        boolean limitsSizes,
        boolean smallParts,
        boolean squares,
        boolean allRepel,
        boolean attracts,
        boolean penalised) {
    /** So many parts always get a table. */
    public static final int FEW_PARTS = 16;

    /** Of all weight, by how much attraction must outweigh repulsion. A spin glass's sum may be just below zero. */
    private static final double ATTRACTING_SHARE = 0.2;

    /** Above this share of all pairs, and this degree, adding a whole row of a matrix beats walking a node's edges. */
    private static final double DENSE_SHARE = 0.06;

    private static final int LEAST_DENSE_DEGREE = 24;

    /** With more parts than this many times the mean degree, a table of each node's weight to each part is mostly zeros. */
    private static final double PARTS_PER_DEGREE = 2;

    /** Of the weight of a node's edges, what its field must reach to count as a penalty. */
    private static final double PENALTY_SHARE = 0.7;

    /** The lanes hold 32 replicas, which takes too much memory beyond this. */
    private static final int MOST_LANE_NODES = 2_000_000;

    /** The lanes try one further part in each sweep, which is too slow beyond this. */
    public static final int MOST_LANE_PARTS = 12;

    /**
     * The lanes add up all edges in each sweep, and a table only those of nodes that move. In a dense graph they break
     * even here.
     */
    private static final int MOST_LANE_DEGREE_AT_TWO = 150;

    private static final int MOST_LANE_DEGREE = 400;

    /** Below this, annealing colours as well as tabu search does. */
    private static final int FEWEST_TABU_PARTS = 4;

    /** Tabu search keeps a table of all nodes by all parts. */
    private static final int MOST_TABU_ENTRIES = 4_000_000;

    /** For each chain of a search under constraints. */
    private static final int MOST_TABLE_ENTRIES = 16_000_000;

    private static final int LARGEST_SMALL_PART = 50;

    /** With so many for each part, about half of the parts are closed to a node. Radio plans have far fewer, and lose by Kempe chains. */
    private static final double SEPARATIONS_PER_PART = 0.7;

    public static Traits of(Problem problem) {
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        Sizes sizes = problem.sizes();
        double least = 0;
        double total = 0;
        double absolute = 0;
        for (double weight : graph.weights()) {
            least = Math.min(least, weight);
            total += weight;
            absolute += Math.abs(weight);
        }
        BitSet named = new BitSet();
        Arrays.stream(fields.parts()).forEach(named::set);
        boolean penalised = problem.k() == 2
                && fields.entries() > 0
                && 2
                                * IntStream.range(0, problem.nodes())
                                        .filter(node -> fields.strength(node) > PENALTY_SHARE * graph.strength(node))
                                        .count()
                        > problem.nodes();
        return new Traits(
                problem.nodes(),
                graph.edges(),
                fields.entries(),
                named.cardinality(),
                problem.rules().count(),
                IntStream.range(0, problem.rules().count())
                        .filter(problem.rules()::separates)
                        .count(),
                problem.rangeEntries(),
                problem.k(),
                sizes.areLimited(),
                sizes.areLimited()
                        && (double) sizes.most()[0] * problem.nodes()
                                <= LARGEST_SMALL_PART * (double) sizes.total(problem.nodes()),
                problem.squares().exist(),
                least == 0,
                total < -ATTRACTING_SHARE * absolute,
                penalised);
    }

    /** Each edge stands in two rows, and each field in one. */
    public long entries() {
        return 2 * edges + fields;
    }

    /** As {@link Problem#size}. */
    public long size() {
        return nodes + entries() + 2 * rules + ranges;
    }

    public boolean isConstrained() {
        return limitsSizes || rules > 0 || squares || ranges > 0;
    }

    public boolean isDense() {
        return degree() >= Math.max(LEAST_DENSE_DEGREE, DENSE_SHARE * nodes);
    }

    public boolean hasMorePartsThanNeighbours() {
        return k > Math.max(FEW_PARTS, PARTS_PER_DEGREE * (size() - nodes) / nodes) && !isDense();
    }

    /** Like a mesh: good parts are regions, only their borders move, and coarsening keeps the structure. */
    public boolean isMeshLike() {
        return attracts && !isDense();
    }

    /** Whether each node's weight to each part is kept in a table, or added up on each visit. */
    public boolean keepsGainsInTable() {
        return isDense()
                || (!hasMorePartsThanNeighbours()
                        && (!isConstrained() || (!attracts && (long) nodes * k <= MOST_TABLE_ENTRIES)));
    }

    /** Large parts shift their borders by single moves. In a dense graph that does only for two parts whose nodes do not attract. */
    public boolean suitsExchanges() {
        return limitsSizes && (smallParts || (isDense() && (attracts || k > 2)));
    }

    /** Whether a node must be apart from so many others that most parts are closed to it. */
    public boolean suitsKempeChains() {
        return 2.0 * separations / nodes >= SEPARATIONS_PER_PART * k;
    }

    /** Under limits on the sizes: whether sweeps that offer every node a move are cheap, and keep the sizes without exchanges. */
    public boolean suitsInertia() {
        return limitsSizes && ranges == 0 && !suitsExchanges() && k <= FEW_PARTS && keepsGainsInTable();
    }

    /**
     * Whether one replica with a table does more than 32 in lanes. A model of penalties needs a colder rule than the
     * lanes have.
     */
    public boolean suitsOneReplica() {
        double mostDegree = k > 2 ? MOST_LANE_DEGREE : fields > 0 ? 0 : MOST_LANE_DEGREE_AT_TWO;
        return nodes > MOST_LANE_NODES || k > MOST_LANE_PARTS || (isDense() && degree() > mostDegree) || penalised;
    }

    /** Whether good partitions may be nearly proper colourings, which tabu search is made for. */
    public boolean suitsTabuSearch() {
        return allRepel && !isConstrained() && k >= FEWEST_TABU_PARTS && (long) nodes * k <= MOST_TABU_ENTRIES;
    }

    private double degree() {
        return 2.0 * edges / nodes;
    }
}
