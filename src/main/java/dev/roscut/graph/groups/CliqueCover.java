package dev.roscut.graph.groups;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.Problem;
import dev.roscut.support.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Splits a graph of conflicts into few disjoint cliques, by iterated greedy (Culberson, 1992). Each round takes the last
 * one's cliques in a new order, and puts every node into the first new clique that it fits. That never needs more of them.
 */
final class CliqueCover {
    /** Entries read, for each of the graph's, and beyond that. */
    private static final int ROUNDS = 8;

    private static final int FREE_WORK = 3_000_000;
    private static final int MOST_ROUNDS = 300;

    private final Adjacency graph;
    private final double level;

    private CliqueCover(Adjacency graph, double level) {
        this.graph = graph;
        this.level = level;
    }

    /** A conflict is a coupling of at least the level. The cliques to start from come largest first, and may overlap. */
    static List<int[]> of(Adjacency graph, double level, List<int[]> cliques, Stop stop) {
        CliqueCover cover = new CliqueCover(graph, level);
        IntStream all =
                IntStream.concat(cliques.stream().flatMapToInt(Arrays::stream), IntStream.range(0, graph.nodes()));
        List<int[]> classes = cover.firstFit(all.toArray());
        Random random = new Random(0);
        for (long round = Math.min(MOST_ROUNDS, ROUNDS + FREE_WORK / graph.size());
                round > 0 && !stop.isDue();
                round--) {
            Collections.shuffle(classes, random);
            if (round % 2 == 0) {
                classes.sort(Comparator.comparingInt(clique -> -clique.length));
            }
            classes =
                    cover.firstFit(classes.stream().flatMapToInt(Arrays::stream).toArray());
        }
        return classes.stream().filter(clique -> clique.length > 1).toList();
    }

    private List<int[]> firstFit(int[] order) {
        int[] classOf = Problem.noPins(graph.nodes());
        int[] sizes = new int[graph.nodes()];
        int[] met = new int[graph.nodes()];
        int[] lastMetBy = Problem.noPins(graph.nodes());
        int count = 0;
        for (int node : order) {
            if (classOf[node] != Problem.FREE) {
                continue;
            }
            int first = count;
            for (int at = graph.starts()[node]; at < graph.starts()[node + 1]; at++) {
                int other = classOf[graph.neighbours()[at]];
                if (other != Problem.FREE && graph.weights()[at] >= level) {
                    met[other] = lastMetBy[other] == node ? met[other] + 1 : 1;
                    lastMetBy[other] = node;
                    first = met[other] == sizes[other] ? Math.min(first, other) : first;
                }
            }
            classOf[node] = first;
            sizes[first]++;
            count = Math.max(count, first + 1);
        }
        List<int[]> classes = new ArrayList<>();
        Arrays.stream(sizes, 0, count).forEach(size -> classes.add(new int[size]));
        for (int node = classOf.length - 1; node >= 0; node--) {
            classes.get(classOf[node])[--sizes[classOf[node]]] = node;
        }
        return classes;
    }
}
