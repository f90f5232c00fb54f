package dev.roscut.transform;

/** A transform that changes only terms, so a partition is the same inside and outside. */
interface Reweighting extends Transform {
    @Override
    default int[] restrict(int[] labels) {
        return labels;
    }

    @Override
    default int[] lift(int[] innerLabels) {
        return innerLabels;
    }
}
