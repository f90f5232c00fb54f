package dev.roscut.graph.groups;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the cliques of heavy, nearly equal couplings that penalties leave in a QUBO. It is a guess: whatever uses the
 * cliques stays right if they are wrong. The work is limited to a multiple of the model's size.
 */
final class Cliques {
    /** A coupling counts as one of a level from this share of it. */
    static final double NEAR = 0.75;

    /** Most couplings of a clique that stands out are within this share of its level. */
    private static final double ALIKE = 0.05;

    private static final int MOST_GROUPS_PER_VARIABLE = 6;

    /** A clique stands out if its members have at most so many times its own number of couplings as heavy as those. */
    private static final int MOST_RIVALS = 6;

    /** A clique of this size that stands out is no accident. Smaller ones must cover a share of the variables. */
    private static final int TELLING_SIZE = 6;

    private static final double TELLING_SHARE = 0.25;

    /** Entries read, for each of the model's: in all, and in vain in each pass. A small model is allowed more. */
    private static final double WORK = 40;

    private static final double FUTILE_WORK = 0.25;
    private static final int FREE_WORK = 50_000;

    private static final Comparator<int[]> LARGEST_FIRST = Comparator.comparingInt(clique -> -clique.length);

    private final Adjacency graph;
    private final int[] starts;
    private final int[] neighbours;
    private final double[] weights;

    /** What a variable gains by being the only one that is on, in edge weights. */
    private final double[] pulls;

    private final BitSet covered = new BitSet();
    private final int[] memberships;

    /** Of the cliques found. */
    private final DoubleSummaryStatistics levels = new DoubleSummaryStatistics();

    /** A variable is in the set at hand if its mark is the stamp. */
    private final int[] marks;

    private final List<int[]> found = new ArrayList<>();
    private int stamp;
    private long work;
    private boolean telling;

    private Cliques(Adjacency graph, double[] pulls) {
        this.graph = graph;
        this.pulls = pulls;
        starts = graph.starts();
        neighbours = graph.neighbours();
        weights = graph.weights();
        memberships = new int[pulls.length];
        marks = new int[pulls.length];
    }

