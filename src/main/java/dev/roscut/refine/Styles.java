package dev.roscut.refine;

import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.support.Meter;

/** Two annealers' styles as one's, so that they race each other. The first sets the length of the anneals. */
record Styles(SingleAnnealer first, SingleAnnealer second) implements SingleAnnealer {
    @Override
    public int styles() {
        return first.styles() + second.styles();
    }

    @Override
    public double secondsFor(double sweeps) {
        return first.secondsFor(sweeps);
    }

    @Override
    public double fewestSweeps() {
        return first.fewestSweeps();
    }

    @Override
    public double mostSweeps() {
        return first.mostSweeps();
    }

    @Override
    public Solution afresh(int style, double seconds, Meter meter) {
        return style < first.styles()
                ? first.afresh(style, seconds, meter)
                : second.afresh(style - first.styles(), seconds, meter);
    }

    @Override
    public Solution from(int[] start, int style, double heat, double seconds, Meter meter) {
        return style < first.styles()
                ? first.from(start, style, heat, seconds, meter)
                : second.from(start, style - first.styles(), heat, seconds, meter);
    }
}
