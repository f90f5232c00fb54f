package dev.roscut.refine.lanes;

import static dev.roscut.refine.lanes.LaneLayout.GROUP;
import static dev.roscut.refine.lanes.LaneLayout.LANES;
import static dev.roscut.refine.lanes.RowUpdates.FIELD_BITS;
import static dev.roscut.refine.lanes.RowUpdates.FLOOR;
import static dev.roscut.refine.lanes.RowUpdates.INERTIA;
import static dev.roscut.refine.lanes.RowUpdates.INERTIA_BITS;
import static dev.roscut.refine.lanes.RowUpdates.KEEP;
import static dev.roscut.refine.lanes.RowUpdates.KEEP_BITS;
import static dev.roscut.refine.lanes.RowUpdates.LIFT;
import static dev.roscut.refine.lanes.RowUpdates.NOISE;
import static dev.roscut.refine.lanes.RowUpdates.REST;
import static dev.roscut.refine.lanes.RowUpdates.REST_BITS;
import static dev.roscut.refine.lanes.RowUpdates.SLOPE;
import static dev.roscut.refine.lanes.RowUpdates.SLOPE_BITS;
import static dev.roscut.refine.lanes.RowUpdates.SPAN;
import static dev.roscut.refine.lanes.RowUpdates.STRIDE;
import static dev.roscut.refine.lanes.RowUpdates.TABLE;
import static dev.roscut.refine.lanes.Simplex.CORNER_BITS;
import static dev.roscut.refine.lanes.Simplex.THIRD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.roscut.support.Draws;
import dev.roscut.support.VectorWidth;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One load per neighbour serves a whole vector of replicas. Where vectors are narrower than a row, each slice of lanes
 * is swept in turn with the same random word, so the answer does not depend on the processor. {@link PlainKernel} does
 * the same arithmetic in a form that is easier to read.
 *
 * <p>Sign bits stand in for masks, which Java 17 compiles poorly. No vector crosses a method call of ours, since
 * one that is not inlined would box it; that is why each sweep spells out the update. A short is broadcast as an int that
 * holds it twice, straight from memory. The edge loops test with {@code !=} so that the compiler does not split these
 * short loops in three. The first method that is called on a loaded or broadcast vector must be one that the kernel calls
 * often: the compiler learns the vector's class only from that method's profile, and without one it boxes.
 */
final class VectorKernel implements LaneKernel {
    private static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > LANES ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    private static final VectorSpecies<Float> FLOATS = SHORTS.withLanes(float.class);
    /** Where one vector holds a row, the compiler drops the lane from every address. */
    private static final boolean SLICED = SHORTS.length() < LANES;

    private static final int SIGN = Short.SIZE - 1;

    static {
        VectorWidth.check(SHORTS.vectorBitSize());
    }

    @Override
    public void sweep(Lanes lanes, long word, int step) {
        for (int lane = 0; lane < LANES; lane += SHORTS.length()) {
            switch (lanes.layout().problem.k()) {
                case 2 -> sweepTwo(lanes, word, lane);
                case 3 -> sweepThree(lanes, word, lane);
                default -> sweepMany(lanes, word, step, lane);
            }
        }
    }

    @Override
    public void round(Lanes lanes) {
        short[] labels = lanes.labels();
        short[] firsts = lanes.points()[0];
        short[] seconds = lanes.points()[lanes.points().length - 1];
        // At k = 2 the second share is the first negated, and the third is 0, which never leads.
        ShortVector sign = ShortVector.broadcast(SHORTS, (short) (lanes.points().length == 1 ? -1 : 1));
        ShortVector minusOne = ShortVector.broadcast(SHORTS, (short) -1);
        int end = LaneLayout.position(lanes.layout().rows);
        for (int at = LaneLayout.position(0); at != end; at += SHORTS.length()) {
            ShortVector first = ShortVector.fromArray(SHORTS, firsts, at);
            ShortVector second = ShortVector.fromArray(SHORTS, seconds, at).mul(sign);
            ShortVector thirdLeads = second.max(first).add(first).add(second).lanewise(ASHR, SIGN);
            second.mul(minusOne)
                    .add(first)
                    .lanewise(ASHR, SIGN)
                    .min(thirdLeads.add(thirdLeads))
                    .mul(minusOne)
                    .intoArray(labels, at);
        }
    }

