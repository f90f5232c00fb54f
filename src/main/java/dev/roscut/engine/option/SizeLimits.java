package dev.roscut.engine.option;

import static dev.roscut.graph.InputException.quote;

import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Sizes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the options about sizes into limits, and refuses those that plainly no partition can keep. */
public final class SizeLimits {
    private final int[] least;
    private final int[] most;
    private final int total;

    /** What messages count in. */
    private final String unit;

    private SizeLimits(Choices choices, int k, Sizes nodes, int count) {
        total = nodes.total(count);
        unit = unit(nodes);
        least = perPart(choices, OptionTable.MIN_SIZE, k, 0);
        most = perPart(choices, OptionTable.MAX_SIZE, k, total);
    }

    /** The limits count pinned nodes too. There are none where they rule nothing out. */
    public static Sizes of(Graph graph, Choices choices, int k) {
        int[] nodeSizes = choices.given(OptionTable.NODE_SIZES)
                .map(table -> table.of(graph))
                .orElse(new int[0]);
        Sizes free = new Sizes(new int[0], new int[0], nodeSizes);
        if (!choices.limitsSizes()) {
            return free;
        }
        SizeLimits limits = new SizeLimits(choices, k, free, graph.nodes());
        limits.narrow(0, Integer.MAX_VALUE, "");
        choices.given(OptionTable.IMBALANCE).ifPresent(limits::limitImbalance);
        boolean balanced = choices.given(OptionTable.BALANCED).orElse(false);
        int largest = free.largestNode();
        if (balanced) {
            limits.balance(largest);
        }
        Arrays.setAll(limits.most, part -> Math.min(limits.most[part], limits.total));
        boolean idle = Arrays.stream(limits.least).allMatch(size -> size == 0)
                && Arrays.stream(limits.most).allMatch(size -> size == limits.total);
        // Where no node is above 1, the limits alone keep the parts that close.
        Optional<Sizes.Spread> spread =
                balanced && largest > 1 ? Optional.of(new Sizes.Spread(largest, new int[k])) : Optional.empty();
        return idle ? free : new Sizes(limits.least, limits.most, nodeSizes, spread);
    }

    /** Refuses pins and nodes that the limits have no room for. */
    static void checkPins(Graph graph, Choices choices, Sizes sizes, int[] pins) {
        if (!sizes.areLimited()) {
            return;
        }
        int[] pinned = sizes.pinnedLoads(pins, sizes.most().length);
        long needed = 0;
        for (int part = 0; part < pinned.length; part++) {
            if (pinned[part] > sizes.most()[part]) {
                int number = part;
                throw new InputException(
                        "%d %s are fixed in part %s, which may hold at most %d",
                        pinned[part],
                        unit(sizes),
                        choices.given(OptionTable.PART_NAMES)
                                .map(names -> names.of(number))
                                .orElse(String.valueOf(part)),
                        sizes.most()[part]);
            }
            needed += Math.max(pinned[part], sizes.least()[part]);
        }
        if (needed > sizes.total(pins.length)) {
            throw new InputException(
                    "with the fixed nodes, the parts need at least %d %s in all, but there are only %d",
                    needed, unit(sizes), sizes.total(pins.length));
        }
        int room = Arrays.stream(sizes.most()).max().orElseThrow();
        IntStream.range(0, pins.length)
                .filter(node -> sizes.of(node) > room)
                .findFirst()
                .ifPresent(node -> {
                    throw new InputException(
                            "node %s has the size %d, but no part may hold more than %d",
                            quote(graph.ids().get(node)), sizes.of(node), room);
                });
    }

    private void limitImbalance(double share) {
        BigDecimal top = BigDecimal.valueOf(share)
                .add(BigDecimal.ONE)
                .multiply(BigDecimal.valueOf(total))
                .divide(BigDecimal.valueOf(most.length), 0, RoundingMode.CEILING);
        int limit = top.min(BigDecimal.valueOf(total)).intValue();
        narrow(0, limit, "at this imbalance a part holds at most " + limit + ", so ");
    }

    /** If no two parts differ by more than the largest node, none is further from the mean than this. */
    private void balance(int largest) {
        int k = most.length;
        long reach = (long) largest * (k - 1);
        int smaller = (int) Math.max(0, -Math.floorDiv(reach - total, k));
        int larger = (int) ((total + reach) / k);
        narrow(
                smaller,
                larger,
                "balanced parts hold "
                        + (smaller == larger ? smaller : smaller + (larger > smaller + 1 ? " to " : " or ") + larger)
                        + " " + unit + ", so ");
    }

    private void narrow(int lowest, int highest, String because) {
        Arrays.setAll(least, part -> Math.max(least[part], lowest));
        Arrays.setAll(most, part -> Math.min(most[part], highest));
        long needed = Arrays.stream(least).asLongStream().sum();
        long room = Arrays.stream(most).asLongStream().sum();
        for (int part = 0; part < least.length; part++) {
            if (least[part] > most[part] && least[part] <= total) {
                throw new InputException(
                        "%spart %d would need at least %d %s and at most %d",
                        because, part, least[part], unit, most[part]);
            }
        }
        if (needed > total) {
            throw new InputException(
                    "%sthe %d parts need at least %d %s in all, but there are only %d",
                    because, least.length, needed, unit, total);
        }
        if (room < total) {
            throw new InputException(
                    "%sthe %d parts hold at most %d %s in all, but there are %d",
                    because, most.length, room, unit, total);
        }
    }

    private static String unit(Sizes sizes) {
        return sizes.nodeSizes().length == 0 ? "nodes" : "units of size";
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
