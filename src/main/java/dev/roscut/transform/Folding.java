package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Rules;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Turns rules into edges and fields, with their penalties as weights: {@code together} is an edge that attracts, {@code apart}
 * one that repels, and a set of parts a field.
 */
public final class Folding implements Reweighting {
    private final Problem inner;

    private final double slack;

    private Folding(Problem problem, Rules folded, Constraints left) {
        ProblemDraft draft =
                new ProblemDraft(problem.nodes(), problem.k(), problem.graph().edges() + folded.count());
        problem.forEachTerm(draft::add);
        List<Rules.Field> fields = folded.fields(problem.k());
        for (int rule = 0; rule < folded.count(); rule++) {
            int node = folded.nodes()[rule];
            double penalty = folded.penalties()[rule];
            if (folded.isPair(rule)) {
                draft.add(
                        node, folded.targets()[rule], folded.distances()[rule] == Rules.TOGETHER ? -penalty : penalty);
                continue;
            }
            Rules.Field field = fields.get(folded.targets()[rule]);
            for (int part : field.parts()) {
                draft.add(node, problem.nodes() + part, field.sign() * penalty);
            }
        }
        inner = draft.finish().with(left);
        slack = draft.lost();
    }

    /** Folds the soft rules that an edge or a field says exactly, and keeps all other constraints. */
    public static Transform ofSoftRules(Problem problem) {
        Rules rules = problem.rules();
        IntPredicate folds = rule -> !rules.isHard(rule) && !rules.needsPositions(rule);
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
