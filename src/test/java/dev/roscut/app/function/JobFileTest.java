package dev.roscut.app.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as Knative's Go library writes them: attributes, then the data as it came, then extensions. */
class JobFileTest {
    private static final String HEAD =
            "{\"specversion\":\"1.0\",\"id\":\"7\",\"source\":\"/s\",\"type\":\"t\",\"data\":";

    @ParameterizedTest
    @ValueSource(strings = {"a,b,1\n\"b\",c,2\n", "3 1\n1 2 5", "{\"graph\": "})
    void dataThatIsNoJsonIsRecovered(String data) {
        JobFile file = JobFile.read(Source.ofText("event", HEAD + data + ",\"k\":\"3\",\"knativebrokerttl\":255}"));
        assertThat(file.fault()).isEmpty();
        assertThat(file.event().dataText()).isEqualTo(data);
        assertThat(file.event().get("k")).isEqualTo("3");
    }

    @Test
    void soAreBytes() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write("a b 1".getBytes(StandardCharsets.UTF_8));
        }
        byte[] file = (HEAD + zipped.toString(StandardCharsets.ISO_8859_1) + "}").getBytes(StandardCharsets.ISO_8859_1);
        assertThat(JobFile.read(Source.of("event", file)).event().data()).isEqualTo(zipped.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEAD + "\"cut short",
                "{\"id\": \"7\"}",
                "{\"id\": \"7\", \"specversion\": \"0.3\", \"source\": \"\", \"type\": \"t\"}"
            })
    void aBrokenEnvelopeWithAnIdCanBeAnswered(String text) {
        JobFile file = JobFile.read(Source.ofText("event", text));
        assertThat(file.fault()).isPresent();
        assertThat(file.event().get("id")).isEqualTo("7");
    }

    @Test
    void withoutAnIdNobodyCan() {
        assertThatThrownBy(() -> JobFile.read(Source.ofText("event", "{\"source\": \"/s\"}")))
                .isInstanceOf(InputException.class);
    }
}
