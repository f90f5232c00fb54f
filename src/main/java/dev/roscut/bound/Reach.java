package dev.roscut.bound;

import dev.roscut.graph.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What each hard range's sum can still come to, while nodes are put into parts one by one. */
final class Reach {
    /** One node's coefficient in one range. */
    private record Entry(int range, long coefficient) {}

    private final List<Range> ranges;
    private final List<List<Entry>> byNode = new ArrayList<>();
    private final long[] lowest;
    private final long[] highest;

    Reach(List<Range> all, int nodes) {
        ranges = all.stream().filter(Range::isHard).toList();
        lowest = ranges.stream().mapToLong(range -> range.extreme(-1)).toArray();
        highest = ranges.stream().mapToLong(range -> range.extreme(1)).toArray();
        IntStream.range(0, nodes).forEach(node -> byNode.add(new ArrayList<>()));
        for (int number = 0; nodes > 0 && number < ranges.size(); number++) {
            Range range = ranges.get(number);
            for (int at = 0; at < range.nodes().length; at++) {
                byNode.get(range.nodes()[at]).add(new Entry(number, range.coefficients()[at]));
            }
        }
    }

    /** Settles a node, or with a sign of -1 undoes that. Returns whether its ranges can all still be kept. */
    boolean settle(int node, int part, int sign) {
        boolean possible = true;
        for (Entry entry : byNode.get(node)) {
            long settled = part * entry.coefficient;
            lowest[entry.range] += sign * (settled - Math.min(0, entry.coefficient));
            highest[entry.range] += sign * (settled - Math.max(0, entry.coefficient));
            possible &= lowest[entry.range] <= ranges.get(entry.range).most()
                    && highest[entry.range] >= ranges.get(entry.range).least();
        }
        return possible;
    }
}
