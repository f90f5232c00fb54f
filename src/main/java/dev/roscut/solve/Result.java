package dev.roscut.solve;

import dev.roscut.format.Json;
import dev.roscut.graph.Api;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A partition, how good it is, and how it was found. */
@Api
public final class Result {
    /** Why a solve ended. */
    public enum Stop {
        OPTIMAL,
        TARGET,
        TIME,
        EFFORT,
        CANCELLED
    }

    /** A stage of the pipeline that ran. */
    public interface Stage {
        /** {@code optimize}, {@code sample} or {@code refine}. */
        String name();

        /** The stage's best cut; for {@code optimize}, the expected cut of the relaxed solution. */
        double cut();

        /** The time that the stage took. */
        double seconds();

        /** The optimizer's steps, for {@code optimize}. */
        OptionalInt steps();
    }

    record StageRun(String name, double cut, double seconds, OptionalInt steps) implements Stage {}

    /** How the partition came about. */
    record Course(Stop stoppedBy, double seconds, Device device, List<Stage> stages, List<String> warnings) {}

    private final Graph graph;
    private final Options options;
    private final int[] labels;
    private final double cut;
    private final double upperBound;
    private final Course course;

    /** {@code slack} is the most that another partition could cut beyond this one. */
    Result(Graph graph, Options options, int[] labels, double slack, Course course) {
        this.graph = graph;
        this.options = options;
        this.labels = labels;
        this.course = course;
        cut = graph.adjacency().cut(labels);
        upperBound = cut + slack;
    }

    /** The weight of the edges between parts, recomputed from the partition and the input's own weights. */
    public double cut() {
        return cut;
    }

    /** The number of parts. */
    public int k() {
        return options.k;
    }

    /** Exactly k lists, which hold every node once. An id is a Long or a String. */
    public List<List<Object>> parts() {
        return partsOf(graph, labels, k());
    }

    static List<List<Object>> partsOf(Graph graph, int[] labels, int k) {
        List<List<Object>> parts = new ArrayList<>();
        for (int part = 0; part < k; part++) {
            parts.add(new ArrayList<>());
        }
        for (int node = 0; node < labels.length; node++) {
            parts.get(labels[node]).add(graph.ids().get(node));
        }
        return parts;
    }

    /** A proven bound on every cut that keeps the pins. */
    public double upperBound() {
        return upperBound;
    }

    /** Whether the cut is proven to be the best. */
    public boolean optimal() {
        return course.stoppedBy == Stop.OPTIMAL;
    }

    /** Why the solve ended. */
    public Stop stoppedBy() {
        return course.stoppedBy;
    }

    /** The time from the start of the call. */
    public double seconds() {
        return course.seconds;
    }

    /** The graph that was solved. */
    public Graph graph() {
        return graph;
    }

    /** The method that was asked for. */
    public Method method() {
        return options.method;
    }

    /** Where the GNN ran; the CPU if it did not run. */
    public Device device() {
        return course.device;
    }

    /** The seed. */
    public long seed() {
        return options.seed;
    }

    /** The stages that ran, in order. */
    public List<Stage> stages() {
        return course.stages;
    }

    /** What was dropped, assumed or fallen back on. */
    public List<String> warnings() {
        return course.warnings;
    }

    /** The result object of the command line and the HTTP interface. */
    public String toJson() {
        return Json.text(json -> ResultJson.write(json, this));
    }

    /** A node's part, by the node's place in the graph. */
    @Internal
    public int partAt(int node) {
        return labels[node];
    }
}
