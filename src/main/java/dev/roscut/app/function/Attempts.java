package dev.roscut.app.function;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.engine.option.OptionTable;
import dev.roscut.format.text.Json;
import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * When a Job's first attempt began. A Job's deadline spans all its attempts, so a retry may take only the time that is left.
 * This is stored with the best so far, since nothing else outlives a pod.
 *
 * @param job tells this Job's attempts from those of another that used the same URL
 */
record Attempts(String job, long beganMillis) {
    private static final String FIELD = "attempts";

    /** A retry that comes too late still gets so long to take in the stored answer. */
    private static final double LEAST_SECONDS = 1;

    /** For an attempt that has run for so many seconds. */
    static Attempts first(Event request, double seconds) {
        return new Attempts(request.replyId(), System.currentTimeMillis() - (long) (1e3 * seconds));
    }

    /** This Job's record in a stored result, if it has one. What is stored may be any partition file. */
    Optional<Attempts> earlierIn(Source stored) {
        try {
            return stored.firstCharacter() != '{'
                    ? Optional.empty()
                    : Json.read(stored, Attempts::read)
                            .filter(found -> found.job.equals(job) && found.beganMillis < beganMillis);
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /** A result's JSON with this as a further field. */
    String stamp(String result) {
        return result.substring(0, result.lastIndexOf('}')) + ",\"" + FIELD + "\":"
                + Json.text(json -> {
                    json.writeStartObject();
                    json.writeStringField("job", job);
                    json.writeNumberField("beganMillis", beganMillis);
                    json.writeEndObject();
                })
                + "}";
    }

    /** The request with what the earlier attempts have left of its time. This one has run for so many seconds. */
    Request shortened(Request request, Attempts earlier, double seconds) {
        Choices choices = request.choices();
        choices.checkTogether();
        double whole = Math.min(choices.timeLimit(), choices.mostSeconds());
        double left =
                Math.min(whole, Math.max(seconds + LEAST_SECONDS, whole - 1e-3 * (beganMillis - earlier.beganMillis)));
        String warning = String.format(
                Locale.ROOT,
                "this Job first began at %s, so its retry had %.0f of the %.0f seconds",
                Instant.ofEpochMilli(earlier.beganMillis),
                left,
                whole);
        return new Request(
                request.graph().warned(List.of(warning)),
                choices.given(OptionTable.TIME_LIMIT).isPresent()
                        ? choices.with(OptionTable.TIME_LIMIT, left)
                        : choices.within(choices.limits(), left),
                null);
    }

    private static Optional<Attempts> read(JsonParser json) throws IOException {
        String job = "";
        long began = Long.MAX_VALUE;
        for (String field; (field = Json.nextField(json)) != null; json.skipChildren()) {
            if (field.equals(FIELD) && json.currentToken() == JsonToken.START_OBJECT) {
                for (String inner; (inner = Json.nextField(json)) != null; json.skipChildren()) {
                    job = inner.equals("job") ? json.getText() : job;
                    began = inner.equals("beganMillis") ? json.getValueAsLong(began) : began;
                }
            }
        }
        return job.isEmpty() ? Optional.empty() : Optional.of(new Attempts(job, began));
    }
}
