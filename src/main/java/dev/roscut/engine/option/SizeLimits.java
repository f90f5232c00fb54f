package dev.roscut.engine.option;

import dev.roscut.graph.InputException;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Sizes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the options about the parts' sizes into limits, and refuses those that no partition can keep. */
public final class SizeLimits {
    private SizeLimits() {}

    /** The limits count pinned nodes too. {@link Sizes#ANY} where they rule nothing out. */
    public static Sizes of(Choices choices, int k, int[] pins) {
        Sizes sizes = asked(choices, k, pins.length);
        if (!sizes.areLimited()) {
            return sizes;
        }
        int[] pinned = new int[k];
        Arrays.stream(pins).filter(pin -> pin != Problem.FREE).forEach(pin -> pinned[pin]++);
        long needed = 0;
        for (int part = 0; part < k; part++) {
            if (pinned[part] > sizes.most()[part]) {
                throw new InputException(
                        "%d nodes are fixed in part %d, which may hold at most %d",
                        pinned[part], part, sizes.most()[part]);
            }
            needed += Math.max(pinned[part], sizes.least()[part]);
        }
        if (needed > pins.length) {
            throw new InputException(
                    "with the fixed nodes, the parts need at least %d nodes in all, but there are only %d",
                    needed, pins.length);
        }
        return sizes;
    }

    /** The same without regard to pins. */
    public static Sizes asked(Choices choices, int k, int nodes) {
        if (!choices.limitsSizes()) {
            return Sizes.ANY;
        }
        boolean balanced = choices.given(OptionTable.BALANCED).orElse(false);
        int[] least = perPart(choices, OptionTable.MIN_SIZE, k, 0);
        int[] most = perPart(choices, OptionTable.MAX_SIZE, k, nodes);
        check(least, most, nodes, "");
        if (balanced) {
            int smaller = nodes / k;
            int larger = (nodes + k - 1) / k;
            Arrays.setAll(least, part -> Math.max(least[part], smaller));
            Arrays.setAll(most, part -> Math.min(most[part], larger));
            check(
                    least,
                    most,
                    nodes,
                    "balanced parts hold " + (smaller == larger ? smaller : smaller + " or " + larger) + " nodes, so ");
        }
        Arrays.setAll(most, part -> Math.min(most[part], nodes));
        boolean idle = Arrays.stream(least).allMatch(size -> size == 0)
                && Arrays.stream(most).allMatch(size -> size == nodes);
        return idle ? Sizes.ANY : Sizes.between(least, most);
    }

    private static void check(int[] least, int[] most, int nodes, String because) {
        long needed = Arrays.stream(least).asLongStream().sum();
        long room = Arrays.stream(most).asLongStream().sum();
        for (int part = 0; part < least.length; part++) {
            if (least[part] > most[part] && least[part] <= nodes) {
                throw new InputException(
                        "%spart %d would need at least %d nodes and at most %d",
                        because, part, least[part], most[part]);
            }
        }
        if (needed > nodes) {
            throw new InputException(
                    "%sthe %d parts need at least %d nodes in all, but there are only %d",
                    because, least.length, needed, nodes);
        }
        if (room < nodes) {
            throw new InputException(
                    "%sthe %d parts hold at most %d nodes in all, but there are %d", because, most.length, room, nodes);
        }
    }

    private static int[] perPart(Choices choices, Option<List<Integer>> option, int k, int otherwise) {
        List<Integer> given = choices.given(option).orElse(List.of(otherwise));
        if (given.size() != 1 && given.size() != k) {
            throw new InputException(
                    "%s has %d numbers, but there are %d parts; give one for all, or one for each",
                    option.name(), given.size(), k);
        }
        return IntStream.range(0, k).map(part -> given.get(part % given.size())).toArray();
    }
}