    @Override
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        int[] entries = layout.cutEntries;
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        ShortVector turn = ShortVector.broadcast(SHORTS, (short) layout.turn);
        // The sums stay in memory. A store after the loop runs too seldom to be profiled, and may then box its vector.
        Arrays.fill(cuts, 0);
        for (int lane = 0; lane < LANES; lane += SHORTS.length()) {
            int even = lane / 2;
            int odd = (LANES + lane) / 2;
            int at = layout.start(firstRow);
            for (int row = firstRow; row != endRow; row++) {
                int end = layout.ends[row];
                ShortVector own = ShortVector.fromArray(SHORTS, labels, LaneLayout.position(row) + lane);
                ShortVector cut = ShortVector.zero(SHORTS);
                do {
                    cut = cut.mul(turn)
                            .add(ShortVector.fromArray(SHORTS, labels, entries[at] + lane)
                                    .sub(own)
                                    .abs()
                                    .min(one)
                                    .mul(IntVector.broadcast(INTS, entries[at + 1])
                                            .reinterpretAsShorts()))
                            .add(ShortVector.fromArray(SHORTS, labels, entries[at + 2] + lane)
                                    .sub(own)
                                    .abs()
                                    .min(one)
                                    .mul(IntVector.broadcast(INTS, entries[at + 3])
                                            .reinterpretAsShorts()));
                    at += 2 * GROUP;
                } while (at != end);
                IntVector pairs = cut.reinterpretAsInts();
                FloatVector unit = FloatVector.broadcast(FLOATS, layout.units[row]);
                unit.mul(pairs.lanewise(LSHL, Short.SIZE)
                                .lanewise(ASHR, Short.SIZE)
                                .convert(I2F, 0))
                        .add(FloatVector.fromArray(FLOATS, cuts, even))
                        .intoArray(cuts, even);
                unit.mul(pairs.lanewise(ASHR, Short.SIZE).convert(I2F, 0))
                        .add(FloatVector.fromArray(FLOATS, cuts, odd))
                        .intoArray(cuts, odd);
            }
        }
    }

    private static void sweepTwo(Lanes lanes, long word, int firstLane) {
        int lane = SLICED ? firstLane : 0;
        LaneLayout layout = lanes.layout();
        short[] points = lanes.points()[0];
        short[] memories = lanes.memories()[0];
        int[] updates = lanes.updates().values;
        int[] entries = layout.entries;
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        ShortVector half = ShortVector.broadcast(SHORTS, (short) (1 << (KEEP_BITS - 1)));
        ShortVector halfStep = ShortVector.broadcast(SHORTS, (short) (1 << (SLOPE_BITS - 1)));
        long random = word;
        for (int row = 0, update = 0, at = 0; row < layout.rows; row++, update += STRIDE) {
            int end = layout.ends[row];
            ShortVector field = ShortVector.zero(SHORTS);
            do {
                field = ShortVector.fromArray(SHORTS, points, entries[at] + lane)
                        .mul(IntVector.broadcast(INTS, entries[at + 1]).reinterpretAsShorts())
                        .add(ShortVector.fromArray(SHORTS, points, entries[at + 2] + lane)
                                .mul(IntVector.broadcast(INTS, entries[at + 3]).reinterpretAsShorts()))
                        .lanewise(ASHR, CORNER_BITS)
                        .sub(field);
                at += 2 * GROUP;
            } while (at != end);
            random = Draws.next(random);
            int own = LaneLayout.position(row) + lane;
            ShortVector point = ShortVector.fromArray(SHORTS, points, own);
            ShortVector memory = ShortVector.fromArray(SHORTS, memories, own);
            ShortVector push = ShortVector.fromArray(
                            SHORTS, Variates.TABLES, updates[update + TABLE] + Variates.offset(random) + lane)
                    .mul(IntVector.broadcast(INTS, updates[update + NOISE]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, updates[update + LIFT]).reinterpretAsShorts())
                    .lanewise(ASHR, CORNER_BITS)
                    .mul(point)
                    .add(memory)
                    .add(field)
                    .or(one)
                    .max(IntVector.broadcast(INTS, updates[update + FLOOR]).reinterpretAsShorts())
                    .min(IntVector.broadcast(INTS, updates[update + SPAN]).reinterpretAsShorts());
            memory.add(half)
                    .lanewise(ASHR, KEEP_BITS)
                    .mul(IntVector.broadcast(INTS, updates[update + KEEP]).reinterpretAsShorts())
                    .add(field.lanewise(ASHR, FIELD_BITS)
                            .mul(IntVector.broadcast(INTS, updates[update + INERTIA])
                                    .reinterpretAsShorts())
                            .lanewise(ASHR, INERTIA_BITS - FIELD_BITS))
                    .add(point.mul(IntVector.broadcast(INTS, updates[update + REST])
                                    .reinterpretAsShorts())
                            .lanewise(ASHR, REST_BITS))
                    .intoArray(memories, own);
            push.mul(IntVector.broadcast(INTS, updates[update + SLOPE]).reinterpretAsShorts())
                    .add(halfStep)
                    .lanewise(ASHR, SLOPE_BITS)
                    .intoArray(points, own);
        }
    }

    private static void sweepThree(Lanes lanes, long word, int firstLane) {
        int lane = SLICED ? firstLane : 0;
        LaneLayout layout = lanes.layout();
        short[] firsts = lanes.points()[0];
        short[] seconds = lanes.points()[1];
        short[] firstMemories = lanes.memories()[0];
        short[] secondMemories = lanes.memories()[1];
        int[] updates = lanes.updates().values;
        int[] entries = layout.entries;
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector half = ShortVector.broadcast(SHORTS, (short) (1 << (KEEP_BITS - 1)));
        ShortVector halfStep = ShortVector.broadcast(SHORTS, (short) ((1 << (SLOPE_BITS - 1)) - (THIRD << SLOPE_BITS)));
        ShortVector third = ShortVector.broadcast(SHORTS, (short) THIRD);
        long random = word;
        for (int row = 0, update = 0, at = 0; row < layout.rows; row++, update += STRIDE) {
            int end = layout.ends[row];
            ShortVector firstField = ShortVector.zero(SHORTS);
            ShortVector secondField = ShortVector.zero(SHORTS);
            do {
                int left = entries[at] + lane;
                int right = entries[at + 2] + lane;
                ShortVector leftWeight =
                        IntVector.broadcast(INTS, entries[at + 1]).reinterpretAsShorts();
                ShortVector rightWeight =
                        IntVector.broadcast(INTS, entries[at + 3]).reinterpretAsShorts();
                firstField = ShortVector.fromArray(SHORTS, firsts, left)
                        .mul(leftWeight)
                        .add(ShortVector.fromArray(SHORTS, firsts, right).mul(rightWeight))
                        .lanewise(ASHR, CORNER_BITS)
                        .sub(firstField);
                secondField = ShortVector.fromArray(SHORTS, seconds, left)
                        .mul(leftWeight)
                        .add(ShortVector.fromArray(SHORTS, seconds, right).mul(rightWeight))
                        .lanewise(ASHR, CORNER_BITS)
                        .sub(secondField);
                at += 2 * GROUP;
            } while (at != end);
            random = Draws.next(random);
            int own = LaneLayout.position(row) + lane;
            ShortVector allowance = ShortVector.fromArray(
                            SHORTS, Variates.TABLES, updates[update + TABLE] + Variates.offset(random) + lane)
                    .mul(IntVector.broadcast(INTS, updates[update + NOISE]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, updates[update + LIFT]).reinterpretAsShorts())
                    .lanewise(ASHR, CORNER_BITS);
            ShortVector keep = IntVector.broadcast(INTS, updates[update + KEEP]).reinterpretAsShorts();
            ShortVector inertia =
                    IntVector.broadcast(INTS, updates[update + INERTIA]).reinterpretAsShorts();
            ShortVector rest = IntVector.broadcast(INTS, updates[update + REST]).reinterpretAsShorts();
            ShortVector first = ShortVector.fromArray(SHORTS, firsts, own);
            ShortVector firstMemory = ShortVector.fromArray(SHORTS, firstMemories, own);
            ShortVector firstPush = first.mul(allowance).add(firstMemory).add(firstField);
            firstMemory
                    .add(half)
                    .lanewise(ASHR, KEEP_BITS)
                    .mul(keep)
                    .add(firstField.lanewise(ASHR, FIELD_BITS).mul(inertia).lanewise(ASHR, INERTIA_BITS - FIELD_BITS))
                    .add(first.mul(rest).lanewise(ASHR, REST_BITS))
                    .intoArray(firstMemories, own);
            ShortVector second = ShortVector.fromArray(SHORTS, seconds, own);
            ShortVector secondMemory = ShortVector.fromArray(SHORTS, secondMemories, own);
            ShortVector secondPush = second.mul(allowance).add(secondMemory).add(secondField);
            secondMemory
                    .add(half)
                    .lanewise(ASHR, KEEP_BITS)
                    .mul(keep)
                    .add(secondField.lanewise(ASHR, FIELD_BITS).mul(inertia).lanewise(ASHR, INERTIA_BITS - FIELD_BITS))
                    .add(second.mul(rest).lanewise(ASHR, REST_BITS))
                    .intoArray(secondMemories, own);
            ShortVector thirdPush = zero.sub(firstPush).sub(secondPush);
            ShortVector span = IntVector.broadcast(INTS, updates[update + SPAN]).reinterpretAsShorts();
            ShortVector level = firstPush
                    .max(secondPush)
                    .max(thirdPush)
                    .sub(span)
                    .lanewise(ASHR, 1)
                    .max(IntVector.broadcast(INTS, updates[update + FLOOR]).reinterpretAsShorts());
            level = zero.sub(level).min(firstPush.min(secondPush).min(thirdPush).add(span));
            ShortVector slope =
                    IntVector.broadcast(INTS, updates[update + SLOPE]).reinterpretAsShorts();
            first = level.sub(firstPush).max(zero).mul(slope).add(halfStep).lanewise(ASHR, SLOPE_BITS);
            first.intoArray(firsts, own);
            level.sub(secondPush)
                    .max(zero)
                    .mul(slope)
                    .add(halfStep)
                    .lanewise(ASHR, SLOPE_BITS)
                    .min(third.sub(first))
                    .intoArray(seconds, own);
        }
    }

    private static void sweepMany(Lanes lanes, long word, int step, int firstLane) {
        int lane = SLICED ? firstLane : 0;
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        short[] memories = lanes.memories()[0];
        short[] rivals = lanes.rivals();
        int[] updates = lanes.updates().values;
        int[] entries = layout.entries;
        ShortVector k = ShortVector.broadcast(SHORTS, (short) layout.problem.k());
        ShortVector stepBack = ShortVector.broadcast(SHORTS, (short) (step - layout.problem.k()));
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        ShortVector half = ShortVector.broadcast(SHORTS, (short) (1 << (KEEP_BITS - 1)));
        long random = word;
        for (int row = 0, update = 0, at = 0; row < layout.rows; row++, update += STRIDE) {
            int end = layout.ends[row];
            int own = LaneLayout.position(row) + lane;
            ShortVector label = ShortVector.fromArray(SHORTS, labels, own);
            ShortVector rival = ShortVector.fromArray(SHORTS, rivals, own);
            ShortVector probe = label.add(stepBack);
            probe = probe.add(probe.lanewise(ASHR, SIGN).lanewise(AND, k));
            ShortVector ownCut = ShortVector.zero(SHORTS);
            ShortVector rivalCut = ShortVector.zero(SHORTS);
            ShortVector probeCut = ShortVector.zero(SHORTS);
            do {
                ShortVector other = ShortVector.fromArray(SHORTS, labels, entries[at] + lane);
                ShortVector weight = IntVector.broadcast(INTS, entries[at + 1]).reinterpretAsShorts();
                ownCut = ownCut.add(other.lanewise(XOR, label).min(one).mul(weight));
                rivalCut = rivalCut.add(other.lanewise(XOR, rival).min(one).mul(weight));
                probeCut = probeCut.add(other.lanewise(XOR, probe).min(one).mul(weight));
                at += 2;
            } while (at != end);
            random = Draws.next(random);
            int variates = updates[update + TABLE] + Variates.offset(random) + lane;
            ShortVector noise =
                    IntVector.broadcast(INTS, updates[update + NOISE]).reinterpretAsShorts();
            ShortVector first = ShortVector.fromArray(SHORTS, Variates.TABLES, variates)
                    .mul(noise)
                    .add(rivalCut);
            ShortVector second = ShortVector.fromArray(SHORTS, Variates.TABLES, variates + LANES)
                    .mul(noise)
                    .add(probeCut);
            ShortVector offered =
                    rival.add(first.sub(second).lanewise(ASHR, SIGN).lanewise(AND, probe.sub(rival)));
            ShortVector memory = ShortVector.fromArray(SHORTS, memories, own);
            ShortVector stays = first.max(second)
                    .sub(ownCut)
                    .add(memory.add(
                            IntVector.broadcast(INTS, updates[update + LIFT]).reinterpretAsShorts()))
                    .lanewise(ASHR, SIGN);
            ShortVector rest = IntVector.broadcast(INTS, updates[update + REST]).reinterpretAsShorts();
            memory = memory.add(half)
                    .lanewise(ASHR, KEEP_BITS)
                    .mul(IntVector.broadcast(INTS, updates[update + KEEP]).reinterpretAsShorts())
                    .add(rivalCut.max(probeCut)
                            .sub(ownCut)
                            .lanewise(ASHR, FIELD_BITS)
                            .mul(IntVector.broadcast(INTS, updates[update + INERTIA])
                                    .reinterpretAsShorts())
                            .lanewise(ASHR, INERTIA_BITS - FIELD_BITS))
                    .add(rest.lanewise(LSHL, CORNER_BITS - REST_BITS));
            ShortVector kept = stays.lanewise(AND, label.sub(offered));
            offered.add(kept).intoArray(labels, own);
            label.sub(kept).intoArray(rivals, own);
            stays.sub(memory.lanewise(XOR, stays)).intoArray(memories, own);
        }
    }
}
