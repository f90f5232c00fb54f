package dev.roscut.solve;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Problem;
import dev.roscut.refine.reduce.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The problem that the stages work on, and the way back from it. The user's graph is scaled by a power of two so that
 * its largest weight is near 1, given no more parts than it can use, and, for the methods that refine, reduced.
 */
final class Setting {
    /** How far from 1, in powers of two, a scaled weight may lie and still be summed safely. */
    private static final int HEADROOM = 900;

    final Problem core;
    /** The user's starts, as partitions of the core. */
    final List<int[]> starts;

    /** How far two ways of summing the same cut may differ. */
    final double rounding;

    private final Adjacency original;
    private final int[] pins;
    private final int exponent;
    /** The user's part for each of ours. */
    private final int[] userParts;

    private final @Nullable Reduction reduction;
    /** The cut of a partition of the core that costs nothing. */
    private final double ceiling;

    Setting(Graph graph, Options options, long exactWork, BooleanSupplier halted) {
        original = graph.adjacency();
        pins = pins(graph, options);
        List<int[]> given = options.starts.stream()
                .map(start -> start.complete(graph, options.k, pins))
                .toList();
        exponent = scaleOf(original);
        rounding = 1e-12 * original.largestWeight() * original.edges();
        userParts = usableParts(options.k, pins, given);
        int[] ourParts = new int[options.k];
        for (int part = 0; part < userParts.length; part++) {
            ourParts[userParts[part]] = part;
        }
        int[] ourPins = Arrays.stream(pins)
                .map(pin -> pin == Problem.FREE ? pin : ourParts[pin])
                .toArray();
        Problem whole = new Problem(original.scaled(-exponent), userParts.length, ourPins);
        Reduction reduced = options.refines() ? new Reduction(whole, exactWork, halted) : null;
        reduction = reduced;
        core = reduced == null ? whole : reduced.core();
        starts = given.stream()
                .map(labels -> Problem.select(ourParts, labels))
                .map(labels -> reduced == null ? labels : reduced.restrict(labels))
                .toList();
        int[] any = Arrays.stream(core.pins()).map(pin -> Math.max(0, pin)).toArray();
        ceiling = reduced == null
                ? original.positiveWeight()
                : original.cut(reduced.lift(any)) + Math.scalb(core.graph().cost(any), exponent);
    }

    static int[] pins(Graph graph, Options options) {
        return options.fixed == null ? Problem.noPins(graph.nodes()) : options.fixed.partial(graph, options.k);
    }

    /** The user's cut at a cost on the core, to within {@link #rounding}. */
    double cutAtCost(double cost) {
        return ceiling - inUserUnits(cost);
    }

    double inUserUnits(double cost) {
        return Math.scalb(cost, exponent);
    }

    /** The user's cut at a cut, or an expected cut, on the core. */
    DoubleUnaryOperator cutAtCoreCut() {
        double corePositive = core.graph().positiveWeight();
        return cut -> cutAtCost(corePositive - cut);
    }

    /** The user's partition. Without pins the parts are numbered in the order of their first nodes. */
    int[] lift(int[] coreLabels) {
        int[] labels = reduction == null ? coreLabels : reduction.lift(coreLabels);
        if (Arrays.stream(pins).anyMatch(pin -> pin != Problem.FREE)) {
            return Problem.select(userParts, labels);
        }
        int[] numbers = Problem.noPins(userParts.length);
        int used = 0;
        for (int label : labels) {
            numbers[label] = numbers[label] == Problem.FREE ? used++ : numbers[label];
        }
        return Problem.select(numbers, labels);
    }

    /** The largest weight's exponent, or less where dividing by that would flush the smallest weight to zero. */
    private static int scaleOf(Adjacency graph) {
        double largest = graph.largestWeight();
        int top = largest == 0 ? 0 : Math.getExponent(largest);
        return Math.max(top - HEADROOM, Math.min(top, Math.getExponent(graph.smallestWeight()) + HEADROOM));
    }

    /** The parts that pins and starts name, and enough others that every node could have its own. */
    private static int[] usableParts(int k, int[] pins, List<int[]> starts) {
        boolean[] named = new boolean[k];
        Stream.concat(starts.stream(), Stream.of(pins))
                .flatMapToInt(Arrays::stream)
                .filter(part -> part != Problem.FREE)
                .forEach(part -> named[part] = true);
        IntStream others = IntStream.range(0, k).filter(part -> !named[part]).limit(Math.max(2, pins.length));
        return IntStream.concat(IntStream.range(0, k).filter(part -> named[part]), others)
                .sorted()
                .toArray();
    }
}
