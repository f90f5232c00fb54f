package dev.roscut.remote;

import dev.roscut.format.Assignment;
import dev.roscut.format.Json;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.option.Choices;
import dev.roscut.option.OptionTable;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import dev.roscut.wire.RequestWriter;
import java.util.List;

/** One solve split by seed: the requests for other machines, and the merging of their answers. */
final class Shards {
    /** Of the time that is left; the rest is for the network and the merging. */
    private static final double REMOTE_SHARE = 0.75;

    private static final double SHORTEST_SHARD_SECONDS = 0.05;
    private static final double WAITING_SHARE = 0.97;

    private final Graph graph;
    private final Choices choices;
    private final Control control;
    private final int[] pins;

    Shards(Graph graph, Choices choices, Control control) {
        if (choices.given(OptionTable.CHECKPOINT).isPresent()) {
            throw new InputException("a checkpoint cannot be sent to a remote service");
        }
        this.graph = graph;
        this.choices = choices;
        this.control = control;
        pins = choices.pins(graph);
        choices.starts(graph, pins);
    }

    Json.Writing request(int shard) {
        Choices seeded = choices.with(OptionTable.SEED, choices.seed() + shard);
        Choices sent = choices.isClocked()
                ? seeded.with(OptionTable.TIME_LIMIT, Math.max(SHORTEST_SHARD_SECONDS, remoteSeconds()))
                : seeded;
        return json -> new RequestWriter(json, graph).write(sent);
    }

    boolean worthSending() {
        return !control.isCancelled() && remoteSeconds() > SHORTEST_SHARD_SECONDS;
    }

    boolean worthWaiting() {
        return !control.isCancelled() && control.seconds() < WAITING_SHARE * choices.timeLimit();
    }

    /** Refuses an answer that is no partition of this graph, so that one bad shard cannot spoil the rest. */
    Assignment checked(Assignment answer) {
        answer.complete(graph, choices.k(), pins);
        return answer;
    }

    /** Merges by contraction, where the method refines; otherwise picks the best. */
    Result merge(List<Assignment> answers, List<String> warnings) {
        Choices merging = choices.with(OptionTable.EFFORT, Math.min(1, choices.effort()));
        for (Assignment answer : answers) {
            merging = merging.with(OptionTable.START, answer);
        }
        return Roscut.merge(graph, Options.of(merging), control, warnings);
    }

    private double remoteSeconds() {
        return REMOTE_SHARE * (choices.timeLimit() - control.seconds());
    }
}
