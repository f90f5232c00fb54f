package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that is written whole or not at all. */
public final class OutputFile {
    /** Writes the content. */
    public interface Content {
        void to(Writer out) throws IOException;
    }

    private interface Filling {
        void fill(Path file) throws IOException;
    }

    private final Path path;

    /** Fails at once where the file could not be written, so that no work is done in vain. */
    public OutputFile(Path path) {
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null) {
            throw new InputException("cannot write %s: it is a folder", path);
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException("cannot write %s: there is no folder %s", path, folder);
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw new InputException("cannot write %s: permission denied", path);
        }
    }

    public static void createFolder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw new InputException(
                    "cannot make the folder %s: a file is in the way, or permission is denied", folder);
        }
    }

    public void write(Content content) {
        replace(file -> {
            // Not newBufferedWriter, which fails on half a surrogate pair; JSON can put one in a node's name.
            try (Writer out =
                    new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
                content.to(out);
            }
        });
    }

    public void write(byte[] content) {
        replace(file -> Files.write(file, content));
    }

    private void replace(Filling filling) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                filling.fill(path);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path draft = target.resolveSibling(".roscut-" + UUID.randomUUID() + ".tmp");
            try {
                filling.fill(draft);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw new InputException("cannot write %s: %s", path, String.valueOf(failure.getMessage()));
        }
    }
}
