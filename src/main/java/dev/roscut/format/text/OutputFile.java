package dev.roscut.format.text;

import dev.roscut.graph.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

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

    /**
     * For what took long to make. If this file cannot be written, a new one is, in the working folder or else the temporary
     * one. The error still comes, and says where that is.
     */
    public void writeOrRescue(Consumer<OutputFile> writing) {
        try {
            writing.accept(this);
        } catch (InputException failure) {
            String name = "roscut-rescued-" + UUID.randomUUID().toString().substring(0, 8) + ending();
            for (String folder : List.of("user.dir", "java.io.tmpdir")) {
                Path other = Path.of(System.getProperty(folder), name);
                try {
                    writing.accept(new OutputFile(other));
                } catch (InputException alsoFailed) {
                    continue;
                }
                throw new InputException(
                        "%s; it was written to %s instead", String.valueOf(failure.getMessage()), other);
            }
            throw failure;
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
            throw new InputException("cannot write %s: %s", path, cause(failure));
        }
    }

    private String ending() {
        return String.valueOf(path.getFileName()).replaceFirst("(?s)^.*?(\\.\\w{1,8})?$", "$1");
    }

    /** Some exceptions have nothing in their message but the draft's name. */
    private static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its folder has gone";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileSystemException named
                ? Objects.requireNonNullElse(named.getReason(), "the file system refuses it")
                : String.valueOf(failure.getMessage());
    }
}
