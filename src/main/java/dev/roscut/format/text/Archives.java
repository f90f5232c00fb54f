package dev.roscut.format.text;

import dev.roscut.format.graphs.WeightNames;
import dev.roscut.graph.InputException;
import dev.roscut.graph.LimitException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one graph in a zip or tar archive, a workbook, or a bz2 or xz file, and unpacks it into memory. Only the
 * first bytes tell what a file is. Plain gzip is left to {@link Source}, which streams it.
 */
final class Archives {
    private static final int MOST_LAYERS = 3;
    private static final int MOST_ENTRIES = 10_000;
    private static final int CHUNK_BYTES = 1 << 18;
    private static final int TAR_MARK = 257;
    private static final Pattern NO_GRAPH = Pattern.compile(
            "(?i).*/|(.*/)?(__MACOSX/.*|\\..*|(readme|license|licence|copying|meta\\.|ent\\.)[^/]*|[^/]*\\.(md|html?|pdf|png|jpe?g|svg|bib|py))");
    private static final Pattern GRAPH = Pattern.compile(
            "(?i)(.*/)?(out\\.[^/]*|[^/]*\\.(gml|mtx|graphml|gexf|net|paj|dot|gv|col|clq|dimacs|metis|graph|edges|edgelist|adjlist|gset|mc|rudy?)(\\.gz)?)");

    /** The entries of an archive, one after another. */
    interface Entries {
        /** The next file's name, or null. {@link #stream} then gives its bytes. */
        @Nullable
        String next() throws IOException;

        InputStream stream() throws IOException;
    }

    private interface Opener {
        Entries open(InputStream packed) throws IOException;
    }

    private final ReadOptions options;
    private final long mostBytes;
    private final String limit;
    private long unpacked;

    private Archives(Source source, ReadOptions options) {
        this.options = options;
        // What is unpacked stays in memory beside the graph that is read from it.
        long byMemory = Math.min(Integer.MAX_VALUE - 16, options.limits().memoryBytes() / 4);
        mostBytes = Math.min(byMemory, source.cap().bytes());
        limit = mostBytes == byMemory
                ? "a quarter of ROSCUT_MAX_MEMORY_MIB"
                : source.cap().name();
    }

    /** The source itself, unless it is packed. */
    static Source unpack(Source source, ReadOptions options) {
        Archives archives = new Archives(source, options);
        Source layer = source;
        for (int depth = 0; depth <= MOST_LAYERS; depth++) {
            Source inner = archives.open(layer);
            if (inner == null) {
                return layer;
            }
            layer = inner;
        }
        throw new InputException("%s is packed more than %d times over; unpack it", source.name(), MOST_LAYERS);
    }

    private @Nullable Source open(Source source) {
        String head = source.head();
        boolean zip = head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
        boolean bzip2 = head.matches("(?s)BZh[1-9](1AY&SY|\u0017rE8P).*");
        boolean tar = head.startsWith("ustar", TAR_MARK) && head.indexOf('\0') >= 0;
        if (!zip && !bzip2 && !tar && !head.startsWith("\u00fd7zXZ\0")) {
            return null;
        }
        try {
            if (zip || tar) {
                return pick(source, zip ? this::zipEntries : Codecs::tarEntries);
            }
            String name = source.name().replaceFirst("(?i)\\.(bz2|xz)$", "");
            return source.holding(
                    name,
                    source.readBytes(
                            packed -> collect(source, bzip2 ? Codecs.bzip2(packed) : Codecs.xz(packed, mostBytes))));
        } catch (NoClassDefFoundError absent) {
            throw new InputException(
                    "reading %s needs org.apache.commons:commons-compress on the class path, and for xz org.tukaani:xz",
                    source.name());
        }
    }

