package dev.roscut.gnn.relax;

import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.Map;

/** The networks as their definitions read, in loops over doubles. Features are {@code [node][feature]}. */
record PlainNetwork(RelaxingNetwork network, Problem problem, double unit, Map<String, double[]> parameters) {
    double[] probabilities() {
        return Arrays.stream(shares()).flatMapToDouble(Arrays::stream).toArray();
    }

    double uncut() {
        double[][] shares = shares();
        double[] uncut = {0};
        problem.forEachTerm((u, v, weight) -> {
            for (int part = 0; part < problem.k(); part++) {
                double other = v < shares.length ? shares[v][part] : v - shares.length == part ? 1 : 0;
                uncut[0] += weight / unit * shares[u][part] * other;
            }
        });
        return uncut[0];
    }

    double loss(double temperature) {
        double entropy = -Arrays.stream(shares())
                .flatMapToDouble(Arrays::stream)
                .map(share -> share * Math.log(share))
                .sum();
        return uncut() - (network == Networks.TUNED ? temperature * entropy : 0);
    }

    private double[][] shares() {
        int nodes = problem.nodes();
        int width = network.width(problem.k());
        double[][] embedding = new double[nodes][width];
        for (int at = 0; at < nodes * width; at++) {
            boolean nodesLast = network == Networks.TUNED;
            embedding[nodesLast ? at % nodes : at / width][nodesLast ? at / nodes : at % width] =
                    parameters.get("embedding")[at];
        }
        return layer("layer2.", layer("layer1.", embedding, width), problem.k());
    }

    private double[][] layer(String name, double[][] in, int size) {
        int width = in[0].length;
        double[][] around = new double[in.length][width];
        problem.graph().forEachEdge((u, v, weight) -> {
            for (int feature = 0; feature < width; feature++) {
                around[u][feature] += weight / unit * in[v][feature];
                around[v][feature] += weight / unit * in[u][feature];
            }
        });
        double[] root = parameters.get(name + "root");
        double[] neighbour = parameters.getOrDefault(name + "neighbour", new double[root.length]);
        double[][] out = new double[in.length][];
        for (int node = 0; node < in.length; node++) {
            out[node] = parameters.get(name + "bias").clone();
            for (int at = 0; at < size * width; at++) {
                out[node][at / width] += root[at] * in[node][at % width] + neighbour[at] * around[node][at % width];
            }
        }
        for (int feature = 0; parameters.containsKey(name + "scale") && feature < size; feature++) {
            normalise(name, out, feature);
        }
        for (double[] row : out) {
            double sum = Arrays.stream(row).map(Math::exp).sum();
            Arrays.setAll(row, feature -> Math.exp(row[feature]) / sum);
        }
        return out;
    }

    private void normalise(String name, double[][] rows, int feature) {
        double centre = parameters.get(name + "meanFactor")[feature]
                * Arrays.stream(rows).mapToDouble(row -> row[feature]).average().orElseThrow();
        double variance = Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(row[feature] - centre, 2))
                .average()
                .orElseThrow();
        for (double[] row : rows) {
            row[feature] =
                    parameters.get(name + "scale")[feature] * (row[feature] - centre) / Math.sqrt(variance + 1e-5)
                            + parameters.get(name + "shift")[feature];
        }
    }
}
