package dev.roscut.refine.state;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.support.Draws;
import java.util.BitSet;

/**
 * Gains that are added up on each visit, for sparse graphs in which a node sees few parts. It is offered those, a few that its
 * rules allow, and a stranger. So a visit takes no time in the number of parts, however wide a rule is.
 *
 * <p>Under constraints a node's weight towards its own part is kept, since that gives the floor which spares nearly all visits
 * inside a region.
 */
final class NeighbourGains extends Gains {
    /** Of each set that a rule allows. */
    private static final int OFFERED_OF_A_SET = 8;

    /** For the node in hand; zero between visits. */
    private final int[] towards;

    private final boolean[] seen;
    private final int[] touched;
    private int touchedCount;
    private PartList list;

    /** Each node's edges that attract, in all, and its edges within its own part. Empty without constraints. */
    private final int[] attraction;

    private final int[] inside;

    NeighbourGains(CompiledProblem compiled, int[] labels) {
        super(compiled, labels);
        Problem problem = weights.problem;
        towards = new int[problem.k()];
        seen = new boolean[problem.k()];
        touched = new int[problem.k() + 1];
        list = new PartList(problem, labels);
        attraction = new int[problem.isConstrained() ? labels.length : 0];
        inside = new int[attraction.length];
        for (int node = 0; node < attraction.length; node++) {
            for (int at = weights.starts[node]; at < weights.starts[node + 1]; at++) {
                attraction[node] += Math.min(0, weights.weights[at]);
            }
        }
    }

    @Override
    public long loss(int node, int to) {
        return costIn(node, to) - costIn(node, labels[node]);
    }

    @Override
    double visitSteps() {
        return inside.length > 0 ? 10 : 13 + 2.0 * weights.problem.entries() / labels.length;
    }

    @Override
    long rebuild() {
        list = new PartList(weights.problem, labels);
        long twice = 0;
        for (int node = 0; node < labels.length; node++) {
            int edges = edgesTowards(node, labels[node]);
            twice += edges + 2L * field(node, labels[node]);
            if (inside.length > 0) {
                setInside(node, edges);
            }
        }
        return twice / 2;
    }

    @Override
    public int offer(int node, long limit, long word) {
        int own = labels[node];
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            add(labels[weights.neighbours[at]], weights.weights[at]);
        }
        steps += (inside.length > 0 ? 25 : 10) + 2L * (weights.starts[node + 1] - weights.starts[node]);
        add(
                list.hasEmpty() && inside.length == 0
                        ? list.parts[list.offered() - 1]
                        : Draws.below(towards.length, word),
                0);
        if (!isPlain(node)) {
            add(own, 0);
            gatherRest(node, word);
        }
        int staying = towards[own];
        int count = 0;
        while (touchedCount > 0) {
            int part = touched[--touchedCount];
            parts[count] = part;
            losses[count] = (long) towards[part] - staying;
            count += losses[count] <= limit && part != own ? 1 : 0;
            towards[part] = 0;
            seen[part] = false;
        }
        return count;
    }

    @Override
    long shift(int node, int from, int to) {
        list.move(from, to);
        int loss = 0;
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            int other = weights.neighbours[at];
            int change = weights.weights[at] * ((labels[other] == to ? 1 : 0) - (labels[other] == from ? 1 : 0));
            loss += change;
            if (inside.length > 0) {
                setInside(other, inside[other] + change);
            }
        }
        if (inside.length > 0) {
            setInside(node, inside[node] + loss);
        }
        steps += 20 + 3L * (weights.starts[node + 1] - weights.starts[node]);
        return isPlain(node) ? loss : (long) loss + restIn(node, to) - restIn(node, from);
    }

    /** Whether a node has only edges. */
    private boolean isPlain(int node) {
        Fields fields = weights.problem.fields();
        return !index.hasRules(node) && fields.from(node) == fields.to(node);
    }

    /** At best, all the attraction that the node's own part does not hold is in one other part. */
    private void setInside(int node, int weight) {
        inside[node] = weight;
        floors[node] = isPlain(node) ? attraction[node] - Math.min(weight, 0) - weight : Integer.MIN_VALUE;
    }

    private long costIn(int node, int part) {
        long edges = part == labels[node] && inside.length > 0 ? inside[node] : edgesTowards(node, part);
        return isPlain(node) ? edges : edges + restIn(node, part);
    }

    private int edgesTowards(int node, int part) {
        int sum = 0;
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            sum += labels[weights.neighbours[at]] == part ? weights.weights[at] : 0;
        }
        steps += 4 + weights.starts[node + 1] - weights.starts[node];
        return sum;
    }

    private int field(int node, int part) {
        return weights.whole(weights.problem.fields().towards(node, part));
    }

    /** Of the node's fields and rules. */
    private int restIn(int node, int part) {
        return field(node, part) + pricesIn(index.starts[node], index.starts[node + 1], part);
    }

    private int pricesIn(int first, int end, int part) {
        int sum = 0;
        for (int at = first; at != end; at++) {
            sum += index.breaks(at, part, labels[index.others[at]]) ? rules.whole[index.entries[at]] : 0;
        }
        steps += 3L * (end - first);
        return sum;
    }

    /** First the parts that the fields and rules name, and then what the wide rules cost in each part that is on offer. */
    private void gatherRest(int node, long word) {
        Fields fields = weights.problem.fields();
        for (int at = fields.from(node); at < fields.to(node); at++) {
            add(fields.parts()[at], weights.whole(fields.weights()[at]));
        }
        for (int at = index.starts[node]; at != index.starts[node + 1]; at++) {
            int rule = index.entries[at];
            if (index.distances[at] == Rules.AMONG) {
                offerSome(index.rules.set(rule), Draws.next(word + at));
            } else if (!Rules.measures(index.distances[at])) {
                add(labels[index.others[at]], index.distances[at] == 1 ? rules.whole[rule] : -rules.whole[rule]);
            }
        }
        for (int at = index.starts[node]; at != index.starts[node + 1]; at = index.runEnds[at]) {
            boolean wide = index.distances[at] == Rules.AMONG || Rules.measures(index.distances[at]);
            for (int place = 0; wide && place < touchedCount; place++) {
                towards[touched[place]] += pricesIn(at, index.runEnds[at], touched[place]);
            }
        }
        steps += 3L * (fields.to(node) - fields.from(node)) + 8L * (index.starts[node + 1] - index.starts[node]);
    }

    private void offerSome(BitSet set, long word) {
        int part = Draws.below(Math.max(1, set.length()), word) - 1;
        for (int count = 0; count < OFFERED_OF_A_SET && !set.isEmpty(); count++) {
            part = set.nextSetBit(part + 1 < set.length() ? part + 1 : 0);
            add(part, 0);
        }
    }

    private void add(int part, int weight) {
        touched[touchedCount] = part;
        touchedCount += seen[part] ? 0 : 1;
        seen[part] = true;
        towards[part] += weight;
    }
}
