package dev.roscut.packaged;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roscut.testing.Soak;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks HTTP/2 itself, since no client cancels at the very moment of the answer. */
class CancelledStreamsIT {
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int RESET = 3;
    private static final int SETTINGS = 4;
    private static final int WINDOW_UPDATE = 8;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final byte[] CANCEL = {0, 0, 0, 8};
    /** Netty closes a connection after 200. */
    private static final int RESETS = 150;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void cancellingRequestsLeavesTheirConnectionToTheOthers(boolean upgraded) throws Exception {
        Random random = new Random(1);
        try (Served server = Served.common()) {
            for (int connection = 0; connection < Soak.trials(8); connection++) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
                    socket.setTcpNoDelay(true);
                    socket.setSoTimeout(60_000);
                    if (upgraded) {
                        upgrade(socket);
                    }
                    socket.getOutputStream().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
                    send(socket, SETTINGS, 0, 0, new byte[0]);
                    send(socket, WINDOW_UPDATE, 0, 0, new byte[] {1, 0, 0, 0});
                    int stream = 3;
                    for (; stream < 2 * RESETS; stream += 2) {
                        request(socket, stream);
                        LockSupport.parkNanos(random.nextInt(4_000_000));
                        send(socket, RESET, 0, stream, CANCEL);
                    }
                    server.awaitLoad(0, 0);
                    request(socket, stream);
                    assertThat(answer(socket, stream)).startsWith("{\"cut\":12,");
                }
            }
        }
    }

    private static void upgrade(Socket socket) throws IOException {
        String request = "GET /q/health/live HTTP/1.1\r\nHost: test\r\nConnection: Upgrade, HTTP2-Settings\r\n"
                + "Upgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(US_ASCII));
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) new DataInputStream(socket.getInputStream()).readByte());
        }
        assertThat(head).startsWith("HTTP/1.1 101");
    }

    private static void request(Socket socket, int stream) throws IOException {
        ByteArrayOutputStream headers = new ByteArrayOutputStream();
        for (String field : List.of(":method POST", ":scheme http", ":path /v1/solve", ":authority test")) {
            headers.write(0);
            for (String literal : field.split(" ")) {
                headers.write(literal.length());
                headers.writeBytes(literal.getBytes(US_ASCII));
            }
        }
        send(socket, HEADERS, END_HEADERS, stream, headers.toByteArray());
        send(socket, DATA, END_STREAM, stream, Served.TRIANGLE.getBytes(US_ASCII));
    }

    private static void send(Socket socket, int type, int flags, int stream, byte[] payload) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(9 + payload.length)
                        .putInt(payload.length << 8 | type)
                        .put((byte) flags)
                        .putInt(stream)
                        .put(payload)
                        .array());
    }

    private static String answer(Socket socket, int stream) throws IOException {
        DataInputStream frames = new DataInputStream(socket.getInputStream());
        while (true) {
            int lengthAndType = frames.readInt();
            frames.readByte();
            boolean wanted = frames.readInt() == stream && (lengthAndType & 0xff) == DATA;
            byte[] payload = frames.readNBytes(lengthAndType >>> 8);
            if (wanted) {
                return new String(payload, US_ASCII);
            }
        }
    }
}
