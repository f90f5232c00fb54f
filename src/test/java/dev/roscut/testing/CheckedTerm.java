package dev.roscut.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roscut.refine.state.Gains;
import dev.roscut.refine.term.Moment;
import dev.roscut.refine.term.Term;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Holds any term's increments against a twin that works everything out afresh. After each move it compares their costs and
 * violations, and tries the deltas of one random move and one random swap of a few nodes.
 */
public final class CheckedTerm implements Term {
    private final Term term;
    private final Term twin;
    private final int[] labels;
    private final SplittableRandom random = new SplittableRandom(1);

    /** It fits {@code State.Wrapper}. */
    public CheckedTerm(Term term, Supplier<Term> twin, int[] labels) {
        this.term = term;
        this.twin = twin.get();
        this.labels = labels;
    }

    @Override
    public void apply(int node, int from, int to) {
        term.apply(node, from, to);
        double before = twin.recompute();
        assertThat(term.cost()).as("%s: cost", name()).isCloseTo(twin.cost(), within(term instanceof Gains ? 0L : 1L));
        assertThat(term.violations()).as("%s: violations", name()).isEqualTo(twin.violations());
        int one = random.nextInt(labels.length);
        int other = random.nextInt(labels.length);
        int own = labels[one];
        int part = labels[other];
        if (part != own) {
            double delta = term.delta(one, part);
            int[] swapped = IntStream.concat(
                            IntStream.of(one, other),
                            random.ints(6, 0, labels.length)
                                    .filter(each -> labels[each] == own || labels[each] == part))
                    .distinct()
                    .toArray();
            double swap = term.swapDelta(swapped, swapped.length, own, part);
            double slack = 1e-5 * (Math.abs(before) + 1);
            assertThat(delta).as("%s: least delta", name()).isGreaterThanOrEqualTo(term.leastDelta(one) - slack);
            labels[one] = part;
            check("delta", delta, before);
            labels[one] = own;
            Runnable swapping = () -> Arrays.stream(swapped).forEach(each -> labels[each] = own + part - labels[each]);
            swapping.run();
            check("swap", swap, before);
            swapping.run();
            twin.recompute();
        }
    }

    /** Prices are floats, and whole numbers must agree exactly. */
    private void check(String what, double delta, double before) {
        double after = twin.recompute();
        boolean whole = term instanceof Gains;
        if (Double.isFinite(delta)) {
            assertThat(delta)
                    .as("%s: %s", name(), what)
                    .isCloseTo(
                            after - before,
                            within(whole ? 0 : 1e-4 * (Math.abs(before) + Math.abs(after) + Math.abs(delta) + 1)));
        }
    }

    @Override
    public void begin(double barrier, boolean near, long word) {
        term.begin(barrier, near, word);
        twin.begin(barrier, near, word);
    }

    @Override
    public double recompute() {
        twin.recompute();
        return term.recompute();
    }

    @Override
    public void adapt(Moment now) {
        term.adapt(now);
        twin.adapt(now);
    }

    @Override
    public String name() {
        return term.name();
    }

    @Override
    public double delta(int node, int to) {
        return term.delta(node, to);
    }

    @Override
    public double swapDelta(int[] nodes, int count, int one, int other) {
        return term.swapDelta(nodes, count, one, other);
    }

    @Override
    public double leastDelta(int node) {
        return term.leastDelta(node);
    }

    @Override
    public double relief(int part) {
        return term.relief(part);
    }

    @Override
    public long cost() {
        return term.cost();
    }

    @Override
    public long violations() {
        return term.violations();
    }
}
