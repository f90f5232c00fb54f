package dev.roscut.refine.state;

import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem's rules by node, and its parts in their order on the line. Node u's entries run from {@code starts[u]} up to {@code
 * starts[u + 1]}; each is a rule's number, and the rule's other node, or u itself for a set of parts. Threads may share it.
 */
final class RuleIndex {
    /** Further from every part than any distance. */
    private static final long BEYOND = Long.MAX_VALUE / 4;

    final Rules rules;
    final int[] starts;
    final int[] entries;
    final int[] others;

    /** Rule r's two places among the entries stand at 2r and 2r + 1. */
    final int[] places;

    /** For each entry, its rule's distance, and the end of the run of the node's entries that have that distance. */
    final int[] distances;

    final int[] runEnds;

    /**
     * The hard rules, and those of each node, from {@code hardStarts[u]} up to {@code hardStarts[u + 1]}, as places
     * among the entries.
     */
    final int[] hard;

    final int[] hardStarts;
    final int[] hardEntries;

    /** The parts' positions, rising, between two that are out of reach. */
    private final long[] line;

    /** The part at each place of the line, and the other way round. */
    private final int[] partAt;

    private final int[] placeOf;

    RuleIndex(Problem problem) {
        rules = problem.rules();
        starts = new int[problem.nodes() + 1];
        for (int rule = 0; rule < rules.count(); rule++) {
            starts[rules.nodes()[rule]]++;
            starts[otherOf(rule)] += rules.isPair(rule) ? 1 : 0;
        }
        for (int node = 0; node < problem.nodes(); node++) {
            starts[node + 1] += starts[node];
        }
        entries = new int[starts[problem.nodes()]];
        others = new int[entries.length];
        places = new int[2 * rules.count()];

        IntStream.range(0, rules.count())
                .mapToLong(rule -> (long) rules.distances()[rule] << Integer.SIZE | rule)
                .sorted()
                .forEach(key -> enter((int) key));
        distances = Problem.select(rules.distances(), entries);
        runEnds = new int[entries.length];
        hardStarts = new int[starts.length];
        for (int node = 0; node < problem.nodes(); node++) {
            hardStarts[node + 1] = hardStarts[node];
            for (int at = starts[node + 1] - 1; at >= starts[node]; at--) {
                runEnds[at] =
                        at + 1 < starts[node + 1] && distances[at + 1] == distances[at] ? runEnds[at + 1] : at + 1;
                hardStarts[node + 1] += rules.isHard(entries[at]) ? 1 : 0;
            }
        }
        hardEntries = IntStream.range(0, entries.length)
                .filter(at -> rules.isHard(entries[at]))
                .toArray();
        hard = IntStream.range(0, rules.count()).filter(rules::isHard).toArray();
        long[] positions = rules.positions();
        partAt = new int[positions.length + 2];
        placeOf = new int[positions.length];
        line = new long[partAt.length];
        Arrays.fill(line, BEYOND);
        line[0] = -BEYOND;
        List<Integer> order = IntStream.range(0, positions.length)
                .boxed()
                .sorted(Comparator.comparingLong(part -> positions[part]))
                .toList();
        for (int place = 1; place <= positions.length; place++) {
            partAt[place] = order.get(place - 1);
            placeOf[partAt[place]] = place;
            line[place] = positions[partAt[place]];
        }
    }

    boolean hasRules(int node) {
        return starts[node] != starts[node + 1];
    }

    /** Whether the entry's rule is broken with its node in one part, and its other node in another. */
    boolean breaks(int at, int part, int otherPart) {
        return distances[at] == Rules.AMONG
                ? !rules.set(entries[at]).get(part)
                : rules.breaks(distances[at], part, otherPart);
    }

    /** Lists the parts in which a node pays for a rule of this distance with a node in the given part, or is paid; returns how many. */
    int partsCharged(int part, int distance, int[] found) {
        if (!Rules.measures(distance)) {
            found[0] = part;
            return 1;
        }
        int reach = distance > 0 ? distance - 1 : Rules.AMONG - distance;
        long own = line[placeOf[part]];
        int place = placeOf[part];
        while (own - line[place - 1] <= reach) {
            place--;
        }
        int count = 0;
        for (; line[place] - own <= reach; place++) {
            found[count] = partAt[place];
            count += Rules.breaksAt(distance, Math.abs(line[place] - own)) ? 1 : 0;
        }
        return count;
    }

    private int otherOf(int rule) {
        return rules.isPair(rule) ? rules.targets()[rule] : rules.nodes()[rule];
    }

    private void enter(int rule) {
        int node = rules.nodes()[rule];
        entries[--starts[node]] = rule;
        others[starts[node]] = otherOf(rule);
        if (rules.isPair(rule)) {
            entries[--starts[otherOf(rule)]] = rule;
            others[starts[otherOf(rule)]] = node;
        }
        places[2 * rule] = starts[node];
        places[2 * rule + 1] = starts[otherOf(rule)];
    }
}
