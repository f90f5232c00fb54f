package dev.roscut.app.cli;

import dev.roscut.format.text.OutputFile;
import dev.roscut.format.text.Source;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The standard streams: results go to one, in UTF-8 whatever the locale, and everything else to the other. */
final class Console {
    /** Unlike System.out, this reports a full disk. Tests put their own stream here. */
    static OutputStream results = new FileOutputStream(FileDescriptor.out);

    private Console() {}

    /** A file, or standard input for "-". */
    static Source input(Path file) {
        return file.toString().equals("-") ? Source.of("standard input", System.in) : Source.of(file);
    }

    static void print(OutputFile.Content content) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(results, StandardCharsets.UTF_8));
        content.to(out);
        out.flush();
    }

    static void println(String line) throws IOException {
        print(out -> out.write(line + "\n"));
    }

    static void warn(List<String> warnings) {
        warnings.forEach(warning -> note("warning: " + warning));
    }

    static void error(String message) {
        note("roscut: " + message);
    }

    static void note(String line) {
        System.err.writeBytes((line.replaceAll("\\p{Cntrl}", " ") + "\n").getBytes(StandardCharsets.UTF_8));
        System.err.flush();
    }
}
