package dev.roscut.transform;

import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Range;
import dev.roscut.graph.Rules;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns an equality with slack bits back into the range that it stands for. Such variables have coefficients like 1, 2 and 4, stand in
 * nothing else, and cost in proportion to their coefficients, if at all. No few flips could keep the equality, where many keep the range.
 *
 * <p>The costs differ by a constant only where the ranges are kept, so this serves a search and no bound.
 */
public final class SlackFolding implements Transform {
    /** By what share the bits' costs may be out of proportion. */
    private static final double NEARLY = 1e-9;

    /** An equality, and the places in it of its slack bits, the largest first. */
    private record Slack(Range range, int[] places) {}

    private final List<Slack> slacks;
    private final int[] kept;
    private final int nodes;
    private final Problem inner;

    private SlackFolding(Problem problem, List<Slack> slacks) {
        this.slacks = slacks;
        nodes = problem.nodes();
        int[] numbers = new int[nodes];
        slacks.forEach(slack ->
                Arrays.stream(slack.places).forEach(place -> numbers[slack.range.nodes()[place]] = Problem.FREE));
        kept = IntStream.range(0, nodes)
                .filter(node -> numbers[node] != Problem.FREE)
                .toArray();
        IntStream.range(0, kept.length).forEach(at -> numbers[kept[at]] = at);
        ProblemDraft draft = new ProblemDraft(kept.length, 2, problem.graph().edges());
        problem.forEachTerm((u, v, weight) -> {
            if (numbers[u] != Problem.FREE) {
                draft.add(numbers[u], v < nodes ? numbers[v] : kept.length + v - nodes, weight);
            }
        });
        IdentityHashMap<Range, Range> folded = new IdentityHashMap<>();
        for (Slack slack : slacks) {
            Range range = slack.range;
            long room = Arrays.stream(slack.places)
                    .mapToLong(place -> range.coefficients()[place])
                    .sum();
            Range rest = new Range(
                            range.nodes(),
                            range.coefficients(),
                            range.least() - Math.max(0, room),
                            range.least() - Math.min(0, room),
                            Rules.HARD)
                    .renumbered(numbers, 0);
            // The slack is what the others leave, so they pay its cost with the sign turned.
            double rate = rate(problem, range, slack.places[0]);
            IntStream.range(0, rest.nodes().length)
                    .forEach(at -> draft.add(rest.nodes()[at], kept.length + 1, -rate * rest.coefficients()[at]));
            folded.put(range, rest);
        }
        inner = draft.finish()
                .with(problem.constraints()
                        .with(problem.ranges().stream()
                                .map(range -> folded.containsKey(range)
                                        ? Objects.requireNonNull(folded.get(range))
                                        : range.renumbered(numbers, 0))
                                .toList()));
    }

    /** It stands aside where there are no such bits, and for limits on the sizes, which count them. */
    public static Transform of(Problem problem) {
        int[] uses = new int[problem.ranges().isEmpty() ? 0 : problem.nodes()];
        problem.ranges().forEach(range -> Arrays.stream(range.nodes()).forEach(node -> uses[node]++));
        List<Slack> slacks = problem.ranges().stream()
                .filter(range -> range.isHard()
                        && range.least() == range.most()
                        && !range.isOneHot()
                        && !problem.sizes().areLimited())
                .map(range -> new Slack(
                        range,
                        Stream.of(1, -1)
                                .map(sign -> bits(problem, range, uses, sign))
                                .max(Comparator.comparingInt(places -> places.length))
                                .orElseThrow()))
                .filter(slack -> slack.places.length > 0 && slack.places.length < slack.range.nodes().length)
                .toList();
        return slacks.isEmpty() ? Transform.identity(problem) : new SlackFolding(problem, slacks);
    }

    @Override
    public Problem inner() {
        return inner;
    }

    @Override
    public int[] restrict(int[] labels) {
        return Problem.select(labels, kept);
    }

    @Override
    public int[] lift(int[] innerLabels) {
        int[] labels = new int[nodes];
        IntStream.range(0, kept.length).forEach(at -> labels[kept[at]] = innerLabels[at]);
        for (Slack slack : slacks) {
            long missing = slack.range.least() - slack.range.sum(labels);
            for (int place : slack.places) {
                long bit = slack.range.coefficients()[place];
                labels[slack.range.nodes()[place]] = missing / bit >= 1 ? 1 : 0;
                missing -= missing / bit >= 1 ? bit : 0;
            }
        }
        return labels;
    }

    /** The places of bits of one sign that can make up every multiple of the smallest up to their sum, where all else is such a multiple too. */
    private static int[] bits(Problem problem, Range range, int[] uses, int sign) {
        long[] coefficients = range.coefficients();
        int[] rising = IntStream.range(0, coefficients.length)
                .filter(place -> sign * coefficients[place] > 0
                        && uses[range.nodes()[place]] == 1
                        && problem.graph().degree(range.nodes()[place]) == 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(place -> sign * coefficients[place])
                        .thenComparingDouble(place -> Math.abs(rate(problem, range, place))))
                .mapToInt(Integer::intValue)
                .toArray();
        long unit = rising.length == 0 ? 0 : sign * coefficients[rising[0]];
        if (unit == 0
                || range.least() % unit != 0
                || Arrays.stream(coefficients).anyMatch(coefficient -> coefficient % unit != 0)) {
            return new int[0];
        }
        double rate = rate(problem, range, rising[0]);
        Deque<Integer> bits = new ArrayDeque<>();
        long room = 0;
        for (int place : rising) {
            if (sign * coefficients[place] <= room + unit
                    && Math.abs(rate(problem, range, place) - rate) <= NEARLY * Math.abs(rate)) {
                bits.addFirst(place);
                room += sign * coefficients[place];
            }
        }
        return bits.stream().mapToInt(Integer::intValue).toArray();
    }

    /** What a variable costs for each unit of its coefficient. */
    private static double rate(Problem problem, Range range, int place) {
        int node = range.nodes()[place];
        return (problem.fields().towards(node, 1) - problem.fields().towards(node, 0)) / range.coefficients()[place];
    }
}
