package dev.roscut.app.remote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.app.wire.RequestWriter;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.Outcome;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.tables.Assignment;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Names;
import dev.roscut.format.text.Numbers;
import dev.roscut.format.text.Source;
import dev.roscut.graph.Graph;
import dev.roscut.graph.InputException;
import dev.roscut.graph.Sizes;
import dev.roscut.solve.BoundBy;
import dev.roscut.solve.Control;
import dev.roscut.solve.Options;
import dev.roscut.solve.Result;
import dev.roscut.solve.Roscut;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;

/** One solve split by seed: the requests for other machines, and the merging of their answers. */
final class Shards {
    /** Of the time that is left; the rest is for the network and the merging. */
    private static final double REMOTE_SHARE = 0.75;

    private static final double SHORTEST_SHARD_SECONDS = 0.05;
    private static final double WAITING_SHARE = 0.97;
    /** Until the first answer comes, the service may still be starting, and gets this long beyond the time limit. */
    private static final double STARTING_SECONDS = 120;

    /** One call for one shard. */
    record Attempt(int shard, int number) {}

    /** What a shard found, and what it proved. */
    record Answer(List<Assignment> partitions, Outcome.Bound bound) {}

    private final Graph graph;
    private final Choices choices;
    private final Control control;
    private final int[] pins;
    private final Instance instance;
    private final Set<Integer> answered = ConcurrentHashMap.newKeySet();
    /** The latest that each attempt has sent on its way, not yet read. It counts even if that attempt is lost. */
    private final Map<Attempt, String> unread = new ConcurrentHashMap<>();

    /** All that has been read: each attempt's answer, or else its best so far. */
    private final Map<Attempt, Answer> known =
            new TreeMap<>(Comparator.comparingInt(Attempt::shard).thenComparingInt(Attempt::number));

    private volatile double firstAnswerSeconds = Double.POSITIVE_INFINITY;

    Shards(Graph given, Choices choices, Control control) {
        if (choices.given(OptionTable.CHECKPOINT).isPresent()) {
            throw new InputException("a checkpoint cannot be sent to a remote service");
        }
        instance = Instance.of(given, choices);
        graph = instance.graph();
        this.choices = choices;
        this.control = control;
        pins = choices.pins(graph);

        choices.starts(graph, pins);
    }

