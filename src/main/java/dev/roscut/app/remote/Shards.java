package dev.roscut.app.remote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.app.wire.RequestWriter;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Instance;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.Outcome;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.GZIPOutputStream;

/** One solve split by seed: the requests for other machines, and the merging of their answers. */
final class Shards {
    /** Of the time that is left; the rest is for the network and the merging. */
    private static final double REMOTE_SHARE = 0.75;

    private static final double SHORTEST_SHARD_SECONDS = 0.05;
    private static final double WAITING_SHARE = 0.97;
    /** Until the first answer comes, the service may still be starting, and gets this long beyond the time limit. */
    private static final double STARTING_SECONDS = 120;

    /** What a shard found, and what it proved. */
    record Answer(List<Assignment> partitions, Outcome.Bound bound) {}

    private final Graph graph;
    private final Choices choices;
    private final Control control;
    private final int[] pins;
    private final Instance instance;
    private final Map<Integer, Answer> answers = new ConcurrentSkipListMap<>();
    /** The latest that each shard has sent on its way, not yet read. It counts even if that shard is lost. */
    private final Map<Integer, String> unread = new ConcurrentSkipListMap<>();

    private final Map<Integer, Answer> interim = new ConcurrentSkipListMap<>();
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
                + (choices.isClocked() ? "&timeLimit=" + Numbers.print(Math.max(SHORTEST_SHARD_SECONDS, seconds)) : "");
    }

    boolean worthSending() {
        return !control.isCancelled() && (remoteSeconds() > SHORTEST_SHARD_SECONDS || mayBeStarting());
    }

    /** After a late first answer, the others are about to come too. */
    boolean worthWaiting() {
        double usual = WAITING_SHARE * choices.timeLimit();
        double grace = firstAnswerSeconds > usual && !answers.isEmpty()
                ? firstAnswerSeconds + (1 - REMOTE_SHARE) * choices.timeLimit()
                : 0;
        return !control.isCancelled() && (control.seconds() < Math.max(usual, grace) || mayBeStarting());
    }

    Set<Integer> answered() {
        return answers.keySet();
    }

    void accept(int shard, Source result) {
        Answer answer = checked(result);
        firstAnswerSeconds = Math.min(firstAnswerSeconds, control.seconds());
        answers.put(shard, answer);
    }

    void hearBestSoFar(int shard, String result) {
        unread.put(shard, result);
    }

    /** The best of all that has come, as an unfinished result. */
    Optional<Result> bestSoFar() {
        Control cancelled = new Control();
        cancelled.cancel();
        Map<Integer, Answer> known = known();
        return known.isEmpty() ? Optional.empty() : Optional.of(merge(known, cancelled, List.of()));
    }

    Result merge(List<String> lost) {
        return merge(known(), control, lost);
    }

    /** Each shard's answer, or else its best so far. */
    private synchronized Map<Integer, Answer> known() {
        unread.forEach((shard, result) -> {
            unread.remove(shard, result);
            try {
                if (!answers.containsKey(shard)) {
                    interim.put(shard, checked(Source.ofText("the best so far of shard " + shard, result)));
                }
            } catch (InputException bad) {
                // Its final answer will be refused for the same cause, and that is reported.
            }
        });
        Map<Integer, Answer> known = new TreeMap<>(interim);
        known.putAll(answers);
        return known;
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
    private Result merge(Map<Integer, Answer> known, Control watcher, List<String> lost) {
        Choices merging = choices.with(OptionTable.EFFORT, Math.min(1, choices.effort()));
        double best = Double.NEGATIVE_INFINITY;
        for (Answer answer : known.values()) {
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
        for (Map.Entry<Integer, Answer> answer : known.entrySet()) {
            Outcome.Bound bound = answer.getValue().bound;
            if (bound.value() < best - 1e-9 * Math.abs(best)) {
                warnings.add("shard " + answer.getKey()
                        + " claims a bound that a known answer passes, so it was not believed");
            }
            least = bound.value() >= best && bound.value() < least.value() ? bound : least;
        }
        if (!answers.isEmpty() && firstAnswerSeconds > choices.timeLimit()) {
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
                case "upperBound", "bound" -> bound = graph.shown(Json.finite(json));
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
        return answers.isEmpty() && control.seconds() < choices.timeLimit() + STARTING_SECONDS;
    }

    private double remoteSeconds() {
        return REMOTE_SHARE * (choices.timeLimit() - control.seconds());
    }
}
