package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Traits;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Turns rules into edges and fields, with their penalties as weights: {@code together} is an edge that attracts, {@code apart}
 * one that repels, and a set of parts a field.
 */
public final class Folding implements Reweighting {
    private static final int FREE_FIELDS = 200_000;

    private final Problem inner;

    private final double slack;

    private Folding(Problem problem, Rules folded, Constraints left) {
        ProblemDraft draft =
                new ProblemDraft(problem.nodes(), problem.k(), problem.graph().edges() + folded.count());
        problem.forEachTerm(draft::add);
        for (int rule = 0; rule < folded.count(); rule++) {
            int node = folded.nodes()[rule];
            double penalty = folded.penalties()[rule];
            if (folded.isPair(rule)) {
                draft.add(
                        node, folded.targets()[rule], folded.distances()[rule] == Rules.TOGETHER ? -penalty : penalty);
            } else {
                folded.asField(
                        rule, problem.k(), (part, sign) -> draft.add(node, problem.nodes() + part, sign * penalty));
            }
        }
        inner = draft.finish().with(left);
        slack = draft.lost();
    }

    /** The rules whose fields take memory in proportion to the problem: all, or else those of few parts. */
    static IntPredicate affordable(Problem problem) {
        Rules rules = problem.rules();
        long fields = IntStream.range(0, rules.count())
                .mapToLong(rule -> rules.width(rule, problem.k()))
                .sum();
        return rule -> fields <= FREE_FIELDS + problem.size() || rules.width(rule, problem.k()) <= Traits.FEW_PARTS;
    }

    /** Folds the soft rules that an edge or an affordable field says exactly, and keeps all other constraints. */
    public static Transform ofSoftRules(Problem problem) {
        Rules rules = problem.rules();
        IntPredicate folds = affordable(problem).and(rule -> !rules.isHard(rule) && !rules.needsPositions(rule));
        return rules.any(folds)
                ? new Folding(problem, rules.only(folds), problem.constraints().with(rules.only(folds.negate())))
                : Transform.identity(problem);
    }

    /** Folds rules that are all soft and need no positions, and drops every constraint. */
    static Transform ofAll(Problem problem, Rules rules) {
        return rules.count() == 0
                ? Transform.identity(problem.with(Constraints.NONE))
                : new Folding(problem, rules, Constraints.NONE);
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public double slack() {
        return slack;
    }
}
