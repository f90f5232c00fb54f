package dev.roscut.refine.lanes;

/**
 * The hot loops over {@link Lanes}. A sweep visits each row in every lane, and applies the row's update.
 *
 * <p>With two or three parts a node is a point on the {@link Simplex}, and the update gives it a new one. With more it has a
 * part, and is offered the better of two others, each with a variate of its own: its rival, and the part {@code step}
 * places on from its own. The better stays the rival.
 */
interface LaneKernel {
    /** Rows whose cut is summed in floats at once; on whole weights that is exact. */
    int BLOCK_ROWS = 128;

    /** {@code word} seeds the offsets into the variates, and {@code step} is from 1 to k - 1. */
    void sweep(Lanes lanes, long word, int step);

    /** Labels each point with the part of its largest share, the first of equals. Only for soft lanes. */
    void round(Lanes lanes);

    /** By the labels, writes twice the weight that some rows have cut, in the layout's largest unit: the even lanes', then the odd. */
    void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts);
}
