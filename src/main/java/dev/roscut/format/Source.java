package dev.roscut.format;

import dev.roscut.graph.InputException;
import dev.roscut.host.Limits;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * Input that can be read more than once, as text. This is the one place that undoes gzip, byte-order marks and
 * encodings, and that turns a failure to read into an input error.
 */
public final class Source {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int BUFFER_BYTES = 1 << 13;
    private static final int HEAD_BYTES = 200;
    private static final Pattern XML_ENCODING = Pattern.compile("^<\\?xml[^>]*encoding=[\"'](\\w[\\w.-]*)");

    /** One pass over the text. It may be run again, so it starts from nothing each time. */
    public interface Pass<T> {
        T over(Reader text) throws IOException;
    }

    private interface Bytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Bytes bytes;
    private boolean legacy;

    private Source(String name, Bytes bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    public static Source of(Path file) {
        if (Files.isRegularFile(file)) {
            return new Source(file.toString(), () -> Files.newInputStream(file));
        }
        if (Files.isDirectory(file) || !Files.exists(file)) {
            throw new InputException(
                    "cannot read %s: %s", file, Files.exists(file) ? "it is a folder" : "there is no such file");
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return of(file.toString(), pipe);
        } catch (IOException failure) {
            throw unreadable(file.toString(), failure);
        }
    }

    /** Reads the stream to its end, since it cannot be read twice. */
    public static Source of(String name, InputStream stream) {
        Limits limits = Limits.configured();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            // Not readAllBytes, which asks a file's stream for its position; a pipe has none.
            for (int count; (count = stream.read(buffer)) >= 0; ) {
                all.write(buffer, 0, count);
                limits.checkMemory(
                        "holding " + name + ", as far as it was read,", all.size() > 1 << 30 ? 1e12 : 3.0 * all.size());
            }
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
        return of(name, all.toByteArray());
    }

    public static Source of(String name, byte[] content) {
        return new Source(name, () -> new ByteArrayInputStream(content));
    }

    public static Source ofText(String name, String text) {
        return of(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static boolean isGzip(byte[] head) {
        return head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    }

    public String name() {
        return name;
    }

    /** Runs the pass; where the bytes turn out not to be UTF-8, runs it again on them as Windows-1252. */
    public <T> T read(Pass<T> pass) {
        try (InputStream stream = unzipped()) {
            return pass.over(decode(stream));
        } catch (CharacterCodingException failure) {
            if (legacy) {
                throw new InputException("%s has bytes that are not valid in its encoding; save it as UTF-8", name);
            }
            legacy = true;
            return read(pass);
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    /** The text from one character up to another, in UTF-8. */
    public byte[] slice(long from, long to) {
        return read(text -> {
            ByteArrayOutputStream slice = new ByteArrayOutputStream((int) (to - from));
            char[] buffer = new char[BUFFER_BYTES];
            try (Writer utf8 = new OutputStreamWriter(slice, StandardCharsets.UTF_8)) {
                int count = 0;
                for (long at = text.skip(from); at < to && count >= 0; at += count) {
                    count = text.read(buffer, 0, (int) Math.min(buffer.length, to - at));
                    utf8.write(buffer, 0, Math.max(0, count));
                }
            }
            return slice.toByteArray();
        });
    }

    /** The first character that is not white space, or -1. */
    public int firstCharacter() {
        return read(text -> {
            int first = text.read();
            while (first >= 0 && first <= ' ') {
                first = text.read();
            }
            return first;
        });
    }

    /** Whether a pass had to assume Windows-1252. */
    boolean isLegacy() {
        return legacy;
    }

    /** The first line that speaks against Windows-1252, with a byte that it lacks or with well-formed UTF-8; else 0. */
    long doubtfulLine() {
        return read(text -> {
            BufferedReader lines = new BufferedReader(text);
            long number = 1;
            for (String line; (line = lines.readLine()) != null; number++) {
                String asUtf8 = new String(line.getBytes(LEGACY), StandardCharsets.UTF_8);
                if (line.indexOf('\ufffd') >= 0 || asUtf8.chars().anyMatch(each -> each > 0x7f && each != 0xfffd)) {
                    return number;
                }
            }
            return 0L;
        });
    }

    /** The name's ending in lower case, looking past ".gz". */
    String extension() {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }

    private InputStream unzipped() throws IOException {
        InputStream stream = new BufferedInputStream(bytes.open(), BUFFER_BYTES);
        try {
            return isGzip(peek(stream))
                    ? new BufferedInputStream(new GZIPInputStream(stream, BUFFER_BYTES), BUFFER_BYTES)
                    : stream;
        } catch (IOException failure) {
            stream.close();
            throw failure;
        }
    }

    private Reader decode(InputStream stream) throws IOException {
        String head = new String(peek(stream), StandardCharsets.ISO_8859_1);
        for (String encoding : new String[] {"UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"}) {
            String mark = new String("\ufeff".getBytes(Charset.forName(encoding)), StandardCharsets.ISO_8859_1);
            if (head.startsWith(mark)) {
                stream.skipNBytes(mark.length());
                return new InputStreamReader(stream, Charset.forName(encoding).newDecoder());
            }
        }
        Charset encoding = unmarkedEncoding(head);
        // A guess is lenient, since a stray byte in a comment harms nothing. See doubtfulLine.
        return encoding.equals(LEGACY)
                ? new InputStreamReader(stream, LEGACY)
                : new InputStreamReader(stream, encoding.newDecoder());
    }

    private Charset unmarkedEncoding(String head) {
        if (head.matches("(?s)([^\0]\0){2}.*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.matches("(?s)(\0[^\0]){2}.*")) {
            return StandardCharsets.UTF_16BE;
        }
        if (head.indexOf('\0') >= 0) {
            throw new InputException("%s is not text; unpack it, or export it as CSV or another text format", name);
        }
        Matcher declared = XML_ENCODING.matcher(head);
        if (declared.find() && !declared.group(1).matches("(?i)utf.*|_.*") && Charset.isSupported(declared.group(1))) {
            return Charset.forName(declared.group(1));
        }
        return legacy ? LEGACY : StandardCharsets.UTF_8;
    }

    private static byte[] peek(InputStream stream) throws IOException {
        stream.mark(HEAD_BYTES);
        byte[] head = stream.readNBytes(HEAD_BYTES);
        stream.reset();
        return head;
    }

    private static InputException unreadable(String name, IOException failure) {
        String cause = failure instanceof AccessDeniedException
                ? "permission denied"
                : failure instanceof EOFException ? "its gzip data is cut short" : failure.getMessage();
        return new InputException("cannot read %s: %s", name, String.valueOf(cause));
    }
}
