package dev.roscut.app.function;

import dev.roscut.app.report.Html;
import dev.roscut.app.wire.Http;
import dev.roscut.graph.InputException;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The first handler of every request. It checks the token, admits the request, and hands it to the Funqy function or to
 * Quarkus REST. It also serves the page, since Funqy claims "/".
 */
@Singleton
final class Gate {
    private static final Set<String> EVENT_PATHS = Set.of("/", "/solve");
    private static final Set<String> REST_PATHS = Set.of(SolveResource.SOLVE, SolveResource.EVALUATE);
    private static final String EVENT = "roscut.event";
    private static final Pattern QUALITY = Pattern.compile("(?i);\\s*+q\\s*+=\\s*+([01](\\.\\d*+)?)");
    private static final Pattern FILE_NAME = Pattern.compile("filename=\"?([\\w.-]{1,200})");

    /** How long a refused client may go on sending. Closing at once could lose it the answer. */
    private static final long LINGER_MILLIS = 5000;

    private final Service service;
    private volatile @Nullable String page;

    Gate(Service service) {
        this.service = service;
    }

    void install(@Observes Router router) {
        router.route().order(RouteConstants.ROUTE_ORDER_BODY_HANDLER - 1).handler(this::handle);
        router.route().order(RouteConstants.ROUTE_ORDER_BODY_HANDLER - 1).failureHandler(context -> {
            boolean clientsFault = context.statusCode() >= 400 && context.statusCode() < 500;
            refuse(
                    context,
                    clientsFault || context.failure() == null
                            ? new HttpProblem(context.statusCode(), "the request cannot be handled")
                            : context.failure());
        });

        router.route().order(RouteConstants.ROUTE_ORDER_BODY_HANDLER + 1).handler(Gate::readEvent);
        router.route().last().handler(context -> refuse(context, noRoute(context.normalizedPath())));
    }

    static HttpProblem noRoute(String path) {
        return new HttpProblem(
                404, "there is no route " + InputException.quote(path) + "; to solve, POST to " + SolveResource.SOLVE);
    }

    private void handle(RoutingContext context) {
        try {
            route(context, context.normalizedPath().replaceFirst("(?<=.)/$", ""));
        } catch (HttpProblem | InputException refusal) {
            refuse(context, refusal);
        }
    }

    private void route(RoutingContext context, String path) {
        HttpServerRequest request = context.request();
        boolean solves = EVENT_PATHS.contains(path) || REST_PATHS.contains(path);
        boolean reads =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        if (reads && path.equals("/")) {
            servePage(context);
        } else if (solves && request.method().equals(HttpMethod.POST)) {
            boolean event = EVENT_PATHS.contains(path)
                    && EventCodec.isEvent(request.headers(), header(request, "Content-Type"));
            if (event || REST_PATHS.contains(path)) {
                admit(context, path, event);
            } else {
                context.reroute(SolveResource.SOLVE + (request.query() == null ? "" : "?" + request.query()));
            }
        } else if (solves) {
            context.response().putHeader("Allow", path.equals("/") ? "GET, HEAD, POST" : "POST");
            throw new HttpProblem(405, path + " takes POST");
        } else if (reads && path.startsWith("/q/")) {
            if (request.headers().contains("Transfer-Encoding")
                    || !header(request, "Content-Length").matches("0?")) {
                throw new HttpProblem(400, "a GET takes no body");
            }
            context.next();
        } else {
            throw noRoute(path);
        }
    }

    private void admit(RoutingContext context, String path, boolean event) {
        HttpServerRequest request = context.request();
        checkToken(header(request, "Authorization"));
        String contentType = header(request, "Content-Type");
        String encoding = header(request, "Content-Encoding");
        if (!encoding.matches("(?i)|identity|(x-)?gzip")) {
            throw new HttpProblem(
                    415, "Content-Encoding must be gzip or absent, not " + InputException.quote(encoding));
        }
        if (Bodies.mediaType(contentType).startsWith("multipart/")) {
            throw new HttpProblem(400, "send the file itself as the body (curl --data-binary @FILE), not as a form");
        }
        Matcher file = FILE_NAME.matcher(header(request, "Content-Disposition"));
        String name = file.find() ? file.group(1) : Bodies.name("the body", contentType);

        Admission.Ticket ticket = service.admission.admit();
        context.addEndHandler(outcome -> ticket.end());
        Upload upload = new Upload(context, service.configuration, ticket);
        new Call(ticket, upload, name, contentType).attachTo(context);
        boolean stream = path.equals(SolveResource.SOLVE)
                && prefersStream(String.join(",", request.headers().getAll("Accept")));
        // Nothing further on is to decode the body, or to refuse the request for its types.
        request.headers()
                .remove("Content-Encoding")
                .set("Content-Type", "application/json")
                .set("Accept", stream ? Http.EVENT_STREAM : "application/json");
        BodyHandlerBypass.apply(context);
        context.put(EVENT, event).next();
    }

    /** It must follow the body handler, which resumes a request even when it is skipped, and over HTTP/2 only one that has not ended. */
    private static void readEvent(RoutingContext context) {
        if (!context.get(EVENT, false)) {
            context.next();
            return;
        }
        Future.fromCompletionStage(Call.of(context).upload().read())
                .onFailure(failure -> HttpProblem.of(failure).send(context.response()))
                .onSuccess(nothing -> {
                    SolveFunction.prepare(context);
                    context.next();
                });
    }

    /** A stream must be asked for by name, and no less than JSON is. */
    static boolean prefersStream(String accept) {
        Map<String, Double> qualities = new HashMap<>();
        for (String range : accept.split(",", -1)) {
            Matcher quality = QUALITY.matcher(range);
            qualities.put(Bodies.mediaType(range), quality.find() ? Double.parseDouble(quality.group(1)) : 1);
        }
        double wanted = qualities.getOrDefault(Http.EVENT_STREAM, 0.0);
        return wanted > 0 && wanted >= qualities.getOrDefault("application/json", 0.0);
    }

    private void checkToken(String authorization) {
        service.configuration.token().ifPresent(token -> {
            String given = authorization.matches("(?i)bearer .*")
                    ? authorization.substring("bearer ".length()).strip()
                    : "";
            if (!MessageDigest.isEqual(
                    given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
                throw new HttpProblem(401, given.isEmpty() ? "this server needs a bearer token" : "the token is wrong");
            }
        });
    }

    private void servePage(RoutingContext context) {
        context.vertx()
                .executeBlocking(() -> {
                    String built = page == null
                            ? Html.page(service.configuration.token().isPresent())
                            : page;
                    page = built;
                    return built;
                })
                .onFailure(failure -> refuse(context, failure))
                .onSuccess(html -> context.response()
                        .putHeader("Content-Type", "text/html; charset=utf-8")
                        .putHeader("X-Content-Type-Options", "nosniff")
                        .end(html));
    }

    private static void refuse(RoutingContext context, Throwable failure) {
        HttpProblem.of(failure).send(context.response());
        linger(context);
    }

    /** Discards the rest of a refused body, for a while. */
    static void linger(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!request.isEnded()) {
            request.handler(discarded -> {}).resume();
            context.vertx().setTimer(LINGER_MILLIS, id -> {
                if (!request.isEnded() && request.version() == HttpVersion.HTTP_2) {
                    context.response().reset();
                } else if (!request.isEnded()) {
                    request.connection().close();
                }
            });
        }
    }

    private static String header(HttpServerRequest request, String name) {
        return Objects.requireNonNullElse(request.getHeader(name), "").strip();
    }
}
