package dev.roscut.gnn.relax;

import ai.onnxruntime.OrtException;
import dev.roscut.graph.Fields;
import dev.roscut.graph.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Replicas in motion. Their state lives in ONNX tensors, and each run's outputs are the next run's inputs. For one thread. */
final class Batch implements AutoCloseable {
    /** Too strong a coupling fails abruptly, so some replicas have a weaker one. */
    private static final float[] STRENGTHS = {1, 1, 0.7f, 1, 1, 0.45f, 1, 0.25f};

    /** Of the way from the uniform point to the relaxed solution, and to a random point. */
    private static final double LEAN = 0.3;

    private static final double NOISE = 0.2;

    final Feed feed = new Feed();
    private final Problem problem;
    private final int replicas;
    private final int channels;
    private final Sessions sessions;
    private double unit;
    private double offset;

    private Batch(Problem problem, int replicas, Sessions sessions) {
        this.problem = problem;
        this.replicas = replicas;
        this.sessions = sessions;
        channels = BifurcationProgram.channels(problem.k());
    }

    static Batch start(
            Problem problem,
            int replicas,
            Sessions sessions,
            Coefficients coefficients,
            Probabilities relaxed,
            SplittableRandom random)
            throws OrtException {
        // Loaded now, so that it does not count as the time of a round.
        sessions.of(Exported.Role.STEPS);
        Batch batch = new Batch(problem, replicas, sessions);
        return Feed.closingOnFailure(batch, () -> {
            batch.unit = coefficients.unit();
            GraphTensors.putGraph(batch.feed, problem.graph(), sessions.dense, 1, batch.unit);
            batch.putFields();
            batch.putCoefficients(coefficients);
            batch.putStart(relaxed, random);
            return batch;
        });
    }

    /** The progress goes from 0 to 1 in a whole run. */
    void advance(int rounds, double from, double to) throws OrtException {
        feed.putCount("rounds", rounds);
        feed.putScalar("progress", from);
        feed.putScalar("progressPerRound", (to - from) / rounds);
        feed.run(sessions, Exported.Role.STEPS);
    }

    /** Of each replica's best partition, to the precision of float32. */
    double[] costs() {
        float[] energies = feed.get("bestEnergy");
        return IntStream.range(0, replicas)
                .mapToDouble(replica -> offset + unit * energies[replica] / (channels == 1 ? 4 : 2))
                .toArray();
    }

    List<int[]> best() {
        float[] best = feed.get("best");
        int[][] labels = new int[replicas][problem.nodes()];
        for (int at = 0; at < best.length; at++) {
            if (channels == 1 ? best[at] < 0 : best[at] > 0.5) {
                labels[at % replicas][at / replicas % problem.nodes()] =
                        channels == 1 ? 1 : at / replicas / problem.nodes();
            }
        }
        return List.of(labels);
    }

    @Override
    public void close() {
        feed.close();
    }

    private void putFields() throws OrtException {
        Fields fields = problem.fields();
        float[] values = new float[channels * problem.nodes()];
        for (int node = 0; node < problem.nodes(); node++) {
            for (int at = fields.from(node); at < fields.to(node); at++) {
                int part = fields.parts()[at];
                values[part % channels * problem.nodes() + node] +=
                        (float) ((part < channels ? 1 : -1) * fields.weights()[at] / unit);
            }
        }
        feed.put("graph.fields", values, channels, problem.nodes());
        double all =
                problem.graph().totalWeight() + Arrays.stream(fields.weights()).sum();
        offset = (channels == 1 ? all / 2 : 0) - Probabilities.leastUncut(problem);
    }

    private void putCoefficients(Coefficients given) throws OrtException {
        int nodes = problem.nodes();
        feed.put("graph.swing", given.swing(), nodes, 1);
        feed.put("momentum", given.momentum(), nodes, 1);
        putLine("coupling", given.firstCoupling(), given.lastCoupling());
        putLine("pull", given.firstPull(), given.lastPull());
        float[] strengths = new float[replicas];
        for (int replica = 0; replica < replicas; replica++) {
            strengths[replica] = STRENGTHS[replica % STRENGTHS.length];
        }
        feed.put("replicaStrengths", strengths, 1, replicas);
    }

    private void putLine(String name, float[] first, float[] last) throws OrtException {
        float[] slope = new float[first.length];
        for (int node = 0; node < slope.length; node++) {
            slope[node] = last[node] - first[node];
        }
        feed.put(name, first, first.length, 1);
        feed.put(name + "Slope", slope, first.length, 1);
    }

    private void putStart(Probabilities relaxed, SplittableRandom random) throws OrtException {
        int k = problem.k();
        float[] position = new float[channels * problem.nodes() * replicas];
        for (int at = 0; at < position.length; at++) {
            int row = at / replicas;
            double lean = relaxed.values()[row % problem.nodes() * k + row / problem.nodes()] - 1.0 / k;
            double away = LEAN * lean + NOISE * random.nextDouble(-1, 1) / k;
            position[at] = (float) (channels == 1 ? 2 * away : 1.0 / k + away);
        }
        long[] shape =
                channels == 1 ? new long[] {problem.nodes(), replicas} : new long[] {k, problem.nodes(), replicas};
        feed.put("position", position, shape);
        feed.put("previous", position, shape);
        feed.put("best", new float[position.length], shape);
        float[] energies = new float[replicas];
        Arrays.fill(energies, 1e30f);
        feed.put("bestEnergy", energies, replicas);
    }
}
