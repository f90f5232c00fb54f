package dev.roscut.app.function;

import dev.roscut.app.wire.Request;
import dev.roscut.app.wire.Saver;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.engine.result.ResultJson;
import dev.roscut.format.tables.PartitionFiles;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import dev.roscut.support.Limits;
import dev.roscut.support.Settings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;

/**
 * Stores a result where an event's {@code resultref} points, since a broker may refuse a large reply after all the work,
 * and the best so far where its {@code progressref} does.
 */
final class ResultRefs {
    static final String EXTENSION = "resultref";
    static final String PROGRESS = "progressref";

    /** A presigned URL is good for one method, so reading may need another. */
    private static final String PROGRESS_READ = "progressreadref";

    /** Where an event's progress is kept. {@code readExtension} is the one that named the URL to read. */
    record Progress(URI write, URI read, String readExtension, Attempts attempts) {}

    private static final int MOST_STORED_BYTES = 1 << 30;

    private final int saveSeconds = saveSeconds();
    private final HttpClient client;
    private final int seconds;
    /** Whether the event is a Job's, whose attempts share one deadline. */
    private final boolean inJob;

    ResultRefs(Vertx vertx, int seconds, boolean inJob) {
        this.inJob = inJob;
        client = vertx.createHttpClient();
        this.seconds = seconds;
    }

    static void checkSettings() {
        allowed(EXTENSION);
        saveSeconds();
    }

    /** To be asked before solving, so that a URL which is not allowed costs no work. */
    Optional<URI> target(Event request, String extension) {
        return Optional.of(request.get(extension)).filter(url -> !url.isEmpty()).map(allowed(extension)::check);
    }

    /** Like {@link #target}, to be asked before solving. */
    Optional<Progress> progress(Event request, Control control) {
        Optional<URI> write = target(request, PROGRESS);
        Optional<URI> read = target(request, PROGRESS_READ);
        if (write.isEmpty() && read.isPresent()) {
            throw new InputException("%s needs a %s, to which the progress is written", PROGRESS_READ, PROGRESS);
        }
        return write.map(url -> new Progress(
                url,
                read.orElse(url),
                read.isPresent() ? PROGRESS_READ : PROGRESS,
                Attempts.first(request, control.seconds())));
    }

    /** Solves from what is stored, if anything is, and keeps the best so far there. */
    Result resume(Progress progress, Request request, Control control, Function<Request, Result> solver) {
        Limits limits = request.choices().limits();
        Optional<Source> stored = stored(progress, limits);
        Request started = stored.map(source -> new Request(
                        request.graph(),
                        request.choices().with(OptionTable.START, PartitionFiles.read(source, limits)),
                        null))
                .orElse(request);
        Optional<Attempts> earlier = stored.filter(source -> inJob).flatMap(progress.attempts::earlierIn);
        Attempts attempts = earlier.orElse(progress.attempts);
        Result result;
        try (Saver saver =
                new Saver(control, saveSeconds, Optional::empty, best -> save(progress.write, attempts, best))) {
            result = solver.apply(earlier.map(first -> progress.attempts.shortened(started, first, control.seconds()))
                    .orElse(started));
        }
        save(progress.write, attempts, result);
        return result;
    }

    /** The reply names the URL without its query, which may hold a signature. If storing fails, it holds the whole result. */
    Event store(Event request, URI url, Result result) {
        String whole = result.toJson();
        return put(url, whole)
                .map(failure -> request.reply(Event.COMPLETED, whole).with("resultreferror", failure.cause()))
                .orElseGet(() -> request.reply(
                                Event.COMPLETED,
                                Json.text(json -> ResultJson.writeWithoutParts(json, result.outcome())))
                        .with(EXTENSION, url.toString().replaceFirst("\\?.*", "")));
    }

    private boolean save(URI url, Attempts attempts, Result result) {
        Optional<Exchange.Failure> failure = put(url, attempts.stamp(result.toJson()));
        failure.ifPresent(fault ->
                System.err.println("warning: the best so far was not stored at the progressref: " + fault.cause()));
        return failure.isEmpty();
    }

    /** A store that is out of reach may hold hours of work, which a fresh start would overwrite. */
    private Optional<Source> stored(Progress progress, Limits limits) {
        Exchange answer = Exchange.fetch(client, progress.readExtension, progress.read, seconds, (int)
                Math.min(MOST_STORED_BYTES, limits.memoryBytes() / 3));
        if (answer.status() == 404
                || answer.status() == 204
                || (answer.status() == 200 && answer.body().length == 0 && !answer.tooLarge())) {
            return Optional.empty();
        }
        if (answer.status() == 403) {
            throw new InputException(
                    "the %s's server answered 403; a presigned URL needs a %s that is signed for GET, by a key that may list the bucket",
                    progress.readExtension, PROGRESS_READ);
        }
        answer.checkFetched(progress.readExtension);
        if (answer.tooLarge()) {
            throw new LimitException(
                    "what is stored at the progressref is past the limit on memory (ROSCUT_MAX_MEMORY_MIB)");
        }
        return Optional.of(Source.of("what is stored at the progressref", answer.body()));
    }

    private Optional<Exchange.Failure> put(URI url, String json) {
        RequestOptions put = new RequestOptions()
                .setMethod(HttpMethod.PUT)
                .setAbsoluteURI(url.toString())
                .putHeader("Content-Type", "application/json");
        return Exchange.deliver(client, put, json.getBytes(StandardCharsets.UTF_8), seconds);
    }

    private static AllowedUrls allowed(String extension) {
        return AllowedUrls.configured(extension, "ROSCUT_RESULTREF_PREFIXES");
    }

    private static int saveSeconds() {
        return Settings.number("ROSCUT_PROGRESS_SECONDS", 30, 1, 86_400);
    }
}