    /** The same for all shards, gzipped. */
    byte[] body() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(bytes), StandardCharsets.UTF_8)) {
            Json.write(out, json -> new RequestWriter(json, instance).write(choices));
        }
        return bytes.toByteArray();
    }

    /** What is a shard's own. One that is sent when the time is up gets its whole share anew. */
    String query(int shard) {
        double seconds =
                remoteSeconds() > SHORTEST_SHARD_SECONDS ? remoteSeconds() : REMOTE_SHARE * choices.timeLimit();
        return "seed=" + (choices.seed() + shard)
                + (choices.given(OptionTable.TIME_LIMIT).isPresent()
                        ? "&timeLimit=" + Numbers.print(Math.max(SHORTEST_SHARD_SECONDS, seconds))
                        : "");
    }

    boolean worthSending() {
        return !control.isCancelled() && (remoteSeconds() > SHORTEST_SHARD_SECONDS || mayBeStarting());
    }

    /** After a late first answer, the others are about to come too. */
    boolean worthWaiting() {
        double usual = WAITING_SHARE * choices.timeLimit();
        double grace = firstAnswerSeconds > usual && !answered.isEmpty()
                ? firstAnswerSeconds + (1 - REMOTE_SHARE) * choices.timeLimit()
                : 0;
        return !control.isCancelled() && (control.seconds() < Math.max(usual, grace) || mayBeStarting());
    }

    Set<Integer> answered() {
        return answered;
    }

    void accept(Attempt attempt, Source result) {
        Answer answer = checked(result);
        synchronized (known) {
            unread.remove(attempt);
            known.put(attempt, answer);
        }
        firstAnswerSeconds = Math.min(firstAnswerSeconds, control.seconds());
        answered.add(attempt.shard);
    }

    void hearBestSoFar(Attempt attempt, String result) {
        unread.put(attempt, result);
    }

    boolean hasAnything() {
        return !known().isEmpty();
    }

    /** The best of all that has come, as an unfinished result. */
    Optional<Result> bestSoFar() {
        Control cancelled = new Control();
        cancelled.cancel();
        return hasAnything() ? Optional.of(merge(known(), cancelled, List.of())) : Optional.empty();
    }

    Result merge(List<String> lost) {
        return merge(known(), control, lost);
    }

    private Map<Attempt, Answer> known() {
        synchronized (known) {
            unread.forEach((attempt, result) -> {
                unread.remove(attempt, result);
                try {
                    known.put(attempt, checked(Source.ofText("the best so far of shard " + attempt.shard, result)));
                } catch (InputException bad) {
                    // Its final answer will be refused for the same cause, and that is reported.
                }
            });
            return new LinkedHashMap<>(known);
        }
    }

    /** Refuses a result that is no answer to this problem, so that one bad shard cannot spoil the rest. */
    private Answer checked(Source result) {
        Answer answer = Json.read(result, json -> read(json, result.name()));
        for (Assignment partition : answer.partitions) {
            // Only nodes of different sizes may be too hard to fit.
            Sizes sizes = instance.problem().sizes();
            if (!sizes.admit(partition.complete(graph, choices.k(graph), choices.given(OptionTable.PART_NAMES), pins))
                    && sizes.nodeSizes().length == 0) {
                throw new InputException("%s breaks the sizes", result.name());
            }
        }
        return answer;
    }

    /** Merges by contraction, where the method refines; otherwise picks the best. The least bound holds for all. */
    private Result merge(Map<Attempt, Answer> all, Control watcher, List<String> lost) {
        Choices merging = choices.with(OptionTable.EFFORT, Math.min(1, choices.effort()));
        double best = Double.NEGATIVE_INFINITY;
        for (Answer answer : all.values()) {
            for (Assignment partition : answer.partitions) {
                merging = merging.with(OptionTable.START, partition);
                int[] labels = partition.complete(graph, choices.k(graph), choices.given(OptionTable.PART_NAMES), pins);
                best = instance.problem().constraints().violations(labels) == 0
                        ? Math.max(best, instance.maximand(labels))
                        : best;
            }
        }
        List<String> warnings = new ArrayList<>(lost);
        Outcome.Bound least = Outcome.Bound.NONE;
        for (Map.Entry<Attempt, Answer> answer : all.entrySet()) {
            Outcome.Bound bound = answer.getValue().bound;
            if (bound.value() < best - 1e-9 * Math.abs(best)) {
                warnings.add("shard " + answer.getKey().shard
                        + " claims a bound that a known answer passes, so it was not believed");
            }
            least = bound.value() >= best && bound.value() < least.value() ? bound : least;
        }
        if (!answered.isEmpty() && firstAnswerSeconds > choices.timeLimit()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the first answer came after %.1f s, past the time limit; the service may have been starting",
                    firstAnswerSeconds));
        }
        return Roscut.merge(graph, Options.of(merging), watcher, least, warnings);
    }

    private Answer read(JsonParser json, String name) throws IOException {
        Json.expect(json, JsonToken.START_OBJECT, "a result");
        List<Assignment> partitions = new ArrayList<>();
        double bound = Double.POSITIVE_INFINITY;
        BoundBy by = BoundBy.WEIGHTS;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            switch (field) {
                case "parts" ->
                    partitions.add(Assignment.ofParts(name, PartitionFiles.readParts(json, choices.limits())));
                case "values" -> partitions.add(PartitionFiles.readPins(json, name, choices.limits()));
                case "upperBound", "bound", "modularityBound" ->
                    bound = field.equals(ResultJson.boundName(graph)) ? graph.shown(Json.finite(json)) : bound;
                case "boundBy" -> by = Names.parse(BoundBy.class, field, json.getText());
                case "alternatives" -> {
                    Json.expect(json, JsonToken.START_ARRAY, "a list");
                    while (Json.nextElement(json)) {
                        partitions.addAll(read(json, name).partitions);
                    }
                }
                default -> {}
            }
        }
        if (partitions.isEmpty()) {
            throw new InputException("%s has no \"parts\" list and no \"values\"", name);
        }
        return new Answer(partitions, new Outcome.Bound(bound, by));
    }

    private boolean mayBeStarting() {
        return answered.isEmpty() && control.seconds() < choices.timeLimit() + STARTING_SECONDS;
    }

    private double remoteSeconds() {
        return REMOTE_SHARE * (choices.timeLimit() - control.seconds());
    }
}
