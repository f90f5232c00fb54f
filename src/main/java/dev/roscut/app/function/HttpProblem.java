package dev.roscut.app.function;

import dev.roscut.format.text.Json;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.WebApplicationException;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A failure with its HTTP status, written as an RFC 9457 problem. */
final class HttpProblem extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1L;
    private static final String RETRY_SECONDS = "1";

    final int status;

    HttpProblem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    static HttpProblem of(Throwable failure) {
        if (failure instanceof HttpProblem problem) {
            return problem;
        }
        if (failure.getCause() instanceof HttpProblem wrapped) {
            return wrapped;
        }
        if (failure instanceof InputException) {
            return new HttpProblem(failure instanceof LimitException ? 413 : 400, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof WebApplicationException refused
                && refused.getResponse().getStatus() < 500) {
            return new HttpProblem(refused.getResponse().getStatus(), "the request cannot be handled");
        }
        if (failure instanceof OutOfMemoryError) {
            return new HttpProblem(503, "the server is out of memory; -Xmx in JAVA_OPTS sets its heap");
        }
        Logger.getLogger(HttpProblem.class.getName()).log(Level.SEVERE, "a request failed", failure);
        return new HttpProblem(500, "an internal error; the server's log has the cause");
    }

    String toJson() {
        return Json.text(json -> {
            json.writeStartObject();
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", HttpResponseStatus.valueOf(status).reasonPhrase());
            json.writeNumberField("status", status);
            json.writeStringField("detail", getMessage());
            json.writeEndObject();
        });
    }

    void send(HttpServerResponse response) {
        if (!response.headWritten() && !response.closed()) {
            headers().forEach(response::putHeader);
            response.setStatusCode(status).end(toJson());
        }
    }

    Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of("Content-Type", MEDIA_TYPE, "WWW-Authenticate", "Bearer");
            case 503 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", RETRY_SECONDS);
            default -> Map.of("Content-Type", MEDIA_TYPE);
        };
    }
}
