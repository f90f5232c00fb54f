package dev.roscut.format.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.ListIterator;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The calls into the optional libraries, apart so that they load only when a file needs them. */
final class Codecs {
    /** What {@code xz -9} needs for its dictionary. */
    private static final int USUAL_XZ_KIB = 66 << 10;

    private Codecs() {}

    static InputStream bzip2(InputStream packed) throws IOException {
        return new BZip2CompressorInputStream(packed, true);
    }

    static InputStream xz(InputStream packed, long mostBytes) throws IOException {
        return Xz.open(packed, (int) Math.max(USUAL_XZ_KIB, mostBytes >> 10));
    }

    static Archives.Entries zipEntries(byte[] packed) throws IOException {
        ZipFile zip = ZipFile.builder().setByteArray(packed).get();
        ListIterator<ZipArchiveEntry> entries =
                Collections.list(zip.getEntries()).listIterator();
        return new Archives.Entries() {
            @Override
            public @Nullable String next() {
                return entries.hasNext() ? entries.next().getName() : null;
            }

            @Override
            public InputStream stream() throws IOException {
                entries.previous();
                return zip.getInputStream(entries.next());
            }
        };
    }

    static Archives.Entries tarEntries(InputStream packed) {
        TarArchiveInputStream tar = new TarArchiveInputStream(packed, "UTF-8");
        return new Archives.Entries() {
            @Override
            public @Nullable String next() throws IOException {
                TarArchiveEntry entry = tar.getNextEntry();
                // The final slash marks what is no file.
                return entry == null
                        ? null
                        : entry.getName() + (entry.isFile() && !entry.isLink() && !entry.isSymbolicLink() ? "" : "/");
            }

            @Override
            public InputStream stream() {
                return tar;
            }
        };
    }

    /** Apart again, since tar and bz2 do without this library. */
    private static final class Xz {
        static InputStream open(InputStream packed, int mostKib) throws IOException {
            return new XZInputStream(packed, mostKib);
        }
    }
}
