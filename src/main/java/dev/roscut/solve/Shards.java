package dev.roscut.solve;

import dev.roscut.format.Json;
import dev.roscut.graph.Assignment;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import java.util.List;

/** One solve split by seed: the requests for other machines, and the merging of their answers. */
public final class Shards {
    /** Of the time that is left; the rest is for the network and the merging. */
    private static final double REMOTE_SHARE = 0.75;

    private static final double SHORTEST_SHARD_SECONDS = 0.05;
    private static final double WAITING_SHARE = 0.97;

    private final Graph graph;
    private final Options options;
    private final Control control;
    private final int[] pins;

    public Shards(Graph graph, Options options, Control control) {
        if (options.checkpoint != null) {
            throw new InputException("a checkpoint cannot be sent to a remote service");
        }
        this.graph = graph;
        this.options = options;
        this.control = control;
        pins = Setting.pins(graph, options);
        options.starts.forEach(start -> start.complete(graph, options.k, pins));
    }

    public Json.Writing request(int shard) {
        double seconds = Math.max(SHORTEST_SHARD_SECONDS, remoteSeconds());
        return json -> new RequestWriter(json, graph).write(options.forRun(shard), seconds);
    }

    public boolean worthSending() {
        return !control.isCancelled() && remoteSeconds() > SHORTEST_SHARD_SECONDS;
    }

    public boolean worthWaiting() {
        return !control.isCancelled() && control.seconds() < WAITING_SHARE * options.timeLimit;
    }

    /** Refuses an answer that is no partition of this graph, so that one bad shard cannot spoil the rest. */
    public Assignment checked(Assignment answer) {
        answer.complete(graph, options.k, pins);
        return answer;
    }

    /** Merges by contraction, where the method refines; otherwise picks the best. */
    public Result merge(List<Assignment> answers, List<String> warnings) {
        Options merging = options.effort(Math.min(1, options.effort));
        for (Assignment answer : answers) {
            merging = merging.start(answer);
        }
        return new Pipeline(graph, merging, control).mergeOnly(warnings);
    }

    private double remoteSeconds() {
        return REMOTE_SHARE * (options.timeLimit - control.seconds());
    }
}
