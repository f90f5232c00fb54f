package dev.roscut.refine.constrained;

import dev.roscut.graph.Rules;
import java.util.Arrays;

/**
 * What breaking each rule costs the search. A soft rule has its penalty. A hard rule's price rises while it is broken and falls
 * slowly while it is kept, so that a rule which is hard to keep gets its way first (Morris's breakout method, 1993).
 */
final class RulePrices {
    /** All prices fall together, once in so many sweeps. */
    private static final int SWEEPS_PER_FALL = 50;

    final int[] whole;

    private final RuleIndex index;
    private final float mostPrice;

    /** Before rounding, so that small changes add up. */
    private final float[] prices;

    private final IndexSet broken;
    private int sweeps;

    RulePrices(ConstrainedProblem prepared) {
        index = prepared.index;
        mostPrice = prepared.mostPrice;
        Rules rules = index.rules;
        whole = new int[rules.count()];
        Arrays.setAll(whole, rule -> rules.isHard(rule) ? 0 : prepared.weights.whole(rules.penalties()[rule]));
        prices = new float[whole.length];
        broken = new IndexSet(whole.length);
    }

    void load(int[] labels, float price) {
        for (int rule : index.hard) {
            set(rule, price);
            broken.set(rule, index.rules.isBroken(rule, labels));
        }
    }

    int broken() {
        return broken.size();
    }

    /** Follows a move that the labels already show. Returns by how much it changed the prices paid for hard rules. */
    long move(int node, int[] labels) {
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

    /** For one sweep: multiplies each broken rule's price by {@code rise}, and every price by {@code fall}. */
    void adapt(float rise, float fall, float leastPrice, Sums sums) {
        for (int place = 0; place < broken.size(); place++) {
            change(broken.get(place), prices[broken.get(place)] * rise, sums);
        }
        if (++sweeps % SWEEPS_PER_FALL == 0) {
            float factor = (float) StrictMath.pow(fall, SWEEPS_PER_FALL);
            for (int rule : index.hard) {
                change(rule, Math.max(leastPrice, prices[rule] * factor), sums);
            }
        }
    }

    private void change(int rule, float price, Sums sums) {
        int before = whole[rule];
        set(rule, price);
        if (whole[rule] != before) {
            sums.reprice(rule, whole[rule] - before);
        }
    }

    private void set(int rule, float price) {
        prices[rule] = Math.min(mostPrice, price);
        whole[rule] = 1 + (int) prices[rule];
    }
}
