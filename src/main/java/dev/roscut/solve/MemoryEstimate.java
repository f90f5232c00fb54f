package dev.roscut.solve;

import dev.roscut.graph.Graph;
import dev.roscut.graph.LimitException;
import dev.roscut.optimize.Network;
import dev.roscut.refine.Search;

/** What a solve will need, so that one which would not fit is refused before it starts. */
final class MemoryEstimate {
    private MemoryEstimate() {}

    static void check(Graph graph, Options options) {
        long nodes = graph.nodes();
        long entries = 2L * graph.edges();
        int k = Math.min(options.k, graph.nodes() + 1);
        double stages;
        if (options.refines()) {
            int chains = options.isClocked() ? 1 : Budget.nominalChains(graph, options);
            double seeding = Math.min(Relaxation.MOST_SEEDING_BYTES, Network.TUNED.bytes(nodes, entries, k));
            stages = Math.max(
                    options.method == Method.ROS ? seeding : 0,
                    chains * Search.chainBytes(Math.min(nodes, entries), entries));
        } else if (nodes * k > Integer.MAX_VALUE / 2) {
            throw new LimitException("%d nodes times %d parts are more probabilities than an array holds", nodes, k);
        } else if (options.method == Method.MIRROR_DESCENT) {
            stages = 16.0 * nodes * k;
        } else {
            stages = Relaxation.network(options.method).bytes(nodes, entries, k);
        }
        options.limits.checkMemory(
                "solving " + nodes + " nodes and " + graph.edges() + " edges with " + Names.of(options.method),
                base(graph) + stages);
    }

    /** The graph, its reduced copy, and the result. */
    static double base(Graph graph) {
        return 100.0 * graph.nodes() + 110.0 * graph.edges();
    }
}
