package dev.roscut.solve;

import dev.roscut.graph.Api;

/** What proved a bound. */
@Api
public enum BoundBy {
    /** Every edge that the reductions left has its way, as far as the sizes or a model's groups let it. */
    WEIGHTS,
    /** A packing of cycles, cliques and wheels that no partition can satisfy. */
    CYCLES,
    /** A verified dual solution of the semidefinite relaxation. */
    SDP,
    /** Branch and bound, or the elimination of all nodes. */
    BRANCHING
}
