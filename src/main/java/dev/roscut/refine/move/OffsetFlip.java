package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.graph.Problem;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.refine.term.RangedSums;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * Flips a variable of a model with ranges, and half of the time a second one that offsets it in one of them. Disjoint ranges that ask
 * for exactly one variable are kept on the way: where one of their members comes on, another goes off.
 */
final class OffsetFlip extends Move {
    static final Kind KIND = new Kind(state -> state.term(RangedSums.class).isPresent(), OffsetFlip::new);

    private static final int NONE = -1;

    /** One offer in so many starts from a range that is broken. */
    private static final int OFFERS_PER_MENDING = 10;

    /** Of a range's variables, so many are looked at for one that offsets. */
    private static final int MOST_LOOKED_AT = 64;

    private static final int PROPOSALS_PER_PROBE = 4;

    private final RangedSums term;

    /** Each variable's range of exactly one, and each such range's member that was last seen on. */
    private final int[] oneHotOf;

    private final int[] held;

    /** The first {@code count} are the move at hand. */
    private final int[] flips = new int[4];

    private int count;
    private long random;

    private OffsetFlip(State state) {
        super("flip with offset", state);
        term = state.term(RangedSums.class).orElseThrow();
        oneHotOf = Problem.noPins(labels.length);
        held = new int[term.ranges.length];
        for (int number = 0; number < held.length; number++) {
            int[] members = term.ranges[number].nodes();
            if (term.ranges[number].isOneHot() && Arrays.stream(members).allMatch(node -> oneHotOf[node] == NONE)) {
                held[number] = members[0];
                for (int node : members) {
                    oneHotOf[node] = number;
                }
            }
        }
    }

    @Override
    public double work() {
        return 1 + labels.length * (40 + 6.0 * term.numbers.length / labels.length) / state.sweepSteps();
    }

    @Override
    public void sweep(Moment now, long word) {
        random = word;
        for (int offer = 0; offer < labels.length; offer++) {
            int node = draw(labels.length);
            if (term.broken.size() > 0 && draw(OFFERS_PER_MENDING) == 0) {
                int number = term.broken.get(draw(term.broken.size()));
                node = shifter(number, term.sums[number] < term.ranges[number].least() ? 1 : -1, node);
            }
            propose(node);
            random = Draws.next(random);
            if (loss() + state.swapToll(flips, count, 0, 1) <= allowance(now.temperature(), random)) {
                for (int at = 0; at < count; at++) {
                    state.move(flips[at], 1 - labels[flips[at]]);
                }
                succeed();
            }
        }
    }

    /** Nearly every move here pays a toll, so the size of what it changes beside that stands in. */
    @Override
    public double barrier(int node, long word) {
        random = word;
        double least = Double.POSITIVE_INFINITY;
        for (int proposal = 0; proposal < PROPOSALS_PER_PROBE; proposal++) {
            propose(node);
            double loss = Math.abs(loss());
            least = loss > 0 ? Math.min(least, loss) : least;
        }
        return least;
    }

    private double loss() {
        for (int at = 0; at < count; at++) {
            state.gains.steps += 20 + 3L * (term.starts[flips[at] + 1] - term.starts[flips[at]]);
        }
        return state.gains.swapDelta(flips, count, 0, 1);
    }

    private void propose(int node) {
        count = 0;
        add(node, NONE);
        int lead = flips[draw(count)];
        int entries = term.starts[lead + 1] - term.starts[lead];
        if (entries == 0 || draw(2) == 0) {
            return;
        }
        int entry = term.starts[lead] + draw(entries);
        entry = term.numbers[entry] != oneHotOf[lead]
                ? entry
                : entry + 1 < term.starts[lead + 1] ? entry + 1 : term.starts[lead];
        int second = shifter(term.numbers[entry], Long.signum(term.coefficients[entry]) * (2 * labels[lead] - 1), lead);
        if (second != lead && second != flips[0] && (oneHotOf[second] == NONE || oneHotOf[second] != oneHotOf[lead])) {
            add(second, count == 2 ? flips[0] + flips[1] - lead : NONE);
        }
    }

    /** Adds a flip, and one that keeps its range of exactly one. If it is free to, it comes on where the given variable goes off. */
    private void add(int node, int vacating) {
        flips[count++] = node;
        int number = oneHotOf[node];
        if (number == NONE || term.sums[number] != term.ranges[number].least()) {
            return;
        }
        int[] members = term.ranges[number].nodes();
        if (labels[node] == 0) {
            for (int at = 0; labels[held[number]] == 0; at++) {
                held[number] = members[at];
            }
            flips[count++] = held[number];
            return;
        }
        int place = draw(members.length);
        int looks = vacating != NONE && draw(4) > 0 ? Math.min(MOST_LOOKED_AT, members.length) : 0;
        while (members[place] == node || (looks-- > 0 && !shareARange(members[place], vacating))) {
            place = place + 1 == members.length ? 0 : place + 1;
            state.gains.steps += 4;
        }
        flips[count++] = members[place];
    }

    /** A variable whose flip moves a range's sum in one direction, or else the fallback. */
    private int shifter(int number, int direction, int fallback) {
        int[] members = term.ranges[number].nodes();
        long[] coefficients = term.ranges[number].coefficients();
        for (int looks = Math.min(MOST_LOOKED_AT, 2 * members.length); looks > 0; looks--) {
            int at = draw(members.length);
            state.gains.steps += 2;
            if (coefficients[at] * direction * (1 - 2 * labels[members[at]]) > 0) {
                return members[at];
            }
        }
        return fallback;
    }

    /** Among the first few of each. */
    private boolean shareARange(int one, int other) {
        for (int at = term.starts[one]; at < Math.min(term.starts[one + 1], term.starts[one] + flips.length); at++) {
            for (int next = term.starts[other];
                    next < Math.min(term.starts[other + 1], term.starts[other] + flips.length);
                    next++) {
                if (term.numbers[at] == term.numbers[next]) {
                    return true;
                }
            }
        }
        return false;
    }

    private int draw(int bound) {
        random = Draws.next(random);
        return Draws.below(bound, random);
    }
}
