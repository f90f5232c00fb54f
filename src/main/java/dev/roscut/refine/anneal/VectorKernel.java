package dev.roscut.refine.anneal;

import static dev.roscut.refine.anneal.LaneLayout.GROUP;
import static dev.roscut.refine.anneal.LaneLayout.LANES;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One load per neighbour serves a whole vector of replicas. Where vectors are narrower than a row, each slice of lanes
 * is swept in turn with the same random word, so the answer does not depend on the processor.
 *
 * <p>Sign bits stand in for masks, which Java 17 compiles poorly. No vector crosses a method call of ours, since one
 * that is not inlined would box it. The edge loops test with {@code !=} so that the compiler does not split these short
 * loops in three.
 */
final class VectorKernel implements LaneKernel {
    private static final VectorSpecies<Short> SPECIES =
            ShortVector.SPECIES_PREFERRED.length() > LANES ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final int SIGN = Short.SIZE - 1;

    @Override
    public void sweepSpins(LaneLayout layout, short[] state, int level, long word) {
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            sweepSpins(layout, state, level, word, lane);
        }
    }

    @Override
    public void sweepLabels(LaneLayout layout, short[] state, short[] steps, int level, long word) {
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            sweepLabels(layout, state, steps, level, word, lane);
        }
    }

    @Override
    public void cutOf(LaneLayout layout, short[] state, int firstRow, int endRow, short[] cuts) {
        int[] positions = layout.positions;
        short[] weights = layout.weights;
        ShortVector one = ShortVector.broadcast(SPECIES, (short) 1);
        for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
            ShortVector cut = ShortVector.zero(SPECIES);
            int at = layout.start(firstRow);
            for (int row = firstRow; row != endRow; row++) {
                int end = layout.ends[row];
                ShortVector own = ShortVector.fromArray(SPECIES, state, LaneLayout.position(row) + lane);
                do {
                    ShortVector first = ShortVector.fromArray(SPECIES, state, positions[at] + lane);
                    ShortVector second = ShortVector.fromArray(SPECIES, state, positions[at + 1] + lane);
                    cut = cut.add(first.sub(own).abs().min(one).mul(weights[at]))
                            .add(second.sub(own).abs().min(one).mul(weights[at + 1]));
                    at += 2;
                } while (at != end);
            }
            cut.intoArray(cuts, lane);
        }
    }

    private static void sweepSpins(LaneLayout layout, short[] state, int level, long word, int lane) {
        int[] positions = layout.positions;
        short[] weights = layout.weights;
        long random = word;
        int at = 0;
        for (int row = 0; row < layout.freeRows; row++) {
            int end = layout.ends[row];
            ShortVector field = ShortVector.zero(SPECIES);
            do {
                field = field.add(ShortVector.fromArray(SPECIES, state, positions[at] + lane)
                                .mul(weights[at]))
                        .add(ShortVector.fromArray(SPECIES, state, positions[at + 1] + lane)
                                .mul(weights[at + 1]))
                        .add(ShortVector.fromArray(SPECIES, state, positions[at + 2] + lane)
                                .mul(weights[at + 2]))
                        .add(ShortVector.fromArray(SPECIES, state, positions[at + 3] + lane)
                                .mul(weights[at + 3]));
                at += GROUP;
            } while (at != end);
            random = Thresholds.next(random);
            int thresholds = Thresholds.offset(level + layout.levelShifts[row], random);
            int own = LaneLayout.position(row) + lane;
            ShortVector spins = ShortVector.fromArray(SPECIES, state, own);
            ShortVector taken = ShortVector.fromArray(SPECIES, Thresholds.LADDER, thresholds + lane)
                    .sub(spins.mul(field))
                    .lanewise(ASHR, SIGN);
            // +1 and -1 differ in every bit but the lowest.
            spins.lanewise(XOR, taken.add(taken)).intoArray(state, own);
        }
    }

    private static void sweepLabels(LaneLayout layout, short[] state, short[] steps, int level, long word, int lane) {
        int[] positions = layout.positions;
        short[] weights = layout.weights;
        ShortVector k = ShortVector.broadcast(SPECIES, (short) layout.problem.k());
        ShortVector one = ShortVector.broadcast(SPECIES, (short) 1);
        long random = word;
        int at = 0;
        for (int row = 0; row < layout.freeRows; row++) {
            int end = layout.ends[row];
            random = Thresholds.next(random);
            int own = LaneLayout.position(row) + lane;
            ShortVector labels = ShortVector.fromArray(SPECIES, state, own);
            ShortVector moved = labels.add(ShortVector.fromArray(SPECIES, steps, LaneKernel.stepOffset(random) + lane));
            ShortVector proposals = moved.add(moved.lanewise(ASHR, SIGN).lanewise(AND, k));
            int thresholds = Thresholds.offset(level + layout.levelShifts[row], random);
            ShortVector margin = ShortVector.fromArray(SPECIES, Thresholds.LADDER, thresholds + lane);
            do {
                ShortVector first = ShortVector.fromArray(SPECIES, state, positions[at] + lane);
                ShortVector second = ShortVector.fromArray(SPECIES, state, positions[at + 1] + lane);
                margin = margin.add(first.lanewise(XOR, labels)
                                .min(one)
                                .sub(first.lanewise(XOR, proposals).min(one))
                                .mul(weights[at]))
                        .add(second.lanewise(XOR, labels)
                                .min(one)
                                .sub(second.lanewise(XOR, proposals).min(one))
                                .mul(weights[at + 1]));
                at += 2;
            } while (at != end);
            labels.add(proposals.sub(labels).lanewise(AND, margin.lanewise(ASHR, SIGN)))
                    .intoArray(state, own);
        }
    }
}
