package dev.roscut.bound.core;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Fields;
import dev.roscut.graph.FixedPoint;
import dev.roscut.graph.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A connected part of a problem as a {@link Core}. Each part that its fields name becomes a further node, an anchor, and
 * firm edges keep the anchors apart. Weights are rounded towards zero, so no partition costs more in the core than in the
 * problem, and a bound on the one holds for the other.
 */
public final class Component {
    /** All of a problem's weights together come to less than 2 to this power. */
    private static final int BITS = 58;

    public final Core core;

    private final int k;
    private final int[] members;
    private final int[] anchorParts;
    private final FixedPoint scale;
    private double slack;

    /** The members rise. */
    public Component(Problem problem, int[] members, FixedPoint scale) {
        this.members = members;
        this.scale = scale;
        k = problem.k();
        Adjacency graph = problem.graph();
        Fields fields = problem.fields();
        anchorParts = Arrays.stream(members)
                .flatMap(node -> Arrays.stream(fields.parts(), fields.from(node), fields.to(node)))
                .map(part -> k == 2 ? 0 : part)
                .distinct()
                .sorted()
                .toArray();
        int nodes = members.length + anchorParts.length;
        Terms terms = new Terms(
                nodes, Arrays.stream(members).map(problem::degree).sum() + anchorParts.length * anchorParts.length / 2);
        long offset = 0;
        boolean unbroken = members[members.length - 1] - members[0] == members.length - 1;
        for (int place = 0; place < members.length; place++) {
            int node = members[place];
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                int other = graph.neighbours()[at];
                if (other > node) {
                    terms.add(
                            place,
                            unbroken ? other - members[0] : Arrays.binarySearch(members, other),
                            whole(graph.weights()[at]));
                }
            }
            offset -= addFields(fields, place, terms);
        }
        for (int one = members.length; one < nodes; one++) {
            for (int other = members.length; other < one; other++) {
                terms.add(one, other, Core.FIRM);
            }
        }
        core = terms.finish(Math.min(k, Math.max(3, nodes)), offset);
    }

    /** The scale on which all of a problem's costs fit a long with room to spare. */
    public static FixedPoint scale(Problem problem) {
        return FixedPoint.holding(problem.totalStrength(), BITS);
    }

    /** The members of each component in rising order, the smallest component first. Larger ones are left out. */
    public static List<int[]> list(Adjacency graph, int mostNodes) {
        List<int[]> components = new ArrayList<>();
        boolean[] seen = new boolean[graph.nodes()];
        int[] queue = new int[graph.nodes()];
        for (int root = 0, unseen = seen.length; root < seen.length; root++) {
            int size = seen[root] ? 0 : 1;
            seen[root] = true;
            queue[0] = root;
            for (int next = 0; next < size && size < unseen; next++) {
                for (int at = graph.starts()[queue[next]]; at < graph.starts()[queue[next] + 1]; at++) {
                    if (!seen[graph.neighbours()[at]]) {
                        seen[graph.neighbours()[at]] = true;
                        queue[size++] = graph.neighbours()[at];
                    }
                }
            }
            unseen -= size;
            if (size > 0 && size <= mostNodes) {
                Arrays.sort(queue, 0, size);
                components.add(Arrays.copyOf(queue, size));
            }
        }
        components.sort(Comparator.comparingInt(component -> component.length));
        return components;
    }

    /** The most by which rounding has lowered any partition's cost. */
    public double slack() {
        return slack;
    }

    /** The problem's partition as one of the core. */
    public int[] read(int[] labels) {
        int[] own = Arrays.copyOf(Problem.select(labels, members), core.nodes);
        System.arraycopy(anchorParts, 0, own, members.length, anchorParts.length);
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int place = 0; core.k < k && place < own.length; place++) {
            own[place] = numbers.computeIfAbsent(own[place], part -> numbers.size());
        }
        return own;
    }

    /** Writes a partition of the core into one of the problem, renamed so that each anchor is in its own part. */
    public void write(int[] own, int[] labels) {
        int[] names = Problem.noPins(core.k);
        for (int anchor = 0; anchor < anchorParts.length; anchor++) {
            names[own[members.length + anchor]] = anchorParts[anchor];
        }
        for (int place = 0, spare = 0; place < members.length; place++) {
            for (; names[own[place]] == Problem.FREE; spare++) {
                names[own[place]] = Arrays.binarySearch(anchorParts, spare) < 0 ? spare : Problem.FREE;
            }
            labels[members[place]] = names[own[place]];
        }
    }

    /** Returns what these edges cost when the node is in its best part, rounded up. As fields they cost nothing there. */
    private long addFields(Fields fields, int place, Terms terms) {
        int node = members[place];
        double least = fields.least(node, k);
        long unavoidable = (long) Math.ceil(scale.scaled(least));
        for (int at = fields.from(node); at < fields.to(node); at++) {
            int part = fields.parts()[at];
            long weight = whole(fields.weights()[at]);
            // With two parts, a push from one is a pull to the other.
            terms.add(
                    place,
                    members.length + Arrays.binarySearch(anchorParts, k == 2 ? 0 : part),
                    k == 2 && part == 1 ? -weight : weight);
            unavoidable -= Math.min(0, (long) Math.floor(scale.scaled(fields.weights()[at])));
            slack += weight == scale.scaled(fields.weights()[at]) ? 0 : scale.real(2);
        }
        return unavoidable;
    }

    private long whole(double weight) {
        long whole = scale.towardsZero(weight);
        slack += scale.error(weight, whole);
        return whole;
    }
}
