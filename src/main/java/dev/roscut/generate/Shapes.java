package dev.roscut.generate;

import dev.roscut.graph.Adjacency;
import dev.roscut.graph.EdgeList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Graphs with the structure of real ones: hubs, triangles, communities, distances. A pair drawn twice counts once. */
public final class Shapes {
    private final Generator generator;
    private final SplittableRandom random;

    public Shapes(Generator.Weights weights, long seed) {
        generator = new Generator(weights, seed);
        random = new SplittableRandom(seed).split().split();
    }

    /** Barabasi and Albert's growth. With the chance {@code closing}, a link closes a triangle (Holme and Kim). */
    public Adjacency preferential(int nodes, int links, double closing) {
        EdgeList edges = new EdgeList(nodes * links);
        edges.add(0, 1, 1);
        for (int node = 2; node < nodes; node++) {
            int known = edges.size();
            int edge = random.nextInt(known);
            boolean head = false;
            for (int link = 0; link < links; link++) {
                boolean closes = link % 2 == 1 && random.nextDouble() < closing;
                edge = closes ? edge : random.nextInt(known);
                head = closes ? !head : random.nextBoolean();
                edges.add(node, head ? edges.head(edge) : edges.tail(edge), 1);
            }
        }
        return weighted(edges, nodes);
    }

    /** So many planar triangulations on top of each other. Each grows by putting a node into a random face. */
    public Adjacency planar(int nodes, int layers) {
        EdgeList edges = new EdgeList(3 * nodes * layers);
        for (int layer = 0; layer < layers; layer++) {
            List<int[]> faces = new ArrayList<>(List.of(new int[] {0, 1, 2}, new int[] {0, 1, 2}));
            for (int node = 3; node < nodes; node++) {
                int chosen = random.nextInt(faces.size());
                int[] face = faces.get(chosen);
                for (int corner : face) {
                    edges.add(node, corner, 1);
                }
                faces.set(chosen, new int[] {face[0], face[1], node});
                faces.add(new int[] {face[0], face[2], node});
                faces.add(new int[] {face[1], face[2], node});
            }
        }
        return weighted(edges, nodes);
    }

    /** Random points in a square, joined where they are near. */
    public Adjacency geometric(int nodes, double degree) {
        double[] x = random.doubles(nodes).sorted().toArray();
        double[] y = random.doubles(nodes).toArray();
        double reach = Math.sqrt(degree / Math.PI / nodes);
        EdgeList edges = new EdgeList(nodes);
        for (int u = 0; u < nodes; u++) {
            for (int v = u + 1; v < nodes && x[v] - x[u] < reach; v++) {
                if ((x[v] - x[u]) * (x[v] - x[u]) + (y[v] - y[u]) * (y[v] - y[u]) < reach * reach) {
                    edges.add(u, v, 1);
                }
            }
        }
        return weighted(edges, nodes);
    }

    /** Communities of one size, with a quarter of the edges at large. */
    public Adjacency clustered(int nodes, int edgeCount, int size) {
        EdgeList edges = new EdgeList(edgeCount);
        for (int edge = 0; edge < edgeCount; edge++) {
            int u = random.nextInt(nodes);
            join(
                    edges,
                    u,
                    random.nextInt(4) == 0 ? random.nextInt(nodes) : (u - u % size + random.nextInt(size)) % nodes);
        }
        return weighted(edges, nodes);
    }

    /** Watts and Strogatz's ring: each node joins the next {@code reach}, or by some chance any other. */
    public Adjacency smallWorld(int nodes, int reach, double rewired) {
        EdgeList edges = new EdgeList(nodes * reach);
        for (int at = 0; at < nodes * reach; at++) {
            int u = at / reach;
            join(edges, u, random.nextDouble() < rewired ? random.nextInt(nodes) : (u + 1 + at % reach) % nodes);
        }
        return weighted(edges, nodes);
    }

    /** Chung and Lu's graph, whose degrees follow a power law with the exponent 2.5. */
    public Adjacency powerLaw(int nodes, int edgeCount) {
        EdgeList edges = new EdgeList(edgeCount);
        for (int edge = 0; edge < edgeCount; edge++) {
            double u = random.nextDouble();
            double v = random.nextDouble();
            join(edges, (int) (nodes * u * u * u), (int) (nodes * v * v * v));
        }
        return weighted(edges, nodes);
    }

    /** Random edges between a first side of so many nodes and the rest. */
    public Adjacency bipartite(int nodes, int side, int edgeCount) {
        EdgeList edges = new EdgeList(edgeCount);
        for (int edge = 0; edge < edgeCount; edge++) {
            edges.add(random.nextInt(side), random.nextInt(side, nodes), 1);
        }
        return weighted(edges, nodes);
    }

    /** A square torus with both diagonals: a chess king's moves. */
    public Adjacency kings(int side) {
        EdgeList edges = new EdgeList(4 * side * side);
        for (int node = 0; node < side * side; node++) {
            int below = (node / side + 1) % side * side;
            join(edges, node, node - node % side + (node + 1) % side);
            for (int shift = side - 1; shift <= side + 1; shift++) {
                join(edges, node, below + (node + shift) % side);
            }
        }
        return weighted(edges, side * side);
    }

    /** A square grid that does not wrap around. */
    public Adjacency grid(int side) {
        EdgeList edges = new EdgeList(2 * side * side);
        for (int node = 0; node < side * side; node++) {
            join(edges, node, node % side == side - 1 ? node : node + 1);
            join(edges, node, node / side == side - 1 ? node : node + side);
        }
        return weighted(edges, side * side);
    }

    private static void join(EdgeList edges, int u, int v) {
        if (u != v) {
            edges.add(u, v, 1);
        }
    }

    private Adjacency weighted(EdgeList edges, int nodes) {
        Adjacency pairs = edges.toAdjacency(nodes);
        double[] ones = new double[pairs.weights().length];
        Arrays.fill(ones, 1);
        return generator.reweigh(new Adjacency(pairs.starts(), pairs.neighbours(), ones));
    }
}
