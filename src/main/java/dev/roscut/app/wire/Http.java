package dev.roscut.app.wire;

import dev.roscut.graph.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Set;

/** What our HTTP clients agree on. */
public final class Http {
    public static final String EVENT_STREAM = "text/event-stream";
    /** The preference that adds "best" events to a stream. */
    public static final String BEST_SO_FAR = "best-so-far";

    private Http() {}

    /** The statuses that Knative retries. */
    public static boolean isRetryable(int status) {
        return status >= 500 || Set.of(404, 408, 409, 429).contains(status);
    }

    public static URI url(String what, String text) {
        try {
            URI url = new URI(text);
            if (String.valueOf(url.getScheme()).matches("(?i)https?")
                    && url.getHost() != null
                    && url.getPort() < 65_536) {
                return url;
            }
        } catch (URISyntaxException malformed) {
            throw new InputException(
                    "%s is not a URL (%s): %s", what, malformed.getReason(), InputException.quote(text));
        }
        throw new InputException("%s must be an http or https URL, not %s", what, InputException.quote(text));
    }

    /** The innermost message, or where there is none the kind of failure. */
    public static String describe(Throwable failure) {
        String description = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            description = cause.getMessage() == null ? description : cause.getMessage();
        }
        return description.equals("java.net.ConnectException") ? "could not connect" : description;
    }
}
