package dev.roscut.function;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.BOOLEAN;

import dev.roscut.graph.InputException;
import dev.roscut.option.Choices;
import dev.roscut.solve.Control;
import dev.roscut.wire.Http;
import dev.roscut.wire.Request;
import io.smallrye.common.annotation.Blocking;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** The REST routes. They run on worker threads and take their bodies from the {@link Gate}. */
@Path("/v1")
@Blocking
@APIResponse(
        responseCode = "400",
        description = "Bad input",
        content =
                @Content(mediaType = HttpProblem.MEDIA_TYPE, schema = @Schema(implementation = Schemas.Problem.class)))
@APIResponse(
        responseCode = "401",
        description = "A missing or wrong token",
        content =
                @Content(mediaType = HttpProblem.MEDIA_TYPE, schema = @Schema(implementation = Schemas.Problem.class)))
@APIResponse(
        responseCode = "413",
        description = "Past a size limit",
        content =
                @Content(mediaType = HttpProblem.MEDIA_TYPE, schema = @Schema(implementation = Schemas.Problem.class)))
@APIResponse(
        responseCode = "503",
        description = "Busy; see Retry-After",
        content =
                @Content(mediaType = HttpProblem.MEDIA_TYPE, schema = @Schema(implementation = Schemas.Problem.class)))
public final class SolveResource {
    private final Service service;

    SolveResource(Service service) {
        this.service = service;
    }

    @POST
    @Path("/solve")
    @Operation(summary = "Find a heavy cut", description = "Query parameters win over a request's fields.")
    @RequestBody(
            description = "A JSON request, or a graph file in any format, packed or not",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = Schemas.SolveRequest.class)),
                @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(implementation = String.class))
            })
    @APIResponse(
            responseCode = "200",
            description = "The result; or progress events and then one result event",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = Schemas.Result.class)),
                @Content(mediaType = Http.EVENT_STREAM, schema = @Schema(implementation = String.class))
            })
    @Parameter(name = "pictures", in = QUERY, description = "Adds picture events", schema = @Schema(type = BOOLEAN))
    public Response solve(RoutingContext context) {
        Call call = Call.of(context);
        if (!call.wantsStream()) {
            return answer(() -> call.ticket().run(control -> service.solve(read(context), call.ticket(), control).toJson()));
        }
        try {
            call.ticket().run(control -> stream(context, control));
        } catch (RuntimeException | OutOfMemoryError failure) {
            return HttpProblem.of(failure).toResponse();
        }
        // The stream has been the response; this one is never sent.
        return Response.noContent().build();
    }

    @POST
    @Path("/evaluate")
    @Operation(summary = "Recompute a partition's cut")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Schemas.EvaluateRequest.class)))
    @APIResponse(
            responseCode = "200",
            description = "The cut",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Schemas.Evaluation.class)))
    public Response evaluate(RoutingContext context) {
        Call call = Call.of(context);
        return answer(() -> call.ticket()
                .run(control -> Request.evaluate(
                                call.source(service.configuration),
                                service.configuration.choices(),
                                choices -> withQuery(choices, context.queryParams()))
                        .toJson()));
    }

    /** Returns whether the solve succeeded. A failure before the first event is thrown, and so gets its own status. */
    private boolean stream(RoutingContext context, Control control) {
        Request request = read(context);
        boolean pictures = "true".equals(context.queryParams().get("pictures"));
        boolean bests = context.request().headers().getAll("Prefer").stream().anyMatch(wish -> wish.contains(Http.BEST_SO_FAR));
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
                Call.of(context).source(service.configuration), service.configuration.choices(), choices -> withQuery(choices, context.queryParams()));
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

    private static Response answer(Supplier<String> json) {
        try {
            return Response.ok(json.get().getBytes(StandardCharsets.UTF_8), MediaType.APPLICATION_JSON)
                    .build();
        } catch (RuntimeException | OutOfMemoryError failure) {
            return HttpProblem.of(failure).toResponse();
        }
    }
}
