package dev.roscut.transform;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.graph.ProblemDraft;
import dev.roscut.graph.Range;
import dev.roscut.graph.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds the inequalities in a QUBO, and makes hard ranges of them. Each is there as a penalty P (a·x − c)², with slack bits among the
 * variables. A slack bit stands in nothing else, so its weights spell out the whole sum.
 *
 * <p>A weak penalty may be worth paying, so this serves a search beside another, and no bound.
 */
public final class SlackPenalties {
    /** As a share, how far from each other two numbers may have been rounded. */
    private static final double NEARLY = 1e-9;

    /** Of the largest weight, what is left of a term that was all penalty. */
    private static final double RESIDUE = 1e-12;

    private static final double LARGEST_COEFFICIENT = 1e8;

    /** The penalties' pairs may overlap, and so be more than the problem's entries, by at most this factor. */
    private static final int MOST_OVERLAP = 3;

    private record Penalty(Range equality, double weight) {
        long pairs() {
            return (long) equality.nodes().length * equality.nodes().length / 2;
        }
    }

    private final Problem problem;
    private final Adjacency graph;

    private SlackPenalties(Problem problem) {
        this.problem = problem;
        graph = problem.graph();
    }

    /** The same nodes, with equalities in place of the penalties; nothing if there are none. Where those hold, the costs differ by a constant. */
    public static Optional<Problem> asRanges(Problem problem) {
        if (problem.k() != 2 || problem.fields().entries() == 0 || problem.isConstrained()) {
            return Optional.empty();
        }
        SlackPenalties finder = new SlackPenalties(problem);
        List<Penalty> found = finder.find();
        return found.isEmpty() ? Optional.empty() : Optional.of(finder.without(found));
    }

    private List<Penalty> find() {
        List<Penalty> found = new ArrayList<>();
        BitSet taken = new BitSet();
        long pairsLeft = MOST_OVERLAP * problem.entries();
        // The smallest bit has the weakest field, and the others are no longer tried once it is found.
        for (int node : IntStream.range(0, problem.nodes())
                .filter(each -> field(each) != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> Math.abs(field(each))))
                .toList()) {
            Optional<Penalty> penalty = taken.get(node) ? Optional.empty() : withSmallestBit(node);
            if (penalty.isPresent() && penalty.get().pairs() <= pairsLeft) {
                pairsLeft -= penalty.get().pairs();
                found.add(penalty.get());
                Arrays.stream(penalty.get().equality.nodes()).forEach(taken::set);
            }
        }
        return found;
    }

    /** In spins an edge weighs P aᵢ aⱼ, and a field −P aᵢ (2c − Σa). The smallest bit's coefficient is 1, and the next one's 2. */
    private Optional<Penalty> withSmallestBit(int bit) {
        int from = graph.starts()[bit];
        int to = graph.starts()[bit + 1];
        OptionalInt place = IntStream.range(from, to)
                .filter(at -> graph.degree(graph.neighbours()[at]) == to - from
                        && isNear(Math.abs(field(graph.neighbours()[at]) / field(bit)), 2))
                .findFirst();
        if (place.isEmpty()) {
            return Optional.empty();
        }
        int next = graph.neighbours()[place.getAsInt()];
        double ratio = Math.rint(field(next) / field(bit));
        double weight = graph.weights()[place.getAsInt()] / ratio;
        if (weight <= 0
                || !isMultiple(next, ratio, bit)
                || !IntStream.range(from, to).allMatch(at -> isWhole(graph.weights()[at] / weight))) {
            return Optional.empty();
        }
        int[] nodes = IntStream.rangeClosed(from, to)
                .map(at -> at == to ? bit : graph.neighbours()[at])
                .toArray();
        long[] coefficients = IntStream.rangeClosed(from, to)
                .mapToLong(at -> at == to ? 1 : Math.round(graph.weights()[at] / weight))
                .toArray();
        double limit = (Arrays.stream(coefficients).sum() - field(bit) / weight) / 2;
        return isWhole(limit)
                ? Optional.of(new Penalty(
                        Range.merged(nodes, coefficients, Math.round(limit), Math.round(limit), Rules.HARD), weight))
                : Optional.empty();
    }

    /** Whether two neighbours of one degree have the same other neighbours, and the first has so many times the weights. */
    private boolean isMultiple(int node, double ratio, int other) {
        int at = graph.starts()[node];
        for (int place = graph.starts()[other]; place < graph.starts()[other + 1]; place++) {
            if (graph.neighbours()[place] != node) {
                at += graph.neighbours()[at] == other ? 1 : 0;
                if (graph.neighbours()[at] != graph.neighbours()[place]
                        || !isNear(graph.weights()[at], ratio * graph.weights()[place])) {
                    return false;
                }
                at++;
            }
        }
        return true;
    }

    private Problem without(List<Penalty> penalties) {
        int nodes = problem.nodes();
        ProblemDraft rest = new ProblemDraft(nodes, 2, graph.edges());
        problem.forEachTerm(rest::add);
        for (Penalty penalty : penalties) {
            int[] members = penalty.equality.nodes();
            long[] coefficients = penalty.equality.coefficients();
            double shift = 2.0 * penalty.equality.least()
                    - (double) Arrays.stream(coefficients).sum();
            for (int one = 0; one < members.length; one++) {
                double scaled = penalty.weight * (double) coefficients[one];
                rest.add(members[one], nodes + 1, scaled * shift);
                for (int other = 0; other < one; other++) {
                    rest.add(members[one], members[other], -scaled * (double) coefficients[other]);
                }
            }
        }
        double residue = RESIDUE * problem.largestWeight();
        ProblemDraft objective = new ProblemDraft(nodes, 2, 0);
        rest.finish().forEachTerm((u, v, weight) -> objective.add(u, v, Math.abs(weight) > residue ? weight : 0));
        return objective
                .finish()
                .with(problem.constraints()
                        .with(penalties.stream().map(Penalty::equality).toList()));
    }

    private double field(int node) {
        return problem.fields().towards(node, 1) - problem.fields().towards(node, 0);
    }

    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= NEARLY * Math.abs(other);
    }

    private static boolean isWhole(double number) {
        return Math.abs(number) < LARGEST_COEFFICIENT
                && Math.abs(number - Math.rint(number)) <= NEARLY * Math.max(1, Math.abs(number));
    }
}
