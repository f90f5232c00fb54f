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
    JSON
}
