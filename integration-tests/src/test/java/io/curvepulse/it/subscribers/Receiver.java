package io.curvepulse.it.subscribers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A local webhook that keeps the bodies it accepted. */
final class Receiver implements AutoCloseable {
    final List<JsonNode> accepted = new CopyOnWriteArrayList<>();
    volatile ToIntFunction<JsonNode> answer = body -> 200;

    private final HttpServer server;

    Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody());
            int status = answer.applyAsInt(body);
            if (status == 200) {
                accepted.add(body);
            }
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/s3cret";
    }

    List<String> field(String name) {
        return accepted.stream().map(body -> body.get(name).asText()).toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
