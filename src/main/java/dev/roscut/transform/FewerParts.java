package dev.roscut.transform;

import dev.roscut.graph.Constraints;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.graph.Sizes;
import dev.roscut.graph.Squares;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps the parts that are like no other or that starts use, and enough others that every node could have its own. */
public final class FewerParts implements Transform {
    private final int[] outerParts;
    private final int[] innerParts;
    private final Problem inner;

    /** Only the starts, and partitions within the same parts, can be restricted. It stands aside for constraints. */
    public static Transform of(Problem problem, List<int[]> starts) {
        return problem.isConstrained() ? Transform.identity(problem) : new FewerParts(problem, starts);
    }

    private FewerParts(Problem problem, List<int[]> starts) {
        Fields fields = problem.fields();
        boolean[] kept = new boolean[problem.k()];
        IntStream.range(0, kept.length)
                .forEach(part -> kept[part] = !problem.constraints().isSpare(part));
        for (int part : fields.parts()) {
            kept[part] = true;
        }
        for (int[] start : starts) {
            for (int part : start) {
                kept[part] = true;
            }
        }
        for (int part = 0, spare = Math.max(2, problem.nodes()); part < kept.length && spare > 0; part++) {
            spare -= kept[part] ? 0 : 1;
            kept[part] = true;
        }
        outerParts = IntStream.range(0, kept.length).filter(part -> kept[part]).toArray();
        innerParts = new int[kept.length];
        for (int part = 0; part < outerParts.length; part++) {
            innerParts[outerParts[part]] = part;
        }
        inner = new Problem(
                problem.graph(),
                outerParts.length,
                new Fields(fields.starts(), Problem.select(innerParts, fields.parts()), fields.weights()),
                new Constraints(
                        new int[0],
                        Sizes.ANY,
                        Rules.NONE,
                        Squares.NONE,
                        List.of(),
                        problem.constraints().symmetry().select(outerParts)));
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return Problem.select(innerParts, labels);
    }

    @Override
    public int[] lift(int[] innerLabels) {
        return Problem.select(outerParts, innerLabels);
    }
}
