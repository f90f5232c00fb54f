package dev.roscut.refine.state;

/**
 * Adds a row of a packed matrix to a row of sums. A block of {@link #WORDS} ints holds the weights of 32 or 64
 * neighbours: the first sixteen in the ints' top bits, the next sixteen below them, and so on. The sums are padded to
 * whole blocks.
 */
interface RowAdder {
    int WORDS = 16;

    /** Weights of 8 bits. {@code sign} is 1 or -1. */
    void addBytes(int[] row, int sign, int[] sums);

    /** Weights of 16 bits. */
    void addShorts(int[] row, int sign, int[] sums);

    /** The twin of {@link VectorAdder}. */
    final class Plain implements RowAdder {
        @Override
        public void addBytes(int[] row, int sign, int[] sums) {
            for (int word = 0; word < row.length; word++) {
                int at = word + 3 * (word & -WORDS);
                sums[at] += sign * (row[word] >> 24);
                sums[at + WORDS] += sign * (byte) (row[word] >> 16);
                sums[at + 2 * WORDS] += sign * (byte) (row[word] >> 8);
                sums[at + 3 * WORDS] += sign * (byte) row[word];
            }
        }

        @Override
        public void addShorts(int[] row, int sign, int[] sums) {
            for (int word = 0; word < row.length; word++) {
                int at = word + (word & -WORDS);
                sums[at] += sign * (row[word] >> 16);
                sums[at + WORDS] += sign * (short) row[word];
            }
        }
    }
}
