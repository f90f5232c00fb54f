package dev.roscut.graph;

/** What a pair of nodes that is listed more than once means. */
@Api
public enum Duplicates {
    /** It counts once where the format repeats pairs, or every edge is mirrored. Otherwise the weights add. */
    AUTO,
    SUM,
    /** The first weight counts. */
    ONCE,
    ERROR
}
