package dev.roscut.packaged;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A loopback server that stands in for a sink, an object store or a broken shard. */
final class Mock implements AutoCloseable {
    record Received(String method, String path, Headers headers, String body) {}

    /** Status 0 starts an answer and never ends it. */
    record Answer(int status, String body) {}

    final List<Received> received = new CopyOnWriteArrayList<>();
    final String url;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Mock(Function<Received, Answer> behaviour) throws IOException {
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", exchange -> answer(exchange, behaviour));
        server.start();
    }

    private void answer(HttpExchange exchange, Function<Received, Answer> behaviour) throws IOException {
        Received request = new Received(
                exchange.getRequestMethod(),
                exchange.getRequestURI().toString(),
                exchange.getRequestHeaders(),
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        received.add(request);
        Answer answer = behaviour.apply(request);
        exchange.getResponseHeaders().add("Location", url + "/graphs/triangle");
        if (answer.body.startsWith("event: ")) {
            exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
        }
        exchange.sendResponseHeaders(answer.status == 0 ? 200 : answer.status, 0);
        exchange.getResponseBody().write(answer.body.getBytes(StandardCharsets.UTF_8));
        exchange.getResponseBody().flush();
        if (answer.status != 0) {
            exchange.close();
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
