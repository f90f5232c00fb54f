package dev.roscut.function;

import dev.roscut.graph.InputException;
import dev.roscut.wire.Http;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The URL prefixes that a {@code dataref} may have. Both sides are parsed and normalised before they are compared. */
final class AllowedUrls {
    static final String SETTING = "ROSCUT_DATAREF_PREFIXES";

    private final List<String> prefixes;

    /** Takes prefixes parted by commas or spaces; none switches {@code dataref} off. */
    AllowedUrls(String list) {
        prefixes = Arrays.stream(list.split("[,\\s]+"))
                .filter(prefix -> !prefix.isEmpty())
                .map(prefix -> normalise(SETTING, Http.url(SETTING, prefix)).replaceFirst("/$", ""))
                .toList();
    }

    /** The normalised URL, which is the one to fetch. A prefix ends at a path segment: /data does not allow /database. */
    URI check(String dataref) {
        if (prefixes.isEmpty()) {
            throw new InputException("dataref is off until the operator sets %s", SETTING);
        }
        URI given = Http.url("dataref", dataref);
        String url = normalise("dataref", given);
        if (prefixes.stream().noneMatch(prefix -> url.equals(prefix) || url.startsWith(prefix + "/"))) {
            throw new InputException(
                    "dataref %s is under none of the prefixes in %s", InputException.quote(url), SETTING);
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
