package dev.roscut.app.function;

import dev.roscut.app.wire.Request;
import dev.roscut.engine.option.Choices;
import dev.roscut.graph.InputException;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.enums.SecuritySchemeType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityScheme;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** The routes under /v1. They run on worker threads, for requests that the {@link Gate} has admitted. */
@Path("/v1")
@Tag(name = "solver")
@SecurityScheme(
        securitySchemeName = OptionSchemas.BEARER,
        type = SecuritySchemeType.HTTP,
        scheme = "bearer",
        description = "Needed where ROSCUT_TOKEN is set")
@APIResponse(
        responseCode = "default",
        description = "400 for bad input, 401 for the token, 413 past a size limit, and 503 with Retry-After when busy",
        content =
                @Content(mediaType = HttpProblem.MEDIA_TYPE, schema = @Schema(implementation = Schemas.Problem.class)))
public final class SolveResource {
    static final String SOLVE = "/v1/solve";
    static final String EVALUATE = "/v1/evaluate";

    private final Service service;

    SolveResource(Service service) {
        this.service = service;
    }

    /** What happens around each call. */
    public static final class Filters {
        /** The body arrives on the event loop, so a slow client holds no worker. */
        @ServerRequestFilter(nonBlocking = true)
        public Uni<Void> readBody(RoutingContext context) {
            return Uni.createFrom().completionStage(Call.of(context).upload().read());
        }

        @ServerExceptionMapper
        public Response toProblem(Throwable failure, RoutingContext context) {
            HttpProblem problem = failure instanceof NotFoundException
                    ? Gate.noRoute(context.normalizedPath())
                    : HttpProblem.of(failure);
            Response.ResponseBuilder response = Response.status(problem.status).entity(problem.toJson());
            problem.headers().forEach(response::header);
            return response.build();
        }
    }

    @POST
    @Path("solve")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            operationId = "solve",
            summary = "Find a heavy cut, or a model's best values",
            description =
                    "The body is a JSON request, or a file in any format, packed or not. Query parameters win over a request's fields.")
    @RequestBody(
            required = true,
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = Schemas.SolveRequest.class)),
                @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(type = SchemaType.STRING)),
                @Content(
                        mediaType = MediaType.APPLICATION_OCTET_STREAM,
                        schema = @Schema(type = SchemaType.STRING, format = "binary"))
            })
    @APIResponse(
            responseCode = "200",
            // A generated client would accept every type that is listed, and so get a stream that it cannot read.
            description = "The answer. With Accept: text/event-stream, progress events and then a result event",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            // This puts both into the document, where AnswerSchema joins them.
                            schema = @Schema(oneOf = {Schemas.Result.class, Schemas.ModelResult.class})))
    public String solve(RoutingContext context) {
        Admission.Ticket ticket = Call.of(context).ticket();
        return ticket.run(
                control -> service.solve(read(context), ticket, control).toJson());
    }

    /** A failure before the first event is thrown, and so gets its own status. */
    @POST
    @Path("solve")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(hidden = true)
    public void stream(RoutingContext context, Sse sse, SseEventSink sink, ServerRequestContext rest) {
        Admission.Ticket ticket = Call.of(context).ticket();
        context.response().putHeader("Cache-Control", "no-cache");
        ticket.run(control -> {
            Request request = read(context);
            new ProgressStream(sse, sink, request.graph(), ProgressStream.Extra.wantedBy(context))
                    .follow(control, () -> service.solve(request, ticket, control));
            return true;
        });
        // Quarkus REST would go on to open the stream, and fail since that has ended.
        ((ResteasyReactiveRequestContext) rest).suspend();
        sink.close();
    }

    @POST
    @Path("evaluate")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(operationId = "evaluate", summary = "Recompute a cut or an objective")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Schemas.EvaluateRequest.class)))
    @APIResponse(
            responseCode = "200",
            description = "The answer",
            content = @Content(schema = @Schema(implementation = Schemas.Evaluation.class)))
    public String evaluate(RoutingContext context) {
        Call call = Call.of(context);
        return call.ticket()
                .run(control -> Request.evaluate(
                                call.source(service.configuration),
                                service.configuration.choices(),
                                choices -> withQuery(choices, context.queryParams()))
                        .toJson());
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