    /** The largest first; none where those that there are may be accidents. */
    static List<int[]> find(Problem problem, int on, Stop stop) {
        Adjacency graph = problem.graph();
        double[] pulls = new double[problem.nodes()];
        int[] octaves = new int[pulls.length];
        for (int node = 0; node < pulls.length; node++) {
            double sum =
                    problem.fields().towards(node, 1 - on) - problem.fields().towards(node, on);
            double heaviest = 0;
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                double weight = graph.weights()[at];
                sum += weight;
                heaviest = weight > heaviest ? weight : heaviest;
            }
            pulls[node] = sum / 2;
            octaves[node] = Double.MAX_EXPONENT - Math.getExponent(heaviest);
        }
        return new Cliques(graph, pulls).cover(sortedBy(octaves), stop);
    }

    /** Each pass gives a variable one more group. Those with the heaviest couplings go first. */
    private List<int[]> cover(int[] order, Stop stop) {
        pass(order, node -> memberships[node] == 0, stop);
        if (!isTelling()) {
            return List.of();
        }

        for (int pass = 1; pass < MOST_GROUPS_PER_VARIABLE; pass++) {
            int most = pass;

            pass(order, node -> memberships[node] > 0 && memberships[node] <= most, stop);
        }
        found.sort(LARGEST_FIRST);
        if (levels.getMin() < levels.getMax() || coverOnce()) {
            return found;
        }
        // Conflicts that are all alike, as in an independent set, leave many cliques to choose from.
        return CliqueCover.of(graph, levels.getMin(), found, stop).stream()
                .sorted(LARGEST_FIRST)
                .toList();
    }

    private void pass(int[] order, IntPredicate wanted, Stop stop) {
        long futile = 0;
        for (int at = 0; at < order.length && futile < FREE_WORK + FUTILE_WORK * graph.size() && !isSpent(); at++) {
            long before = work;
            if (wanted.test(order[at]) && (stop.isDue() || !addGroupOf(order[at]))) {
                futile += 1 + work - before;
            }
        }
    }

    /** Whether some of the cliques hold each of the variables in any of them once. */
    private boolean coverOnce() {
        BitSet taken = new BitSet();
        for (int[] clique : found) {
            if (Arrays.stream(clique).noneMatch(taken::get)) {
                Arrays.stream(clique).forEach(taken::set);
            }
        }
        return found.stream().flatMapToInt(Arrays::stream).allMatch(taken::get);
    }

    private boolean isTelling() {
        BitSet grouped = new BitSet();
        found.stream()
                .filter(clique -> clique.length > 2)
                .flatMapToInt(Arrays::stream)
                .forEach(grouped::set);
        return telling || grouped.cardinality() > TELLING_SHARE * pulls.length;
    }

    private boolean addGroupOf(int node) {
        Map<Double, Integer> counts = new LinkedHashMap<>();
        entriesOf(node, Double.MIN_VALUE)
                .filter(at -> !covered.get(at))
                .forEach(at -> counts.merge(weights[at], 1, Integer::sum));
        // A small penalty may be lighter than the objective's heaviest terms, but its value recurs.
        return counts.entrySet().stream()
                .max(Comparator.comparingDouble(entry -> entry.getKey() * Math.sqrt(entry.getValue())))
                .map(entry -> NEAR * entry.getKey())
                .filter(least -> add(grow(node, least), least))
                .isPresent();
    }

    /** Adds the candidates that leave the most others, until none is left. The first is coupled at this level, and in no group yet. */
    private int[] grow(int node, double least) {
        int[] entries = entriesOf(node, least).toArray();
        int[] candidates = Problem.select(neighbours, entries);
        IntStream.Builder clique = IntStream.builder().add(node);
        for (boolean first = true; candidates.length > 0 && !isSpent(); first = false) {
            mark(candidates);
            int[] shared = Arrays.stream(candidates)
                    .map(other -> countMarked(other, least))
                    .toArray();
            int best = -1;
            for (int at = 0; at < candidates.length; at++) {
                boolean fits = !first || (!covered.get(entries[at]) && NEAR * weights[entries[at]] <= least / NEAR);
                if (fits && (best < 0 || shared[at] > shared[best])) {
                    best = at;
                }
            }
            int[] rest = entriesOf(candidates[best], least)
                    .map(at -> neighbours[at])
                    .filter(other -> marks[other] == stamp)
                    .toArray();
            clique.add(candidates[best]);
            // Those that are coupled to all other candidates cost none of them.
            BitSet free = new BitSet();
            for (int at = 0; at < candidates.length; at++) {
                if (at != best && shared[at] == candidates.length - 1) {
                    clique.add(candidates[at]);
                    free.set(candidates[at]);
                }
            }
            candidates = Arrays.stream(rest).filter(other -> !free.get(other)).toArray();
        }
        return clique.build().sorted().toArray();
    }

    /** Takes a clique if its members exclude each other, or it stands out from their other couplings. */
    private boolean add(int[] clique, double least) {
        mark(clique);
        DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
        long fresh = 0;
        long rivals = 0;
        long alike = 0;
        double heaviest = 0;
        double lightest = 0;
        for (int node : clique) {
            for (int at = starts[node]; at < starts[node + 1]; at++) {
                heaviest = Math.max(heaviest, weights[at]);
                lightest = Math.min(lightest, weights[at]);
                if (marks[neighbours[at]] == stamp) {
                    inside.accept(weights[at]);
                    fresh += covered.get(at) ? 0 : 1;
                    alike += Math.abs(NEAR * weights[at] - least) <= ALIKE * least ? 1 : 0;
                } else if (Math.abs(weights[at]) >= least && !covered.get(at)) {
                    rivals++;
                }
            }
            work += graph.degree(node);
        }
        double pull =
                Arrays.stream(clique).mapToDouble(node -> pulls[node]).max().orElseThrow();
        double level = inside.getMin();
        boolean excludes = pull > 0 && level >= NEAR * Math.max(pull, heaviest) && -lightest < NEAR * level;
        boolean standsOut = rivals <= MOST_RIVALS * fresh
                && 2 * alike >= inside.getCount()
                && (clique.length >= TELLING_SIZE || (clique.length > 2 && level == inside.getMax()));
        // Any two variables with a heavy coupling exclude each other, which says little of those that have their
        // groups.
        boolean idle = clique.length < 3 && Arrays.stream(clique).anyMatch(node -> memberships[node] > 1);
        if (fresh == 0 || idle || !(excludes || standsOut)) {
            return false;
        }
        telling |= standsOut && clique.length >= TELLING_SIZE;
        keep(clique, level);
        return true;
    }

    /** The clique is marked. */
    private void keep(int[] clique, double level) {
        found.add(clique);
        levels.accept(level);
        for (int node : clique) {
            memberships[node]++;
            for (int at = starts[node]; at < starts[node + 1]; at++) {
                // A heavier pair is in a further group too.
                if (marks[neighbours[at]] == stamp && NEAR * weights[at] <= level) {
                    covered.set(at);
                }
            }
        }
    }

    private boolean isSpent() {
        return work > WORK * (FREE_WORK + graph.size());
    }

    private IntStream entriesOf(int node, double least) {
        work += graph.degree(node);
        return IntStream.range(starts[node], starts[node + 1]).filter(at -> weights[at] >= least);
    }

    private void mark(int[] nodes) {
        stamp++;
        for (int node : nodes) {
            marks[node] = stamp;
        }
    }

    private int countMarked(int node, double least) {
        int count = 0;
        for (int at = starts[node]; at < starts[node + 1]; at++) {
            count += marks[neighbours[at]] == stamp && weights[at] >= least ? 1 : 0;
        }
        work += graph.degree(node);
        return count;
    }

    /** The indices, by a counting sort of their keys. */
    private static int[] sortedBy(int[] keys) {
        int[] places = new int[Arrays.stream(keys).max().orElse(0) + 2];
        for (int key : keys) {
            places[key + 1]++;
        }
        for (int key = 1; key < places.length; key++) {
            places[key] += places[key - 1];
        }
        int[] order = new int[keys.length];
        for (int index = 0; index < keys.length; index++) {
            order[places[keys[index]]++] = index;
        }
        return order;
    }
}
