package dev.roscut.refine.anneal;

import dev.roscut.graph.Solution;
import dev.roscut.support.Meter;

/** Simulated annealing of one replica, in one of several styles. For one thread. */
public interface SingleAnnealer {
    /** How many there are. The likeliest comes first. */
    int styles();

    /** What so many sweeps nominally cost. */
    double secondsFor(double sweeps);

    /** A shorter anneal would take less time than scoring its result. */
    double fewestSweeps();

    /** Past this, several anneals find more than one longer one. */
    double mostSweeps();

    Solution afresh(int style, double seconds, Meter meter);

    /**
     * The best partition met on the way, which may be worse than the start.
     *
     * @param heat where to start cooling, from 0 for the cold end to 1 for the hot end
     */
    Solution from(int[] start, int style, double heat, double seconds, Meter meter);
}
