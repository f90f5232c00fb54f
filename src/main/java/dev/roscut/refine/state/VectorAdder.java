package dev.roscut.refine.state;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.roscut.support.VectorWidth;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** Unpacks by shifts, which every processor and compiler does well. */
final class VectorAdder implements RowAdder {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > WORDS ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;

    static {
        VectorWidth.check(INTS.vectorBitSize());
    }

    @Override
    public void addBytes(int[] row, int sign, int[] sums) {
        IntVector signs = IntVector.broadcast(INTS, sign);
        for (int word = 0; word != row.length; word += INTS.length()) {
            int at = word + 3 * (word & -WORDS);
            IntVector packed = IntVector.fromArray(INTS, row, word);
            packed.lanewise(ASHR, 24)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
            at += WORDS;
            packed.lanewise(LSHL, 8)
                    .lanewise(ASHR, 24)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
            at += WORDS;
            packed.lanewise(LSHL, 16)
                    .lanewise(ASHR, 24)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
            at += WORDS;
            packed.lanewise(LSHL, 24)
                    .lanewise(ASHR, 24)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
        }
    }

    @Override
    public void addShorts(int[] row, int sign, int[] sums) {
        IntVector signs = IntVector.broadcast(INTS, sign);
        for (int word = 0; word != row.length; word += INTS.length()) {
            int at = word + (word & -WORDS);
            IntVector packed = IntVector.fromArray(INTS, row, word);
            packed.lanewise(ASHR, 16)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
            at += WORDS;
            packed.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .mul(signs)
                    .add(IntVector.fromArray(INTS, sums, at))
                    .intoArray(sums, at);
        }
    }
}
