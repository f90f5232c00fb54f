package dev.roscut.refine.state;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The pairs of nodes that have an edge or a rule, each once in the list of either end. Node u's links run from {@code starts[u]} up to
 * {@code starts[u + 1]}, and link i's rules from {@code ruleStarts[i]} up to {@code ruleStarts[i + 1]} in {@code rules}, and their
 * kinds in {@code distances}. Threads may share it.
 */
final class Links {
    final int[] starts;
    final int[] others;
    final int[] edgeWeights;
    final int[] ruleStarts;
    final int[] rules;
    final int[] distances;

    /** The links whose ends a hard rule keeps apart. */
    final boolean[] binding;

    Links(IntWeights weights, RuleIndex index) {
        Adjacency graph = weights.problem.graph();
        int most = graph.neighbours().length + index.entries.length;
        starts = new int[graph.nodes() + 1];
        rules = new int[index.entries.length];
        distances = new int[rules.length];
        int[] ends = new int[most];
        int[] firstRules = new int[most + 1];
        BitSet apart = new BitSet();
        int links = 0;
        int listed = 0;
        for (int node = 0; node < graph.nodes(); node++) {
            // The other end, above one more than the rule's place, or zero for an edge.
            long[] keys = LongStream.concat(
                            Arrays.stream(graph.neighbours(), graph.starts()[node], graph.starts()[node + 1])
                                    .mapToLong(other -> Gains.key(other, 0)),
                            IntStream.range(index.starts[node], index.starts[node + 1])
                                    .filter(at -> index.distances[at] != Rules.AMONG)
                                    .mapToLong(at -> Gains.key(index.others[at], at + 1)))
                    .sorted()
                    .toArray();
            for (long key : keys) {
                if (links == starts[node] || ends[links - 1] != (int) (key >> 32)) {
                    ends[links++] = (int) (key >> 32);
                }
                int at = (int) key - 1;
                if (at >= 0) {
                    rules[listed] = index.entries[at];
                    distances[listed++] = index.distances[at];
                    apart.set(links - 1, apart.get(links - 1) || index.rules.separates(index.entries[at]));
                }
                firstRules[links] = listed;
            }
            starts[node + 1] = links;
        }
        others = Arrays.copyOf(ends, links);
        ruleStarts = Arrays.copyOf(firstRules, links + 1);
        edgeWeights = new int[links];
        binding = new boolean[links];
        for (int node = 0; node < graph.nodes(); node++) {
            for (int link = starts[node]; link < starts[node + 1]; link++) {
                edgeWeights[link] = weights.between(node, others[link]);
                binding[link] = apart.get(link);
            }
        }
    }
}
