package dev.roscut.format;

import dev.roscut.graph.Api;

/** The file formats of graphs and of models. */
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
    GEXF,
    /** A QUBO under a line "p qubo". */
    QBSOLV,
    /** dimod's list of terms. */
    COO,
    /** dimod's JSON. */
    BQM,
    /** The QUBOs of Biq Mac, QOBLIB and MQLib, in which an entry off the diagonal counts twice. */
    SPARSE,
    /** QPLIB, with binary variables and linear constraints. */
    QPLIB,
    /** A person and then items on each row. The items are the nodes, and an edge weighs the people that two share. */
    MEMBERSHIPS,
    /** The same, where each line lists one person's items without a name. */
    SETS,
    /** CPLEX's LP format, as dimod, Gurobi and PuLP also write it. */
    LP,
    /** The pseudo-Boolean competitions' format. */
    OPB
}
