package dev.roscut.app.function;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.Option;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import dev.roscut.solve.Result;
import io.vertx.core.Vertx;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Answers a request event, for the function and for a job alike. */
record EventSolver(Configuration configuration, DataRefs dataRefs, ResultRefs resultRefs) {
    private static final byte GZIP_FIRST_BYTE = 0x1f;
    /** Every option with a single value is also an extension, in lower case. */
    private static final List<Option<?>> EXTENSIONS = OptionTable.onTheWire().stream()
            .filter(option -> option.type().isScalar())
            .toList();

    EventSolver(Configuration configuration, Vertx vertx, boolean inJob) {
        this(
                configuration,
                new DataRefs(vertx, configuration.limits()),
                new ResultRefs(vertx, configuration.replySeconds(), inJob));
    }

    /** Bad data gives a failed reply, since a retry cannot help. A passing fault is thrown. */
    Event answer(Event request, Control control, Function<Request, Result> solver) {
        try {
            Optional<URI> store = resultRefs.target(request, ResultRefs.EXTENSION);
            Optional<ResultRefs.Progress> progress = resultRefs.progress(request, control);
            Request read =
                    Request.read(data(request), configuration.choices(), choices -> withExtensions(choices, request));
            Request warned = new Request(read.graph().warned(fractionWarnings(request)), read.choices(), null);
            Result result = progress.map(kept -> resultRefs.resume(kept, warned, control, solver))
                    .orElseGet(() -> solver.apply(warned));
            // A retry will go on from the progressref, so this is not yet the result.
            return store.filter(url -> progress.isEmpty() || !control.isCancelled())
                    .map(url -> resultRefs.store(request, url, result))
                    .orElseGet(() -> request.reply(Event.COMPLETED, result.toJson()));
        } catch (InputException bad) {
            return failed(request, bad);
        }
    }

    static Event failed(Event request, InputException cause) {
        return request.reply(Event.FAILED, HttpProblem.of(cause).toJson());
    }

    private Source data(Event request) {
        if (request.data().length == 0) {
            if (request.get("dataref").isEmpty()) {
                throw new InputException("the event has no data and no dataref");
            }
            return dataRefs.fetch(request.get("dataref"));
        }
        if (request.data()[0] == GZIP_FIRST_BYTE && !Source.isGzip(request.data())) {
            throw new InputException(
                    "the data is gzip that was passed on as text, as a JobSink does in binary mode; send data_base64, plain text or a dataref");
        }
        String contentType = request.get("datacontenttype");
        Source source = Bodies.open(
                Bodies.name("the data", contentType), request.data(), configuration.bodyBytes(), "ROSCUT_MAX_BODY_MIB");
        // Text that was relayed as application/json comes wrapped in a JSON string.
        boolean wrapped = Bodies.mediaType(contentType).endsWith("json") && source.firstCharacter() == '"';
        return wrapped ? Json.read(source, json -> Json.textSource(json, "the data")) : source;
    }

    private static List<String> fractionWarnings(Event request) {
        return EXTENSIONS.stream()
                .map(option -> option.name().toLowerCase(Locale.ROOT))
                .filter(request.fractions()::contains)
                .map(name -> "the extension " + name
                        + " is a JSON number with a fraction, which Knative would cut off; send it as a string")
                .toList();
    }

    private static Choices withExtensions(Choices base, Event request) {
        Choices choices = base;
        for (Option<?> option : EXTENSIONS) {
            String extension = option.name().toLowerCase(Locale.ROOT);
            String value = request.get(extension);
            choices = value.isEmpty() ? choices : choices.parse(option.name(), value, "the extension " + extension);
        }
        return choices;
    }
}
