package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.state.GroupGains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The 2-opt move, for assignments whose groups of one direction form a line, as the steps of a tour do. It reverses what a
 * stretch of the line holds. The couplings at its two ends decide whether it is tried, and its true cost whether it stays.
 */
final class Reversal extends Move {
    static final Kind KIND = new Kind(
            state -> state.gains instanceof GroupGains gains
                    && !lines(gains.qubo).isEmpty(),
            Reversal::new);

    private static final int NONE = Crossings.NONE;

    /** Shorter stretches are exchanges. */
    private static final int SHORTEST = 4;

    /** For each square of a line's length. */
    private static final double OFFERS = 0.2;

    private final List<int[]> lines;
    private final GroupGains gains;
    private final Crossings crossings;

    /** Pairs of a variable that goes off and one that comes on. */
    private final int[] flips;

    private Reversal(State state) {
        super("reversal", state);
        gains = (GroupGains) state.gains;
        lines = lines(gains.qubo);
        crossings = new Crossings(gains.groupsOf);
        flips = new int[2 * lines.stream().mapToInt(line -> line.length).max().orElse(0)];
    }

    /** The paths and rings of groups in which each is coupled to its neighbours all over, and to no other group so. */
    private static List<int[]> lines(GroupedQubo qubo) {
        int[][] links = IntStream.range(0, qubo.groups().size())
                .mapToObj(group -> links(qubo, group))
                .toArray(int[][]::new);
        BitSet seen = new BitSet();
        List<int[]> lines = new ArrayList<>();
        // A path is walked from an end, and a ring from anywhere.
        for (int ends = 1; ends <= 2; ends++) {
            for (int first = 0; first < links.length; first++) {
                IntStream.Builder line = IntStream.builder();
                for (int at = links[first].length == ends ? first : NONE;
                        at != NONE && !seen.get(at) && links[at].length <= 2; ) {
                    seen.set(at);
                    line.add(at);
                    at = Arrays.stream(links[at])
                            .filter(next -> !seen.get(next))
                            .findFirst()
                            .orElse(NONE);
                }
                lines.add(line.build().toArray());
            }
        }
        return lines.stream().filter(line -> line.length >= 2 * SHORTEST).toList();
    }

    @Override
    public double work() {
        return 0;
    }

    @Override
    public double barrier(int node, long word) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void sweep(Moment now, long word) {
        long random = word;
        for (int[] line : lines) {
            for (int offer = (int) (OFFERS * line.length * line.length); offer > 0; offer--) {
                random = Draws.next(random);
                int first = Draws.below(line.length, random);
                random = Draws.next(random);
                int length = SHORTEST + Draws.below(line.length / 2 - SHORTEST + 1, random);
                random = Draws.next(random);
                offer(line, first, length, (long) (now.temperature() * Draws.exponential(random)));
            }
        }
    }

    private void offer(int[] line, int first, int length, long allowed) {
        int last = first + length - 1;
        int before = held(line, first + line.length - 1);
        int after = held(line, last + 1);
        long estimate = gains.between(before, moved(line, last, first))
                + gains.between(moved(line, first, last), after)
                - gains.between(before, held(line, first))
                - gains.between(held(line, last), after);
        gains.steps += 60;
        if (estimate > allowed) {
            return;
        }
        for (int step = 0; step < length; step++) {
            flips[2 * step] = held(line, first + step);
            flips[2 * step + 1] = moved(line, last - step, first + step);
            if (flips[2 * step] == NONE || flips[2 * step + 1] == NONE) {
                return;
            }
        }
        long cost = state.cost();
        flipAll(2 * length);
        if (state.cost() - cost > allowed) {
            flipAll(2 * length);
        } else {
            succeed();
        }
    }

    private void flipAll(int count) {
        for (int at = 0; at < count; at++) {
            state.move(flips[at], 1 - labels[flips[at]]);
        }
    }

    /** The one variable that is on at a place. */
    private int held(int[] line, int place) {
        int group = line[place < line.length ? place : place - line.length];
        return gains.counts[group] == 1 ? gains.lit[group][0] : NONE;
    }

    /** The variable that puts at one place what another holds. */
    private int moved(int[] line, int from, int to) {
        int node = held(line, from);
        if (node == NONE || gains.groupsOf[node].length != 2) {
            return NONE;
        }
        int[] own = gains.groupsOf[node];
        int across = own[0] == line[from < line.length ? from : from - line.length] ? own[1] : own[0];
        return crossings.of(across, line[to < line.length ? to : to - line.length]);
    }

    /** The groups with most of whose members a group's first member is coupled, if that is in two groups. */
    private static int[] links(GroupedQubo qubo, int group) {
        int node = qubo.groups().get(group).members()[0];
        if (qubo.groupsOf()[node].length != 2 || qubo.groups().get(group).capacity() != 1) {
            return new int[0];
        }
        Map<Integer, Integer> counts = new TreeMap<>();
        for (int at = qubo.rest().starts()[node]; at < qubo.rest().starts()[node + 1]; at++) {
            Arrays.stream(qubo.groupsOf()[qubo.rest().neighbours()[at]])
                    .forEach(other -> counts.merge(other, 1, Integer::sum));
        }
        return counts.entrySet().stream()
                .filter(other ->
                        2 * other.getValue() > qubo.groups().get(other.getKey()).members().length
                                && isParallel(qubo, group, other.getKey()))
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    private static boolean isParallel(GroupedQubo qubo, int group, int other) {
        return Arrays.stream(qubo.groups().get(group).members())
                .allMatch(node -> Arrays.binarySearch(qubo.groupsOf()[node], other) < 0);
    }
}
