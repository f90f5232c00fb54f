package dev.roscut.app.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roscut.graph.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only compares text; nothing is fetched. */
class AllowedUrlsTest {
    private final AllowedUrls allowed = new AllowedUrls(
            "dataref", "ROSCUT_DATAREF_PREFIXES", "https://store.example/graphs/, http://other.example:81");

    @Test
    void theNormalisedUrlIsTheOneToFetch() {
        assertThat(allowed.check("HTTPS://Store.example:443/graphs/x/../g.txt?sig=a%2Fb#top"))
                .hasToString("https://store.example:443/graphs/g.txt?sig=a%2Fb");
        assertThat(allowed.check("http://other.example:81")).hasToString("http://other.example:81/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://store.example/graphs-private/g",
                "https://store.example/graphs/../g",
                "https://store.example/graphs/%2e%2E/g",
                "https://store.example/graphs/..%2fg",
                "https://store.example/graphs/..;/g",
                "https://store.example/graphs/%252e%252e/g",
                "https://store.example/../graphs/g",
                "https://store.example.test/graphs/g",
                "https://store.example@elsewhere.example/graphs/g",
                "http://store.example/graphs/g",
                "http://other.example:810/g",
                "file:///graphs/g",
                "/graphs/g",
                "not a url"
            })
    void whatOnlyLooksLikeAPrefixIsRefused(String url) {
        assertThatThrownBy(() -> allowed.check(url)).isInstanceOf(InputException.class);
    }

    @Test
    void withoutPrefixesItIsOff() {
        assertThatThrownBy(() -> new AllowedUrls("dataref", "ROSCUT_DATAREF_PREFIXES", "")
                        .check("https://store.example/graphs/g"))
                .hasMessageContaining("dataref is off");
    }
}
