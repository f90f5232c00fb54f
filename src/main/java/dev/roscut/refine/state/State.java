package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import dev.roscut.graph.groups.GroupedQubo;
import dev.roscut.refine.term.Moment;
import dev.roscut.refine.term.Term;
import dev.roscut.refine.term.Terms;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One partition on the move, with its terms and the best that it has been. Only the labels at a {@link #commit} can become the
 * best, so a move may take several steps. For one thread.
 */
public final class State {
    /** Stands between a state and each of its terms. The twin is a second term of the same kind, on the same labels. */
    @FunctionalInterface
    public interface Wrapper {
        Wrapper NONE = (term, twin, labels) -> term;

        Term wrap(Term term, Supplier<Term> twin, int[] labels);
    }

    public final CompiledProblem compiled;
    public final int[] labels;
    public final Gains gains;

    /** The gains first, and then the others. */
    private final Term[] terms;

    /** The others, without their wrappers. */
    private final List<Term> bare = new ArrayList<>();

    private final int[] best;

    /** The first {@code changes} are the nodes that may differ from the best, each listed once. */
    private final int[] changed;

    private final boolean[] listed;
    private int changes;
    private long bestCost;
    private long bestViolations;

    /** With groups, which must be the problem's own, the gains are stored by them. */
    public State(CompiledProblem compiled, Optional<GroupedQubo> groups, Wrapper wrapper) {
        this.compiled = compiled;
        Problem problem = compiled.problem;
        labels = new int[problem.nodes()];
        Supplier<Gains> storage =
                () -> groups.isPresent() ? new GroupGains(compiled, groups.get(), labels) : compiled.newGains(labels);
        gains = storage.get();
        Stream<Term> others = Terms.ALL.stream()
                .filter(kind -> kind.appliesTo().test(problem))
                .<Supplier<Term>>map(kind -> () -> kind.maker().make(problem, compiled.weights.scale, labels))
                .map(maker -> {
                    bare.add(maker.get());
                    return wrapper.wrap(bare.get(bare.size() - 1), maker, labels);
                });
        terms = Stream.concat(Stream.of(wrapper.wrap(gains, storage::get, labels)), others)
                .toArray(Term[]::new);
        best = new int[labels.length];
        changed = new int[labels.length];
        listed = new boolean[labels.length];
    }

    /** The start is the best, until there is a better one. The other arguments are those of {@link Term#begin}. */
    public void load(int[] start, double barrier, boolean near, long word) {
        System.arraycopy(start, 0, labels, 0, labels.length);
        System.arraycopy(start, 0, best, 0, labels.length);
        for (Term term : terms) {
            term.begin(barrier, near, word);
            term.recompute();
        }
        forgetBest();
    }

    /** So that the best is the present partition or one that it comes to, and not the one that it started from. */
    public void forgetBest() {
        bestViolations = Long.MAX_VALUE;
        commit();
    }

    public void adapt(Moment now) {
        for (Term term : terms) {
            term.adapt(now);
        }
        gains.steps += 40
                + (compiled.traits.limitsSizes() ? 6L * compiled.problem.k() : 0)
                + 2L * compiled.problem.ranges().size();
    }

    /** Whether there are terms beside the gains. What those add to a move is its toll. */
    public boolean hasTolls() {
        return terms.length > 1;
    }

    public double toll(int node, int to) {
        double toll = 0;
        for (int at = 1; at < terms.length; at++) {
            toll += terms[at].delta(node, to);
        }
        return toll;
    }

    public double swapToll(int[] nodes, int count, int one, int other) {
        double toll = 0;
        for (int at = 1; at < terms.length; at++) {
            toll += terms[at].swapDelta(nodes, count, one, other);
        }
        return toll;
    }

    public double leastToll(int node) {
        double toll = 0;
        for (int at = 1; at < terms.length; at++) {
            toll += terms[at].leastDelta(node);
        }
        return toll;
    }

    /** The most that the tolls can give back in a part. */
    public double relief(int part) {
        double relief = 0;
        for (int at = 1; at < terms.length; at++) {
            relief += terms[at].relief(part);
        }
        return relief;
    }

    public void move(int node, int to) {
        int from = labels[node];
        labels[node] = to;
        terms[0].apply(node, from, to);
        for (int at = 1; at < terms.length; at++) {
            terms[at].apply(node, from, to);
        }
        if (!listed[node]) {
            listed[node] = true;
            changed[changes++] = node;
        }
    }

    /** Ends a move. It takes ties too, so that the best drifts across plateaus. */
    public void commit() {
        long violations = violations();
        if (violations < bestViolations || (violations == bestViolations && cost() <= bestCost)) {
            bestViolations = violations;
            bestCost = cost();
            while (changes > 0) {
                int node = changed[--changes];
                best[node] = labels[node];
                listed[node] = false;
            }
        }
    }

    /** Without the prices, and but for a constant. */
    public long cost() {
        long cost = gains.cost();
        for (int at = 1; at < terms.length; at++) {
            cost += terms[at].cost();
        }
        return cost;
    }

    public long violations() {
        long violations = gains.violations();
        for (int at = 1; at < terms.length; at++) {
            violations += terms[at].violations();
        }
        return violations;
    }

    public int[] best() {
        return best.clone();
    }

    /** Since the best was last forgotten. */
    public boolean hasBeenFeasible() {
        return bestViolations == 0;
    }

    public long bestCost() {
        return bestCost;
    }

    /** Hears of a single move. */
    @FunctionalInterface
    public interface Offers {
        void accept(int part, long loss);
    }

    /** The parts that a node is offered, with what it would lose there before tolls. */
    public void forEachOffer(int node, long word, Offers offers) {
        for (int place = gains.offer(node, Integer.MAX_VALUE, word) - 1; place >= 0; place--) {
            offers.accept(gains.parts[place], gains.losses[place]);
        }
    }

    /** Where an anneal may begin. */
    public int[] freshStart(SplittableRandom random) {
        // Switching variables on fills a model's groups and ranges, where a random partition would overfill them all.
        if (compiled.traits.ranges() > 0 && !compiled.traits.limitsSizes()) {
            return new int[labels.length];
        }
        return gains instanceof GroupGains ? compiled.problem.allInOnePart() : compiled.randomLabels(random);
    }

    /** Whether the cost is the problem's own, but for a constant and the weights' scale. */
    public boolean isExact() {
        return compiled.exact && !(gains instanceof GroupGains);
    }

    /** About the steps of a sweep that offers each node a single move. */
    public double sweepSteps() {
        return labels.length * gains.visitSteps();
    }

    /** The work that has not been charged yet. */
    public long steps() {
        return gains.steps;
    }

    /** Charges the work that has been done since the last call. */
    public void charge(Meter meter) {
        meter.charge(Costs.steps(labels.length, (double) gains.steps));
        gains.steps = 0;
    }

    /** For a move that aims by a term's own figures. */
    public <T extends Term> Optional<T> term(Class<T> kind) {
        return bare.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    public List<String> termNames() {
        return Arrays.stream(terms).map(Term::name).toList();
    }
}
