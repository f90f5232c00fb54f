package dev.roscut.refine.anneal;

import java.util.List;

/** One or more partitions of a problem that move together under a temperature. For one thread. */
interface Replicas {
    int count();

    /** Deals the partitions out to the replicas in turn. */
    void load(List<int[]> partitions);

    /** Offers every free node a move. At temperature zero, no move that loses is taken. */
    void sweep(double temperature);

    /** What a sweep costs on a nominal core. */
    double sweepNanos();

    /** Adds each replica's cut, as the rounded weights have it, to its sum. */
    void addCuts(double[] sums);

    /** Overwrites replica {@code to[i]} with replica {@code from[i]}. */
    void copy(int[] from, int[] to);

    int[][] partitions();
}
