package dev.roscut.app.function;

import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;

/**
 * Funqy has Quarkus read every request's body before any route runs. Quarkus REST then fails on HTTP/2, since it pauses a
 * request that has ended (quarkusio/quarkus#34393). Vert.x has no public way to skip that handler, so this is the one
 * place that uses its internals. An {@link Upload} reads the body instead.
 */
final class BodyHandlerBypass {
    private BodyHandlerBypass() {}

    static void apply(RoutingContext context) {
        ((RoutingContextInternal) context).visitHandler(RoutingContextInternal.BODY_HANDLER);
    }
}
