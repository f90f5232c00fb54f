package dev.roscut.refine.anneal;

/**
 * The hot loops over {@link Lanes}. A sweep offers each row one move in every lane, and takes it by the row's rule. At
 * k = 2 there is one other part. Otherwise two compete, each with a variate of its own: at k = 3 both others, and above
 * that the row's rival and the part {@code step} places on from its own, of which the better stays the rival.
 */
interface LaneKernel {
    /** Rows whose cut is summed in floats at once; on whole weights that is exact. */
    int BLOCK_ROWS = 128;

    /** {@code word} seeds the offsets into the variates, and {@code step} is from 1 to k - 1. */
    void sweep(Lanes lanes, long word, int step);

    /** Writes twice the weight that some rows have cut, in the layout's largest unit: the even lanes', then the odd. */
    void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts);
}
