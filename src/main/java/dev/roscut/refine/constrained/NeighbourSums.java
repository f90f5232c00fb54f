package dev.roscut.refine.constrained;

import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import dev.roscut.graph.Rules;
import dev.roscut.support.Draws;

/**
 * Sums that are added up on each visit, for sparse graphs in which a node sees few parts. It is offered those and one
 * other. Only its weight towards its own part is kept, since that gives the floor which spares nearly all visits inside
 * a region.
 */
final class NeighbourSums extends Sums {
    /** For the node in hand; zero between visits. */
    private final int[] towards;

    private final boolean[] seen;
    private final int[] touched;
    private int touchedCount;

    /** Each node's edges that attract, in all, and its edges within its own part. */
    private final int[] attraction;

    private final int[] inside;

    /** Whether a node has only edges, so that its floor is known. */
    private final boolean[] plain;

    NeighbourSums(ConstrainedProblem prepared, int[] labels, int[] prices) {
        super(prepared, labels, prices);
        Problem problem = prepared.problem;
        towards = new int[problem.k()];
        seen = new boolean[problem.k()];
        touched = new int[problem.k() + 1];
        attraction = new int[labels.length];
        inside = new int[labels.length];
        plain = new boolean[labels.length];
        for (int node = 0; node < labels.length; node++) {
            for (int at = weights.starts[node]; at < weights.starts[node + 1]; at++) {
                attraction[node] += Math.min(0, weights.weights[at]);
            }
            plain[node] = !index.hasRules(node)
                    && problem.degree(node) == problem.graph().degree(node);
        }
    }

    @Override
    void load() {
        for (int node = 0; node < labels.length; node++) {
            setInside(node, edgesTowards(node, labels[node]));
        }
    }

    @Override
    void refresh() {}

    @Override
    int offer(int node, int limit, long word) {
        gather(node);
        add(Draws.below(towards.length, word), 0);
        int own = labels[node];
        int present = towards[own];
        int count = 0;
        for (int place = 0; place != touchedCount; place++) {
            int part = touched[place];
            parts[count] = part;
            losses[count] = towards[part] - present;
            count += losses[count] <= limit && part != own ? 1 : 0;
        }
        clear();
        return count;
    }

    @Override
    int loss(int node, int to) {
        if (plain[node]) {
            return edgesTowards(node, to) - inside[node];
        }
        gather(node);
        int loss = towards[to] - towards[labels[node]];
        clear();
        return loss;
    }

    @Override
    void move(int node, int from, int to) {
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            int other = weights.neighbours[at];
            int change = (labels[other] == to ? 1 : 0) - (labels[other] == from ? 1 : 0);
            setInside(other, inside[other] + change * weights.weights[at]);
        }
        setInside(node, edgesTowards(node, to));
        steps += 20 + 4L * (weights.starts[node + 1] - weights.starts[node]);
    }

    @Override
    void reprice(int rule, int change) {}

    /** At best, all the attraction that the node's own part does not hold is in one other part. */
    private void setInside(int node, int weight) {
        inside[node] = weight;
        floors[node] = plain[node] ? attraction[node] - Math.min(weight, 0) - weight : Integer.MIN_VALUE;
    }

    private int edgesTowards(int node, int part) {
        int sum = 0;
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            sum += labels[weights.neighbours[at]] == part ? weights.weights[at] : 0;
        }
        steps += 4 + weights.starts[node + 1] - weights.starts[node];
        return sum;
    }

    private void gather(int node) {
        for (int at = weights.starts[node], end = weights.starts[node + 1]; at != end; at++) {
            add(labels[weights.neighbours[at]], weights.weights[at]);
        }
        steps += 25 + 3L * (weights.starts[node + 1] - weights.starts[node]);
        if (plain[node]) {
            return;
        }
        Fields fields = weights.problem.fields();
        for (int at = fields.from(node); at < fields.to(node); at++) {
            add(fields.parts()[at], weights.whole(fields.weights()[at]));
        }
        for (int at = index.starts[node]; at < index.starts[node + 1]; at++) {
            gatherRule(index.entries[at], labels[index.others[at]]);
        }
        steps += 8L * (index.starts[node + 1] - index.starts[node]);
    }

    private void gatherRule(int rule, int otherPart) {
        int distance = index.rules.distances()[rule];
        if (distance == Rules.AMONG) {
            Rules.Field field = index.fields.get(index.rules.targets()[rule]);
            for (int part : field.parts()) {
                add(part, field.sign() * prices[rule]);
            }
        } else {
            for (int place = index.firstNear(otherPart, distance), last = index.lastNear(otherPart, distance);
                    place <= last;
                    place++) {
                add(
                        distance > 1 ? index.partAt[place] : otherPart,
                        distance == Rules.TOGETHER ? -prices[rule] : prices[rule]);
            }
        }
    }

    private void add(int part, int weight) {
        touched[touchedCount] = part;
        touchedCount += seen[part] ? 0 : 1;
        seen[part] = true;
        towards[part] += weight;
    }

    private void clear() {
        while (touchedCount > 0) {
            int part = touched[--touchedCount];
            towards[part] = 0;
            seen[part] = false;
        }
    }
}
