package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.refine.term.IndexSet;
import dev.roscut.refine.term.Moment;
import dev.roscut.refine.term.Prices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What breaking each rule costs the search, in whole numbers: a soft rule's penalty, and a hard rule's price. */
final class RulePrices {
    private static final Prices.Policy POLICY = new Prices.Policy(3, 5, 0.05, 0.005, 0);

    /** Each change goes through the gains, so all prices fall together, once in so many sweeps. */
    private static final int SWEEPS_PER_FALL = 50;

    final int[] whole;

    /** The same in the order of the index, in which a move reads them. */
    final int[] byEntry;

    private final RuleIndex index;
    private final int[] labels;
    private final Prices prices;
    private final IndexSet broken;
    private int sweeps;

    RulePrices(CompiledProblem compiled, int[] labels) {
        this.labels = labels;
        index = compiled.index;
        Rules rules = index.rules;
        whole = new int[rules.count()];
        Arrays.setAll(whole, rule -> rules.isHard(rule) ? 0 : compiled.weights.whole(rules.penalties()[rule]));
        byEntry = Problem.select(whole, index.entries);
        prices = new Prices(whole.length, POLICY, 1, compiled.mostPrice);
        broken = new IndexSet(whole.length);
    }

    void begin(double barrier) {
        prices.begin(barrier);
        Arrays.stream(index.hard).forEach(this::round);
    }

    /** Finds the broken rules afresh, and returns what the soft ones among them cost. */
    long recompute() {
        long penalty = 0;
        for (int rule = 0; rule < whole.length; rule++) {
            boolean breaks = index.rules.isBroken(rule, labels);
            broken.set(rule, breaks && index.rules.isHard(rule));
            penalty += breaks && !index.rules.isHard(rule) ? whole[rule] : 0;
        }
        return penalty;
    }

    /** How many hard rules. */
    int broken() {
        return broken.size();
    }

    /** For those. */
    long paid() {
        return IntStream.range(0, broken.size())
                .mapToLong(place -> whole[broken.get(place)])
                .sum();
    }

    /** Follows a move that the labels already show. Returns by how much it changed what is {@link #paid}. */
    long move(int node) {
        long change = 0;
        for (int place = index.hardStarts[node], end = index.hardStarts[node + 1]; place != end; place++) {
            int at = index.hardEntries[place];
            int rule = index.entries[at];
            boolean breaks = index.breaks(at, labels[node], labels[index.others[at]]);
            if (broken.set(rule, breaks)) {
                change += breaks ? whole[rule] : -whole[rule];
            }
        }
        return change;
    }

    /** What the rules between two nodes cost more if they share a part than if they are so far apart. */
    long between(int node, int other, long gap) {
        long between = 0;
        for (int at = index.starts[node], end = index.starts[node + 1]; at != end; at++) {
            between += index.others[at] == other ? closing(index.entries[at], index.distances[at], gap) : 0;
        }
        return between;
    }

    /** The same for one rule, of this distance. */
    int closing(int rule, int distance, long gap) {
        return distance < Rules.AMONG
                ? (gap == Rules.AMONG - distance ? -whole[rule] : 0)
                : distance == Rules.TOGETHER ? -whole[rule] : gap >= distance ? whole[rule] : 0;
    }

    void adapt(Moment now, Gains gains) {
        if (index.hard.length == 0) {
            return;
        }
        prices.enter(now);
        for (int place = 0; place < broken.size(); place++) {
            prices.adapt(broken.get(place), true);
            gains.reprice(broken.get(place), round(broken.get(place)));
        }
        if (++sweeps % SWEEPS_PER_FALL == 0) {
            float fall = prices.fallOver(SWEEPS_PER_FALL);
            for (int rule : index.hard) {
                prices.scale(rule, fall);
                gains.reprice(rule, round(rule));
            }
        }
    }

    /** Returns by how much the whole price changed. */
    private int round(int rule) {
        int before = whole[rule];
        whole[rule] = 1 + (int) prices.of(rule);
        byEntry[index.places[2 * rule]] = whole[rule];
        byEntry[index.places[2 * rule + 1]] = whole[rule];
        return whole[rule] - before;
    }
}
