package dev.roscut.format.text;

import dev.roscut.format.Foreign;
import dev.roscut.graph.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text: by a byte-order mark, by what the user says, or by a guess. */
public final class Decoding {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final Pattern XML_ENCODING = Pattern.compile("^<\\?xml[^>]*encoding=[\"'](\\w[\\w.-]*)");

    private Decoding() {}

    /**
     * @param head the stream's first bytes, one character each
     * @param legacy whether the bytes have turned out not to be UTF-8
     */
    static Reader open(InputStream stream, String head, String name, @Nullable Charset encoding, boolean legacy)
            throws IOException {
        for (String marked : new String[] {"UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"}) {
            String mark = new String("\ufeff".getBytes(Charset.forName(marked)), StandardCharsets.ISO_8859_1);
            if (head.startsWith(mark)) {
                stream.skipNBytes(mark.length());
                return new InputStreamReader(stream, Charset.forName(marked).newDecoder());
            }
        }
        Foreign.refuseBinary(name, head);
        if (encoding != null) {
            return new InputStreamReader(stream, encoding.newDecoder());
        }
        Charset guess = unmarked(head, name).orElse(legacy ? LEGACY : StandardCharsets.UTF_8);
        // A guess is lenient, since a stray byte in a comment harms nothing. See doubtfulLine.
        return guess.equals(LEGACY)
                ? new InputStreamReader(stream, LEGACY)
                : new InputStreamReader(stream, guess.newDecoder());
    }

    /** The first line that speaks against Windows-1252, with a byte that it lacks or with well-formed UTF-8; else 0. */
    public static long doubtfulLine(Reader text) throws IOException {
        BufferedReader lines = new BufferedReader(text);
        long number = 1;
        for (String line; (line = lines.readLine()) != null; number++) {
            String asUtf8 = new String(line.getBytes(LEGACY), StandardCharsets.UTF_8);
            if (line.indexOf('\ufffd') >= 0 || asUtf8.chars().anyMatch(each -> each > 0x7f && each != 0xfffd)) {
                return number;
            }
        }
        return 0;
    }

    private static Optional<Charset> unmarked(String head, String name) {
        if (head.matches("(?s)([^\0]\0){2}.*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (head.matches("(?s)(\0[^\0]){2}.*")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        if (head.substring(0, Math.min(200, head.length())).indexOf('\0') >= 0) {
            throw new InputException("%s is not text; export it as CSV or another text format", name);
        }
        Matcher declared = XML_ENCODING.matcher(head);
        boolean other = declared.find()
                && !declared.group(1).matches("(?i)utf.*|_.*")
                && Charset.isSupported(declared.group(1));
        return other ? Optional.of(Charset.forName(declared.group(1))) : Optional.empty();
    }
}
