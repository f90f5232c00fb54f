package dev.roscut.transform;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Keeps the parts that fields, starts and the caller name, and enough others that every node could have its own. */
public final class FewerParts implements Transform {
    private final int[] outerParts;
    private final int[] innerParts;
    private final Problem inner;

    /** Only the starts, and partitions within the same parts, can be restricted. */
    public FewerParts(Problem problem, List<int[]> starts, boolean[] named) {
        Fields fields = problem.fields();
        boolean[] kept = Arrays.copyOf(named, problem.k());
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
                new Fields(fields.starts(), Problem.select(innerParts, fields.parts()), fields.weights()));
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return Problem.select(innerParts, labels);
    }

    /** A mark for each outer part as one for each inner part. */
    public boolean[] restrict(boolean[] marks) {
        boolean[] inside = new boolean[outerParts.length];
        for (int part = 0; part < inside.length; part++) {
            inside[part] = marks[outerParts[part]];
        }
        return inside;
    }

    @Override
    public int[] lift(int[] innerLabels) {
        return Problem.select(outerParts, innerLabels);
    }

    @Override
    public Set<Keeps> keeps() {
        return EnumSet.of(Keeps.OPTIMUM, Keeps.EVERY_PARTITION);
    }
}
