package dev.roscut.refine;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Traits;
import dev.roscut.refine.anneal.SingleAnnealer;
import dev.roscut.refine.constrained.ConstrainedAnnealer;
import dev.roscut.refine.groups.GroupAnnealer;
import dev.roscut.refine.groups.GroupProblem;
import dev.roscut.refine.lanes.LaneProblem;
import dev.roscut.refine.table.TableAnnealer;
import dev.roscut.refine.table.TableProblem;
import dev.roscut.support.Stop;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A problem, prepared for the way in which each chain of a {@link Search} is to anneal it. */
public final class Kernel {
    private final Problem problem;
    private final Traits traits;
    private final BiFunction<Traits, Chain.Context, Annealing> maker;

    private Kernel(Problem problem, BiFunction<Traits, Chain.Context, Annealing> maker) {
        this.problem = problem;
        this.maker = maker;
        traits = Traits.of(problem);
    }

    public static Kernel lanes(LaneProblem prepared) {
        return new Kernel(prepared.problem(), (traits, context) -> new LaneAnnealing(prepared, context, false));
    }

    /** One plain anneal takes all the time, with no trials and no selection. */
    public static Kernel sprint(LaneProblem prepared) {
        return new Kernel(prepared.problem(), (traits, context) -> new LaneAnnealing(prepared, context, true));
    }

    public static Kernel table(TableProblem prepared) {
        return single(
                prepared.problem(),
                random -> prepared.isPenalised() ? flips(prepared, random) : new TableAnnealer(prepared, random));
    }

    /** Moves within the groups race single flips. */
    public static Kernel groups(GroupProblem grouped, TableProblem prepared) {

        return single(
                prepared.problem(), random -> new Styles(new GroupAnnealer(grouped, random), flips(prepared, random)));
    }

    public static Kernel constrained(Problem problem) {
        return single(problem, ConstrainedAnnealer.prepare(problem));
    }

    /** One replica, on whichever kernel the problem needs. */
    static SingleAnnealer annealer(Problem problem, SplittableRandom random, Stop stop) {
        return problem.isConstrained()
                ? ConstrainedAnnealer.prepare(problem).apply(random)
                : new TableAnnealer(new TableProblem(problem, random, stop), random);
    }

    Problem problem() {
        return problem;
    }

    Traits traits() {
        return traits;
    }

    Annealing annealing(Chain.Context context) {
        return maker.apply(traits, context);
    }

    private static Kernel single(Problem problem, Function<SplittableRandom, SingleAnnealer> annealer) {
        return new Kernel(
                problem,
                (traits, context) -> new RacedAnnealing(problem, traits, annealer.apply(context.random()), context));
    }

    private static SingleAnnealer flips(TableProblem prepared, SplittableRandom random) {
        return new Styles(new TableAnnealer(prepared, random), TableAnnealer.tabu(prepared, random));
    }
}
