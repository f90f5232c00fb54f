package dev.roscut.format;

import dev.roscut.graph.Api;

/** The graph file formats. */
@Api
public enum Format {
    /** Gset, rudy and MQLib. */
    GSET,
    DIMACS,
    /** An edge on each row: SNAP, networkx, CSV and TSV. */
    EDGES,
    /** Matrix Market. */
    MTX,
    METIS,
    GRAPHML,
    GML,
    /** The request's graph object, or networkx's node-link form. */
    JSON,
    /** An adjacency matrix: bare or labelled, whole or triangular. */
    MATRIX,
    /** A node and then its neighbours on each line. */
    ADJLIST,
    PAJEK,
    /** Graphviz. */
    DOT,
    /** Gephi. */
    GEXF
}
