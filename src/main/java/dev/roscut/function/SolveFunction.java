package dev.roscut.function;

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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The Funqy function. Funqy routes the event here, runs this on a worker and writes the reply in the request's mode.
 * The envelope is decoded by {@link EventCodec}, since Funqy answers a broken one with 500, which a broker retries.
 */
@Singleton
public final class SolveFunction {
    private static final String HEADERS = SolveFunction.class.getName();
    /** What Funqy is shown, which is just enough for it to route the event and to know its mode. */
    private static final Map<String, String> STAND_IN =
            Map.of("specversion", "1.0", "id", "0", "source", Event.SOURCE, "type", "dev.roscut.solve.requested");

    private final Service service;
    private final RoutingContext context;
    private final EventSolver solver;
    private final Optional<Sink> sink;

    SolveFunction(Service service, Vertx vertx, RoutingContext context) {
        this.service = service;
        this.context = context;
        solver = new EventSolver(service.configuration, new DataRefs(vertx, service.configuration.limits()));
        sink = Sink.configured(vertx);
    }

    /** Keeps the request's own headers, and puts a stand-in envelope of the same mode in their place. */
    static void prepare(RoutingContext context, Call call) {
        MultiMap headers = context.request().headers();
        context.put(HEADERS, MultiMap.caseInsensitiveMultiMap().addAll(headers));
        List.copyOf(headers.names()).stream()
                .filter(name ->
                        name.regionMatches(true, 0, EventCodec.HEADER_PREFIX, 0, EventCodec.HEADER_PREFIX.length()))
                .forEach(headers::remove);
        if (EventCodec.isStructured(call.contentType())) {
            headers.set("Content-Type", EventCodec.STRUCTURED);
            Gate.setBody(context, EventCodec.toJson(new Event(STAND_IN, new byte[] {'0'})));
        } else {
            STAND_IN.forEach((name, value) -> headers.set(EventCodec.HEADER_PREFIX + name, value));
        }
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
            Event reply = ticket.run(control -> solver.answer(request, read -> service.solve(read, ticket, control)));
            // A sender that has gone will send again, and a cut-short reply would hide the one that follows.
            if (ticket.hasEnded()) {
                return null;
            }
            if (sink.isPresent()) {
                sink.get().deliver(reply);
                return null;
            }
            return toFunqy(
                    reply, EventCodec.isStructured(call.contentType()) ? value -> value : EventCodec::encodeHeader);
        } catch (RuntimeException | OutOfMemoryError failure) {
            // The gate's failure handler sends it.
            throw HttpProblem.of(failure);
        }
    }

    private Event decode(Call call) {
        if (!EventCodec.isStructured(call.contentType())) {
            return EventCodec.fromHeaders(
                    Objects.requireNonNull(context.get(HEADERS)), call.contentType(), call.body());
        }
        if (!Bodies.mediaType(call.contentType()).equals(EventCodec.STRUCTURED)) {
            throw new InputException(
                    "send one event as %s, not %s", EventCodec.STRUCTURED, InputException.quote(call.contentType()));
        }
        return EventCodec.fromJson(call.source(service.configuration));
    }

    private static CloudEvent<RawValue> toFunqy(Event reply, UnaryOperator<String> encode) {
        CloudEventBuilder builder = CloudEventBuilder.create()
                .specVersion(reply.get("specversion"))
                .id(reply.get("id"))
                .source(reply.get("source"))
                .type(reply.get("type"))
                .extensions(Map.of(
                        "requestid",
                        encode.apply(reply.get("requestid")),
                        "requestsource",
                        encode.apply(reply.get("requestsource"))));
        if (!reply.get("subject").isEmpty()) {
            builder.subject(encode.apply(reply.get("subject")));
        }
        return builder.build(new RawValue(reply.dataText()));
    }
}
