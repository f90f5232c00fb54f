package dev.roscut.refine.constrained;

import dev.roscut.graph.DisjointSets;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Solution;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.support.Costs;
import dev.roscut.support.Meter;
import dev.roscut.transform.Contraction;
import dev.roscut.transform.Transform;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Anneals a problem with sizes or rules. Nodes that hard rules hold together move as one. Only if that leaves a
 * constraint broken may they part, since breaking such a rule may be the least evil.
 */
public final class ConstrainedAnnealer implements SingleAnnealer {
    /** Of an anneal's time, what is added for the nodes on their own. */
    private static final double PARTING_SHARE = 0.3;

    private static final double PARTING_HEAT = 0.3;

    private final Problem problem;
    private final Transform joining;
    private final ExchangeAnnealer joined;
    private final SplittableRandom random;
    private @Nullable ExchangeAnnealer parted;

    private ConstrainedAnnealer(
            Problem problem, Transform joining, ConstrainedProblem prepared, SplittableRandom random) {
        this.problem = problem;
        this.joining = joining;
        this.random = random;
        joined = new ExchangeAnnealer(prepared, random);
    }

    /** Does what all threads can share, and makes an annealer for each random stream. */
    public static Function<SplittableRandom, SingleAnnealer> prepare(Problem problem) {
        Rules rules = problem.rules();
        IntPredicate joins = rule -> rules.isHard(rule) && rules.distances()[rule] == Rules.TOGETHER;
        if (!rules.any(joins)) {
            ConstrainedProblem prepared = new ConstrainedProblem(problem);
            return random -> new ExchangeAnnealer(prepared, random);
        }
        DisjointSets groups = new DisjointSets(problem.nodes());
        IntStream.range(0, rules.count())
                .filter(joins)
                .forEach(rule -> groups.join(rules.nodes()[rule], rules.targets()[rule]));
        Transform joining = new Contraction(problem, groups);
        ConstrainedProblem prepared = new ConstrainedProblem(joining.inner());
        return random -> new ConstrainedAnnealer(problem, joining, prepared, random);
    }

    @Override
    public int styles() {
        return joined.styles();
    }

    @Override
    public double secondsFor(double sweeps) {
        return joined.secondsFor(sweeps);
    }

    @Override
    public double fewestSweeps() {
        return joined.fewestSweeps();
    }

    @Override
    public double mostSweeps() {
        return joined.mostSweeps();
    }

    @Override
    public Solution afresh(int style, double seconds, Meter meter) {
        return lifted(joined.afresh(style, seconds, meter), style, seconds, meter);
    }

    @Override
    public Solution from(int[] start, int style, double heat, double seconds, Meter meter) {
        return lifted(joined.from(joining.restrict(start), style, heat, seconds, meter), style, seconds, meter);
    }

    private Solution lifted(Solution inner, int style, double seconds, Meter meter) {
        meter.charge(Costs.scoring(problem));
        Solution found = problem.score(joining.lift(inner.labels()));
        if (found.isFeasible() || meter.isDue()) {
            return found;
        }
        parted = parted != null ? parted : new ExchangeAnnealer(new ConstrainedProblem(problem), random);
        return found.orBetter(parted.from(found.labels(), style, PARTING_HEAT, PARTING_SHARE * seconds, meter));
    }
}
