package dev.roscut.solve;

import dev.roscut.format.Json;
import dev.roscut.graph.Api;
import dev.roscut.graph.Graph;
import dev.roscut.graph.Internal;
import dev.roscut.result.Outcome;
import dev.roscut.result.ResultJson;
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

    private record Ran(String name, double cut, double seconds, OptionalInt steps) implements Stage {}

    private final Outcome outcome;

    Result(Outcome outcome) {
        this.outcome = outcome;
    }

    /** The weight of the edges between parts, recomputed from the partition and the input's own weights. */
    public double cut() {
        return outcome.cut();
    }

    /** The number of parts. */
    public int k() {
        return outcome.choices().k();
    }

    /** Exactly k lists, which hold every node once. An id is a Long or a String. */
    public List<List<Object>> parts() {
        return outcome.parts();
    }

    /** A proven bound on every cut that keeps the pins. */
    public double upperBound() {
        return outcome.upperBound();
    }

    /** Whether the cut is proven to be the best. */
    public boolean optimal() {
        return outcome.optimal();
    }

    /** Why the solve ended. */
    public Stop stoppedBy() {
        return outcome.course().stoppedBy();
    }

    /** The time from the start of the call. */
    public double seconds() {
        return outcome.course().seconds();
    }

    /** The graph that was solved. */
    public Graph graph() {
        return outcome.graph();
    }

    /** The method that was asked for. */
    public Method method() {
        return outcome.choices().method();
    }

    /** Where the GNN ran; the CPU if it did not run. */
    public Device device() {
        return outcome.course().device();
    }

    /** The seed. */
    public long seed() {
        return outcome.choices().seed();
    }

    /** The stages that ran. Under a time limit, {@code ros} optimizes and samples while it refines. */
    public List<Stage> stages() {
        return outcome.course().stages().stream()
                .<Stage>map(ran -> new Ran(ran.name(), ran.cut(), ran.seconds(), ran.steps()))
                .toList();
    }

    /** What was dropped, assumed or fallen back on. */
    public List<String> warnings() {
        return outcome.course().warnings();
    }

    /** The result object of the command line and the HTTP interface. */
    public String toJson() {
        return Json.text(json -> ResultJson.write(json, outcome));
    }

    @Internal
    public Outcome outcome() {
        return outcome;
    }
}
