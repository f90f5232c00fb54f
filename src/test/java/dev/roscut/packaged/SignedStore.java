package dev.roscut.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One object behind presigned URLs. As in S3's second version, a signature covers the method, the content type and the path. */
final class SignedStore implements AutoCloseable {
    private static final String PATH = "/bucket/best%20plan.json";

    final Mock mock = new Mock(this::answer);
    volatile String object = "";

    SignedStore() throws IOException {}

    String url(String method) {
        return mock.url + signed(method, method.equals("PUT") ? "application/json" : null);
    }

    @Override
    public void close() {
        mock.close();
    }

    private Mock.Answer answer(Mock.Received request) {
        if (!request.path().equals(signed(request.method(), request.headers().getFirst("Content-Type")))) {
            return new Mock.Answer(403, "<Error><Code>SignatureDoesNotMatch</Code></Error>");
        }
        if (request.method().equals("PUT")) {
            object = request.body();
            return new Mock.Answer(200, "");
        }
        return new Mock.Answer(object.isEmpty() ? 404 : 200, object);
    }

    private static String signed(String method, String contentType) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec("a key for tests".getBytes(UTF_8), "HmacSHA256"));
            byte[] signature =
                    mac.doFinal(String.join("\n", method, contentType, PATH).getBytes(UTF_8));
            return PATH + "?Credential=key%2Ftest&Signature=" + HexFormat.of().formatHex(signature);
        } catch (GeneralSecurityException absent) {
            throw new AssertionError(absent);
        }
    }
}
