package dev.roscut.testing;

import dev.roscut.generate.Generator;
import dev.roscut.graph.EdgeList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Graphs of the shapes that make a careless solver quadratic, each with about so many edges. */
public enum Awkward {
    /** A chain of heavy negative edges, each link with a light edge to a ring. */
    HEAVY_CHAIN,
    /** The same, but the light edges together outweigh a link, so no rule contracts the chain. */
    FIRM_CHAIN,
    STAR,
    /** Ten hubs over a random graph. */
    HUBS,
    CLIQUE,
    TINY_COMPONENTS,
    MOSTLY_PINNED;

    public Pinned make(int edgeCount) {
        SplittableRandom random = new SplittableRandom(1);
        Generator signed = new Generator(Generator.Weights.SIGNED, 1);
        EdgeList edges = new EdgeList(edgeCount);
        int nodes = edgeCount / 4 * 2;
        switch (this) {
            case HEAVY_CHAIN, FIRM_CHAIN -> {
                int links = nodes / 2;
                for (int link = 0; link < links; link++) {
                    if (link > 0) {
                        edges.add(link - 1, link, this == HEAVY_CHAIN ? -10.0 * links : -links / 8);
                    }
                    edges.add(link, links + link, 1);
                    edges.add(links + link, links + (link + 1) % links, 1);
                    edges.add(links + link, links + (link + 7) % links, 1);
                }
            }
            case STAR -> {
                nodes = edgeCount + 1;
                IntStream.range(1, nodes).forEach(leaf -> edges.add(0, leaf, random.nextInt(-9, 10)));
            }
            case HUBS -> {
                nodes = edgeCount / 12;
                signed.random(nodes - 10, 2 * nodes).forEachEdge(edges::add);
                for (int at = 0; at < 10 * (nodes - 10); at++) {
                    edges.add(at / 10, nodes - 1 - at % 10, random.nextBoolean() ? 1 : -1);
                }
            }
            case CLIQUE -> {
                nodes = (int) Math.sqrt(2.0 * edgeCount);
                signed.regular(nodes, nodes - 1).forEachEdge(edges::add);
            }
            case TINY_COMPONENTS -> {
                nodes = edgeCount / 15 * 6;
                for (int node = 0; node < nodes; node++) {
                    for (int other = node - node % 6; other < node; other++) {
                        edges.add(node, other, random.nextInt(2, 5));
                    }
                }
            }
            default -> {
                return Pinned.share(signed.random(edgeCount / 5, edgeCount), 3, 0.8, random);
            }
        }
        return Pinned.free(edges.toAdjacency(nodes), 2);
    }
}
