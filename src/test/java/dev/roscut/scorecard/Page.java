package dev.roscut.scorecard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown page in which each measured table stands between two comments that name it. */
record Page(Path file) {
    void replace(String table, String content) throws IOException {
        String text = Files.readString(file);
        String opening = "<!-- " + table + " -->\n";
        int start = text.indexOf(opening);
        int end = text.indexOf("<!-- end of " + table + " -->");
        if (start < 0 || end < start) {
            throw new IOException(file + " has no place for the table " + table);
        }
        Files.writeString(file, text.substring(0, start) + opening + content + text.substring(end));
    }
}
