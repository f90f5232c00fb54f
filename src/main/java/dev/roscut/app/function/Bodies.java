package dev.roscut.app.function;

import dev.roscut.format.text.Source;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** Bytes from the network as a {@link Source}, once it is known that they do not expand past the limit. */
final class Bodies {
    /** A .gz file sent with Content-Encoding: gzip has two. */
    private static final int MOST_LAYERS = 2;

    private Bodies() {}

    /** {@code limitName} is the variable that sets {@code mostBytes}. */
    static Source open(String name, byte[] body, int mostBytes, String limitName) {
        byte[] layer = body;
        for (int depth = 1; Source.isGzip(layer); depth++) {
            try (InputStream counted = inflate(layer);
                    InputStream kept = inflate(layer)) {
                // Counting keeps nothing, so a bomb costs no memory.
                if (counted.skip(mostBytes + 1L) > mostBytes) {
                    throw tooLarge(name + ", after decompression,", mostBytes, limitName);
                }
                byte[] head = kept.readNBytes(3);
                if (!Source.isGzip(head)) {
                    break;
                }
                if (depth == MOST_LAYERS) {
                    throw new InputException("%s is gzipped more than twice", name);
                }
                layer = inflate(layer).readAllBytes();
            } catch (IOException failure) {
                throw new InputException("%s is damaged gzip: %s", name, String.valueOf(failure.getMessage()));
            }
        }
        return Source.of(name, layer).within(new Source.Cap(mostBytes, limitName));
    }

    static LimitException tooLarge(String what, int mostBytes, String limitName) {
        return new LimitException(
                "%s is past the limit of %d MiB (%s)", what, mostBytes / Configuration.MIB, limitName);
    }

    /** A name whose ending passes a media type's hint on to format detection. */
    static String name(String subject, String contentType) {
        return switch (mediaType(contentType)) {
            case "text/csv" -> subject + ".csv";
            case "text/tab-separated-values" -> subject + ".tsv";
            default -> subject;
        };
    }

    static String mediaType(String contentType) {
        return contentType.replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    }

    private static InputStream inflate(byte[] bytes) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
    }
}
