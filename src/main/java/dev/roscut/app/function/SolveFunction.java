package dev.roscut.app.function;

import com.fasterxml.jackson.databind.util.RawValue;
import dev.roscut.graph.InputException;
import io.quarkus.funqy.Funq;
import io.quarkus.funqy.knative.events.CloudEvent;
import io.quarkus.funqy.knative.events.CloudEventBuilder;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Funqy function. Funqy routes the event here, runs this on a worker and sends the reply. It sees only a stand-in
 * envelope in binary mode, since it would answer a broken one with 500, which a broker retries.
 */
@Singleton
public final class SolveFunction {
    private static final String HEADERS = SolveFunction.class.getName();
    private static final Map<String, String> STAND_IN =
            Map.of("specversion", "1.0", "id", "0", "source", Event.SOURCE, "type", "dev.roscut.solve.requested");

    private final Service service;
    private final RoutingContext context;
    private final EventSolver solver;
    private final Optional<Sink> sink;

    SolveFunction(Service service, Vertx vertx, RoutingContext context) {
        this.service = service;
        this.context = context;
        solver = new EventSolver(service.configuration, vertx, false);
        sink = Sink.configured(vertx, service.configuration);
    }

    /** Keeps the request's own headers, and puts the stand-in in their place. */
    static void prepare(RoutingContext context) {
        MultiMap headers = context.request().headers();
        context.put(HEADERS, MultiMap.caseInsensitiveMultiMap().addAll(headers));
        removeEnvelope(headers);
        STAND_IN.forEach((name, value) -> headers.set(EventCodec.HEADER_PREFIX + name, value));
    }

    /** No reply is a 204. */
    @Funq
    public @Nullable CloudEvent<RawValue> solve(CloudEvent<byte[]> routed) {
        Call call = Call.of(context);
        try {
            Event request = decode(call);
            if (request.isReply()) {
                return null;
            }
            Admission.Ticket ticket = call.ticket();
            Event reply = ticket.run(
                    control -> solver.answer(request, control, read -> service.solve(read, ticket, control)));
            // A sender that has gone will send again, and a cut-short reply would hide the one that follows.
            if (ticket.hasEnded()) {
                return null;
            }
            if (sink.isPresent()) {
                sink.get().deliver(reply);
                return null;
            }
            return toFunqy(reply);
        } catch (RuntimeException | OutOfMemoryError failure) {
            // The gate's failure handler sends it.
            throw HttpProblem.of(failure);
        }
    }

    private Event decode(Call call) {
        MultiMap headers = Objects.requireNonNull(context.get(HEADERS));
        if (!EventCodec.isStructured(call.contentType())) {
            return EventCodec.fromHeaders(headers, call.contentType(), call.body())
                    .tracedBy(headers);
        }
        if (!Bodies.mediaType(call.contentType()).equals(EventCodec.STRUCTURED)) {
            throw new InputException(
                    "send one event as %s, not %s", EventCodec.STRUCTURED, InputException.quote(call.contentType()));
        }
        return EventCodec.fromJson(call.source(service.configuration)).tracedBy(headers);
    }

    /** The reply is in the request's mode, so its headers replace those that Funqy writes for the stand-in. */
    private CloudEvent<RawValue> toFunqy(Event reply) {
        MultiMap headers = context.response().headers();
        context.addHeadersEndHandler(nothing -> {
            removeEnvelope(headers);
            EventCodec.toHeaders(reply).forEach(headers::set);
            if (!reply.binary()) {
                removeEnvelope(headers);
                headers.set("Content-Type", EventCodec.STRUCTURED);
            }
        });
        return CloudEventBuilder.create()
                .build(new RawValue(reply.binary() ? reply.dataText() : EventCodec.toJson(reply)));
    }

    private static void removeEnvelope(MultiMap headers) {
        List.copyOf(headers.names()).stream()
                .filter(name ->
                        name.regionMatches(true, 0, EventCodec.HEADER_PREFIX, 0, EventCodec.HEADER_PREFIX.length()))
                .forEach(headers::remove);
    }
}
