package dev.roscut.app.function;

import dev.roscut.app.wire.Http;
import dev.roscut.graph.InputException;
import dev.roscut.support.Settings;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The URL prefixes that an extension such as {@code dataref} may have. Both sides are parsed and normalised before they
 * are compared.
 */
final class AllowedUrls {
    private final String extension;
    private final String setting;
    private final List<String> prefixes;

    /** Takes prefixes parted by commas or spaces; none switches the extension off. */
    AllowedUrls(String extension, String setting, String list) {
        this.extension = extension;
        this.setting = setting;
        prefixes = Arrays.stream(list.split("[,\\s]+"))
                .filter(prefix -> !prefix.isEmpty())
                .map(prefix -> normalise(setting, Http.url(setting, prefix)).replaceFirst("/$", ""))
                .toList();
    }

    static AllowedUrls configured(String extension, String setting) {
        return new AllowedUrls(extension, setting, Settings.text(setting).orElse(""));
    }

    /** The normalised URL, which is the one to fetch. A prefix ends at a path segment: /data does not allow /database. */
    URI check(String text) {
        if (prefixes.isEmpty()) {
            throw new InputException("%s is off until the operator sets %s", extension, setting);
        }
        URI given = Http.url(extension, text);
        String url = normalise(extension, given);
        if (prefixes.stream().noneMatch(prefix -> url.equals(prefix) || url.startsWith(prefix + "/"))) {
            throw new InputException(
                    "%s %s is under none of the prefixes in %s", extension, InputException.quote(url), setting);
        }
        return URI.create(
                given.getRawQuery() == null
                        ? url
                        : url + "?" + URI.create(given.toASCIIString()).getRawQuery());
    }

    private static String normalise(String what, URI given) {
        URI url = URI.create(given.toASCIIString().replaceAll("(?i)%2e", "."));
        String path = url.normalize().getRawPath();
        // Servers differ on these, so what we compare might not be what one of them serves.
        if (url.getRawUserInfo() != null || path.matches("(?i).*(%2f|%5c|%25|%00|;|/\\.\\.(/|%|$)).*")) {
            throw new InputException(
                    "%s may not have a user, a path above the root, \";\", or an encoded slash or percent sign", what);
        }
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        int port = url.getPort() >= 0 ? url.getPort() : scheme.equals("https") ? 443 : 80;
        return scheme + "://" + url.getHost().toLowerCase(Locale.ROOT) + ":" + port + (path.isEmpty() ? "/" : path);
    }
}
