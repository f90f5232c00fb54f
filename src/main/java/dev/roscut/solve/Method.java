package dev.roscut.solve;

import dev.roscut.graph.Api;

/** How to solve. */
@Api
public enum Method {
    /** The tuned GNN from its checkpoint, sampling, and refinement that the steering GNN guides. */
    ROS,
    /** The paper's GNN from its checkpoint, and sampling. */
    PAPER,
    /** The paper's GNN from random weights, and sampling. */
    PAPER_VANILLA,
    /** The paper's network without the neighbour term, and sampling. */
    PAPER_MLP,
    /** Exponentiated gradient on the relaxation, and sampling. */
    MIRROR_DESCENT,
    /** Refinement by a fixed rule: the control for what the GNNs contribute. */
    ANNEAL
}
