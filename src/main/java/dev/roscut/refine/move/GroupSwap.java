package dev.roscut.refine.move;

import dev.roscut.graph.Kind;
import dev.roscut.graph.groups.Group;
import dev.roscut.refine.state.GroupGains;
import dev.roscut.refine.state.State;
import dev.roscut.refine.term.Moment;
import dev.roscut.support.Draws;
import java.util.Arrays;

/**
 * The moves that a variable is offered, each at its true cost, so that a wrong guess at the groups costs only time.
 *
 * <ul>
 *   <li>A flip.
 *   <li>A swap switches it on, and another member of one of its groups off.
 *   <li>An exchange also switches off a member of a second group. That leaves room in two other groups, and if they
 *       share a variable, as in an assignment, it switches that one on.
 * </ul>
 */
final class GroupSwap extends Move {
    static final Kind KIND = new Kind(state -> state.gains instanceof GroupGains, GroupSwap::new);

    private static final int NONE = Crossings.NONE;

    private final GroupGains gains;

    private final Crossings crossings;
    private final int[] capacities;
    private final int[][] groupsOf;
    private final int[] counts;
    private final int[] onlyGroups;
    private final long[] levels;
    private final long[] fields;

    /** Of the remaining couplings: the least of all, and the most within a group. They spare most moves a look-up. */
    private final long least;

    private final long mostInside;

    /** The move at hand: two variables that go off, and the second that comes on. */
    private int out;

    private int secondOut;
    private int secondIn;

    private GroupSwap(State state) {
        super("swap within groups", state);
        gains = (GroupGains) state.gains;
        crossings = new Crossings(gains.groupsOf);
        least = Math.min(0, Arrays.stream(gains.qubo.rest().weights()).min().orElse(0));
        mostInside = gains.qubo.mostCouplingInside();
        capacities = gains.qubo.groups().stream().mapToInt(Group::capacity).toArray();
        groupsOf = gains.groupsOf;
        counts = gains.counts;
        onlyGroups = Arrays.stream(groupsOf)
                .mapToInt(own -> own.length == 1 ? own[0] : NONE)
                .toArray();
        levels = gains.levels;
        fields = gains.fields;
    }

    @Override
    public void sweep(Moment now, long word) {
        double temperature = now.temperature();
        long random = word;
        for (int offer = 0; offer < fields.length; offer++) {
            random = Draws.next(random);
            // In a fixed order, a warm group would always end at one of its last members.
            int node = temperature == 0 ? offer : Draws.below(fields.length, random);
            random = Draws.next(random);
            long allowed = (long) (temperature * Draws.exponential(random));
            if (staysOff(node, allowed)) {
                continue;
            }
            if (gains.flipLoss(node) <= allowed) {
                flip(node);
                succeed();
            } else if (!gains.isOn(node)) {
                random = Draws.next(random);
                if (propose(node, random) && cost(node, allowed) <= allowed) {
                    apply(node);
                }
            }
        }
        gains.steps += 3L * fields.length;
    }

    /** The cost of the cheaper of a flip and a random larger move. */
    @Override
    public double barrier(int node, long word) {
        long flip = gains.flipLoss(node);
        long barrier = !gains.isOn(node) && propose(node, word) ? Math.min(flip, cost(node, Long.MAX_VALUE)) : flip;
        return barrier > 0 ? (double) barrier : Double.POSITIVE_INFINITY;
    }

    /** Returns whether the variable has a rival to push out. */
    boolean propose(int node, long word) {
        int[] own = groupsOf[node];
        gains.steps += 12L * own.length;
        out = NONE;
        secondOut = NONE;
        secondIn = NONE;
        long random = word;
        for (int step = 0, at = Draws.below(own.length, word); step < own.length && secondOut == NONE; step++) {
            int group = own[at];
            at = at + 1 == own.length ? 0 : at + 1;
            // A group that holds fewer than it should may do so for good reason, so the first rival can be in any.
            if (counts[group] >= (out == NONE ? 1 : capacities[group]) && (out == NONE || !isIn(out, group))) {
                random = Draws.next(random);
                int rival = gains.lit[group][Draws.below(counts[group], random)];
                secondOut = out == NONE ? NONE : rival;
                out = out == NONE ? rival : out;
            }
        }
        if (secondOut != NONE) {
            secondIn = crossing(node);
        }
        return out != NONE;
    }

    /** Of the move at hand; or any number above what is allowed, if the cost is above that. */
    long cost(int node, long allowed) {
        long cost = leave(out) + leave(secondOut) + enter(node) + enter(secondIn);
        recount(out, 1);
        recount(secondOut, 1);
        recount(node, -1);
        recount(secondIn, -1);
        if (cost + (secondOut == NONE ? -mostInside : 2 * least - 4 * mostInside) > allowed) {
            return Long.MAX_VALUE;
        }
        gains.steps += secondOut == NONE ? 10 : 50;
        return cost
                + gains.between(node, secondIn)
                + gains.between(out, secondOut)
                - gains.between(node, out)
                - gains.between(node, secondOut)
                - gains.between(secondIn, out)
                - gains.between(secondIn, secondOut);
    }

    void apply(int node) {
        flip(out);
        flip(node);
        flip(secondOut);
        flip(secondIn);
        succeed();
    }

    private void flip(int node) {
        if (node != NONE) {
            state.move(node, 1 - labels[node]);
        }
    }

    /** A quick refusal in the commonest case: the variable has one group, of which one other member is on. */
    private boolean staysOff(int node, long allowed) {
        int group = onlyGroups[node];
        if (group == NONE || counts[group] != 1) {
            return false;
        }
        int rival = gains.lit[group][0];
        return rival != node && fields[node] - Math.max(fields[rival] + mostInside, -levels[group]) > allowed;
    }

    /** A variable that is off, and shares a group with each of those that go off. */
    private int crossing(int node) {
        int[] first = groupsOf[out];
        int[] second = groupsOf[secondOut];
        for (int one = 0; one < Math.min(Crossings.MOST_GROUPS, first.length); one++) {
            if (isIn(node, first[one])) {
                continue;
            }
            for (int other = 0; other < Math.min(Crossings.MOST_GROUPS, second.length); other++) {
                int shared = isIn(node, second[other]) ? NONE : crossings.of(first[one], second[other]);
                if (shared != NONE && !gains.isOn(shared)) {
                    return shared;
                }
            }
        }
        return NONE;
    }

    private boolean isIn(int node, int group) {
        for (int own : groupsOf[node]) {
            if (own == group) {
                return true;
            }
        }
        return false;
    }

    /** Counts a variable out of its groups, and returns what that costs. */
    private long leave(int node) {
        if (node == NONE) {
            return 0;
        }
        long cost = -fields[node];
        for (int group : groupsOf[node]) {
            cost -= levels[group] * --counts[group];
        }
        return cost;
    }

    private long enter(int node) {
        if (node == NONE) {
            return 0;
        }
        long cost = fields[node];
        for (int group : groupsOf[node]) {
            cost += levels[group] * counts[group]++;
        }
        return cost;
    }

    private void recount(int node, int change) {
        if (node != NONE) {
            for (int group : groupsOf[node]) {
                counts[group] += change;
            }
        }
    }
}