    /** The first pass only counts, so that a bomb costs no memory. */
    private Source pick(Source archive, Opener opener) {
        List<String> names = archive.readBytes(packed -> {
            List<String> found = new ArrayList<>();
            Entries entries = opener.open(packed);
            for (String name; (name = entries.next()) != null; ) {
                found.add(name);
                if (found.size() > MOST_ENTRIES) {
                    throw new LimitException(
                            "%s holds over %d files, where one graph is expected", archive.name(), MOST_ENTRIES);
                }
                measure(archive, entries.stream());
            }
            return found;
        });
        unpacked = 0;
        if (names.contains("xl/workbook.xml")) {
            return Workbooks.asTable(
                    archive,
                    archive.readBytes(packed -> {
                        Map<String, Source> parts = new HashMap<>();
                        Entries entries = opener.open(packed);
                        for (String name; (name = entries.next()) != null; ) {
                            parts.put(name, Source.of(archive.name(), collect(archive, entries.stream())));
                        }
                        return parts;
                    }),
                    options.sheet(),
                    mostBytes);
        }
        if (names.contains("content.xml") || names.contains("[Content_Types].xml")) {
            throw new InputException(
                    "%s is an office document, and of those only .xlsx workbooks are read; save it as .xlsx or CSV",
                    archive.name());
        }
        List<String> candidates =
                names.stream().filter(name -> !NO_GRAPH.matcher(name).matches()).toList();
        String chosen = choose(archive, candidates);
        Source inner = archive.holding(chosen, archive.readBytes(packed -> {
            Entries entries = opener.open(packed);
            for (int skipped = 0; skipped <= names.indexOf(chosen); skipped++) {
                entries.next();
            }
            return collect(archive, entries.stream());
        }));
        return candidates.size() == 1
                ? inner
                : inner.noting("of the archive's files, " + InputException.quote(chosen) + " was read");
    }

    /** Narrows the names by each sign of a graph in turn. */
    private static String choose(Source archive, List<String> candidates) {
        List<String> left = candidates;
        left = narrowed(left, GRAPH.asMatchPredicate());
        left = narrowed(left, name -> name.matches("(?i)(.*/)?[^/]*(edge|link)[^/]*"));
        // SuiteSparse keeps name.mtx beside name_coord.mtx and the like.
        List<String> rest = left;
        left = narrowed(
                left,
                name -> rest.stream()
                        .allMatch(other ->
                                other.equals(name) || other.startsWith(name.replaceFirst("\\.[^./]*$", "") + "_")));
        if (left.size() != 1) {
            throw new InputException(
                    "%s must hold one graph, but holds %s; unpack it, and name the file",
                    archive.name(), left.isEmpty() ? "none" : WeightNames.describe(left));
        }
        return left.get(0);
    }

    private static List<String> narrowed(List<String> names, Predicate<String> sign) {
        List<String> marked = names.stream().filter(sign).toList();
        return marked.isEmpty() ? names : marked;
    }

    private byte[] collect(Source source, InputStream stream) throws IOException {
        // Chunks, since one growing array would need three times the limit before it is known to be past it.
        List<byte[]> chunks = new ArrayList<>();
        unpacked = 0;
        for (byte[] chunk = stream.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = stream.readNBytes(CHUNK_BYTES)) {
            count(source, chunk.length);
            chunks.add(chunk);
        }
        ByteBuffer whole = ByteBuffer.allocate((int) unpacked);
        chunks.forEach(whole::put);
        unpacked = 0;
        return whole.array();
    }

    private void measure(Source source, InputStream from) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = from.read(buffer)) >= 0; ) {
            count(source, count);
        }
    }

    private void count(Source source, int bytes) {
        unpacked += bytes;
        if (unpacked > mostBytes) {
            throw new LimitException(
                    "%s, after unpacking, is past the limit of %d MiB (%s)", source.name(), mostBytes >> 20, limit);
        }
    }

    /** Only its central directory says where the entries of a zip that was written as a stream end. The JDK reads that only from a file. */
    private Entries zipEntries(InputStream packed) throws IOException {
        byte[] whole = packed.readNBytes((int) Math.min(mostBytes, Integer.MAX_VALUE - 8));
        if (packed.read() >= 0) {
            throw new LimitException("the zip file is past the limit of %d MiB (%s)", mostBytes >> 20, limit);
        }
        try {
            return Codecs.zipEntries(whole);
        } catch (NoClassDefFoundError absent) {
            return streamedEntries(new ByteArrayInputStream(whole));
        }
    }

    private static Entries streamedEntries(InputStream packed) {
        // Names that are not marked as UTF-8 may be in any code page, and only their endings matter.
        ZipInputStream zip = new ZipInputStream(packed, StandardCharsets.ISO_8859_1);
        return new Entries() {
            @Override
            public @Nullable String next() throws IOException {
                try {
                    ZipEntry entry = zip.getNextEntry();
                    return entry == null ? null : entry.getName();
                } catch (IllegalArgumentException badName) {
                    throw new IOException("a name in it is damaged", badName);
                }
            }

            @Override
            public InputStream stream() {
                return zip;
            }
        };
    }
}
