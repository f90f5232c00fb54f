package dev.roscut.app.function;

import dev.roscut.app.wire.Http;
import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.graph.InputException;
import dev.roscut.solve.Control;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;

/**
 * The routes under /v1. They run on worker threads and take their bodies from the {@link Gate}. They are plain handlers,
 * since Quarkus REST fails on an HTTP/2 request whose body has been read, and Funqy has every body read.
 */
final class SolveRoutes {
    static final String SOLVE = "/v1/solve";
    static final String EVALUATE = "/v1/evaluate";

    private final Service service;

    SolveRoutes(Service service) {
        this.service = service;
    }

    /** A failure that comes before the response has begun is thrown. */
    void answer(RoutingContext context, String path) {
        Call call = Call.of(context);
        if (path.equals(SOLVE) && call.wantsStream()) {
            call.ticket().run(control -> stream(context, control));
            return;
        }
        String json = call.ticket()
                .run(control -> path.equals(SOLVE)
                        ? service.solve(read(context), call.ticket(), control).toJson()
                        : evaluate(context));
        if (!context.response().closed()) {
            context.response().putHeader("Content-Type", "application/json").end(json);
        }
    }

    private String evaluate(RoutingContext context) {
        return Request.evaluate(
                        Call.of(context).source(service.configuration),
                        service.configuration.choices(),
                        choices -> withQuery(choices, context.queryParams()))
                .toJson();
    }

    /** Returns whether the solve succeeded. A failure before the first event is thrown, and so gets its own status. */
    private boolean stream(RoutingContext context, Control control) {
        Request request = read(context);
        boolean pictures = "true".equals(context.queryParams().get("pictures"));
        boolean bests =
                context.request().headers().getAll("Prefer").stream().anyMatch(wish -> wish.contains(Http.BEST_SO_FAR));
        try (ProgressStream stream = new ProgressStream(context.response(), request.graph(), pictures, bests)) {
            try {
                stream.finish(service.solve(request, Call.of(context).ticket(), control.onProgress(stream::accept)));
                return true;
            } catch (RuntimeException | OutOfMemoryError failure) {
                HttpProblem problem = HttpProblem.of(failure);
                if (!stream.failIfOpen(problem)) {
                    throw problem;
                }
                return false;
            }
        }
    }

    private Request read(RoutingContext context) {
        return Request.read(
                Call.of(context).source(service.configuration),
                service.configuration.choices(),
                choices -> withQuery(choices, context.queryParams()));
    }

    private static Choices withQuery(Choices base, MultiMap query) {
        Choices choices = base;
        for (Map.Entry<String, String> parameter : query) {
            String name = parameter.getKey();
            if (query.getAll(name).size() > 1) {
                throw new InputException("the query gives %s more than once", InputException.quote(name));
            }
            if (!name.equals("pictures")) {
                choices = Request.withParameter(choices, name, parameter.getValue());
            }
        }
        return choices;
    }
}
