package dev.roscut.app.function;

import dev.roscut.format.text.Source;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;

/**
 * An admitted request, as the {@link Gate} hands it on.
 *
 * @param name what messages call the body; its ending is a hint at the format
 */
record Call(Admission.Ticket ticket, Upload upload, String name, String contentType) {
    private static final String KEY = Call.class.getName();

    static Call of(RoutingContext context) {
        return Objects.requireNonNull(context.get(KEY));
    }

    void attachTo(RoutingContext context) {
        context.put(KEY, this);
    }

    /** Once the upload has been read. */
    byte[] body() {
        return upload.body();
    }

    Source source(Configuration configuration) {
        return Bodies.open(name, body(), configuration.bodyBytes(), "ROSCUT_MAX_BODY_MIB");
    }
}
