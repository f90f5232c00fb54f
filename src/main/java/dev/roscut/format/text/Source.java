package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import dev.roscut.support.Limits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Input that can be read more than once, as text. This is the one place that undoes gzip, and that
 * turns a failure to read into an input error.
 */
public final class Source {
    private static final int BUFFER_BYTES = 1 << 13;
    private static final int MOST_RAW_BYTES = 1 << 26;
    private static final int HEAD_BYTES = 512;

    /** One pass over the text. It may be run again, so it starts from nothing each time. */
    public interface Pass<T> {
        T over(Reader text) throws IOException;
    }

    private interface Bytes {
        InputStream open() throws IOException;
    }

    /** One pass over the bytes, after any gzip. */
    interface BytePass<T> {
        T over(InputStream bytes) throws IOException;
    }

    /** The most that an archive may unpack to, and the setting that says so. */
    public record Cap(long bytes, String name) {}

    private final String name;
    private final Bytes bytes;
    private Cap cap = new Cap(Long.MAX_VALUE, "");
    private @Nullable Charset encoding;
    private List<String> notes = List.of();
    private boolean table;
    private boolean opened;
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
        return ofUtf8(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Text that has been decoded once already, so that no choice of encoding applies to it. */
    public static Source ofUtf8(String name, byte[] text) {
        Source source = of(name, text);
        source.encoding = StandardCharsets.UTF_8;
        return source;
    }

    public Source within(Cap limit) {
        Source same = like(name, bytes);
        same.cap = limit;
        return same;
    }

    /** The text to read: what an archive or workbook holds, in the encoding that the options name. */
    public Source opened(ReadOptions options) {
        if (opened) {
            return this;
        }
        Source inner = Archives.unpack(this, options);
        Source text = inner.like(inner.name, inner.bytes);
        text.encoding = text.encoding == null ? options.encoding() : text.encoding;
        text.opened = true;
        return options.sheet() != null && !text.table
                ? text.noting("sheet has no effect, since this is no workbook")
                : text;
    }

    /** What was unpacked from this. */
    Source holding(String innerName, byte[] content) {
        return like(innerName, () -> new ByteArrayInputStream(content));
    }

    Source holdingTable(Table cells) {
        Source source = holding(name, cells.bytes());
        source.encoding = StandardCharsets.UTF_8;
        source.table = true;
        return source;
    }

    /** The same, with a warning for whoever reads it. */
    public Source noting(String warning) {
        Source same = like(name, bytes);
        same.notes = Stream.concat(notes.stream(), Stream.of(warning)).toList();
        return same;
    }

    /** What was assumed in getting at the text. */
    public List<String> notes() {
        return notes;
    }

    Cap cap() {
        return cap;
    }

    /** Whether it is a {@link Table}. */
    public boolean isTable() {
        return table;
    }

    /** The first bytes, one character each. */
    public String head() {
        return readBytes(stream -> new String(peek(stream), StandardCharsets.ISO_8859_1));
    }

    /** For a small file whose text is broken. */
    public byte[] allBytes() {
        return readBytes(stream -> stream.readNBytes(MOST_RAW_BYTES));
    }

    <T> T readBytes(BytePass<T> pass) {
        try (InputStream stream = unzipped()) {
            return pass.over(stream);
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    /** The whole text, with LF as its line ending, for a parser that needs so much memory for each character. */
    public String readAll(Limits limits, String what, int bytesPerCharacter) {
        return read(text -> {
            StringBuilder all = new StringBuilder();
            char[] buffer = new char[BUFFER_BYTES];
            for (int count; (count = text.read(buffer)) >= 0; ) {
                all.append(buffer, 0, count);
                limits.checkMemory(what, (double) bytesPerCharacter * all.length());
            }
            return all.toString().replace("\r\n", "\n").replace('\r', '\n');
        });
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
            return pass.over(Decoding.open(
                    stream, new String(peek(stream), StandardCharsets.ISO_8859_1), name, encoding, legacy));
        } catch (CharacterCodingException failure) {
            if (encoding != null) {
                throw new InputException("%s has bytes that are not valid in %s", name, encoding.name());
            }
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

    /** Whether the text opens with one of these marks. A workbook or an archive does not. */
    public boolean startsWithJson(String marks) {
        return !head().startsWith("PK") && marks.indexOf(firstCharacter()) >= 0;
    }

    /** The first character that is not white space, or -1. */
    public int firstCharacter() {
        return read(Source::nextCharacter);
    }

    public static int nextCharacter(Reader text) throws IOException {
        int next = text.read();
        while (next >= 0 && next <= ' ') {
            next = text.read();
        }
        return next;
    }

    /** Whether a pass had to assume Windows-1252. */
    public boolean isLegacy() {
        return legacy;
    }

    /** The name's ending in lower case, looking past ".gz". */
    public String extension() {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return table ? "tsv" : plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
    }

    private Source like(String otherName, Bytes content) {
        Source other = new Source(otherName, content);
        other.cap = cap;
        other.encoding = encoding;
        other.notes = notes;
        other.table = table;
        other.opened = opened;
        return other;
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

    private static byte[] peek(InputStream stream) throws IOException {
        stream.mark(HEAD_BYTES);
        byte[] head = stream.readNBytes(HEAD_BYTES);
        stream.reset();
        return head;
    }

    private static InputException unreadable(String name, IOException failure) {
        String cause = failure instanceof AccessDeniedException
                ? "permission denied"
                : failure instanceof EOFException ? "its packed data is cut short" : failure.getMessage();
        return new InputException(
                "cannot read %s: %s", name, String.valueOf(cause).replaceAll("\\p{Cntrl}", " "));
    }
}
