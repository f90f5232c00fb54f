package dev.roscut.refine.anneal;

import static dev.roscut.refine.anneal.LaneLayout.GROUP;
import static dev.roscut.refine.anneal.LaneLayout.LANES;
import static dev.roscut.refine.anneal.RowRules.INERTIA;
import static dev.roscut.refine.anneal.RowRules.INERTIA_BITS;
import static dev.roscut.refine.anneal.RowRules.LIFT;
import static dev.roscut.refine.anneal.RowRules.NOISE;
import static dev.roscut.refine.anneal.RowRules.RATE;
import static dev.roscut.refine.anneal.RowRules.RATE_BITS;
import static dev.roscut.refine.anneal.RowRules.REST;
import static dev.roscut.refine.anneal.RowRules.STRIDE;
import static dev.roscut.refine.anneal.RowRules.TABLE;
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
 * is swept in turn with the same random word, so the answer does not depend on the processor.
 *
 * <p>Sign bits stand in for masks, which Java 17 compiles poorly. No vector crosses a method call of ours, since
 * one that is not inlined would box it; that is why each sweep spells out the rule. A short is broadcast as an int that
 * holds it twice, straight from memory. The edge loops test with {@code !=} so that the compiler does not split these
 * short loops in three.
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
    public void cutOf(Lanes lanes, int firstRow, int endRow, float[] cuts) {
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        int[] entries = layout.cutEntries;
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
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
                    cut = cut.add(ShortVector.fromArray(SHORTS, labels, entries[at] + lane)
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
        short[] labels = lanes.labels();
        short[] memories = lanes.memories();
        int[] rules = lanes.rules().values;
        int[] entries = layout.entries;
        long random = word;
        for (int row = 0, rule = 0, at = 0; row < layout.rows; row++, rule += STRIDE) {
            int end = layout.ends[row];
            ShortVector field = ShortVector.zero(SHORTS);
            do {
                field = field.add(ShortVector.fromArray(SHORTS, labels, entries[at] + lane)
                        .mul(IntVector.broadcast(INTS, entries[at + 1]).reinterpretAsShorts())
                        .add(ShortVector.fromArray(SHORTS, labels, entries[at + 2] + lane)
                                .mul(IntVector.broadcast(INTS, entries[at + 3]).reinterpretAsShorts())));
                at += 2 * GROUP;
            } while (at != end);
            random = Draws.next(random);
            int own = LaneLayout.position(row) + lane;
            ShortVector spins = ShortVector.fromArray(SHORTS, labels, own);
            ShortVector gain = spins.mul(field);
            ShortVector memory = ShortVector.fromArray(SHORTS, memories, own);
            ShortVector stays = ShortVector.fromArray(
                            SHORTS, Variates.TABLES, rules[rule + TABLE] + Variates.offset(random) + lane)
                    .mul(IntVector.broadcast(INTS, rules[rule + NOISE]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, rules[rule + LIFT]).reinterpretAsShorts())
                    .add(memory)
                    .add(gain)
                    .lanewise(ASHR, SIGN);
            ShortVector aim = gain.lanewise(ASHR, INERTIA_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + INERTIA]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, rules[rule + REST]).reinterpretAsShorts());
            memory = memory.add(aim.sub(memory)
                    .lanewise(ASHR, RATE_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + RATE]).reinterpretAsShorts()));
            // With a mask of 0 or -1, mask - (x ^ mask) is -x or x.
            stays.sub(spins.lanewise(XOR, stays)).intoArray(labels, own);
            stays.sub(memory.lanewise(XOR, stays)).intoArray(memories, own);
        }
    }

    /** With codes x of -1, 0 and 1, the sums of w x and of w x^2 give a node's weight towards all three parts. */
    private static void sweepThree(Lanes lanes, long word, int firstLane) {
        int lane = SLICED ? firstLane : 0;
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        short[] memories = lanes.memories();
        int[] rules = lanes.rules().values;
        int[] entries = layout.entries;
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        long random = word;
        for (int row = 0, rule = 0, at = 0; row < layout.rows; row++, rule += STRIDE) {
            int end = layout.ends[row];
            ShortVector linear = ShortVector.zero(SHORTS);
            ShortVector square = ShortVector.zero(SHORTS);
            do {
                ShortVector left = ShortVector.fromArray(SHORTS, labels, entries[at] + lane);
                ShortVector right = ShortVector.fromArray(SHORTS, labels, entries[at + 2] + lane);
                ShortVector leftTerm =
                        left.mul(IntVector.broadcast(INTS, entries[at + 1]).reinterpretAsShorts());
                ShortVector rightTerm =
                        right.mul(IntVector.broadcast(INTS, entries[at + 3]).reinterpretAsShorts());
                linear = linear.add(leftTerm.add(rightTerm));
                square = square.add(leftTerm.mul(left).add(rightTerm.mul(right)));
                at += 2 * GROUP;
            } while (at != end);
            random = Draws.next(random);
            int own = LaneLayout.position(row) + lane;
            ShortVector code = ShortVector.fromArray(SHORTS, labels, own);
            ShortVector isHigh = zero.sub(code).lanewise(ASHR, SIGN);
            ShortVector isLow = code.lanewise(ASHR, SIGN);
            ShortVector middle = IntVector.broadcast(INTS, layout.totals[row])
                    .reinterpretAsShorts()
                    .sub(square);
            // The gains of going round the circle; from the high part that is the linear sum.
            ShortVector fromMiddle = middle.sub(square.add(linear).lanewise(ASHR, 1));
            ShortVector fromLow = zero.sub(fromMiddle).sub(linear);
            ShortVector onward = fromMiddle
                    .add(isHigh.lanewise(AND, linear.sub(fromMiddle)))
                    .add(isLow.lanewise(AND, fromLow.sub(fromMiddle)));
            ShortVector back = isHigh.lanewise(AND, fromLow.sub(fromMiddle))
                    .add(isLow.lanewise(AND, fromLow.sub(linear)))
                    .sub(fromLow);
            int variates = rules[rule + TABLE] + Variates.offset(random) + lane;
            ShortVector noise = IntVector.broadcast(INTS, rules[rule + NOISE]).reinterpretAsShorts();
            ShortVector first = ShortVector.fromArray(SHORTS, Variates.TABLES, variates)
                    .mul(noise)
                    .add(onward);
            ShortVector second = ShortVector.fromArray(SHORTS, Variates.TABLES, variates + LANES)
                    .mul(noise)
                    .add(back);
            ShortVector next = one.add(isHigh).add(isHigh).add(isLow);
            ShortVector offered = next.sub(first.sub(second)
                    .lanewise(ASHR, SIGN)
                    .lanewise(AND, code.add(next).add(next)));
            ShortVector memory = ShortVector.fromArray(SHORTS, memories, own);
            ShortVector stays = first.max(second)
                    .add(memory.add(
                            IntVector.broadcast(INTS, rules[rule + LIFT]).reinterpretAsShorts()))
                    .lanewise(ASHR, SIGN);
            ShortVector aim = onward.max(back)
                    .lanewise(ASHR, INERTIA_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + INERTIA]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, rules[rule + REST]).reinterpretAsShorts());
            memory = memory.add(aim.sub(memory)
                    .lanewise(ASHR, RATE_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + RATE]).reinterpretAsShorts()));
            offered.add(stays.lanewise(AND, code.sub(offered))).intoArray(labels, own);
            stays.sub(memory.lanewise(XOR, stays)).intoArray(memories, own);
        }
    }

    private static void sweepMany(Lanes lanes, long word, int step, int firstLane) {
        int lane = SLICED ? firstLane : 0;
        LaneLayout layout = lanes.layout();
        short[] labels = lanes.labels();
        short[] memories = lanes.memories();
        short[] rivals = lanes.rivals();
        int[] rules = lanes.rules().values;
        int[] entries = layout.entries;
        ShortVector k = ShortVector.broadcast(SHORTS, (short) layout.problem.k());
        ShortVector stepBack = ShortVector.broadcast(SHORTS, (short) (step - layout.problem.k()));
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        long random = word;
        for (int row = 0, rule = 0, at = 0; row < layout.rows; row++, rule += STRIDE) {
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
            int variates = rules[rule + TABLE] + Variates.offset(random) + lane;
            ShortVector noise = IntVector.broadcast(INTS, rules[rule + NOISE]).reinterpretAsShorts();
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
                            IntVector.broadcast(INTS, rules[rule + LIFT]).reinterpretAsShorts()))
                    .lanewise(ASHR, SIGN);
            ShortVector aim = rivalCut.max(probeCut)
                    .sub(ownCut)
                    .lanewise(ASHR, INERTIA_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + INERTIA]).reinterpretAsShorts())
                    .add(IntVector.broadcast(INTS, rules[rule + REST]).reinterpretAsShorts());
            memory = memory.add(aim.sub(memory)
                    .lanewise(ASHR, RATE_BITS)
                    .mul(IntVector.broadcast(INTS, rules[rule + RATE]).reinterpretAsShorts()));
            ShortVector kept = stays.lanewise(AND, label.sub(offered));
            offered.add(kept).intoArray(labels, own);
            label.sub(kept).intoArray(rivals, own);
            stays.sub(memory.lanewise(XOR, stays)).intoArray(memories, own);
        }
    }
}
